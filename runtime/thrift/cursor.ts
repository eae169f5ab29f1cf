// Reads a result only as far as its client has asked, and keeps a bounded stretch behind for fetches that go back.
import type { Batch } from '../../codegen/layout/column.js';
import { readValues } from '../../codegen/layout/read.js';
import { fail, unsupported } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import type { StructField } from '../../compiler/types/data-type.js';
import { type Cell, cellMaker } from './column-types.js';
import { ORIENTATION } from './protocol/structs.js';
import type { Page } from './row-set.js';

const MEGABYTE = 2 ** 20;
/** A result below this size is whole, and its query has ended, by the time that its statement counts as finished. */
const READ_AHEAD_BYTES = 4 * MEGABYTE;
const KEPT_BEHIND_BYTES = 4 * MEGABYTE;
/** A page ends early, after the chunk that brings it to this size. */
const PAGE_BYTES = 16 * MEGABYTE;
const CHUNK_BYTES = MEGABYTE;
const CELL_BYTES = 16;

/** Consecutive rows as cells, which own their memory. */
interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly columns: readonly Cell[][];
  readonly bytes: number;
}

export class Cursor {
  private readonly chunks: Chunk[] = [];
  private readonly makers: ReturnType<typeof cellMaker>[];
  private batches: AsyncIterator<Batch> | Iterator<Batch> | undefined;
  private rowsRead = 0;
  /** The rows of the last page. */
  private last = { start: 0, end: 0 };

  constructor(
    readonly fields: readonly StructField[],
    batches: AsyncIterable<Batch> | Iterable<Batch>,
    settings: Settings,
  ) {
    this.makers = fields.map(({ type }) => cellMaker(type, settings));
    this.batches = Symbol.asyncIterator in batches ? batches[Symbol.asyncIterator]() : batches[Symbol.iterator]();
  }

  /** Whether its query has ended. */
  get isWhole(): boolean {
    return this.batches === undefined;
  }

  async readAhead(): Promise<void> {
    await this.read(0, Infinity, READ_AHEAD_BYTES);
  }

  /** One call at a time. */
  async fetch(orientation: number, maxRows: number): Promise<Page> {
    const start = this.startOf(orientation, maxRows);
    if (start < (this.chunks[0]?.start ?? this.rowsRead)) {
      fail(
        'UNSUPPORTED_FEATURE',
        `The result streams, and row ${start + 1} is more than ${KEPT_BEHIND_BYTES / MEGABYTE} MB behind. Run the statement again.`,
      );
    }
    const chunks = await this.read(start, start + maxRows, PAGE_BYTES);
    const end = Math.min(start + maxRows, chunks.at(-1)?.end ?? start);
    const columns = this.fields.map((_, index) =>
      ([] as Cell[]).concat(
        ...chunks.map((chunk) => chunk.columns[index].slice(Math.max(0, start - chunk.start), end - chunk.start)),
      ),
    );
    this.last = { start, end };
    this.forgetBefore(start);
    return { start, columns, hasMore: end < this.rowsRead || !this.isWhole };
  }

  /** Ends the query, and frees the rows. */
  async close(): Promise<void> {
    const { batches } = this;
    this.batches = undefined;
    this.chunks.length = 0;
    await batches?.return?.();
  }

  private startOf(orientation: number, maxRows: number): number {
    if (orientation === ORIENTATION.next) return this.last.end;
    if (orientation === ORIENTATION.prior) return Math.max(0, this.last.start - maxRows);
    return orientation === ORIENTATION.first
      ? 0
      : unsupported('fetches other than FETCH_NEXT, FETCH_PRIOR and FETCH_FIRST');
  }

  /** The chunks that hold the rows from `start` to `end`, or as many of them as there are or fit. */
  private async read(start: number, end: number, maxBytes: number): Promise<Chunk[]> {
    const found: Chunk[] = [];
    for (let index = 0, reached = start, bytes = 0; reached < end && bytes < maxBytes; index++) {
      while (index >= this.chunks.length) if (!(await this.readBatch())) return found;
      const chunk = this.chunks[index];
      if (chunk.end <= start) continue;
      found.push(chunk);
      reached = chunk.end;
      bytes += chunk.bytes;
    }
    return found;
  }

  /** False at the end of the result. */
  private async readBatch(): Promise<boolean> {
    const next = await this.batches?.next();
    if (!next || next.done) this.batches = undefined;
    else if (this.batches) this.keep(next.value);
    return this.batches !== undefined;
  }

  /** A batch of long values becomes several chunks, so that the limit of a page holds for it too. */
  private keep(batch: Batch): void {
    const columns = this.fields.map(({ type }, index) =>
      readValues(batch.columns[index], type, 0, batch.rowCount).map((value) =>
        value === null ? null : this.makers[index](value),
      ),
    );
    for (let row = 0, first = 0, bytes = 0; row < batch.rowCount;) {
      bytes += CELL_BYTES;
      for (const cells of columns) bytes += sizeOf(cells[row]);
      if (++row < batch.rowCount && bytes < CHUNK_BYTES) continue;
      const [start, end] = [this.rowsRead + first, this.rowsRead + row];
      this.chunks.push({ start, end, columns: columns.map((cells) => cells.slice(first, row)), bytes });
      [first, bytes] = [row, 0];
    }
    this.rowsRead += batch.rowCount;
  }

  private forgetBefore(row: number): void {
    let bytes = 0;
    const lastForgotten = this.chunks.findLastIndex(
      (chunk) => chunk.end <= row && (bytes += chunk.bytes) > KEPT_BEHIND_BYTES,
    );
    this.chunks.splice(0, lastForgotten + 1);
  }
}

function sizeOf(cell: Cell): number {
  return CELL_BYTES + (typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 0);
}
