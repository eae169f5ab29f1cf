import { fail, unsupported } from '../errors.js';
import type { UnresolvedCall, UnresolvedExpression } from '../plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { INT, STRING } from '../types/data-type.js';
import { builtInCall, expressionOf, sortOrdersOf } from './expressions.js';
import { literalAt } from './literals.js';
import { identifierOf, nameOf } from './names.js';
import { subqueryOf } from './queries.js';
import { spanning, type Syntax } from './syntax.js';
import { windowOf } from './windows.js';

const MAX_NAME_PARTS = 3;
const UNIT_FUNCTIONS = new Map([
  ...['timestampadd', 'dateadd', 'date_add'].map((name) => [name, 'timestampadd'] as const),
  ...['timestampdiff', 'datediff', 'date_diff', 'timediff'].map((name) => [name, 'timestampdiff'] as const),
]);
const UNIT = /^(?:year|quarter|month|week|day|dayofyear|hour|minute|second|millisecond|microsecond)$/i;

export function callOf(node: Syntax): UnresolvedExpression {
  const treatment = node.find('nullTreatment') ?? node.get('arguments').find('argumentList')?.find('nullTreatment');
  const call: UnresolvedCall = {
    ...withSpecialArguments(plainCallOf(node), node),
    filter: node.maybe('where', (clause) => expressionOf(clause.last)),
    ignoreNulls: treatment?.has('IGNORE'),
    withinGroup: node.maybe('withinGroup', (clause) => sortOrdersOf(clause.get('orderBy'))),
  };
  const window = node.find('window');
  return window ? { kind: 'window', function: call, ...windowOf(window), origin: node.origin } : call;
}

/** The name and the arguments of a function, a table function or a generator. */
export function plainCallOf(node: Syntax): UnresolvedCall {
  const [nameNode, brackets] = [node.get('qualifiedName'), node.get('arguments')];
  const list = brackets.find('argumentList');
  const name = nameOf(nameNode);
  if (name.length > MAX_NAME_PARTS) {
    nameNode.fail(
      'IDENTIFIER_TOO_MANY_NAME_PARTS',
      "A function's name has at most a catalog and a database before it.",
    );
  }
  const written = list?.all('argument') ?? [];
  const argumentNames = written.map((argument) => argument.maybe('identifier', identifierOf));
  return {
    kind: 'call',
    name,
    args: written.map(({ last }) => (last.rule === 'expression' ? expressionOf(last) : tableArgumentOf(last))),
    argumentNames: argumentNames.some((argumentName) => argumentName !== undefined) ? argumentNames : undefined,
    distinct: list?.find('quantifier')?.has('DISTINCT'),
    origin: spanning(nameNode.origin, brackets.origin),
  };
}

function tableArgumentOf(node: Syntax): UnresolvedExpression {
  const { origin } = node;
  if (node.has('tablePartitioning')) unsupported('partitioned table arguments', origin);
  const plan: UnresolvedPlan = node.maybe('subquery', subqueryOf) ?? {
    kind: 'relation',
    name: nameOf((node.find('nameList') ?? node).get('qualifiedName')),
    origin,
  };
  return { kind: 'subquery', mode: 'table', plan, values: [], origin };
}

/** The star of `count(*)` and the unit of `timestampadd(DAY, ...)` name no columns. */
function withSpecialArguments(call: UnresolvedCall, node: Syntax): UnresolvedCall {
  const name = call.name.join('.').toLowerCase();
  const [first, ...others] = call.args;
  if (name === 'count' && others.length === 0 && !call.distinct && first?.kind === 'star') {
    return first.qualifier.length > 0 || first.except ? call : { ...call, args: [literalAt(node, 1, INT)] };
  }
  const target = UNIT_FUNCTIONS.get(name);
  if (!target || others.length !== 2) return call;
  if (first.kind === 'literal' && typeof first.value === 'string') {
    fail('INVALID_PARAMETER_VALUE.DATETIME_UNIT', 'Write the unit without quotes, such as DAY.', first.origin);
  }
  if (first.kind !== 'name' || !UNIT.test(first.parts.join('.'))) return call;
  return builtInCall(target, [literalAt(node, first.parts[0], STRING), ...others], node.origin);
}
