import { setKeyOf } from '../../../codegen/support/ordering.js';
import { fail } from '../../../compiler/errors.js';
import type { ColumnStatistics, TableStatistics } from '../../../compiler/plan/table.js';
import { booleanSetting, byteSizeSetting, foldCase, type Settings } from '../../../compiler/settings.js';
import { type StructField, type StructType, structType } from '../../../compiler/types/data-type.js';
import type { DataSource, ScanRequest } from '../source.js';
import { combineBounds, constantBounds, mayMatch } from './bounds.js';
import { mapConcurrently } from './concurrency.js';
import { concurrencyFor, fileSystemFor, identityOf } from './file-system.js';
import type { FileFormat, FormatTable } from './format.js';
import type { FileTableSpec } from './open.js';
import { fileOptionsOf, partBytesOf, toleranceOf } from './options.js';
import type { DataFile, PartitionedFiles } from './partitions.js';
import { type FileSplit, storedRequest } from './read.js';
import { checkDistinctNames, nullableStruct } from './schemas.js';

const USUAL_TASK_BYTES = 128 * 2 ** 20;
const USUAL_OPEN_COST_BYTES = 4 * 2 ** 20;

export interface FileSource extends DataSource, PartitionedFiles {
  /** Lists the files again. Gives this same source when none has changed, and else one with the same schema. */
  refresh(): Promise<FileSource>;
}

type NamedSpec = FileTableSpec & { readonly name: string };

export async function openFileSource(
  format: FileFormat,
  spec: NamedSpec,
  list: () => Promise<PartitionedFiles>,
): Promise<FileSource> {
  const listing = await list();
  const table = await openTable(format, spec, listing);
  const { schema, partitionOrdinals } = joinSchemas(table, listing.partitionFields, spec);
  const source: FileSource = {
    ...listing,
    format: spec.format.toLowerCase(),
    name: spec.name,
    schema,
    statistics: statisticsOf(table.statistics, listing, partitionOrdinals),
    prunesNestedFields: table.prunesNestedFields && !spec.absentValues?.size,
    planSplits: (request) => planSplits(source, table, partitionOrdinals, spec, request),
    async refresh() {
      if (sameFiles(listing.files, (await list()).files)) return source;
      return openFileSource(format, { ...spec, schema, notify() {} }, list);
    },
  };
  return source;
}

export function sameFiles(left: readonly DataFile[], right: readonly DataFile[]): boolean {
  const identity = ({ status }: DataFile): string => identityOf(status);
  return left.length === right.length && left.every((file, index) => identity(file) === identity(right[index]));
}

function openTable(
  format: FileFormat,
  spec: NamedSpec,
  { files, partitionFields }: PartitionedFiles,
): Promise<FormatTable> {
  const { settings, schema } = spec;
  const partitionNames = new Set(partitionFields.map(({ name }) => foldCase(name, settings)));
  const storedFields = schema?.fields.filter(({ name }) => !partitionNames.has(foldCase(name, settings)));
  return format.open(
    files.map(({ status }) => status),
    {
      options: fileOptionsOf(spec.options),
      settings,
      schema: storedFields && nullableStruct(structType(storedFields)),
      detectsLayout: spec.partitionFields === undefined && booleanSetting(settings, 'firesteel.files.detect', true),
      skipsColumnStatistics: spec.skipsColumnStatistics || Boolean(spec.absentValues?.size),
      detectsSchema: spec.detectsSchema ?? false,
      inferOnWorkers: spec.inferOnWorkers,
      notify: spec.notify ?? ((notice) => process.stderr.write(`${notice}\n`)),
    },
  );
}

