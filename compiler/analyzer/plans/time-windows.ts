// `window(...)` and `session_window(...)` add a struct column to the input, which the whole clause can then name.
import { fail } from '../../errors.js';
import type { Expression } from '../../plan/expression.js';
import {
  mapUnresolvedExpressionChildren,
  type UnresolvedCall,
  type UnresolvedExpression,
} from '../../plan/unresolved-expression.js';
import type { Environment } from '../environment.js';
import { functionName } from '../expressions/calls.js';
import { resolvePlain } from '../expressions/placement.js';
import { semanticKey } from '../expressions/semantic-key.js';
import { type Site, siteOf } from '../expressions/site.js';
import { sameName } from '../names.js';
import type { Scope } from '../scope.js';
import { fixedWindows } from './fixed-windows.js';
import { ordinalOf } from './group-keys.js';
import { withoutAliases } from './select-list.js';
import { sessionWindows } from './session-windows.js';

export function addTimeWindows(
  input: Scope,
  items: readonly UnresolvedExpression[],
  keys: readonly UnresolvedExpression[],
  environment: Environment,
): { input: Scope; site: Site } {
  const site = siteOf(input, environment);
  const calls = [...keys, ...items].flatMap(timeWindowCalls);
  if (calls.length === 0) return { input, site };
  const call = onlyWindow(calls, site);
  const args = resolveAll(call.args, site);
  const { plan, column } =
    functionName(call) === 'window'
      ? fixedWindows(input.plan, call, args, environment.context)
      : sessionWindows(input.plan, call, args, keysBesideWindow(keys, items, site), environment.context);
  const extended = { plan, columns: input.columns, hidden: [...input.hidden, { attribute: column, qualifier: [] }] };
  const timeWindows = new Map(calls.map((written) => [written, column]));
  return { input: extended, site: { ...siteOf(extended, environment), timeWindows } };
}

function timeWindowCalls(node: UnresolvedExpression): UnresolvedCall[] {
  if (node.kind === 'call' && ['window', 'session_window'].includes(functionName(node))) return [node];
  const found: UnresolvedCall[] = [];
  mapUnresolvedExpressionChildren(node, (child) => (found.push(...timeWindowCalls(child)), child));
  return found;
}

function resolveAll(nodes: readonly UnresolvedExpression[], site: Site): Expression[] {
  return nodes.map((node) => resolvePlain(withoutAliases(node), site, 'a time window'));
}

function onlyWindow(calls: readonly UnresolvedCall[], site: Site): UnresolvedCall {
  const identities = calls.map((call) => [functionName(call), ...resolveAll(call.args, site).map(semanticKey)].join());
  const other = calls.find((_, position) => identities[position] !== identities[0]);
  if (other) fail('MULTIPLE_TIME_WINDOWS', 'One clause can use only one time window. Use a subquery.', other.origin);
  return calls[0];
}

/** Sessions are cut before the select list is resolved, so positions and aliases are looked up as written. */
function keysBesideWindow(
  keys: readonly UnresolvedExpression[],
  items: readonly UnresolvedExpression[],
  site: Site,
): Expression[] | undefined {
  if (keys.length === 0) return undefined;
  const { settings } = site.environment.context;
  const itemFor = (key: UnresolvedExpression): UnresolvedExpression | undefined => {
    if (key.kind !== 'name' || site.find(key)) return items[(ordinalOf(key) ?? 0) - 1];
    return items.find((item) => item.kind === 'alias' && sameName(item.names[0], key.parts.join('.'), settings));
  };
  const others = keys.map((key) => itemFor(key) ?? key).filter((key) => timeWindowCalls(key).length === 0);
  return resolveAll(others, site);
}
