// Clients send operators and SQL's special forms as calls too.
import { builtInFunctions } from '../../../../codegen/evaluate.js';
import { parseName } from '../../../../compiler/parser/index.js';
import type { Name, UnresolvedCall, UnresolvedExpression } from '../../../../compiler/plan/unresolved-expression.js';
import { constant } from '../../../api/column/nodes.js';
import type * as proto from '../../protocol/messages.js';
import { malformed } from '../../protocol/wire.js';
import { expressionOf } from './expressions.js';
import type { Translation } from './translation.js';

export function functionCall(
  given: proto.Expression_UnresolvedFunction,
  translation: Translation,
): UnresolvedExpression {
  const { functionName, isUserDefinedFunction, isDistinct } = given;
  const call = callOf(isUserDefinedFunction ? parseName(functionName) : [functionName], given.arguments, translation);
  if (isDistinct) return { ...call, distinct: true };
  const { args } = call;
  switch (functionName.toLowerCase()) {
    case 'and':
      return logical('and', args);
    case 'or':
      return logical('or', args);
    case 'when':
      return conditional(args);
    case 'in':
      return { kind: 'in', value: args[0] ?? malformed('IN lacks its value.'), list: args.slice(1) };
    case 'struct':
      return { kind: 'struct', items: args };
    case '!=':
      return { kind: 'call', name: ['not'], args: [{ ...call, name: ['='] }], builtIn: true };
    case 'count':
      return args.length === 1 && args[0].kind === 'star' && args[0].qualifier.length === 0
        ? { ...call, args: [constant(1)] }
        : call;
    default:
      // Such as `product`, which only the DataFrame API has.
      return builtInFunctions.lookup(functionName)?.internal ? { ...call, builtIn: true } : call;
  }
}

export function callOf(name: Name, given: readonly proto.Expression[], translation: Translation): UnresolvedCall {
  const names = given.map(({ exprType }) =>
    exprType.case === 'namedArgumentExpression' ? exprType.value.key : undefined,
  );
  const args = given.map((argument) => {
    const { exprType } = argument;
    return expressionOf(exprType.case === 'namedArgumentExpression' ? exprType.value.value : argument, translation);
  });
  return { kind: 'call', name, args, argumentNames: names.some(Boolean) ? names : undefined };
}

/** A chain that a loop has built becomes one list. */
function logical(kind: 'and' | 'or', args: readonly UnresolvedExpression[]): UnresolvedExpression {
  const [first, ...others] = args;
  if (others.length === 0) malformed(`${kind.toUpperCase()} needs two operands.`);
  return { kind, args: first.kind === kind ? [...first.args, ...others] : args };
}

/** Conditions and results take turns, and a last argument on its own is the default. */
function conditional(args: readonly UnresolvedExpression[]): UnresolvedExpression {
  if (args.length < 2) malformed('when needs a condition and a result.');
  const branches = Array.from({ length: args.length >> 1 }, (_, at) => ({
    when: args[2 * at],
    then: args[2 * at + 1],
  }));
  return { kind: 'case', branches, otherwise: args.length % 2 === 1 ? args.at(-1) : undefined };
}
