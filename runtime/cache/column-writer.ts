import type { Column } from '../../codegen/layout/column.js';
import type { ColumnStatistics } from '../../compiler/plan/table.js';
import { BOOLEAN, type DataType, isNested } from '../../compiler/types/data-type.js';
import { hashRows } from '../kernels/hash-rows.js';
import type { Storage, StoredBatch } from '../kernels/storage.js';
import { type Bounds, combineBounds } from '../sources/files/bounds.js';
import { boundsOf, DistinctCounter } from './column-facts.js';
import { Dictionary } from './dictionary.js';
import { type OffsetFormat, packOffsets } from './offsets.js';

/** One column of one piece of a cached table. */
interface ColumnPiece {
  readonly stored: StoredBatch;
  /** Defined if `stored` holds the bytes of offsets, and not a column of the type itself. */
  readonly format: OffsetFormat | undefined;
  /** Whether the integers are codes into the column's dictionary. */
  readonly isCoded: boolean;
  /** What its rows take in a batch. */
  readonly unpackedBytes: number;
  readonly bounds: Bounds;
}

export interface CachedColumn {
  readonly pieces: readonly ColumnPiece[];
  /** One for all the coded pieces. */
  readonly dictionary: StoredBatch | undefined;
  readonly statistics: ColumnStatistics;
}

/** Stores a column piece by piece. Strings are coded for as long as few of them are distinct. */
export class ColumnWriter {
  private readonly pieces: ColumnPiece[] = [];
  private readonly distinct = new DistinctCounter();
  private dictionary: Dictionary | undefined;

  constructor(
    private readonly type: DataType,
    private readonly storage: Storage,
  ) {}

  /** `hashes` and `codes` are scratch space for the piece's rows. */
  write(column: Column, hashes: Int32Array, codes: Int32Array): void {
    const { length, nulls } = column;
    const bounds = boundsOf(column, this.type);
    if (!isNested(this.type)) {
      hashRows({ rowCount: length, columns: [column] }, [this.type], [0], hashes);
      this.distinct.add(column, hashes);
    }
    const isCoded =
      column.layout === 'bytes' &&
      bounds.nullCount !== length &&
      (this.dictionary ??= new Dictionary()).encode(column, hashes, codes);
    const cells: Column = isCoded ? { layout: 'int32', length, nulls, values: codes } : column;
    const packed = packOffsets(cells);
    const stored = packed ? this.keep(packed.bytes, BOOLEAN) : this.keep(column, this.type);
    const unpackedBytes = packed ? length * (cells.layout === 'wide' ? 8 : 4) : stored.byteLength;
    this.pieces.push({ stored, format: packed?.format, isCoded, unpackedBytes, bounds });
  }

  finish(): CachedColumn {
    const { pieces, dictionary, type } = this;
    const known = combineBounds(
      pieces.map((piece) => piece.bounds),
      type,
    );
    const valueCount = pieces.reduce((sum, piece) => sum + piece.bounds.rowCount, 0) - (known.nullCount ?? 0);
    const estimate = dictionary?.isFull === false ? dictionary.entries.length : this.distinct.estimate;
    return {
      pieces,
      dictionary: dictionary && pieces.some((piece) => piece.isCoded) ? this.keep(dictionary.entries, type) : undefined,
      statistics: { ...known, distinctCount: isNested(type) ? undefined : Math.min(valueCount, estimate) },
    };
  }

  private keep(column: Column, type: DataType): StoredBatch {
    return this.storage.keep({ rowCount: column.length, columns: [column] }, [type]);
  }
}
