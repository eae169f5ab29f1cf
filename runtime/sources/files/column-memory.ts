import type {
  BytesColumn,
  Column,
  FlagColumn,
  Float64Column,
  Int32Column,
  WideColumn,
} from '../../../codegen/layout/column.js';
import { writeBigInt } from '../../../codegen/layout/wide.js';
import { fail } from '../../../compiler/errors.js';
import type { Wide } from '../../../compiler/types/value.js';
import { kernels } from './kernels.js';
import type { Scratch, ScratchPool } from './scratch.js';

export type Writable<Shape> = { -readonly [Key in keyof Shape]: Shape[Key] };

const GATHERS = { flag: kernels.gather1, int32: kernels.gather4, float64: kernels.gather8, wide: kernels.gather8 };

/** Gives one flat column at a time for a decoder to fill. Each has a zero or empty row past its end. */
export class ColumnMemory {
  private readonly first: Scratch;
  private readonly second: Scratch;
  /** For bytes that a decoder must put together. */
  readonly text: Scratch;

  constructor(pool: ScratchPool) {
    this.first = pool.create();
    this.second = pool.create();
    this.text = pool.create();
  }

  flag(length: number): FlagColumn {
    return { layout: 'flag', length, nulls: null, values: this.first.bytes(length) };
  }

  int32(length: number): Int32Column {
    return { layout: 'int32', length, nulls: null, values: this.first.integers(length) };
  }

  float64(length: number): Float64Column {
    return { layout: 'float64', length, nulls: null, values: this.first.doubles(length) };
  }

  wide(length: number): WideColumn {
    return { layout: 'wide', length, nulls: null, values: this.first.doubles(length), rest: null };
  }

  bytes(length: number, bytes: Uint8Array): BytesColumn {
    const [starts, ends] = [this.first.integers(length), this.second.integers(length)];
    return { layout: 'bytes', length, nulls: null, bytes, starts, ends };
  }

  /** The rows of a flat column, but not its nulls. Both the column and the rows must lie in scratch memory. */
  gather(source: Column, rows: Int32Array, count: number): Column {
    const at = rows.byteOffset;
    if (source.layout === 'bytes') {
      const column = this.bytes(count, source.bytes);
      kernels.gather4(source.starts.byteOffset, at, count, column.starts.byteOffset);
      kernels.gather4(source.ends.byteOffset, at, count, column.ends.byteOffset);
      return column;
    }
    if (source.layout === 'list' || source.layout === 'struct')
      return fail('INTERNAL_ERROR', 'The column is not flat.');
    const column = this[source.layout](count);
    GATHERS[source.layout](source.values.byteOffset, at, count, column.values.byteOffset);
    if (source.layout === 'wide' && source.rest !== null) {
      kernels.gather16(source.rest.byteOffset, at, count, this.restOf(column as WideColumn).byteOffset);
    }
    return column;
  }

  restOf(column: Writable<WideColumn>): Float64Array {
    const count = 2 * column.length + 2;
    return (column.rest ??= this.second.doubles(count).fill(0, 0, count));
  }

  setWide(column: WideColumn, row: number, value: Wide): void {
    if (typeof value === 'number') column.values[row] = value;
    else writeBigInt(column.values, this.restOf(column), row, value);
  }

  wideOf(length: number, valueAt: (row: number) => Wide): WideColumn {
    const column = this.wide(length);
    for (let row = 0; row < length; row++) this.setWide(column, row, valueAt(row));
    return column;
  }
}

/** Marks the nulls of a column that was just made. A copy of the object would have another hidden class. */
export function withNulls(column: Writable<Column>, nulls: Uint8Array | null): Column {
  column.nulls = nulls;
  return column;
}