/** Partition columns come last, except one that the files hold too: it keeps its place, and the folder's value wins. */
function joinSchemas(
  table: FormatTable,
  partitionFields: readonly StructField[],
  { format, name, settings }: NamedSpec,
): { schema: StructType; partitionOrdinals: number[] } {
  if (table.schema === undefined) {
    if (name === '') fail('UNABLE_TO_INFER_SCHEMA', `Give the path of the ${format} files to read.`);
    fail('UNABLE_TO_INFER_SCHEMA', `${name} holds no ${format} data to take a schema from. Declare the schema.`);
  }
  const fields = [...table.schema.fields];
  checkDistinctNames(fields, name, settings);
  const partitionOrdinals = partitionFields.map((field) => {
    const stored = fields.findIndex((other) => foldCase(other.name, settings) === foldCase(field.name, settings));
    const ordinal = stored < 0 ? fields.length : stored;
    fields[ordinal] = field;
    return ordinal;
  });
  return { schema: nullableStruct(structType(fields)), partitionOrdinals };
}

function statisticsOf(
  stored: TableStatistics,
  { files, partitionFields }: PartitionedFiles,
  partitionOrdinals: readonly number[],
): TableStatistics {
  const columns: (ColumnStatistics | undefined)[] = [...(stored.columns ?? [])];
  partitionFields.forEach(({ type }, index) => {
    const values = files.map((file) => file.partitionValues[index]);
    const { min, max, nullCount } = combineBounds(
      values.map((value) => constantBounds(value, 1)),
      type,
    );
    const distinctCount = new Set(values.map(setKeyOf)).size;
    columns[partitionOrdinals[index]] = { min, max, distinctCount, nullCount: nullCount === 0 ? 0 : undefined };
  });
  return { ...stored, columns };
}

async function planSplits(
  source: FileSource,
  table: FormatTable,
  partitionOrdinals: readonly number[],
  spec: NamedSpec,
  request: ScanRequest,
): Promise<FileSplit[]> {
  const partitionIndexes = request.ordinals.map((ordinal) => partitionOrdinals.indexOf(ordinal));
  const tolerance = toleranceOf(fileOptionsOf(spec.options), request.settings);
  const weigh = splitWeigher(source.statistics, request.settings);
  const splitsOf = async ({ status, partitionValues }: DataFile): Promise<FileSplit[]> => {
    const constants = partitionIndexes.map((index) => (index < 0 ? undefined : partitionValues[index]));
    if (status.size === 0 || !partitionMayMatch(constants, request)) return [];
    for (const [column, { name }] of request.fields.entries()) {
      const absent = constants[column] === undefined ? spec.absentValues?.get(name) : undefined;
      if (absent !== undefined && (await table.lacks?.(status, name))) constants[column] = absent;
    }
    const stored = storedRequest(
      request,
      constants.flatMap((value, column) => (value === undefined ? [column] : [])),
    );
    const file = (await fileSystemFor(status.path, spec.settings)).uriOf(status.path);
    return (await table.planParts(status, stored, partBytesOf(request.settings))).map((part, index) => {
      const { rowCount } = part;
      const taskShare = weigh(rowCount, index === 0);
      return { reader: 'file', rowCount, taskShare, file, format: source.format, status, part, tolerance, constants };
    });
  };
  const { files } = source;
  return (await mapConcurrently(files, splitsOf, concurrencyFor(files.map(({ status }) => status)))).flat();
}

/** As in Spark, a task gets no more than `maxPartitionBytes`, of which opening a file counts as `openCostInBytes`. */
function splitWeigher(
  { sizeInBytes = 0, rowCount = 0 }: TableStatistics,
  settings: Settings,
): (rowCount: number, opensFile: boolean) => number {
  const rowBytes = rowCount > 0 ? sizeInBytes / rowCount : 0;
  const openBytes = byteSizeSetting(settings, 'spark.sql.files.openCostInBytes', USUAL_OPEN_COST_BYTES);
  const taskBytes = byteSizeSetting(settings, 'spark.sql.files.maxPartitionBytes', USUAL_TASK_BYTES);
  return (rows, opensFile) => (rows * rowBytes + (opensFile ? openBytes : 0)) / taskBytes;
}

function partitionMayMatch(constants: FileSplit['constants'], { predicates, fields }: ScanRequest): boolean {
  return predicates.every((predicate) => {
    const value = constants[predicate.column];
    return value === undefined || mayMatch(predicate, fields[predicate.column].type, constantBounds(value, 1));
  });
}
