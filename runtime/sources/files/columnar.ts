// What Parquet and ORC share on the calling thread: each file has a footer with its schema and statistics.
import type { ColumnStatistics, TableStatistics } from '../../../compiler/plan/table.js';
import { booleanSetting } from '../../../compiler/settings.js';
import type { StructField, StructType } from '../../../compiler/types/data-type.js';
import type { ScanRequest } from '../source.js';
import { isOutage } from '../stores/errors.js';
import { type Bounds, combineBounds, mayMatch } from './bounds.js';
import { mapConcurrently } from './concurrency.js';
import { readFailure } from './corrupt.js';
import { concurrencyFor, type FileStatus } from './file-system.js';
import type { FilePart, FormatContext, FormatTable } from './format.js';
import { flagOption } from '../../../codegen/support/text-format/options.js';
import { findByName, mergeStructs } from './schemas.js';

/** A table of more files takes its size from a sample of this many, and has no column statistics. */
const MOST_FOOTERS_READ = 200;

/** One file, as a list of row groups or stripes. */
export interface ColumnarFile {
  readonly groupRowCounts: readonly number[];
  schema(): StructType;
  /** For each group. */
  boundsOf(field: StructField, ordinal: number): readonly Bounds[];
  /** A part for each group. */
  partsFor(request: ScanRequest): readonly FilePart[];
}

export interface ColumnarFormat<File extends ColumnarFile> {
  readonly name: string;
  openFile(status: FileStatus, context: FormatContext): Promise<File | undefined>;
  estimateDistinct?(files: readonly File[], field: StructField, bounds: readonly Bounds[]): Promise<number | undefined>;
}

export async function openColumnar<File extends ColumnarFile>(
  format: ColumnarFormat<File>,
  listed: readonly FileStatus[],
  context: FormatContext,
): Promise<FormatTable> {
  const files = listed.filter(({ size }) => size > 0);
  const schema = context.schema ?? (await inferSchema(format, files, context));
  return {
    schema,
    statistics: await gatherStatistics(
      format,
      files,
      context.skipsColumnStatistics ? [] : (schema?.fields ?? []),
      context,
    ),
    prunesNestedFields: true,
    async lacks(status, name) {
      const stored = schemaOf(await format.openFile(status, context), status);
      return stored !== undefined && findByName(stored.fields, name, context.settings) === undefined;
    },
    async planParts(status, request) {
      const file = await format.openFile(status, context);
      const skips = booleanSetting(request.settings, `spark.sql.${format.name}.filterPushdown`, true);
      try {
        return file === undefined ? [] : wantedParts(file, skips ? request : { ...request, predicates: [] });
      } catch (error) {
        throw readFailure(error, status.path);
      }
    },
  };
}

function wantedParts(file: ColumnarFile, request: ScanRequest): FilePart[] {
  const tests = request.predicates.map((predicate) => {
    const field = request.fields[predicate.column];
    const bounds = file.boundsOf(field, request.ordinals[predicate.column]);
    return (group: number) => mayMatch(predicate, field.type, bounds[group]);
  });
  return file.partsFor(request).filter(({ rowCount }, group) => rowCount > 0 && tests.every((test) => test(group)));
}

async function inferSchema(
  format: ColumnarFormat<ColumnarFile>,
  files: readonly FileStatus[],
  context: FormatContext,
): Promise<StructType | undefined> {
  const { options, settings } = context;
  const merges = flagOption(
    options,
    'mergeSchema',
    booleanSetting(settings, `spark.sql.${format.name}.mergeSchema`, false),
  );
  let merged: StructType | undefined;
  for (const status of files) {
    const schema = schemaOf(await format.openFile(status, context), status);
    if (schema !== undefined) merged = merged ? mergeStructs(merged, schema, status.path, settings) : schema;
    if (!merges && merged?.fields.length) break;
  }
  return merged;
}

function schemaOf(file: ColumnarFile | undefined, { path }: FileStatus): StructType | undefined {
  try {
    return file?.schema();
  } catch (error) {
    throw readFailure(error, path);
  }
}

/** A file that cannot be read costs only the statistics here: a query that needs it reports it. */
async function gatherStatistics<File extends ColumnarFile>(
  format: ColumnarFormat<File>,
  files: readonly FileStatus[],
  fields: readonly StructField[],
  context: FormatContext,
): Promise<TableStatistics> {
  const step = Math.ceil(files.length / MOST_FOOTERS_READ);
  const sampled = files.filter((_, index) => index % step === 0);
  const open = (status: FileStatus): Promise<File | undefined> =>
    format.openFile(status, context).catch((error: unknown) => (isOutage(error) ? Promise.reject(error) : undefined));
  const opened = (await mapConcurrently(sampled, open, concurrencyFor(sampled))).filter((file) => file !== undefined);
  const sampledBytes = sampled.reduce((sum, { size }) => sum + size, 0);
  const sizeInBytes = files.reduce((sum, { size }) => sum + size, 0);
  const sampledRows = opened.flatMap((file) => file.groupRowCounts).reduce((sum, count) => sum + count, 0);
  if (opened.length < files.length)
    return { sizeInBytes, rowCount: Math.round((sampledRows * sizeInBytes) / sampledBytes) };
  const columns: (ColumnStatistics | undefined)[] = [];
  for (const [ordinal, field] of fields.entries())
    columns.push(await columnStatistics(format, opened, field, ordinal).catch(() => undefined));
  return { sizeInBytes, rowCount: sampledRows, columns };
}

async function columnStatistics<File extends ColumnarFile>(
  format: ColumnarFormat<File>,
  files: readonly File[],
  field: StructField,
  ordinal: number,
): Promise<ColumnStatistics> {
  const bounds = files.flatMap((file) => file.boundsOf(field, ordinal));
  return { ...combineBounds(bounds, field.type), distinctCount: await format.estimateDistinct?.(files, field, bounds) };
}
