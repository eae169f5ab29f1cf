import type { Batch } from '../../codegen/layout/column.js';
import type { Settings } from '../../compiler/settings.js';
import type { StructType } from '../../compiler/types/data-type.js';
import { BatchBuilder } from '../columns/builder.js';
import { sliceBatch } from '../columns/select.js';
import { Storage } from '../kernels/storage.js';
import type { Engine } from '../scheduler/engine.js';
import { SpillFolders } from '../scheduler/spill-folders.js';
import { CachedTable } from './cached-table.js';
import { ColumnWriter } from './column-writer.js';

const PIECE_ROWS = 2 ** 16;
/** Long rows end a piece early. */
const PIECE_BYTES = 2 ** 25;
/** The rest of the shared memory's budget stays free for the queries that read the cache. */
const BUDGET_SHARE = 0.8;

/** Tasks count their owners up from 1, and cached tables down from -1. */
let lastOwner = 0;

interface FillOptions {
  readonly name: string;
  readonly schema: StructType;
  readonly engine: Engine;
  readonly settings: Settings;
  readonly diskOnly: boolean;
}

export async function fillTable(batches: AsyncIterable<Batch>, options: FillOptions): Promise<CachedTable> {
  const { name, schema, engine, settings, diskOnly } = options;
  const owner = --lastOwner;
  const folders = new SpillFolders(settings);
  const budget = { ...engine.budget, sharedBytes: diskOnly ? 0 : BUDGET_SHARE * engine.budget.sharedBytes };
  const storage = new Storage(engine.arena, { owner, budget, filePrefix: folders.filePrefix(-owner), compress: false });
  const free = (): void => {
    engine.arena.release(new Set([owner]));
    folders.remove();
  };
  try {
    const writers = schema.fields.map(({ type }) => new ColumnWriter(type, storage));
    const [hashes, codes] = [new Int32Array(PIECE_ROWS), new Int32Array(PIECE_ROWS)];
    const rowCounts: number[] = [];
    for await (const { rowCount, columns } of inPieces(batches, schema)) {
      writers.forEach((writer, position) => writer.write(columns[position], hashes, codes));
      rowCounts.push(rowCount);
    }
    return new CachedTable(
      name,
      schema,
      rowCounts,
      writers.map((writer) => writer.finish()),
      free,
    );
  } catch (error) {
    free();
    throw error;
  } finally {
    storage.close();
  }
}

/** Each piece lasts until the next is asked for. */
async function* inPieces(batches: AsyncIterable<Batch>, schema: StructType): AsyncGenerator<Batch> {
  const builder = new BatchBuilder(schema.fields.map(({ type }) => type));
  let rowCount = 0;
  for await (const batch of batches) {
    for (let start = 0, end; start < batch.rowCount; start = end) {
      end = Math.min(batch.rowCount, start + PIECE_ROWS - rowCount);
      builder.appendRows(sliceBatch(batch, start, end));
      rowCount += end - start;
      if (rowCount < PIECE_ROWS && builder.byteLength < PIECE_BYTES) continue;
      yield builder.view();
      builder.clear();
      rowCount = 0;
    }
  }
  if (rowCount > 0) yield builder.view();
}
