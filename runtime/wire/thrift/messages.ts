// A message is a header and one struct: a call's arguments, or a reply, whose field 0 is the result and whose other
// fields are the method's declared exceptions.
import { ThriftReader } from './reader.js';
import { optional, struct } from './structs.js';
import { I32, STRING, type ThriftType } from './types.js';
import { notBinaryProtocol, VERSION } from './wire.js';
import { ThriftWriter } from './writer.js';

export const MESSAGE = { call: 1, reply: 2, exception: 3, oneway: 4 } as const;

export interface MessageHeader {
  readonly name: string;
  /** One of `MESSAGE`. */
  readonly kind: number;
  readonly sequence: number;
}

export interface Message extends MessageHeader {
  /** Can be called once. */
  readBody<Body>(type: ThriftType<Body>): Body;
}

/** The body of a message of the kind `exception`: a failure that the method does not declare. */
export const APPLICATION_EXCEPTION = struct({ message: optional(1, STRING), type: optional(2, I32) });
export const APPLICATION_ERROR = { unknownMethod: 1, internal: 6, protocol: 7 } as const;

export function encodeMessage<Body>(header: MessageHeader, type: ThriftType<Body>, body: NoInfer<Body>): Buffer {
  const output = new ThriftWriter();
  output.i32((VERSION << 16) | header.kind);
  output.string(header.name);
  output.i32(header.sequence);
  type.write(output, body);
  return output.finish();
}

export function decodeMessage(bytes: Buffer): Message {
  const input = new ThriftReader(bytes);
  const start = input.i32();
  if (start >>> 16 !== VERSION) notBinaryProtocol();
  return { kind: start & 0xff, name: input.string(), sequence: input.i32(), readBody: (type) => type.read(input) };
}

/** Puts the length in front, as the framed transport and SASL do. */
export function frame(message: Uint8Array): Buffer {
  const length = Buffer.allocUnsafe(4);
  length.writeInt32BE(message.length);
  return Buffer.concat([length, message]);
}
