import { encodeUtf8 } from '../../../../codegen/support/utf8.js';
import type { Wide } from '../../../../compiler/types/value.js';
import { ByteWriter } from '../../writing/byte-writer.js';

/** A number is unsigned. A Float64Array holds one double, and an array the items of a repeated field. */
type Field = Wide | string | Float64Array | MessageFields;

/** By field number. */
export interface MessageFields {
  readonly [id: number]: Field | readonly Field[] | undefined;
}

const WIRE = { varint: 0, double: 1, bytes: 2 };

export function encodeMessage(fields: MessageFields): Uint8Array {
  const output = new ByteWriter();
  for (const [id, value] of Object.entries<MessageFields[number]>({ ...fields })) {
    const items: readonly Field[] = value === undefined ? [] : Array.isArray(value) ? value : [value];
    for (const item of items) writeField(output, Number(id), item);
  }
  return output.take();
}

function writeField(output: ByteWriter, id: number, value: Field): void {
  if (typeof value === 'number' || typeof value === 'bigint') {
    output.varint((id << 3) | WIRE.varint);
    output.varint(value);
  } else if (value instanceof Float64Array) {
    output.varint((id << 3) | WIRE.double);
    output.double(value[0]);
  } else {
    const bytes = typeof value === 'string' ? encodeUtf8(value) : encodeMessage(value);
    output.varint((id << 3) | WIRE.bytes);
    output.varint(bytes.length);
    output.append(bytes);
  }
}
