import { FiresteelError } from '../../errors.js';
import type { Call, ColumnId, Expression } from '../../plan/expression.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';

/** Whether any null argument makes the result null. */
export function propagatesNulls({ name }: Call, { functions }: CompileContext): boolean {
  const signature = functions.lookup(name);
  return signature?.kind === 'scalar' && signature.nulls !== 'handle' && signature.nulls !== 'never';
}

/** Whether constants alone make the expression null. */
export function isAlwaysNull(node: Expression, context: CompileContext): boolean {
  if (isConstant(node)) {
    try {
      return context.functions.evaluate(node) === null;
    } catch (error) {
      if (error instanceof FiresteelError) return false;
      throw error;
    }
  }
  if (node.kind === 'cast' || node.kind === 'field') return isAlwaysNull(node.child, context);
  return node.kind === 'call' && propagatesNulls(node, context) && node.args.some((arg) => isAlwaysNull(arg, context));
}

/** The columns that make the expression null when they are. */
export function strictColumns(node: Expression, context: CompileContext): ColumnId[] {
  switch (node.kind) {
    case 'column':
      return [node.id];
    case 'cast':
    case 'field':
      return strictColumns(node.child, context);
    case 'in':
      return strictColumns(node.value, context);
    case 'call':
      return propagatesNulls(node, context) ? node.args.flatMap((arg) => strictColumns(arg, context)) : [];
    default:
      return [];
  }
}

/** The columns that keep the condition from holding when they are null. */
export function rejectedNulls(condition: Expression, context: CompileContext): ColumnId[] {
  if (condition.kind === 'and') return condition.args.flatMap((arg) => rejectedNulls(arg, context));
  if (condition.kind === 'or') {
    const [first, ...others] = condition.args.map((arg) => rejectedNulls(arg, context));
    return first.filter((id) => others.every((ids) => ids.includes(id)));
  }
  return strictColumns(
    condition.kind === 'call' && condition.name === 'isnotnull' ? condition.args[0] : condition,
    context,
  );
}
