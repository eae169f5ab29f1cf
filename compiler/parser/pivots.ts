import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import type { UnpivotGroup, UnresolvedPlan } from '../plan/unresolved.js';
import { itemOf } from './expressions.js';
import { identifierOf, identifiersOf, nameOf } from './names.js';
import { applyAlias } from './relations.js';
import type { Syntax } from './syntax.js';

export function applyPivot(child: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  return node.rule === 'pivot' ? pivotOf(child, node) : applyAlias(unpivotOf(child, node), node);
}

/** The PIVOT or UNPIVOT that ends a FROM clause, or is a pipe operator. */
export function applyTrailingPivots(child: UnresolvedPlan, owner: Syntax): UnresolvedPlan {
  const node = owner.find('pivot') ?? owner.find('unpivot');
  if (!node) return child;
  if (owner.has('lateralView') || (owner.has('pivot') && owner.has('unpivot'))) {
    node.fail('NOT_ALLOWED_IN_FROM', 'Only one of LATERAL VIEW, PIVOT and UNPIVOT can stand here. Use a subquery.');
  }
  return applyPivot(child, node);
}

function columnAt(node: Syntax): UnresolvedExpression {
  return { kind: 'name', parts: nameOf(node), origin: node.origin };
}

function pivotOf(child: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  const { origin } = node;
  const [aggregates, values] = node.all('items').map((items) => items.all('item').map(itemOf));
  const items = (node.find('identifierList') ?? node).all('identifier').map(columnAt);
  const column: UnresolvedExpression = items.length === 1 ? items[0] : { kind: 'struct', items, origin };
  return { kind: 'pivot', child, column, values, aggregates, origin };
}

function unpivotOf(child: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  return {
    kind: 'unpivot',
    child,
    groups: node.all('unpivotGroup').map(unpivotGroupOf),
    nameColumn: identifierOf(node.get('unpivotName')),
    valueColumns: identifiersOf(node.find('identifierList') ?? node),
    includeNulls: node.has('INCLUDE'),
    origin: node.origin,
  };
}

function unpivotGroupOf(node: Syntax): UnpivotGroup {
  const columns = (node.find('nameList') ?? node).all('qualifiedName').map(columnAt);
  return { columns, alias: node.maybe('identifier', identifierOf) };
}
