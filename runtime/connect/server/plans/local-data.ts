// The rows of `createDataFrame`, which come as Arrow in the plan itself or in earlier uploads.
import type { Batch, Column } from '../../../../codegen/layout/column.js';
import { fail } from '../../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import * as types from '../../../../compiler/types/data-type.js';
import type { DataType, StructField, StructType } from '../../../../compiler/types/data-type.js';
import { aliased, cast, named } from '../../../api/column/nodes.js';
import { numberColumns } from '../../../api/frame/deferred.js';
import { memorySource } from '../../../sources/memory.js';
import type { DataSource } from '../../../sources/source.js';
import { decodeBatches } from '../../protocol/arrow.js';
import * as proto from '../../protocol/messages.js';
import { decodeMessage, malformed } from '../../protocol/wire.js';
import { digestOf } from '../artifacts.js';
import { parseStruct } from './schemas.js';
import type { Translation } from './translation.js';

export function localRelation({ data, schema }: proto.LocalRelation, translation: Translation): UnresolvedPlan {
  return localPlan(data ? [data] : [], data ? digestOf(data) : '', schema, translation);
}

export function cachedLocalRelation({ hash }: proto.CachedLocalRelation, translation: Translation): UnresolvedPlan {
  return localRelation(decodeMessage(proto.LocalRelationSchema, translation.session.artifacts.get(hash)), translation);
}

export function chunkedLocalRelation(
  given: proto.ChunkedCachedLocalRelation,
  translation: Translation,
): UnresolvedPlan {
  const { artifacts } = translation.session;
  const schema = given.schemaHash === undefined ? undefined : new TextDecoder().decode(artifacts.get(given.schemaHash));
  const streams = given.dataHashes.map((hash) => artifacts.get(hash));
  return localPlan(streams, given.dataHashes.join(), schema, translation);
}

const NAME_DIGITS = 16;

function localPlan(
  streams: readonly Uint8Array[],
  dataDigest: string,
  schemaText: string | undefined,
  { session: { recentData }, settings }: Translation,
): UnresolvedPlan {
  const schema = schemaText ? parseStruct(schemaText, settings) : undefined;
  if (schema && types.containsType(schema, (type) => type.kind === 'string' && type.limit !== undefined)) {
    fail('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', 'Only the columns of a table can be CHAR or VARCHAR. Use STRING.');
  }
  // Equal data gets an equal name, by which plans are compared.
  const name = `rows ${digestOf(dataDigest + JSON.stringify(schema)).slice(0, NAME_DIGITS)}`;
  const table = recentData.get(name) ?? recentData.set(name, decodeSource(name, streams, schema));
  const source: UnresolvedPlan = { kind: 'source', table };
  if (!schema || holdsAlike(table.schema, schema)) return source;
  const { plan: child, distinct } = numberColumns(source, table.schema.fields);
  const items = schema.fields.map((field, at) => aliased(cast(named(distinct[at].name), field.type), field.name));
  return { kind: 'project', child, items };
}

/** It has the stated schema where the data needs no cast for it, and else Arrow's. */
function decodeSource(name: string, streams: readonly Uint8Array[], stated: StructType | undefined): DataSource {
  const parts = streams.map(decodeBatches);
  const found = parts.length > 0 ? types.structType(parts[0].fields) : stated;
  if (!found) return malformed('Local data needs rows or a schema.');
  if (parts.some(({ fields }) => !holdsAlike(types.structType(fields), found))) {
    malformed('The pieces of the local data have different columns.');
  }
  if (stated && stated.fields.length !== found.fields.length) {
    malformed(`The local data has ${found.fields.length} columns, and its schema ${stated.fields.length}.`);
  }
  const schema = stated && holdsAlike(found, stated) ? stated : found;
  const batches = parts.flatMap((part) => part.batches);
  for (const batch of batches) checkNulls(batch, schema.fields);
  return memorySource(name, schema, batches);
}

/** Arrow knows neither the fields of an interval, nor repeated names in a struct. */
function holdsAlike(one: DataType, other: DataType): boolean {
  if (one.kind !== other.kind) return false;
  if (one.kind === 'decimal') return types.sameType(one, other);
  const [ours, theirs] = [one, other].map(types.childTypes);
  return ours.length === theirs.length && ours.every((child, position) => holdsAlike(child, theirs[position]));
}

/** The engine relies on NOT NULL, which Arrow does not check. */
function checkNulls({ columns }: Batch, fields: readonly StructField[]): void {
  fields.forEach(({ name, type, nullable }, position) => {
    if (!breaksPromise(columns[position], type, nullable, null)) return;
    fail('NOT_NULL_ASSERT_VIOLATION', `The column ${name} holds NULL where its schema allows none.`);
  });
}

function breaksPromise(column: Column, type: DataType, nullable: boolean, excused: Uint8Array | null): boolean {
  const nulls = column.nulls?.subarray(0, column.length) ?? null;
  if (!nullable && nulls?.some((isNull, row) => isNull === 1 && excused?.[row] !== 1)) return true;
  if (!types.isNested(type) || !('children' in column)) return false;
  const allowsNull = (position: number): boolean =>
    type.kind === 'struct'
      ? type.fields[position].nullable
      : type.kind === 'array'
        ? type.containsNull
        : position === 1 && type.valueContainsNull;
  return types
    .childTypes(type)
    .some((child, at) =>
      breaksPromise(column.children[at], child, allowsNull(at), type.kind === 'struct' ? nulls : null),
    );
}
