// From the bytes of a call to those of its reply.
import {
  APPLICATION_ERROR,
  APPLICATION_EXCEPTION,
  decodeMessage,
  encodeMessage,
  MESSAGE,
  type Message,
} from '../wire/thrift/index.js';
import { errorFields } from './errors.js';
import { type Caller, type Handler, HANDLERS } from './handlers.js';
import { type Method, type MethodName, METHODS, type RequestOf } from './protocol/methods.js';
import { NEWEST_PROTOCOL, STATUS_CODE } from './protocol/structs.js';

/** Of one call, and so of one statement. */
export const MAX_MESSAGE_BYTES = 64 * 2 ** 20;

/** The fields that a client requires of a reply even when it tells of an error. */
const ALWAYS_SENT = { serverProtocolVersion: NEWEST_PROTOCOL, infoValue: { stringValue: '' } };
const LONGEST_SHOWN_NAME = 100;

/** It throws only for bytes that are no message, to which there can be no reply. */
export async function dispatch(bytes: Buffer, caller: Caller): Promise<Buffer> {
  const message = decodeMessage(bytes);
  if (message.kind !== MESSAGE.call || !Object.hasOwn(METHODS, message.name)) {
    const text = `There is no call ${message.name.slice(0, LONGEST_SHOWN_NAME)}. This is a HiveServer2, and no metastore.`;
    return exception(message, APPLICATION_ERROR.unknownMethod, text);
  }
  try {
    return await reply(message.name as MethodName, message, caller);
  } catch (error) {
    return exception(message, APPLICATION_ERROR.protocol, errorFields(error).errorMessage);
  }
}

async function reply<Name extends MethodName>(name: Name, message: Message, caller: Caller): Promise<Buffer> {
  const method = METHODS[name] as Method<RequestOf<Name>, object>;
  const handler: Handler<Name> = HANDLERS[name];
  const { request } = message.readBody(method.call);
  let response: object;
  try {
    response = { status: { statusCode: STATUS_CODE.success }, ...(await handler(request, caller)) };
  } catch (error) {
    response = { status: { statusCode: STATUS_CODE.error, ...errorFields(error) }, ...ALWAYS_SENT };
  }
  return encodeMessage({ name, kind: MESSAGE.reply, sequence: message.sequence }, method.reply, { response });
}

function exception({ name, sequence }: Message, type: number, message: string): Buffer {
  return encodeMessage({ name, kind: MESSAGE.exception, sequence }, APPLICATION_EXCEPTION, { message, type });
}
