// Relations that reshape columns.
import { unsupported } from '../../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import { typeToJson } from '../../../../compiler/types/json-type.js';
import { aliased, call, constant, named } from '../../../api/column/nodes.js';
import type { DataFrame } from '../../../api/dataframe.js';
import * as proto from '../../protocol/messages.js';
import { malformed } from '../../protocol/wire.js';
import { aliasOf, expressionsOf } from './expressions.js';
import { structFromProto } from './schemas.js';
import type { Translation } from './translation.js';

export function withColumns(given: proto.WithColumns, input: DataFrame, translation: Translation): UnresolvedPlan {
  // Steps without plan ids share a projection, which keeps a long chain of `df.withColumn(name, df.other)` cheap.
  // Among several new columns, a bare name could mean an earlier one.
  const soleInput = given.aliases.length === 1 ? input : undefined;
  const columns = given.aliases.map((alias) => {
    const { names, child: expression, metadata } = translation.over(soleInput, () => aliasOf(alias, translation));
    if (names.length > 1) malformed(`withColumns takes one name for each column, but got ${names.join(', ')}.`);
    return { name: names[0], expression, metadata };
  });
  return { kind: 'withColumns', child: input.query.plan, columns };
}

export function unpivot(given: proto.Unpivot, child: UnresolvedPlan, translation: Translation): UnresolvedPlan {
  const values = given.values && expressionsOf(given.values.values, translation);
  return {
    kind: 'unpivot',
    child,
    ids: expressionsOf(given.ids, translation),
    groups: values?.map((value) => ({ columns: [value] })),
    nameColumn: given.variableColumnName,
    valueColumns: [given.valueColumnName],
    includeNulls: true,
  };
}

/** Reads a column of JSON or CSV records. */
export function parsed({ format, schema, options }: proto.Parse, input: UnresolvedPlan): UnresolvedPlan {
  if (!schema) unsupported('inferring the schema of a Dataset of text. Give the reader a schema');
  const type = constant(JSON.stringify(typeToJson(structFromProto(schema))));
  const settings =
    Object.keys(options).length === 0 ? [] : [call('map', ...Object.entries(options).flat().map(constant))];
  const record = call(
    format === proto.Parse_ParseFormat.CSV ? 'from_csv' : 'from_json',
    named('text'),
    type,
    ...settings,
  );
  const texts: UnresolvedPlan = { kind: 'toDF', child: input, columns: ['text'] };
  const child: UnresolvedPlan = { kind: 'project', child: texts, items: [aliased(record, 'record')] };
  return { kind: 'project', child, items: [{ kind: 'star', qualifier: ['record'] }] };
}
