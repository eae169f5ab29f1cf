import type { Batch } from '../../../codegen/layout/column.js';
import type { TableStatistics } from '../../../compiler/plan/table.js';
import type { Settings } from '../../../compiler/settings.js';
import type { StructType } from '../../../compiler/types/data-type.js';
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
  notify(notice: string): void;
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
  planParts(file: FileStatus, request: ScanRequest, targetBytes: number): Promise<readonly FilePart[]>;
}

/** A format is one folder whose format.ts exports this as `format`, and one line in formats.ts. */
export interface FileFormat {
  open(files: readonly FileStatus[], context: FormatContext): Promise<FormatTable>;
  /** Runs on any thread. */
  read(file: OpenFile, part: never, request: ScanRequest): AsyncIterable<ScanChunk>;
  /** Absent for a format that is only read. Runs on any thread. */
  createEncoder?(schema: StructType, options: FormatOptions, settings: Settings): Promise<FileEncoder>;
}

/** Turns batches into the bytes of one file. Placing and committing files is the caller's work. */
export interface FileEncoder {
  /** Such as `.snappy.parquet`. */
  readonly extension: string;
  add(batch: Batch): Iterable<Uint8Array>;
  finish(): Iterable<Uint8Array>;
}
