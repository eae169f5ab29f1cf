import type { Batch, Column, EncodedColumn } from '../../codegen/layout/column.js';
import type { TableMetadata } from '../../compiler/plan/table.js';
import type { Settings } from '../../compiler/settings.js';
import type { StructField } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import type { Storage } from '../kernels/storage.js';

/** A test that every wanted row passes. A source may use it to skip data: the engine still tests each row. */
export type ColumnPredicate = { readonly column: number } & (
  | { readonly operator: '=' | '<' | '<=' | '>' | '>='; readonly value: Value }
  | { readonly operator: 'in'; readonly values: readonly Value[] }
  | { readonly operator: 'isNull' | 'isNotNull' }
);

/** Plain data. Predicates and chunks number the columns by their position in `fields`. */
export interface ScanRequest {
  readonly fields: readonly StructField[];
  /** For each field, its position in the table's schema. */
  readonly ordinals: readonly number[];
  readonly predicates: readonly ColumnPredicate[];
  readonly settings: Settings;
}

/** A piece of a table that one thread reads, such as a row group. Plain data, which each reader extends. */
export interface Split {
  /** Names the `SplitReader` in readers.ts. */
  readonly reader: string;
  /** An estimate, by which the scheduler packs neighbouring splits into tasks. */
  readonly rowCount: number;
  /** How much of a task it fills, apart from its rows. A task takes no further split once it is full. */
  readonly taskShare?: number;
  /** What `input_file_name()` gives. */
  readonly file?: string;
}

/** A table on the calling thread. */
export interface DataSource extends TableMetadata {
  /** The splits that may hold wanted rows, in the table's order. */
  planSplits(request: ScanRequest): Promise<readonly Split[]>;
}

/** Files or a database's table, which others may change. */
export interface RefreshableSource extends DataSource {
  /** Gives the same object for as long as it is current. */
  refresh(): Promise<RefreshableSource>;
}

/**
 * A run of rows whose columns are decoded on demand. The engine first filters by some columns, then asks for the
 * others at the rows that passed. It may ask for a column twice, or never. What it gets need only last until it asks
 * for the same column again, or for the next chunk.
 */
export interface ScanChunk {
  readonly rowCount: number;
  /** All of the chunk's rows as dictionary codes, if they are stored so. */
  encoded?(column: number): EncodedColumn | undefined;
  /** The rows at the ascending positions in `selection`, packed together, or all rows when it is null. */
  column(column: number, selection: Int32Array | null): Column;
}

/** Runs on any thread. */
export type SplitReader = (
  split: never,
  request: ScanRequest,
  storage: Storage,
  /** Throws once the task is to stop. */
  checkCancelled: () => void,
  /** The next few of the task's splits, which come from the same table. */
  upcoming: readonly Split[],
) => Iterable<ScanChunk> | AsyncIterable<ScanChunk>;

/** Rows that are already columns. The split holds its own copy of only the requested ones. */
export interface BatchSplit extends Split {
  readonly reader: 'batch';
  readonly batch: Batch;
}

/** A user's own source. It holds a function, so its tasks run on the calling thread. */
export interface CustomSplit extends Split {
  readonly reader: 'custom';
  read(): AsyncIterable<ScanChunk>;
}
