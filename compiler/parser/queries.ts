import type { UnresolvedExpression, UnresolvedSortOrder } from '../plan/unresolved-expression.js';
import type { CommonTable, UnresolvedPlan, UnresolvedSetOperation } from '../plan/unresolved.js';
import { booleanSetting } from '../settings.js';
import { expressionOf, expressionsIn, sortOrdersOf } from './expressions.js';
import { checkDistinct, identifierOf, identifiersOf, nameOf } from './names.js';
import { wholeNumberOf } from './numbers.js';
import { applyPipe } from './pipes.js';
import { fromClauseOf, inlineTableOf } from './relations.js';
import { applySelect } from './select.js';
import type { Syntax } from './syntax.js';
import { checkWindowClause } from './windows.js';

const SET_OPERATORS: Readonly<Record<string, UnresolvedSetOperation['operator']>> = {
  UNION: 'union',
  INTERSECT: 'intersect',
  EXCEPT: 'except',
  MINUS: 'except',
};

export function queryOf(node: Syntax): UnresolvedPlan {
  const steps = node.children.filter(({ rule }) => rule === 'setOperation' || rule === 'pipe');
  let plan = queryPrimaryOf(node.get('queryPrimary'));
  for (let next = 0; next < steps.length;) {
    const step = steps[next++];
    if (step.rule === 'pipe') {
      plan = applyPipe(plan, step.last);
      continue;
    }
    let right = queryPrimaryOf(step.last);
    // INTERSECT binds tighter than the other operators.
    for (; step.keyword !== 'INTERSECT' && steps[next]?.keyword === 'INTERSECT'; next++) {
      right = combine(right, steps[next], queryPrimaryOf(steps[next].last));
    }
    plan = combine(plan, step, right);
  }
  return applyWith(applyOrganization(plan, node.find('organization')), node);
}

export function subqueryOf(node: Syntax): UnresolvedPlan {
  return queryOf(node.get('query'));
}

export function queryPrimaryOf({ first: node }: Syntax): UnresolvedPlan {
  switch (node.rule) {
    case 'select':
      return applySelect(node.maybe('fromClause', fromClauseOf) ?? { kind: 'oneRow' }, node);
    case 'subquery':
      return subqueryOf(node);
    case 'inlineTable':
      return inlineTableOf(node);
    case 'tableQuery':
      return { kind: 'relation', name: nameOf(node.last), origin: node.last.origin };
    default:
      return fromFirstOf(node);
  }
}

function fromFirstOf(node: Syntax): UnresolvedPlan {
  const input = fromClauseOf(node.first);
  const children = node.all('selectBody').map((body) => applySelectBody(input, body));
  if (children.length <= 1) return children[0] ?? input;
  return { kind: 'setOperation', operator: 'union', all: true, children, origin: node.origin };
}

export function applySelectBody(input: UnresolvedPlan, body: Syntax): UnresolvedPlan {
  return applyOrganization(applySelect(input, body), body.find('organization'));
}

export function combine(left: UnresolvedPlan, step: Syntax, right: UnresolvedPlan): UnresolvedPlan {
  const operator = SET_OPERATORS[step.keyword];
  const all = step.has('ALL');
  const continues =
    operator === 'union' && left.kind === 'setOperation' && left.operator === 'union' && left.all === all;
  const children = continues ? [...left.children, right] : [left, right];
  return { kind: 'setOperation', operator, all, children, origin: step.first.origin };
}

/** Wraps the plan in its owner's WITH clause, if there is one. */
export function applyWith(child: UnresolvedPlan, owner: Syntax): UnresolvedPlan {
  const clause = owner.find('withClause');
  if (!clause) return child;
  const tables = clause.all('commonTable');
  checkDistinct(tables, (table) => identifierOf(table.first), 'DUPLICATED_CTE_NAMES', 'The common table expression');
  const recursive = clause.has('RECURSIVE');
  const limited = tables.find((table) => table.has('recursionLimit'));
  if (limited && !recursive) limited.get('recursionLimit').reject('MAX RECURSION LEVEL needs WITH RECURSIVE.');
  return { kind: 'with', recursive, tables: tables.map(commonTableOf), child, origin: clause.origin };
}

function commonTableOf(node: Syntax): CommonTable {
  return {
    name: identifierOf(node.first),
    columns: node.maybe('identifierList', identifiersOf),
    plan: subqueryOf(node.last),
    maxLevels: node.maybe('recursionLimit', (limit) => wholeNumberOf(limit.last)),
    origin: node.first.origin,
  };
}

export function applyOrganization(input: UnresolvedPlan, node: Syntax | undefined): UnresolvedPlan {
  if (!node) return input;
  checkWindowClause(node);
  let plan = applyOrdering(input, node);
  for (const kind of ['offset', 'limit'] as const) {
    const clause = node.find(kind);
    if (clause) plan = { kind, child: plan, count: clause.maybe('expression', expressionOf), origin: clause.origin };
  }
  return plan;
}

function applyOrdering(input: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  const [order, cluster, distribute, sort] = ['orderBy', 'clusterBy', 'distributeBy', 'sortBy'].map((rule) =>
    node.find(rule),
  );
  if ([order, cluster, distribute ?? sort].filter(Boolean).length > 1) {
    node.fail(
      'UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES',
      'Of ORDER BY, CLUSTER BY, DISTRIBUTE BY and SORT BY, only the last two go together.',
    );
  }
  const { origin } = node;
  const partitioning = cluster ?? distribute;
  const keys = partitioning ? expressionsIn(partitioning).map(ascending) : [];
  const child: UnresolvedPlan = partitioning
    ? { kind: 'repartition', method: 'hash', keys, child: input, origin }
    : input;
  const sorting = order ?? sort;
  if (!sorting && !cluster) return child;
  const ordinals = booleanSetting(node.source.settings, 'spark.sql.orderByOrdinal', true);
  return { kind: 'sort', child, orders: sorting ? sortOrdersOf(sorting) : keys, global: !!order, ordinals, origin };
}

function ascending(expression: UnresolvedExpression): UnresolvedSortOrder {
  return { expression, ascending: true, nullsFirst: true };
}
