import { fail, unsupported } from '../errors.js';
import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { expressionOf, expressionsIn, itemsIn } from './expressions.js';
import { aggregateOf } from './grouping.js';
import { identifierOf } from './names.js';
import { applyLateralView } from './relations.js';
import type { Syntax } from './syntax.js';
import { checkWindowClause } from './windows.js';

/** Everything from SELECT to HAVING, over the rows of the FROM clause. */
export function applySelect(input: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  const clause = node.get('selectClause').first;
  if (clause.rule === 'selectClause_transform') unsupported('SELECT TRANSFORM', clause.origin);
  const tail = node.find('selectTail');
  const [where, groupBy, having] = ['where', 'groupBy', 'having'].map((rule) => tail?.find(rule));
  checkWindowClause(tail ?? node);
  const items = itemsIn(clause);
  if (input.kind === 'oneRow' && items.length > 1) checkTrailingComma(items[items.length - 1]);

  let plan = (tail?.all('lateralView') ?? []).reduce(applyLateralView, input);
  if (where) plan = applyFilter(plan, where);
  const { origin } = clause;
  const pipe = node.rule === 'pipeSelect' ? 'SELECT' : undefined;
  plan =
    groupBy || having
      ? aggregateOf(plan, items, groupBy, clause)
      : { kind: 'project', child: plan, items, pipe, origin };
  if (having) plan = applyFilter(plan, having);
  if (clause.find('quantifier')?.has('DISTINCT')) plan = { kind: 'distinct', child: plan, origin };
  return clause
    .all('hints')
    .flatMap((hints) => hints.all('hint'))
    .reduceRight(applyHint, plan);
}

export function applyFilter(child: UnresolvedPlan, clause: Syntax): UnresolvedPlan {
  const kind = clause.rule === 'having' ? 'having' : 'filter';
  return { kind, child, condition: expressionOf(clause.last), origin: clause.origin };
}

function applyHint(child: UnresolvedPlan, hint: Syntax): UnresolvedPlan {
  return { kind: 'hint', child, name: identifierOf(hint.first), parameters: expressionsIn(hint), origin: hint.origin };
}

/** `SELECT a, FROM t` reads as a column named FROM with the alias t. */
function checkTrailingComma(item: UnresolvedExpression): void {
  if (item.kind === 'alias' && item.child.kind === 'name' && item.child.parts.join().toUpperCase() === 'FROM') {
    fail('TRAILING_COMMA_IN_SELECT', 'Remove the comma before FROM.', item.child.origin);
  }
}
