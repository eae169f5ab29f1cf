import type { Batch } from '../../../codegen/layout/column.js';
import type { TableStatistics } from '../../../compiler/plan/table.js';
import type { Settings } from '../../../compiler/settings.js';
import type { DataType, StructType } from '../../../compiler/types/data-type.js';
import type { ScanChunk, ScanRequest } from '../source.js';
import type { FileStatus, OpenFile } from './file-system.js';
import type { FormatOptions } from '../../../codegen/support/text-format/options.js';

export interface FormatContext {
  readonly options: FormatOptions;
  readonly settings: Settings;
  /** The columns that the user or the catalog declared, without partition columns. */
  readonly schema: StructType | undefined;
  /** Whether to detect the encoding, the delimiter and the like, where no option speaks of them. */
  readonly detectsLayout: boolean;
  /** Whether to detect a header and types, where no option speaks of them. */
  readonly detectsSchema: boolean;
  readonly skipsColumnStatistics?: boolean;
  /** Gives the tasks' results in order. Without it, all is inferred on the calling thread. */
  readonly inferOnWorkers?: (tasks: readonly InferTask[]) => Promise<InferredTypes[]>;
  notify(notice: string): void;
}

/** What one thread looks at to infer a schema. Plain data, which each format extends. */
export interface InferTask {
  readonly kind: 'infer';
  readonly format: string;
  readonly settings: Settings;
}

/** Plain data. */
export interface InferredTypes {
  /** One for each column, or one for the whole row where the records name their fields. */
  readonly types: readonly DataType[];
  /** The file and the place of the first malformed record. */
  readonly firstFault?: string;
}

/** What one thread reads of one file. Plain data, which each format extends. */
export interface FilePart {
  /** An estimate. */
  readonly rowCount: number;
}

/** The files of a table as their format sees them, on the calling thread. */
export interface FormatTable {
  /** Undefined when none was declared and the files do not tell. */
  readonly schema: StructType | undefined;
  readonly statistics: TableStatistics;
  readonly prunesNestedFields?: boolean;
  /** For the formats whose files name their columns. */
  lacks?(file: FileStatus, name: string): Promise<boolean>;
  planParts(file: FileStatus, request: ScanRequest, targetBytes: number): Promise<readonly FilePart[]>;
}

/** A format is one folder whose format.ts exports this as `format`, and one line in formats.ts. */
export interface FileFormat {
  open(files: readonly FileStatus[], context: FormatContext): Promise<FormatTable>;
  /** Runs on any thread. */
  read(file: OpenFile, part: never, request: ScanRequest): AsyncIterable<ScanChunk>;
  /** For the formats that give tasks to `inferOnWorkers`. */
  infer?(task: never): Promise<InferredTypes>;
  /** Refuses types and options that the format cannot write. Runs on any thread. */
  createWriter?(spec: WriterSpec): Promise<FileWriter>;
}

/** Plain data. */
export interface WriterSpec {
  /** The file's columns, without partition columns. */
  readonly schema: StructType;
  readonly options: FormatOptions;
  readonly settings: Settings;
  /** The writer makes a `Portion`, without what a file starts and ends with. It is flushed, and never finished. */
  readonly isPortion?: boolean;
}

/** A row group or a stripe, as the file's footer needs it. Plain data. */
export interface EncodedGroup<Details = unknown> {
  /** Its place in the file, or in the portion. */
  readonly start: number;
  readonly rowCount: number;
  readonly details: Details;
}

/** Rows that one writer has encoded for the file of another. Plain data. */
export interface Portion {
  readonly bytes: Uint8Array;
  readonly groups: readonly EncodedGroup[];
}

/**
 * Turns batches into the bytes of one file. Placing and committing files is the caller's work. The pieces belong to
 * the caller. A writer holds only ordinary memory, so it may be dropped at any time.
 */
export interface FileWriter {
  /** Such as `.snappy.parquet`. */
  readonly extension: string;
  /** The memory that rows take which have not yet come out as pieces. */
  readonly bufferedBytes: number;
  /** How many rows a portion should have at most. */
  readonly portionRows: number;
  /** Those that have come out so far. */
  readonly groups: readonly EncodedGroup[];
  /** Adds what a writer with the same spec has made. */
  append(portion: Portion): readonly Uint8Array[];
  /** Keeps nothing of the batch's memory. Often gives no piece. */
  add(batch: Batch): readonly Uint8Array[];
  /** Gives up the buffered rows early, at the price of a smaller row group or stripe. */
  flush(): readonly Uint8Array[];
  finish(): readonly Uint8Array[];
}
