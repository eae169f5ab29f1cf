import {
  type AggregateCall,
  allOf,
  anyOf,
  type Attribute,
  type ColumnId,
  conjunctsOf,
  type Expression,
} from '../../plan/expression.js';
import { sameExpression } from '../../plan/expression-tree.js';
import { type Aggregate, type LogicalPlan, newCteId, type Scan } from '../../plan/logical.js';
import { columnsOf, mapPlanChildren, mapPlanExpressions, outputOf, planExpressions } from '../../plan/logical-tree.js';
import { DefinitionList } from '../aggregates.js';
import { mayFail } from '../analysis/errors.js';
import { isStable, substitute, withoutRepeats } from '../analysis/expressions.js';
import { keyByNumber, Numbering } from '../analysis/plan-keys.js';
import { hasSubquery, isHinted, mapInputs, nodesOf } from '../analysis/plans.js';
import { conditionOf, filter, freshColumn, onlyWhen } from '../build.js';
import { planRule } from '../rule.js';

/**
 * Computes in one pass the aggregates without keys that read the same tables, joined in the same way. Their filters may
 * differ on one table: each call then gets its own as a FILTER clause.
 */
export const mergeScalarSubqueries = planRule('MergeScalarSubqueries', (root) => {
  const totals = nodesOf(root)
    .filter((node) => node.kind === 'aggregate')
    .filter(({ keys }) => keys.length === 0);
  if (totals.length < 2) return undefined;
  const numbering = new Numbering<unknown>();
  const groups = new Map<string, Candidate[]>();
  for (const total of new Set(totals)) {
    const candidate = asCandidate(total, numbering);
    if (candidate) groups.set(candidate.shape, [...(groups.get(candidate.shape) ?? []), candidate]);
  }
  const readers = new Map<LogicalPlan, LogicalPlan>();
  const definitions = [...groups.values()].flatMap((group) => (group.length > 1 ? (merge(group, readers) ?? []) : []));
  const replace = (plan: LogicalPlan): LogicalPlan => readers.get(plan) ?? mapInputs(plan, replace);
  return definitions.reduce((body: LogicalPlan, definition) => ({ kind: 'with', ...definition, body }), replace(root));
});

interface Candidate {
  readonly total: Aggregate;
  /** Equal for candidates that differ only in their tables' filters and in their calls. */
  readonly shape: string;
  readonly tables: readonly { readonly scan: Scan; readonly conjuncts: readonly Expression[] }[];
}

function asTable(plan: LogicalPlan): Candidate['tables'][number] | undefined {
  if (plan.kind === 'scan') return { scan: plan, conjuncts: [] };
  return plan.kind === 'filter' && plan.child.kind === 'scan'
    ? { scan: plan.child, conjuncts: conjunctsOf(plan.condition) }
    : undefined;
}

function asCandidate(total: Aggregate, numbering: Numbering<unknown>): Candidate | undefined {
  const isPlain = (plan: LogicalPlan): boolean =>
    planExpressions(plan).every((expression) => isStable(expression) && !hasSubquery(expression));
  const tables: Candidate['tables'][number][] = [];
  // Each column's number stands for its table's place and its ordinal.
  const slots = new Map<ColumnId, number>();
  const shapeOf = (plan: LogicalPlan): string | undefined => {
    const table = asTable(plan);
    if (!isPlain(plan) || table?.conjuncts.some(mayFail)) return undefined;
    if (table) {
      const place = tables.push(table);
      table.scan.output.forEach(({ id }, position) =>
        slots.set(id, numbering.of(`${place}.${table.scan.ordinals[position]}`)),
      );
      return String(numbering.of(table.scan.table));
    }
    if (plan.kind !== 'join' || plan.type !== 'inner' || isHinted(plan) || !plan.condition) return undefined;
    const [left, right] = [shapeOf(plan.left), shapeOf(plan.right)];
    return left && right && `(${left} ${right} ${keyByNumber(plan.condition, slots)})`;
  };
  const shape = isPlain(total) ? shapeOf(total.child) : undefined;
  return shape === undefined ? undefined : { total, shape, tables };
}

/** Notes in `readers` what takes each total's place. */
function merge(
  group: readonly Candidate[],
  readers: Map<LogicalPlan, LogicalPlan>,
): { id: number; name: string; definition: LogicalPlan } | undefined {
  const columns = new MergedColumns(group);
  const filters = group[0].tables.map((_, place) =>
    splitCommon(group.map(({ tables }) => tables[place].conjuncts.map((conjunct) => columns.restate(conjunct)))),
  );
  if (filters.filter(({ rests }) => rests.some((rest) => rest.length > 0)).length > 1) return undefined;

  let nextPlace = 0;
  const rebuild = (plan: LogicalPlan): LogicalPlan => {
    if (!asTable(plan))
      return mapPlanExpressions(mapPlanChildren(plan, rebuild), (condition) => columns.restate(condition));
    const { common, rests } = filters[nextPlace];
    const either = rests.every((rest) => rest.length > 0) ? [anyOf(withoutRepeats(rests.map(allOf)))] : [];
    return filter(columns.scans[nextPlace++], [...common, ...either]);
  };
  const calls = new DefinitionList<AggregateCall>();
  const results = group.map(({ total }, index) => {
    const own = conditionOf(filters.flatMap(({ rests }) => rests[index]));
    return total.aggregates.map(({ expression }) => {
      const call = columns.restate(expression) as AggregateCall;
      return calls.add({ ...call, filter: own && call.filter ? onlyWhen(own, call.filter) : (own ?? call.filter) });
    });
  });

  const cte = { id: newCteId(), name: 'merged' };
  const merged = columnsOf(calls.items);
  group.forEach(({ total }, index) => {
    readers.set(total, {
      kind: 'cteScan',
      ...cte,
      output: outputOf(total),
      ordinals: results[index].map((column) => merged.indexOf(column)),
    });
  });
  return {
    ...cte,
    definition: { kind: 'aggregate', child: rebuild(group[0].total.child), keys: [], aggregates: calls.items },
  };
}

function splitCommon(lists: readonly Expression[][]): { common: Expression[]; rests: Expression[][] } {
  const isCommon = (conjunct: Expression): boolean =>
    lists.every((list) => list.some((other) => sameExpression(conjunct, other)));
  return {
    common: lists[0].filter(isCommon),
    rests: lists.map((list) => list.filter((conjunct) => !isCommon(conjunct))),
  };
}

/** One scan for each table of a group, with every column that some member reads. */
class MergedColumns {
  readonly scans: readonly Scan[];
  private readonly replacements = new Map<ColumnId, Attribute>();

  constructor(group: readonly Candidate[]) {
    this.scans = group[0].tables.map(({ scan: first }, place) => {
      const byOrdinal = new Map<number, Attribute>();
      for (const { output, ordinals } of group.map(({ tables }) => tables[place].scan)) {
        output.forEach((column, position) => {
          const merged = byOrdinal.get(ordinals[position]) ?? freshColumn(column);
          byOrdinal.set(ordinals[position], merged);
          this.replacements.set(column.id, merged);
        });
      }
      return { ...first, output: [...byOrdinal.values()], ordinals: [...byOrdinal.keys()] };
    });
  }

  restate(expression: Expression): Expression {
    return substitute(expression, this.replacements);
  }
}
