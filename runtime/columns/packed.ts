// Batches as one run of bytes, the same in shared memory and in spill files. Reading makes views and copies nothing.
// A column is a header (row count, flags, text bytes, padding), then its arrays, each on an 8-byte boundary.
import {
  type Batch,
  type BytesColumn,
  childColumnTypes,
  type Column,
  isNestedLayout,
  layoutOf,
  type ListColumn,
  type StructColumn,
  type WideColumn,
} from '../../codegen/layout/column.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { gatherBytes } from './arrays.js';
import { sliceColumn } from './select.js';

const HEADER_WORDS = 4;
const HAS_NULLS = 1;
const HAS_REST = 2;

type Values = Uint8Array | Int32Array | Float64Array;

interface ValuesConstructor<Result extends Values> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Result;
  readonly BYTES_PER_ELEMENT: number;
}

function aligned(byteLength: number): number {
  return Math.ceil(byteLength / 8) * 8;
}

class Cursor {
  private offset: number;

  constructor(private readonly bytes: Uint8Array) {
    this.offset = bytes.byteOffset;
  }

  take<Result extends Values>(type: ValuesConstructor<Result>, length: number): Result {
    const values = new type(this.bytes.buffer, this.offset, length);
    this.offset += aligned(length * type.BYTES_PER_ELEMENT);
    return values;
  }
}

/** The parts of one column, measured. */
interface Measured {
  readonly parts: readonly Column[];
  readonly length: number;
  readonly flags: number;
  readonly textBytes: number;
  readonly children: readonly Measured[];
  readonly byteLength: number;
}

/** Writes a part's rows to a packed column, from the row `at` on. */
type Copy = (part: Column, target: Column, at: number) => void;

export type Packable = Pick<Packing, 'rowCount' | 'byteLength' | 'writeTo'>;

/** Batches that are about to become one packed batch. */
export class Packing {
  readonly rowCount: number;
  readonly byteLength: number;
  private readonly columns: readonly Measured[];

  constructor(
    batches: readonly Batch[],
    private readonly types: readonly DataType[],
  ) {
    this.rowCount = sum(batches, (batch) => batch.rowCount);
    this.columns = types.map((type, index) =>
      measure(
        batches.map((batch) => batch.columns[index]),
        type,
      ),
    );
    this.byteLength = sum(this.columns, (column) => column.byteLength);
  }

  /** `target` must start on an 8-byte boundary. `copyFlat` writes the rows of the columns that are not nested. */
  writeTo(target: Uint8Array, copyFlat: Copy = copyPart): Batch {
    const cursor = new Cursor(target);
    const columns = this.columns.map((column, index) =>
      write(column, this.types[index], cursor, isNestedLayout(layoutOf(this.types[index])) ? copyPart : copyFlat),
    );
    return { rowCount: this.rowCount, columns };
  }
}

/** A copy in memory of its own. */
export function copyBatches(batches: readonly Batch[], types: readonly DataType[]): Batch {
  const packing = new Packing(batches, types);
  return packing.writeTo(new Uint8Array(packing.byteLength));
}

export function unpack(bytes: Uint8Array, types: readonly DataType[], rowCount: number): Batch {
  const cursor = new Cursor(bytes);
  const read = (type: DataType): Column => takeColumn(cursor, type, cursor.take(Int32Array, HEADER_WORDS), read);
  return { rowCount, columns: types.map(read) };
}

function sum<Item>(items: readonly Item[], size: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += size(item);
  return total;
}

const VALUE_BYTES = { flag: 1, int32: 4, float64: 8, wide: 8, bytes: 4, list: 4, struct: 0 };

