// Messages to bytes and back, and the checks that protobuf's optional fields call for.
import { type DescMessage, fromBinary, type MessageShape, toBinary } from '@bufbuild/protobuf';
import { fail, FiresteelError, withinStack } from '../../../compiler/errors.js';

export function encodeMessage<Schema extends DescMessage>(schema: Schema, message: MessageShape<Schema>): Buffer {
  const bytes = withinStack(() => toBinary(schema, message));
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function decodeMessage<Schema extends DescMessage>(schema: Schema, bytes: Uint8Array): MessageShape<Schema> {
  try {
    // Each DataFrame call nests two messages, so the library's limit of 100 is far too low. The stack is the limit.
    return withinStack(() => fromBinary(schema, bytes, { readUnknownFields: false, recursionLimit: Infinity }));
  } catch (error) {
    if (error instanceof FiresteelError) throw error;
    // The library does not check the length of a fixed-width number itself.
    const cause = error instanceof RangeError ? 'a field runs past the end' : (error as Error).message;
    return malformed(`The bytes are not a valid ${schema.name}: ${cause}.`);
  }
}

export function malformed(reason: string): never {
  return fail('CONNECT_INVALID_PLAN', reason);
}

/** `field` names the message and its field, such as `Filter.condition`. */
export function required<Field>(value: Field | undefined, field: string): Field {
  return value ?? malformed(`The message lacks ${field}.`);
}
