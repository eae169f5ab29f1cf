// Reads a piece of a cached table on any thread.
import {
  BATCH_ROWS,
  type BytesColumn,
  type Column,
  type EncodedColumn,
  type FlagColumn,
  type Int32Column,
  layoutOf,
} from '../../codegen/layout/column.js';
import { BOOLEAN, type DataType } from '../../compiler/types/data-type.js';
import { RowPicker, sliceColumn } from '../columns/select.js';
import type { Storage, StoredBatch } from '../kernels/storage.js';
import { ColumnMemory, withNulls } from '../sources/files/column-memory.js';
import { ScratchPool } from '../sources/files/scratch.js';
import type { ScanChunk, ScanRequest } from '../sources/source.js';
import type { CachedSplit } from './cached-table.js';
import { OffsetReader } from './offset-reader.js';

/** A task keeps its readers from piece to piece, so that each dictionary stays one object. */
const readersOfTasks = new WeakMap<Storage, WeakMap<ScanRequest, readonly ColumnReader[]>>();

export function* readCachedSplit(split: CachedSplit, request: ScanRequest, storage: Storage): Iterable<ScanChunk> {
  const readers = readersFor(request, storage);
  readers.forEach((reader, position) => reader.open(split.columns[position]));
  try {
    const chunk = new CachedChunk(readers);
    for (let start = 0; start < split.rowCount; start += BATCH_ROWS)
      yield chunk.moveTo(start, Math.min(start + BATCH_ROWS, split.rowCount));
  } finally {
    for (const reader of readers) reader.close();
  }
}

function readersFor(request: ScanRequest, storage: Storage): readonly ColumnReader[] {
  const byRequest = readersOfTasks.get(storage) ?? new WeakMap<ScanRequest, readonly ColumnReader[]>();
  const readers = byRequest.get(request) ?? Array.from(request.fields, ({ type }) => new ColumnReader(type, storage));
  readersOfTasks.set(storage, byRequest.set(request, readers));
  return readers;
}

class CachedChunk implements ScanChunk {
  rowCount = 0;
  private start = 0;

  constructor(private readonly readers: readonly ColumnReader[]) {}

  moveTo(start: number, end: number): this {
    this.start = start | 0;
    this.rowCount = (end - start) | 0;
    return this;
  }

  column(position: number, selection: Int32Array | null): Column {
    return this.readers[position].column(this.start, this.start + this.rowCount, selection);
  }

  encoded(position: number): EncodedColumn | undefined {
    return this.readers[position].encoded(this.start, this.start + this.rowCount);
  }
}

type Piece = CachedSplit['columns'][number];

/** Looks at a piece only once its rows are asked for. */
class ColumnReader {
  private piece: Piece | undefined = undefined;
  private plain: Column | undefined = undefined;
  /** `encoded` has a reader of its own, since its codes must outlast a call of `column`. */
  private offsets: OffsetReader | undefined = undefined;
  private codes: OffsetReader | undefined = undefined;
  private dictionary: BytesColumn | undefined = undefined;
  private entries: { readonly source: BytesColumn; readonly picked: ColumnMemory } | undefined = undefined;
  private readonly picker = new RowPicker();
  private readonly pool = new ScratchPool();

  constructor(
    private readonly type: DataType,
    private readonly storage: Storage,
  ) {}

  open(piece: Piece): void {
    this.piece = piece;
  }

  close(): void {
    this.pool.release();
    this.piece = this.plain = this.offsets = this.codes = this.entries = undefined;
  }

  column(start: number, end: number, selection: Int32Array | null): Column {
    const { stored, format, dictionary } = this.piece as Piece;
    if (!format)
      return this.picker.pick(sliceColumn((this.plain ??= this.load(stored, this.type)), start, end), selection);
    const integers = (this.offsets ??= this.offsetReader()).read(start, end, selection);
    if (!dictionary) return integers;
    const { source, picked } = (this.entries ??= this.entriesOf(this.loadDictionary(dictionary)));
    return withNulls(picked.gather(source, (integers as Int32Column).values, integers.length), integers.nulls);
  }

  encoded(start: number, end: number): EncodedColumn | undefined {
    const piece = this.piece as Piece;
    if (!piece.dictionary) return undefined;
    const dictionary = this.loadDictionary(piece.dictionary);
    const { values, length, nulls } = (this.codes ??= this.offsetReader()).read(start, end, null) as Int32Column;
    // The code for null is the dictionary's length, which was not yet known when the piece was written.
    if (nulls !== null) for (let row = 0; row < length; row++) if (nulls[row] === 1) values[row] = dictionary.length;
    return { dictionary, codes: values };
  }

  private offsetReader(): OffsetReader {
    const { stored, format } = this.piece as Piece;
    const bytes = ((this.plain ??= this.load(stored, BOOLEAN)) as FlagColumn).values;
    return new OffsetReader(bytes, format as NonNullable<Piece['format']>, layoutOf(this.type) === 'wide', this.pool);
  }

  /** The kernels gather only from their own memory. */
  private entriesOf({ length, bytes, starts }: BytesColumn): NonNullable<ColumnReader['entries']> {
    const copy = this.pool.create().copyOfIntegers(starts);
    return {
      source: { layout: 'bytes', length, nulls: null, bytes, starts: copy, ends: copy.subarray(1) },
      picked: new ColumnMemory(this.pool),
    };
  }

  private loadDictionary(stored: StoredBatch): BytesColumn {
    return (this.dictionary ??= this.load(stored, this.type) as BytesColumn);
  }

  private load(stored: StoredBatch, type: DataType): Column {
    return this.storage.load(stored, [type]).columns[0];
  }
}
