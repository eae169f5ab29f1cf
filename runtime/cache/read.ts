// Reads a piece of a cached table on any thread. What lies in shared memory is not copied.
import { BATCH_ROWS, type Column, type EncodedColumn, type Int32Column } from '../../codegen/layout/column.js';
import { type DataType, INT } from '../../compiler/types/data-type.js';
import { RowPicker, sliceColumn } from '../columns/select.js';
import type { Storage, StoredBatch } from '../kernels/storage.js';
import type { ScanChunk, ScanRequest } from '../sources/source.js';
import type { CachedSplit } from './cached-table.js';

/** A task keeps its readers from piece to piece, so that each dictionary stays one object. */
const readersOfTasks = new WeakMap<Storage, WeakMap<ScanRequest, readonly ColumnReader[]>>();

export function* readCachedSplit(split: CachedSplit, request: ScanRequest, storage: Storage): Iterable<ScanChunk> {
  const readers = readersFor(request, storage);
  readers.forEach((reader, position) => reader.open(split.columns[position]));
  for (let start = 0; start < split.rowCount; start += BATCH_ROWS) {
    const end = Math.min(start + BATCH_ROWS, split.rowCount);
    yield {
      rowCount: end - start,
      column: (position, selection) => readers[position].column(start, end, selection),
      encoded: (position) => readers[position].encoded(start, end),
    };
  }
}

function readersFor(request: ScanRequest, storage: Storage): readonly ColumnReader[] {
  const byRequest = readersOfTasks.get(storage) ?? new WeakMap<ScanRequest, readonly ColumnReader[]>();
  const readers = byRequest.get(request) ?? request.fields.map(({ type }) => new ColumnReader(type, storage));
  readersOfTasks.set(storage, byRequest.set(request, readers));
  return readers;
}

class ColumnReader {
  private piece!: CachedSplit['columns'][number];
  private loaded: Column | undefined;
  private dictionary: Column | undefined;
  private readonly rows = new RowPicker();
  private readonly entries = new RowPicker();
  private readonly codes = new Int32Array(BATCH_ROWS);

  constructor(
    private readonly type: DataType,
    private readonly storage: Storage,
  ) {}

  open(piece: CachedSplit['columns'][number]): void {
    this.piece = piece;
    this.loaded = undefined;
  }

  column(start: number, end: number, selection: Int32Array | null): Column {
    const stored = this.rows.pick(this.slice(start, end), selection);
    const dictionary = this.dictionaryOfPiece();
    if (!dictionary) return stored;
    const { values: codes, length, nulls } = stored as Int32Column;
    const decoded = this.entries.pick(dictionary, codes.subarray(0, length));
    return nulls === null ? decoded : { ...decoded, nulls };
  }

  encoded(start: number, end: number): EncodedColumn | undefined {
    const dictionary = this.dictionaryOfPiece();
    if (!dictionary) return undefined;
    const { values, length, nulls } = this.slice(start, end) as Int32Column;
    if (nulls === null) return { dictionary, codes: values };
    // The code for null is the dictionary's length, which was not yet known when the piece was written.
    for (let row = 0; row < length; row++) this.codes[row] = values[row] + nulls[row] * dictionary.length;
    return { dictionary, codes: this.codes };
  }

  private slice(start: number, end: number): Column {
    this.loaded ??= this.load(this.piece.stored, this.piece.dictionary ? INT : this.type);
    return sliceColumn(this.loaded, start, end);
  }

  private dictionaryOfPiece(): Column | undefined {
    return this.piece.dictionary && (this.dictionary ??= this.load(this.piece.dictionary, this.type));
  }

  private load(stored: StoredBatch, type: DataType): Column {
    return this.storage.load(stored, [type]).columns[0];
  }
}
