// Writes Thrift's compact protocol.
import { encodeUtf8 } from '../../../../codegen/support/utf8.js';
import { ByteWriter } from '../../writing/byte-writer.js';
import { WIRE } from '../thrift.js';

/** A number is an i32, and a bigint an i64. */
type ThriftValue = boolean | number | bigint | string | Uint8Array | ThriftFields | readonly ThriftValue[];

/** By field id. */
export interface ThriftFields {
  readonly [id: number]: ThriftValue | undefined;
}

/** The most that fits beside a wire type in one byte. */
const NIBBLE = 15;

export function encodeThrift(fields: ThriftFields): Uint8Array {
  const output = new ByteWriter();
  writeStruct(output, fields);
  return output.take();
}

function writeStruct(output: ByteWriter, fields: ThriftFields): void {
  let previous = 0;
  for (const [key, value] of Object.entries<ThriftValue | undefined>({ ...fields })) {
    if (value === undefined) continue;
    const id = Number(key);
    output.byte((id - previous > NIBBLE ? 0 : (id - previous) << 4) | wireTypeOf(value));
    if (id - previous > NIBBLE) output.signedVarint(id);
    if (typeof value !== 'boolean') writeValue(output, value);
    previous = id;
  }
  output.byte(WIRE.stop);
}

function wireTypeOf(value: ThriftValue): number {
  if (typeof value === 'boolean') return value ? WIRE.true : WIRE.false;
  if (typeof value === 'number') return WIRE.int;
  if (typeof value === 'bigint') return WIRE.long;
  if (typeof value === 'string' || value instanceof Uint8Array) return WIRE.binary;
  return Array.isArray(value) ? WIRE.list : WIRE.struct;
}

function writeValue(output: ByteWriter, value: ThriftValue): void {
  if (typeof value === 'boolean') output.byte(wireTypeOf(value));
  else if (typeof value === 'number' || typeof value === 'bigint') output.signedVarint(value);
  else if (typeof value === 'string') writeValue(output, encodeUtf8(value));
  else if (value instanceof Uint8Array) {
    output.varint(value.length);
    output.append(value);
  } else if (Array.isArray(value)) writeList(output, value);
  else writeStruct(output, value);
}

function writeList(output: ByteWriter, items: readonly ThriftValue[]): void {
  output.byte((Math.min(items.length, NIBBLE) << 4) | wireTypeOf(items[0] ?? {}));
  if (items.length >= NIBBLE) output.varint(items.length);
  for (const item of items) writeValue(output, item);
}
