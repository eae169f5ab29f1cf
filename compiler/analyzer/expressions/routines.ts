// Finds users' functions, and puts the body of one that is written in SQL in the place of its call.
import { fail, unsupported } from '../../errors.js';
import { type Attribute, type Expression, literal, newAttribute } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { FunctionSignature } from '../../plan/signature.js';
import type { UnresolvedCall, UnresolvedExpression } from '../../plan/unresolved-expression.js';
import { INT } from '../../types/data-type.js';
import { bindCall, bindContextOf } from '../bind.js';
import { bindArguments, placeNamedArguments } from '../bind-arguments.js';
import { bindCast, withoutLengthLimits } from '../bind-cast.js';
import type { AnalysisContext, Routine, SqlRoutine } from '../context.js';
import { displayOf } from '../display.js';
import { type Environment, newEnvironment } from '../environment.js';
import { define } from '../plans/projection.js';
import { resolvePlan } from '../plans/resolve.js';
import { attributesOf, ONE_ROW, scopeOf } from '../scope.js';
import { NotFetched } from '../unfetched.js';
import { findExpression, replaceDeep, replaceInPlan } from './deep-walk.js';
import { resolve } from './resolve.js';
import { type Site, siteOf } from './site.js';

export function findRoutine(node: UnresolvedCall, context: AnalysisContext): Routine | undefined {
  const found = node.routine ?? (node.builtIn ? undefined : context.findFunction?.(node.name));
  if (found?.kind === 'unfetched') throw new NotFetched(found);
  return found;
}

export function expandScalarFunction(node: UnresolvedCall, routine: SqlRoutine, site: Site): Expression {
  const { name, returns, body } = routine;
  if (returns?.kind === 'table') fail('NOT_A_SCALAR_FUNCTION', `${name} gives a table. Call it in FROM.`, node.origin);
  const { inner, given, args, parameters } = enter(node, routine, site);
  const { context } = inner.environment;
  const resolved = resolve(withoutBareSelect(body), inner);
  if (findExpression(resolved, isOverRows)) refuse(`The body of ${name} can aggregate only inside a query.`);
  let result = returns ? bindCast(resolved, returns, 'explicit', context) : resolved;
  for (const [position, parameter] of parameters.entries())
    result = substitute(result, parameter, args[position], context);
  return { ...result, display: `${name}(${given.map(displayOf).join(', ')})`, origin: node.origin };
}

export function expandTableFunction(node: UnresolvedCall, routine: SqlRoutine, site: Site): LogicalPlan {
  const { name, returns, body } = routine;
  if (returns?.kind !== 'table') fail('NOT_A_TABLE_FUNCTION', `${name} gives one value, and no table.`, node.origin);
  if (body.kind !== 'subquery' || body.mode !== 'table')
    refuse(`${name} returns a table, so its body must be a query.`);
  const { inner, args, parameters } = enter(node, routine, site);
  if (!args.every(isRepeatable)) unsupported(`a random value, a subquery or an aggregate as an argument of ${name}`);
  const query = resolvePlan(body.plan, { ...inner.environment, outer: { site: inner, references: [] } });
  const columns = attributesOf(query.columns);
  const declared = returns.columns.length > 0 ? returns.columns : columns;
  if (declared.length !== columns.length)
    refuse(`${name} declares ${declared.length} columns, but its query gives ${columns.length}.`);
  const { context } = inner.environment;
  const items = declared.map((field, at) => define(field.name, bindCast(columns[at], field.type, 'explicit', context)));
  const values = new Map(parameters.map(({ id }, position) => [id, args[position]]));
  return replaceInPlan({ kind: 'project', child: query.plan, items }, (part) =>
    part.kind === 'column' ? values.get(part.id) : undefined,
  );
}

