// Protocol Buffers, in which ORC keeps its metadata.
import { decodeUtf8 } from '../../../codegen/support/utf8.js';
import type { Wide } from '../../../compiler/types/value.js';
import { ByteReader, unzigzag } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';

const WIRE = { varint: 0, fixed64: 1, bytes: 2, fixed32: 5 };

/** Fields by number. A field of another type than the one asked for counts as absent. */
export class Message {
  private readonly fields = new Map<number, (Wide | Uint8Array)[]>();

  constructor(bytes: Uint8Array) {
    for (const input = new ByteReader(bytes); input.remaining > 0;) {
      const key = input.varint();
      const values = this.fields.get(key >>> 3) ?? [];
      values.push(readValue(input, key & 7));
      this.fields.set(key >>> 3, values);
    }
  }

  number(id: number): number | undefined {
    const value = this.fields.get(id)?.at(-1);
    return value === undefined || value instanceof Uint8Array ? undefined : Number(value);
  }

  signed(id: number): Wide | undefined {
    const value = this.fields.get(id)?.at(-1);
    return value === undefined || value instanceof Uint8Array ? undefined : unzigzag(value);
  }

  double(id: number): number | undefined {
    const bytes = this.allBytes(id).at(-1);
    return bytes?.length === 8 ? new DataView(bytes.buffer, bytes.byteOffset).getFloat64(0, true) : undefined;
  }

  /** Packed or not. */
  numbers(id: number): number[] {
    return (this.fields.get(id) ?? []).flatMap((value) =>
      value instanceof Uint8Array ? unpack(value) : Number(value),
    );
  }

  text(id: number): string | undefined {
    return this.texts(id).at(-1);
  }

  texts(id: number): string[] {
    return this.allBytes(id).map((bytes) => decodeUtf8(bytes));
  }

  message(id: number): Message | undefined {
    return this.messages(id).at(-1);
  }

  messages(id: number): Message[] {
    return this.allBytes(id).map((bytes) => new Message(bytes));
  }

  private allBytes(id: number): Uint8Array[] {
    return this.fields.get(id)?.filter((value) => value instanceof Uint8Array) ?? [];
  }
}

function readValue(input: ByteReader, wire: number): Wide | Uint8Array {
  if (wire === WIRE.varint) return input.wideVarint();
  if (wire === WIRE.bytes) return input.take(input.varint());
  if (wire === WIRE.fixed64 || wire === WIRE.fixed32) return input.take(wire === WIRE.fixed64 ? 8 : 4);
  return corrupt('the metadata is not valid Protocol Buffers');
}

function unpack(bytes: Uint8Array): number[] {
  const numbers: number[] = [];
  for (const input = new ByteReader(bytes); input.remaining > 0;) numbers.push(input.varint());
  return numbers;
}
