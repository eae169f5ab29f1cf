// The start of a SASL connection. Each message is a status byte, a length and a payload.
import { fail } from '../../../compiler/errors.js';
import { frame } from '../../wire/thrift/index.js';

export const SASL = { start: 1, ok: 2, bad: 3, complete: 5 } as const;

const HEADER_BYTES = 5;
const MAX_PAYLOAD_BYTES = 64 * 1024;

interface Login {
  readonly user: string;
  readonly password: string;
  /** What the client sent after it. */
  readonly rest: Buffer;
}

export function saslMessage(status: number, text = ''): Buffer {
  return Buffer.concat([Buffer.of(status), frame(Buffer.from(text))]);
}

/** Reads the mechanism PLAIN: its name, and then the credentials. Undefined while bytes are missing. */
export function readLogin(bytes: Buffer): Login | undefined {
  const mechanism = readMessage(bytes, [SASL.start]);
  if (!mechanism) return undefined;
  if (mechanism.text !== 'PLAIN') {
    fail('UNSUPPORTED_FEATURE', "The only SASL mechanism here is PLAIN. Give the server's token as the password.");
  }
  const credentials = readMessage(mechanism.rest, [SASL.ok, SASL.complete]);
  if (!credentials) return undefined;
  const parts = credentials.text.split('\0');
  if (parts.length !== 3) invalid('PLAIN takes an identity, a user and a password');
  return { user: parts[1], password: parts[2], rest: credentials.rest };
}

function readMessage(bytes: Buffer, statuses: readonly number[]): { text: string; rest: Buffer } | undefined {
  if (bytes.length < HEADER_BYTES) return undefined;
  if (!statuses.includes(bytes[0])) invalid(`the status ${bytes[0]} is out of place`);
  const length = bytes.readUInt32BE(1);
  if (length > MAX_PAYLOAD_BYTES) invalid(`a message is longer than ${MAX_PAYLOAD_BYTES} bytes`);
  const end = HEADER_BYTES + length;
  return end <= bytes.length
    ? { text: bytes.toString('utf8', HEADER_BYTES, end), rest: bytes.subarray(end) }
    : undefined;
}

function invalid(cause: string): never {
  return fail('INVALID_THRIFT_MESSAGE', `The SASL exchange is not valid: ${cause}.`);
}
