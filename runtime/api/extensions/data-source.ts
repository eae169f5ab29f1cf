// Users' data sources, which give rows as objects on the calling thread.
import { BATCH_ROWS } from '../../../codegen/layout/column.js';
import { encoderFor } from '../../../codegen/values/from-javascript.js';
import { describeValue, propertyReader } from '../../../codegen/values/properties.js';
import { converterFor } from '../../../codegen/values/to-javascript.js';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { FileRelation } from '../../../compiler/plan/unresolved.js';
import type { Settings } from '../../../compiler/settings.js';
import type { StructField, StructType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { batchOfRows } from '../../columns/builder.js';
import { batchChunks } from '../../sources/memory.js';
import type { ColumnPredicate, CustomSplit, DataSource, ScanChunk, ScanRequest } from '../../sources/source.js';
import { schemaOf } from '../schema.js';

/** A test, in SQL's meaning, that every wanted row passes. Ignore the operators that you do not know. */
export interface SourceFilter {
  readonly column: string;
  readonly operator: '=' | '<' | '<=' | '>' | '>=' | 'in' | 'isNull' | 'isNotNull';
  /** An array for `in`. TIMESTAMP is ISO text with microseconds. */
  readonly value?: unknown;
}

export interface SourceRequest {
  /** The only properties that the rows need. */
  readonly columns: readonly string[];
  /** Hints for skipping rows. The engine tests each row again. */
  readonly filters: readonly SourceFilter[];
  /** The reader's options, with `path` if one was given. */
  readonly options: Readonly<Record<string, string>>;
}

export interface DataSourceProvider {
  readonly schema: string | StructType;
  read(request: SourceRequest): Iterable<object> | AsyncIterable<object>;
}

/** Large enough that the planner does not take the source for a small table. */
const ASSUMED_SIZE = { rowCount: 1_000_000, sizeInBytes: 2 ** 30 };

export function customSource(provider: DataSourceProvider, relation: FileRelation, settings: Settings): DataSource {
  const { format, paths } = relation;
  if (paths.length > 1) fail('INVALID_PARAMETER_VALUE', `The source ${format} takes at most one path.`);
  const options = { ...Object.fromEntries(relation.options), ...(paths.length > 0 && { path: paths[0] }) };
  const planSplits = async (request: ScanRequest): Promise<CustomSplit[]> => {
    const { fields, predicates } = request;
    const asked = {
      columns: fields.map(({ name }) => name),
      filters: predicates.map((test) => filterOf(test, fields)),
      options,
    };
    return [
      {
        reader: 'custom',
        rowCount: ASSUMED_SIZE.rowCount,
        read: () => chunksOf(format, () => provider.read(asked), request),
      },
    ];
  };
  const schema = relation.schema ?? schemaOf(provider.schema, settings);
  return { format, name: paths[0] ?? format, schema, statistics: ASSUMED_SIZE, planSplits };
}

function filterOf(predicate: ColumnPredicate, fields: readonly StructField[]): SourceFilter {
  const { name: column, type } = fields[predicate.column];
  // A Date would round the bound to milliseconds.
  const convert =
    converterFor(type, type.kind === 'timestamp' ? 'lossless' : 'natural') ?? ((value: Value): Value => value);
  const { operator } = predicate;
  if ('values' in predicate) return { column, operator, value: predicate.values.map(convert) };
  return 'value' in predicate ? { column, operator, value: convert(predicate.value) } : { column, operator };
}

async function* chunksOf(
  format: string,
  open: () => ReturnType<DataSourceProvider['read']>,
  { fields, settings }: ScanRequest,
): AsyncIterable<ScanChunk> {
  const types = fields.map(({ type }) => type);
  const readers = fields.map(({ name }) => propertyReader(name));
  const encoders = fields.map(({ type, nullable }) => encoderFor(type, nullable, settings));
  const rows: Value[][] = [];
  try {
    for await (const row of open()) {
      if (typeof row !== 'object' || row === null || Array.isArray(row))
        throw new TypeError(`${describeValue(row)} is no object.`);
      rows.push(encoders.map((encode, at) => encode(readers[at](row))));
      if (rows.length === BATCH_ROWS) yield* batchChunks(batchOfRows(types, rows.splice(0)));
    }
  } catch (cause) {
    throw new FiresteelError('DATA_SOURCE_EXTERNAL_ERROR', `The source ${format} failed: ${String(cause)}`, undefined, {
      cause,
    });
  }
  yield* batchChunks(batchOfRows(types, rows));
}