function measure(parts: readonly Column[], type: DataType): Measured {
  const layout = layoutOf(type);
  const length = sum(parts, (part) => part.length);
  const hasNulls = parts.some(({ nulls, length: count }) => nulls !== null && nulls.subarray(0, count).includes(1));
  const hasRest = layout === 'wide' && parts.some((part) => (part as WideColumn).rest !== null);
  const textBytes = layout === 'bytes' ? sum(parts as readonly BytesColumn[], textLength) : 0;
  const children = childColumnTypes(type).map((childType, child) =>
    measure(
      parts.map((part) => childRows(part as ListColumn | StructColumn, child)),
      childType,
    ),
  );
  const entries = layout === 'bytes' || layout === 'list' ? length + 1 : length;
  const arrays =
    (hasNulls ? aligned(length) : 0) +
    aligned(entries * VALUE_BYTES[layout]) +
    (hasRest ? 16 * length : 0) +
    aligned(textBytes);
  const byteLength = 4 * HEADER_WORDS + arrays + sum(children, (child) => child.byteLength);
  return {
    parts,
    length,
    flags: (hasNulls ? HAS_NULLS : 0) | (hasRest ? HAS_REST : 0),
    textBytes,
    children,
    byteLength,
  };
}

function textLength({ starts, ends, length }: BytesColumn): number {
  let total = 0;
  for (let row = 0; row < length; row++) total += ends[row] - starts[row];
  return total;
}

function childRows(column: ListColumn | StructColumn, child: number): Column {
  const [start, end] =
    column.layout === 'list' ? [column.offsets[0], column.offsets[column.length]] : [0, column.length];
  return sliceColumn(column.children[child], start, end);
}

/** Lays views over the arrays that follow a header. */
function takeColumn(
  cursor: Cursor,
  type: DataType,
  header: Int32Array,
  takeChild: (type: DataType, child: number) => Column,
): Column {
  const length = header[0];
  const nulls = header[1] & HAS_NULLS ? cursor.take(Uint8Array, length) : null;
  switch (layoutOf(type)) {
    case 'flag':
      return { layout: 'flag', length, nulls, values: cursor.take(Uint8Array, length) };
    case 'int32':
      return { layout: 'int32', length, nulls, values: cursor.take(Int32Array, length) };
    case 'float64':
      return { layout: 'float64', length, nulls, values: cursor.take(Float64Array, length) };
    case 'wide':
      return {
        layout: 'wide',
        length,
        nulls,
        values: cursor.take(Float64Array, length),
        rest: header[1] & HAS_REST ? cursor.take(Float64Array, 2 * length) : null,
      };
    case 'bytes': {
      const starts = cursor.take(Int32Array, length + 1);
      return {
        layout: 'bytes',
        length,
        nulls,
        bytes: cursor.take(Uint8Array, header[2]),
        starts,
        ends: starts.subarray(1),
      };
    }
    case 'list':
      return {
        layout: 'list',
        length,
        nulls,
        offsets: cursor.take(Int32Array, length + 1),
        children: childColumnTypes(type).map(takeChild),
      };
    case 'struct':
      return { layout: 'struct', length, nulls, children: childColumnTypes(type).map(takeChild) };
  }
}

function write(measured: Measured, type: DataType, cursor: Cursor, copy: Copy): Column {
  const { parts, length, flags, textBytes, children } = measured;
  const header = cursor.take(Int32Array, HEADER_WORDS);
  header[0] = length;
  header[1] = flags;
  header[2] = textBytes;
  const target = takeColumn(cursor, type, header, (childType, child) =>
    write(children[child], childType, cursor, copyPart),
  );
  if (target.layout === 'bytes') target.starts[0] = 0;
  if (target.layout === 'list') target.offsets[0] = 0;
  let at = 0;
  for (const part of parts) {
    copy(part, target, at);
    at += part.length;
  }
  return target;
}

function copyPart(part: Column, target: Column, at: number): void {
  const { length } = part;
  if (target.nulls) copyOrZero(part.nulls, target.nulls, at, length);
  if (target.layout === 'bytes') return gatherBytes(part as BytesColumn, null, length, target.bytes, target.starts, at);
  if (target.layout === 'list') {
    const { offsets } = part as ListColumn;
    for (let row = 1; row <= length; row++) target.offsets[at + row] = target.offsets[at] + offsets[row] - offsets[0];
  } else if (target.layout !== 'struct') {
    copyOrZero((part as typeof target).values, target.values, at, length);
    if (target.layout === 'wide' && target.rest) copyOrZero((part as WideColumn).rest, target.rest, 2 * at, 2 * length);
  }
}

function copyOrZero(source: Values | null, target: Values, at: number, length: number): void {
  if (source === null) target.fill(0, at, at + length);
  else target.set(source.length === length ? source : source.subarray(0, length), at);
}