export function refuseClauses(
  { distinct, filter, ignoreNulls, withinGroup, origin }: UnresolvedCall,
  name: string,
): void {
  if (!distinct && !filter && !ignoreNulls && !withinGroup) return;
  const reason = `${name} takes arguments, and no clause around them.`;
  fail('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', reason, origin);
}

/** The call's arguments, and the place where the body stands: it sees the parameters, and nothing of the caller. */
function enter(
  node: UnresolvedCall,
  routine: SqlRoutine,
  site: Site,
): { inner: Site; given: Expression[]; args: Expression[]; parameters: Attribute[] } {
  const { name } = routine;
  const { views, context: caller } = site.environment;
  refuseClauses(node, name);
  if (views.includes(`${name}()`)) fail('CYCLIC_FUNCTION_REFERENCE', `${name} calls itself.`, node.origin);
  const environment: Environment = { ...newEnvironment(routine.context ?? caller), views: [...views, `${name}()`] };
  const { context } = environment;
  const signature: FunctionSignature = {
    kind: 'scalar',
    name,
    parameters: routine.parameters.map((parameter) => ({
      accepts: 'any',
      name: parameter.name,
      default: parameter.default && resolve(parameter.default.node, siteOf(ONE_ROW, environment)),
    })),
  };
  const given = node.args.map((arg) => resolve(arg, site));
  const placed = placeNamedArguments(signature, given, node.argumentNames ?? []);
  const args = bindArguments(signature, placed, bindContextOf(name, context)).map((arg, position) =>
    bindCast(arg, routine.parameters[position].type, 'explicit', context),
  );
  const parameters = routine.parameters.map((field) => newAttribute(field.name, withoutLengthLimits(field.type), true));
  const namespace = scopeOf({ kind: 'local', output: parameters, rows: [] }, name.split('.').slice(-1));
  return { inner: siteOf(namespace, environment), given, args, parameters };
}

/** An argument that must not be copied is computed once, and handed to the body as to a lambda. */
function substitute(body: Expression, parameter: Attribute, arg: Expression, context: AnalysisContext): Expression {
  const put = (value: Expression): Expression =>
    replaceDeep(body, (part) => (part.kind === 'column' && part.id === parameter.id ? value : undefined));
  if (isRepeatable(arg)) return put(arg);
  if (findExpression(body, ({ kind }) => kind === 'subquery'))
    unsupported('a random value, a subquery or an aggregate as an argument of a function that holds a subquery');
  if (isDeterministic(arg) && !findExpression(arg, ({ kind }) => kind === 'subquery')) return put(arg);
  const resolveBody = ([variable]: readonly Attribute[]): Expression => put(variable);
  const lambda = { kind: 'pendingLambda', parameterNames: [parameter.name], resolveBody } as const;
  const results = bindCall('transform', [bindCall('array', [arg], context), lambda], context);
  return bindCall('element_at', [results, literal(1, INT)], context);
}

function isRepeatable(arg: Expression): boolean {
  return isDeterministic(arg) && !findExpression(arg, (part) => part.kind === 'subquery' || isOverRows(part));
}

export function isOverRows({ kind }: Expression): boolean {
  return kind === 'aggregate' || kind === 'window';
}

/** `SELECT a + 1` is `a + 1`. An item with a call stays in its query, since it may aggregate. */
function withoutBareSelect(body: UnresolvedExpression): UnresolvedExpression {
  const plan = body.kind === 'subquery' && body.mode === 'scalar' ? body.plan : undefined;
  if (plan?.kind !== 'project' || plan.child.kind !== 'oneRow' || plan.items.length !== 1) return body;
  const [item] = plan.items;
  const isPlain = (node: UnresolvedExpression): boolean =>
    node.kind === 'call'
      ? node.builtIn === true && node.args.every(isPlain)
      : ['name', 'literal', 'subquery'].includes(node.kind);
  return isPlain(item) ? withoutBareSelect(item) : body;
}

function refuse(reason: string): never {
  return fail('USER_DEFINED_FUNCTIONS', reason);
}
