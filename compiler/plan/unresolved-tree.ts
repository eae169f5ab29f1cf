import { mapList, update } from './lists.js';
import type { UnresolvedPlan } from './unresolved.js';

/** A node whose children stay keeps its identity. It does not enter the subqueries in expressions. */
export function mapUnresolvedChildren(
  node: UnresolvedPlan,
  change: (plan: UnresolvedPlan) => UnresolvedPlan,
): UnresolvedPlan {
  switch (node.kind) {
    case 'oneRow':
    case 'relation':
    case 'files':
    case 'source':
    case 'sqlText':
    case 'values':
    case 'tableFunction':
      return node;
    case 'join':
      return update(node, { left: change(node.left), right: change(node.right) });
    case 'setOperation':
      return update(node, { children: mapList(node.children, change) });
    case 'with':
      return update(node, {
        tables: mapList(node.tables, (table) => update(table, { plan: change(table.plan) })),
        child: change(node.child),
      });
    default:
      return update(node, { child: change(node.child) });
  }
}
