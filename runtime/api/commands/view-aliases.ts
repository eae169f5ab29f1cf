import { fail } from '../../../compiler/errors.js';
import type { CompileContext } from '../../../compiler/plan/signature.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';

const CAST_FUNCTION = /^(boolean|tinyint|smallint|int|bigint|float|double|decimal|date|timestamp|binary|string)$/;

/** A stored view finds its query's columns by name, and a name made from an expression may change between releases. */
export function checkAliased(query: UnresolvedPlan, context: CompileContext): void {
  const unnamed = selectList(query).find((item) => !hasLastingName(item, context));
  if (!unnamed) return;
  fail(
    'CREATE_PERMANENT_VIEW_WITHOUT_ALIAS',
    'In a stored view, this expression needs a name: add AS name.',
    unnamed.origin,
  );
}

function selectList(plan: UnresolvedPlan): readonly UnresolvedExpression[] {
  switch (plan.kind) {
    case 'project':
    case 'aggregate':
      return plan.items;
    case 'setOperation':
      return selectList(plan.children[0]);
    case 'with':
    case 'sort':
    case 'limit':
    case 'offset':
    case 'having':
    case 'distinct':
      return selectList(plan.child);
    default:
      return [];
  }
}

function hasLastingName(item: UnresolvedExpression, context: CompileContext): boolean {
  switch (item.kind) {
    case 'alias':
    case 'name':
    case 'star':
    case 'columnPattern':
    case 'literal':
    case 'temporalLiteral':
    case 'intervalLiteral':
      return true;
    case 'cast':
      return item.child.kind === 'name';
    case 'extract':
      return hasLastingName(item.child, context);
    case 'call': {
      const name = item.name.join('.').toLowerCase();
      if (CAST_FUNCTION.test(name)) return item.args[0]?.kind === 'name';
      return context.functions.lookup(name)?.kind === 'generator';
    }
    default:
      return false;
  }
}
