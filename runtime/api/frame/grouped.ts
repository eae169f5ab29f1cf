import { fail } from '../../../compiler/errors.js';
import { cubeSets, rollupSets } from '../../../compiler/parser/grouping.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { booleanSetting, numberSetting } from '../../../compiler/settings.js';
import { isNumeric, typeSql } from '../../../compiler/types/data-type.js';
import { Column, columnNode, type ColumnOrName, type Operand, operandNode } from '../column/column.js';
import { aliased, call, constant, named, reference, withoutAlias } from '../column/nodes.js';
import type { DataFrame } from '../dataframe.js';
import { call_function, count } from '../functions/special.js';
import type { Query } from '../session/query.js';
import { entriesOf } from './columns.js';
import { analyzeNow, deferred } from './deferred.js';
import { limited } from './rows.js';
import { refuseArgument, requireArray } from '../checks.js';
import { allRows } from '../session/actions.js';

type Nodes = readonly UnresolvedExpression[];

/** Aggregate columns, or the name of a function for each column, as in `{ price: 'max' }`. */
export type Aggregates = readonly (Column | readonly Column[] | Readonly<Record<string, string>>)[];

interface Grouping {
  readonly keys: Nodes;
  readonly sets?: 'rollup' | 'cube' | readonly Nodes[];
  readonly pivot?: { readonly column: UnresolvedExpression; readonly values: Nodes | undefined };
}

/** What `groupBy`, `rollup` and `cube` give. */
export class RelationalGroupedDataset {
  readonly #frame: DataFrame<object>;
  readonly #grouping: Grouping;

  /** @internal */
  constructor(frame: DataFrame<object>, grouping: Grouping) {
    this.#frame = frame;
    this.#grouping = grouping;
  }

  agg(...aggregates: Aggregates): DataFrame {
    return this.#frame.derive(this.#plan(aggregates.flat().flatMap(aggregateNodes)));
  }

  count(): DataFrame {
    return this.#frame.derive(this.#plan([aliased(call('count', constant(1)), 'count')]));
  }

  /** Without names, it takes every numeric column. So do `avg`, `mean`, `min` and `max`. */
  sum(...names: string[]): DataFrame {
    return this.#overNumbers('sum', names);
  }

  avg(...names: string[]): DataFrame {
    return this.#overNumbers('avg', names);
  }

  mean(...names: string[]): DataFrame {
    return this.avg(...names);
  }

  min(...names: string[]): DataFrame {
    return this.#overNumbers('min', names);
  }

  max(...names: string[]): DataFrame {
    return this.#overNumbers('max', names);
  }

  /** Makes a column for each value. Without `values`, the first action runs a query to find them. */
  pivot(column: ColumnOrName, values?: readonly Operand[]): RelationalGroupedDataset {
    const { pivot, sets } = this.#grouping;
    if (pivot) fail('REPEATED_CLAUSE', 'A grouping takes one pivot. Pivot on a struct of several columns instead.');
    if (sets) fail('UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY', 'pivot can follow groupBy, but not rollup or cube.');
    const added = {
      column: columnNode(column),
      values: values === undefined ? undefined : requireArray(values, "The pivot's values").map(operandNode),
    };
    return new RelationalGroupedDataset(this.#frame, { ...this.#grouping, pivot: added });
  }

  #overNumbers(name: string, names: readonly string[]): DataFrame {
    const { query } = this.#frame;
    const plan = deferred(query, name, async (fields) => {
      const numeric = fields.filter(({ type }) => isNumeric(type)).map((field) => named(field.name));
      const columns = names.length === 0 ? numeric : await numericColumns(query, name, names);
      return this.#plan(columns.map((column) => call(name, column)));
    });
    return this.#frame.derive(plan);
  }

  #plan(aggregates: Nodes): UnresolvedPlan {
    const { query } = this.#frame;
    const { keys, sets, pivot } = this.#grouping;
    const child = query.plan;
    if (pivot) {
      const spread = (values: Nodes): UnresolvedPlan => ({
        kind: 'pivot',
        child,
        groupBy: keys,
        column: pivot.column,
        values,
        aggregates,
      });
      return pivot.values
        ? spread(pivot.values)
        : deferred(query, 'Pivot', async () => spread(await pivotValues(query, pivot.column)));
    }
    const plain = keys.map(withoutAlias);
    const showsKeys = booleanSetting(query.state.settings, 'spark.sql.retainGroupColumns', true);
    return {
      kind: 'aggregate',
      child,
      groupBy: sets ? [{ kind: 'groupingSets', keys: plain, sets: expandSets(sets, plain) }] : plain,
      items: [...(showsKeys ? keys : []), ...aggregates],
    };
  }
}

function expandSets(sets: NonNullable<Grouping['sets']>, keys: Nodes): readonly Nodes[] {
  if (typeof sets !== 'string') return sets;
  return (sets === 'rollup' ? rollupSets : cubeSets)(keys.map((key) => [key]));
}

const SHORT_NAMES = new Map([
  ['mean', 'avg'],
  ['average', 'avg'],
  ['std', 'stddev'],
  ['size', 'count'],
]);

function aggregateNodes(given: Column | Readonly<Record<string, string>>): Nodes {
  if (given instanceof Column) return [columnNode(given)];
  if (typeof given !== 'object')
    refuseArgument('agg takes columns', given, "Make one as in functions.sum('a') or functions.expr('sum(a)').");
  return entriesOf(given).map(([column, written]) => {
    const name = SHORT_NAMES.get(String(written).toLowerCase()) ?? written;
    return (name === 'count' ? count(column) : call_function(name, column)).node;
  });
}

async function numericColumns(query: Query, method: string, names: readonly string[]): Promise<Nodes> {
  const items = names.map((name) => reference(name));
  const { fields } = await analyzeNow(query, { kind: 'project', child: query.plan, items });
  const misfit = fields.find(({ type }) => !isNumeric(type));
  if (!misfit) return items;
  const reason = `${method} of a grouping takes numeric columns, and ${misfit.name} is ${typeSql(misfit.type)}.`;
  return fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', `${reason} Use agg for other types.`);
}

/** The column's distinct values, in order. */
async function pivotValues(query: Query, column: UnresolvedExpression): Promise<Nodes> {
  const most = numberSetting(query.scope.settings, 'spark.sql.pivotMaxValues', 10_000);
  const child: UnresolvedPlan = {
    kind: 'distinct',
    child: { kind: 'project', child: query.plan, items: [aliased(column, 'value')] },
  };
  const orders = [{ expression: named('value'), ascending: true, nullsFirst: true }];
  const analysis = await analyzeNow(query, limited({ kind: 'sort', child, orders, global: true }, 'limit', most + 1));
  const [{ type }] = analysis.fields;
  const values = (await allRows(analysis)).map(([value]): UnresolvedExpression => ({ kind: 'literal', type, value }));
  if (values.length <= most) return values;
  const advice = 'Pass the values to pivot, or raise spark.sql.pivotMaxValues.';
  return fail('INVALID_PARAMETER_VALUE', `The pivot column has more than ${most} distinct values. ${advice}`);
}
