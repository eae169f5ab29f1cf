// Tables, files and table functions.
import { unsupported } from '../../../../compiler/errors.js';
import type { FileRelation, UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import type { DataFrame } from '../../../api/dataframe.js';
import type * as proto from '../../protocol/messages.js';
import { malformed } from '../../protocol/wire.js';
import { callOf } from './calls.js';
import { refuseStreaming } from './refusals.js';
import { parseStruct } from './schemas.js';
import type { Translation } from './translation.js';

export function read(
  { readType: given, isStreaming }: proto.Read,
  planId: bigint | undefined,
  translation: Translation,
): UnresolvedPlan | DataFrame {
  if (isStreaming) refuseStreaming();
  if (given.case === undefined) malformed('A read names neither a table nor files.');
  const { spark, recentFiles } = translation.session;
  const reader = spark.read.options(given.value.options);
  if (given.case === 'namedTable') return reader.table(given.value.unparsedIdentifier);
  const { format, schema, paths, predicates } = given.value;
  if (format) reader.format(format);
  if (schema) reader.schema(parseStruct(schema, translation.settings));
  if (predicates.length > 0) reader.option('predicates', JSON.stringify(predicates));
  const files = reader.load(paths).query.ownPlan as FileRelation;
  if (planId === undefined) return files;
  // The session infers a schema once for each node, so one DataFrame keeps one node.
  const key = `${planId} ${JSON.stringify(given.value)}`;
  return recentFiles.get(key) ?? recentFiles.set(key, files);
}

export function tableFunction(given: proto.UnresolvedTableValuedFunction, translation: Translation): UnresolvedPlan {
  return { kind: 'tableFunction', call: callOf([given.functionName], given.arguments, translation) };
}

/** PySpark's `createTable` runs its relation, and then gives it to the user as the new table's DataFrame. */
export function createdTable({ catType: given }: proto.Catalog, { session }: Translation): DataFrame {
  if (given.case === 'createTable' || given.case === 'createExternalTable')
    return session.spark.table(given.value.tableName);
  return unsupported('an answer of the catalog as the input of another step. Use SHOW or DESCRIBE in spark.sql');
}
