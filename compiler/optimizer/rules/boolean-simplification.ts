import { allOf, anyOf, type Chain, type Expression, literal } from '../../plan/expression.js';
import type { CompileContext } from '../../plan/signature.js';
import { factorOut } from '../analysis/disjunctions.js';
import { isLiteralOf, withoutRepeats } from '../analysis/expressions.js';
import { not } from '../build.js';
import { expressionRule } from '../rule.js';

/** Flattens AND and OR, drops their literals and repeats, factors an OR's common conjuncts out and moves NOT inwards. */
export const booleanSimplification = expressionRule('BooleanSimplification', ['and', 'or', 'call'], (node, context) => {
  if (node.kind !== 'call') return simplifyChain(node);
  return node.name === 'not' ? negate(node.args[0], context) : undefined;
});

function simplifyChain(node: Chain): Expression {
  const decisive = node.kind === 'or';
  const flat = node.args.flatMap((arg) => (arg.kind === node.kind ? arg.args : [arg]));
  if (flat.some((arg) => isLiteralOf(arg, decisive))) return literal(decisive, node.type);
  const args = withoutRepeats(flat.filter((arg) => !isLiteralOf(arg, !decisive)));
  const isSame = args.length === node.args.length && args.every((arg, position) => arg === node.args[position]);
  return allOf(factorOut(isSame && args.length > 1 ? node : (decisive ? anyOf : allOf)(args)));
}

/** Spark orders NaN like any other value, so these hold for doubles too. */
const OPPOSITES = new Map([
  ['<', '>='],
  ['<=', '>'],
  ['>', '<='],
  ['>=', '<'],
  ['isnull', 'isnotnull'],
  ['isnotnull', 'isnull'],
]);

function negate(node: Expression, context: CompileContext): Expression | undefined {
  if (node.kind === 'and' || node.kind === 'or') {
    return (node.kind === 'and' ? anyOf : allOf)(node.args.map((arg) => negate(arg, context) ?? not(arg, context)));
  }
  if (node.kind !== 'call') return undefined;
  if (node.name === 'not') return node.args[0];
  const name = OPPOSITES.get(node.name);
  return name === undefined ? undefined : { ...node, name };
}
