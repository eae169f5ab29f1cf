import { type Call, type Chain, type Expression, FALSE, TRUE } from '../../plan/expression.js';
import type { CompileContext } from '../../plan/signature.js';
import { isLiteralOf, isStable } from '../analysis/expressions.js';
import { propagatesNulls } from '../analysis/nulls.js';
import { isNull, nullLike } from '../build.js';
import { expressionRule } from '../rule.js';

const isNullLiteral = (node: Expression): boolean => isLiteralOf(node, null);

/** Settles what a null literal, or a value that is never null, decides. */
export const nullPropagation = expressionRule('NullPropagation', ['call', 'coalesce', 'in'], (node, context) => {
  if (node.kind === 'call') return simplifyCall(node, context);
  if (node.kind === 'in') return isNullLiteral(node.value) && node.list.length > 0 ? nullLike(node) : undefined;
  return trimCoalesce(node);
});

function simplifyCall(node: Call, context: CompileContext): Expression | undefined {
  const { name, args } = node;
  if ((name === 'isnull' || name === 'isnotnull') && !args[0].nullable && isStable(node))
    return name === 'isnull' ? FALSE : TRUE;
  if (!args.some(isNullLiteral)) return undefined;
  if (name === '<=>') return isNull(args[isNullLiteral(args[0]) ? 1 : 0], context);
  // Spark leaves these calls alone, and so still raises the error of an argument before the null.
  if (args.some(({ kind }) => kind === 'lambda')) return undefined;
  return propagatesNulls(node, context) ? nullLike(node) : undefined;
}

function trimCoalesce(node: Chain): Expression | undefined {
  const present = node.args.filter((arg) => !isNullLiteral(arg));
  const args = present.slice(0, present.findIndex((arg) => !arg.nullable) + 1 || undefined);
  if (args.length <= 1) return args[0] ?? nullLike(node);
  return args.length === node.args.length ? undefined : { ...node, args };
}
