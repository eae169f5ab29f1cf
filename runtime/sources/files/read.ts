import type { Column, EncodedColumn } from '../../../codegen/layout/column.js';
import type { Value } from '../../../compiler/types/value.js';
import { loadFormat } from '../formats.js';
import type { ScanChunk, ScanRequest, Split } from '../source.js';
import { ConstantColumn } from './constant-column.js';
import { isTolerated, readFailure } from './corrupt.js';
import type { FileStatus, OpenFile } from './file-system.js';
import type { FilePart } from './format.js';
import type { Tolerance } from './options.js';
import { openSplit } from './prefetch.js';

export interface FileSplit extends Split {
  readonly reader: 'file';
  readonly format: string;
  readonly status: FileStatus;
  readonly part: FilePart;
  readonly tolerance: Tolerance;
  /** For each requested field, its value if it is a partition column. */
  readonly constants: readonly (Value | undefined)[];
}

/** The request for only the columns that the files hold, which are those at `stored`. */
export function storedRequest(request: ScanRequest, stored: readonly number[]): ScanRequest {
  return {
    fields: stored.map((column) => request.fields[column]),
    ordinals: stored.map((column) => request.ordinals[column]),
    predicates: request.predicates
      .map((predicate) => ({ ...predicate, column: stored.indexOf(predicate.column) }))
      .filter(({ column }) => column >= 0),
    settings: request.settings,
  };
}

export async function* readFileSplit(
  split: FileSplit,
  request: ScanRequest,
  _storage: unknown,
  checkCancelled?: () => void,
  upcoming: readonly Split[] = [],
): AsyncIterable<ScanChunk> {
  const format = await loadFormat(split.format);
  const chunk = new FileChunk(split, request);
  let file: OpenFile | undefined;
  try {
    file = await openSplit(split, upcoming, request.settings, checkCancelled);
    for await (const stored of format.read(file, split.part as never, storedRequest(request, chunk.storedColumns))) {
      // A damaged page must show before any of its rows reach the engine, which cannot take them back.
      if (split.tolerance.corrupt) chunk.storedColumns.forEach((_, column) => stored.column(column, null));
      yield chunk.over(stored);
    }
  } catch (error) {
    checkCancelled?.();
    if (!isTolerated(error, split.tolerance)) throw readFailure(error, split.status.path);
  } finally {
    file?.close();
  }
}

/** Adds the partition columns to a format's chunk, and the file's name to the errors of its lazy decoding. */
class FileChunk implements ScanChunk {
  rowCount = 0;
  readonly storedColumns: number[] = [];
  private readonly sources: (number | ConstantColumn)[];
  private stored!: ScanChunk;

  constructor(
    private readonly split: FileSplit,
    { fields }: ScanRequest,
  ) {
    this.sources = fields.map(({ type }, column) => {
      const value = split.constants[column];
      return value === undefined ? this.storedColumns.push(column) - 1 : new ConstantColumn(type, value);
    });
  }

  over(stored: ScanChunk): this {
    this.stored = stored;
    this.rowCount = stored.rowCount;
    return this;
  }

  encoded(column: number): EncodedColumn | undefined {
    const source = this.sources[column];
    try {
      return typeof source === 'number' ? this.stored.encoded?.(source) : source.encoded(this.rowCount);
    } catch (error) {
      throw readFailure(error, this.split.status.path);
    }
  }

  column(column: number, selection: Int32Array | null): Column {
    const source = this.sources[column];
    if (typeof source !== 'number') return source.rows(selection?.length ?? this.rowCount);
    try {
      return this.stored.column(source, selection);
    } catch (error) {
      throw readFailure(error, this.split.status.path);
    }
  }
}
