// `df.transpose`: the values of the index column become the columns' names, and each other column becomes a row.
import { fail } from '../../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import { numberSetting, type Settings } from '../../../../compiler/settings.js';
import { tightestType } from '../../../../compiler/types/coercion.js';
import * as types from '../../../../compiler/types/data-type.js';
import type { DataType, StructField } from '../../../../compiler/types/data-type.js';
import type { Value } from '../../../../compiler/types/value.js';
import { CommandResult } from '../../../api/commands/result.js';
import { call, cast, named } from '../../../api/column/nodes.js';
import { analyzeNow, deferred } from '../../../api/frame/deferred.js';
import { limited } from '../../../api/frame/rows.js';
import type { Query } from '../../../api/session/query.js';
import { allRows } from '../../../api/session/actions.js';

export function transposed(input: Query, given: readonly UnresolvedExpression[], signal: AbortSignal): UnresolvedPlan {
  if (given.length > 1) fail('TRANSPOSE_INVALID_INDEX_COLUMN', 'transpose takes one index column.');
  return deferred(input, 'Transpose', async (fields) => {
    const index = given[0] ?? named(fields[0]?.name ?? fail('TRANSPOSE_INVALID_INDEX_COLUMN', 'There are no columns.'));
    const [indexField] = (await analyzeNow(input, { kind: 'project', child: input.plan, items: [index] })).fields;
    if (index.kind !== 'name' || types.isNested(indexField.type)) {
      fail('TRANSPOSE_INVALID_INDEX_COLUMN', 'The index of transpose must be a column, and not of a nested type.');
    }
    const others = fields.filter(({ name }) => name.toLowerCase() !== indexField.name.toLowerCase());
    const type = commonType(others, input.scope.settings);
    const items = [cast(index, types.STRING), ...others.map(({ name }) => cast(named(name), type))];
    const rows = await sortedRows(input, index, items, signal);
    const columns = rows.map(([name]) => types.structField(String(name), type));
    const result = new CommandResult(
      [types.structField('key', types.STRING, false), ...columns],
      others.map(({ name }, position) => [name, ...rows.map((row) => row[position + 1])]),
    );
    return { kind: 'source', table: result.asTable() };
  });
}

function commonType(fields: readonly StructField[], settings: Settings): DataType {
  return fields.reduce(
    (common, { name, type }) =>
      tightestType(common, type, settings) ??
      fail(
        'TRANSPOSE_NO_LEAST_COMMON_TYPE',
        `${name} is ${types.typeSql(type)}, and the columns before it ${types.typeSql(common)}. Cast them to one type.`,
      ),
    fields[0]?.type ?? types.STRING,
  );
}

async function sortedRows(
  input: Query,
  index: UnresolvedExpression,
  items: readonly UnresolvedExpression[],
  signal: AbortSignal,
): Promise<Value[][]> {
  const most = numberSetting(input.scope.settings, 'spark.sql.transposeMaxValues', 500);
  const present: UnresolvedPlan = { kind: 'filter', child: input.plan, condition: call('isnotnull', index) };
  const orders = [{ expression: index, ascending: true, nullsFirst: true }];
  const child = limited({ kind: 'sort', child: present, orders, global: true }, 'limit', most + 1);
  const result = await analyzeNow(input, { kind: 'project', child, items });
  const rows = await allRows(result, { signal });
  if (rows.length <= most) return rows;
  return fail('TRANSPOSE_EXCEED_ROW_LIMIT', `There are more than ${most} rows. Raise spark.sql.transposeMaxValues.`);
}
