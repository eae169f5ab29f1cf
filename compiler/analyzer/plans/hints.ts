import { fail } from '../../errors.js';
import type { JoinHint } from '../../plan/logical.js';
import type { UnresolvedHint, UnresolvedPlan, UnresolvedRepartition } from '../../plan/unresolved.js';
import type { Name, UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { mapUnresolvedChildren } from '../../plan/unresolved-tree.js';
import { isIntegral } from '../../types/data-type.js';
import type { Environment } from '../environment.js';
import { endsWithName, quoteName } from '../names.js';
import { type Scope, withPlan } from '../scope.js';
import { resolveRepartition } from './clauses.js';
import { resolvePlan } from './resolve.js';

const JOIN_HINTS: ReadonlyMap<string, JoinHint> = new Map([
  ['BROADCAST', 'broadcast'],
  ['BROADCASTJOIN', 'broadcast'],
  ['MAPJOIN', 'broadcast'],
  ['MERGE', 'merge'],
  ['SHUFFLE_MERGE', 'merge'],
  ['MERGEJOIN', 'merge'],
  ['SHUFFLE_HASH', 'shuffleHash'],
  ['SHUFFLE_REPLICATE_NL', 'shuffleReplicateNl'],
]);

const PARTITIONING_HINTS: ReadonlyMap<string, UnresolvedRepartition['method']> = new Map([
  ['COALESCE', 'coalesce'],
  ['REPARTITION', 'hash'],
  ['REPARTITION_BY_RANGE', 'range'],
  ['REBALANCE', 'rebalance'],
]);

export function resolveHint(node: UnresolvedHint, environment: Environment): Scope {
  const name = node.name.toUpperCase();
  const hint = JOIN_HINTS.get(name);
  if (hint && node.parameters.length > 0) return resolvePlan(moveToTables(node, environment), environment);
  const input = resolvePlan(node.child, environment);
  if (hint) return withPlan(input, { kind: 'hint', child: input.plan, hint });
  const method = PARTITIONING_HINTS.get(name);
  if (method) return resolveRepartition(repartitionOf(node, method), input, environment);
  const known = [...JOIN_HINTS.keys(), ...PARTITIONING_HINTS.keys()].join(', ');
  environment.context.warn(`The hint ${node.name} is unknown, and is ignored. The hints are ${known}.`);
  return input;
}

/** Puts the hint around each table that it names. It does not reach into an aliased subquery or a view. */
function moveToTables(hint: UnresolvedHint, { context }: Environment): UnresolvedPlan {
  const names = hint.parameters.map((parameter) => nameOf(parameter, hint));
  const unmatched = new Set(names);
  const visit = (node: UnresolvedPlan): UnresolvedPlan => {
    if (node.kind === 'with') return node;
    if (node.kind !== 'relation' && node.kind !== 'alias') return mapUnresolvedChildren(node, visit);
    const own = node.kind === 'alias' ? [node.name] : node.name;
    const matching = names.filter((name) => endsWithName(own, name, context.settings));
    for (const name of matching) unmatched.delete(name);
    return matching.length > 0 ? { ...hint, parameters: [], child: node } : node;
  };
  const plan = visit(hint.child);
  for (const name of unmatched) {
    context.warn(`The hint ${hint.name} is ignored for ${quoteName(name)}: the query has no such table or alias.`);
  }
  return plan;
}

function nameOf(parameter: UnresolvedExpression, hint: UnresolvedHint): Name {
  if (parameter.kind === 'name') return parameter.parts;
  if (parameter.kind === 'literal' && typeof parameter.value === 'string') return parameter.value.split('.');
  return refuse(hint, 'names');
}

function repartitionOf(hint: UnresolvedHint, method: UnresolvedRepartition['method']): UnresolvedRepartition {
  const { parameters, child, origin } = hint;
  const [first] = parameters;
  const partitions = first?.kind === 'literal' && isIntegral(first.type) ? Number(first.value) : undefined;
  const keys = parameters.slice(partitions === undefined ? 0 : 1).map((parameter) => {
    const expression =
      parameter.kind === 'name' ? parameter : ({ kind: 'name', parts: nameOf(parameter, hint) } as const);
    return { expression, ascending: true, nullsFirst: true };
  });
  if (method === 'coalesce' && (partitions === undefined || keys.length > 0)) refuse(hint, 'a number of partitions');
  if (method === 'range' && keys.length === 0) refuse(hint, 'at least one column');
  const isRoundRobin = method === 'hash' && keys.length === 0;
  return { kind: 'repartition', child, method: isRoundRobin ? 'roundRobin' : method, partitions, keys, origin };
}

function refuse({ name, origin }: UnresolvedHint, demand: string): never {
  return fail('INVALID_HINT_PARAMETER', `The hint ${name} takes ${demand}.`, origin);
}
