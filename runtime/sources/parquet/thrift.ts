// Thrift's compact protocol, in which Parquet keeps its footer and page headers.
import { decodeUtf8 } from '../../../codegen/support/utf8.js';
import type { ByteReader } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';

type ThriftValue = boolean | number | Uint8Array | ThriftStruct | ThriftValue[];

export const WIRE = {
  stop: 0,
  true: 1,
  false: 2,
  byte: 3,
  short: 4,
  int: 5,
  long: 6,
  double: 7,
  binary: 8,
  list: 9,
  set: 10,
  map: 11,
  struct: 12,
} as const;
const DEEPEST = 32;
const GREATEST_FIELD_ID = 64;

/** Fields by id. A field of another type than the one asked for counts as absent. */
export class ThriftStruct {
  private readonly fields: ThriftValue[] = [];

  constructor(input: ByteReader, depth = 0) {
    for (let id = 0, header = input.byte(); header !== WIRE.stop; header = input.byte()) {
      const wire = header & 15;
      id = header >> 4 === 0 ? Number(input.zigzag()) : id + (header >> 4);
      const value = wire === WIRE.true || wire === WIRE.false ? wire === WIRE.true : readValue(input, wire, depth + 1);
      if (id > 0 && id < GREATEST_FIELD_ID) this.fields[id] = value;
    }
  }

  /** The id of a union's member. */
  get chosen(): number {
    return this.fields.length - 1;
  }

  number(id: number): number | undefined {
    const value = this.fields[id];
    return typeof value === 'number' ? value : undefined;
  }

  /** A required size, count or code. */
  count(id: number): number {
    const value = this.number(id);
    return value !== undefined && value >= 0 ? value : corrupt('a size in the metadata is missing or negative');
  }

  flag(id: number): boolean | undefined {
    const value = this.fields[id];
    return typeof value === 'boolean' ? value : undefined;
  }

  bytes(id: number): Uint8Array | undefined {
    const value = this.fields[id];
    return value instanceof Uint8Array ? value : undefined;
  }

  text(id: number): string | undefined {
    const bytes = this.bytes(id);
    return bytes && decodeUtf8(bytes);
  }

  struct(id: number): ThriftStruct | undefined {
    const value = this.fields[id];
    return value instanceof ThriftStruct ? value : undefined;
  }

  structs(id: number): ThriftStruct[] {
    const value = this.fields[id];
    return Array.isArray(value) ? value.filter((item) => item instanceof ThriftStruct) : [];
  }
}

function readValue(input: ByteReader, wire: number, depth: number): ThriftValue {
  if (depth > DEEPEST) corrupt('the metadata nests too deeply');
  switch (wire) {
    case WIRE.true:
    case WIRE.false:
    case WIRE.byte:
      return input.byte();
    case WIRE.short:
    case WIRE.int:
    case WIRE.long:
      return Number(input.zigzag());
    case WIRE.double:
      return input.take(8);
    case WIRE.binary:
      return input.take(input.varint());
    case WIRE.list:
    case WIRE.set: {
      const header = input.byte();
      return readItems(input, header >> 4 === 15 ? input.varint() : header >> 4, [header & 15], depth);
    }
    case WIRE.map: {
      const size = input.varint();
      const wires = size === 0 ? 0 : input.byte();
      return readItems(input, 2 * size, [wires >> 4, wires & 15], depth);
    }
    case WIRE.struct:
      return new ThriftStruct(input, depth);
    default:
      return corrupt('the metadata is not valid Thrift');
  }
}

function readItems(input: ByteReader, count: number, wires: readonly number[], depth: number): ThriftValue[] {
  const items: ThriftValue[] = [];
  while (items.length < count) items.push(readValue(input, wires[items.length % wires.length], depth + 1));
  return items;
}
