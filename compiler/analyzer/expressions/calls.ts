import { fail, type Origin, unsupported } from '../../errors.js';
import { checkOperationCount } from '../../limits.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { replaceExpressions } from '../../plan/expression-tree.js';
import type { CallModifiers, FunctionSignature } from '../../plan/signature.js';
import type { UnresolvedCall, UnresolvedLambda } from '../../plan/unresolved-expression.js';
import type { Argument, PendingLambda } from '../bind-arguments.js';
import { bindCall, resolveFunction } from '../bind.js';
import { displayOf } from '../display.js';
import type { OuterQuery } from '../environment.js';
import { sameName } from '../names.js';
import { COMPARISONS, padCharOperands } from './char-padding.js';
import { columnsRead, findExpression } from './deep-walk.js';
import { groupingMarker, isGroupingFunction } from './grouping-functions.js';
import { typeArguments } from './parameters.js';
import { resolve, resolveOperands, resolveOrders } from './resolve.js';
import type { Site } from './site.js';
import { expandScalarFunction, findRoutine, isOverRows, refuseClauses } from './routines.js';
import { isStarOfTable } from './stars.js';
import type { AnalysisContext } from '../context.js';
import { operationCount } from './size.js';

export function functionName({ name }: UnresolvedCall): string {
  return name.join('.').toLowerCase();
}

export function signatureOf(node: UnresolvedCall, context: AnalysisContext): FunctionSignature {
  const routine = findRoutine(node, context);
  if (routine?.kind === 'sql') unsupported(`the SQL function ${routine.name} in this place`, node.origin);
  if (routine) return routine;
  if (node.name.length > 3) {
    const reason = `A function's name has at most three parts, and ${node.name.join('.')} has ${node.name.length}.`;
    fail('IDENTIFIER_TOO_MANY_NAME_PARTS', reason, node.origin);
  }
  const builtIn = node.builtIn ? context.functions.lookup(functionName(node)) : undefined;
  return builtIn ?? resolveFunction(node.name.join('.'), context, node.origin);
}

export function resolveCall(node: UnresolvedCall, site: Site): Expression {
  const { context } = site.environment;
  const { origin } = node;
  const name = functionName(node);
  const timeWindow = site.timeWindows?.get(node);
  if (timeWindow) return timeWindow;
  if (isGroupingFunction(name)) {
    refuseClauses(node, name);
    const keys = node.args.map((arg) => resolve(arg, { ...site, insideAggregate: true }));
    return groupingMarker(name, keys, context, origin);
  }
  const routine = findRoutine(node, context);
  if (routine?.kind === 'sql') return withinLimit(expandScalarFunction(node, routine, site), origin);
  const signature = signatureOf(node, context);
  if (signature.kind === 'aggregate') return resolveAggregateCall(node, signature, site);
  const call = applyFunction(node, signature, site);
  if (signature.kind === 'window') {
    fail('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', `${name} is a window function, and needs OVER (...).`, origin);
  }
  if (signature.kind === 'generator') {
    const reason = `${name} makes rows, so it must be a whole select item, or stand in LATERAL VIEW or in FROM.`;
    fail('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', reason, origin);
  }
  return withinLimit(call, origin);
}

/** Functions such as `nullif` stand for an expression that repeats an argument. */
function withinLimit(call: Expression, origin: Origin | undefined): Expression {
  checkOperationCount(operationCount(call), origin);
  return call;
}

/** Resolves the arguments and the clauses around them, and binds the call, whatever kind its function is. */
export function applyFunction(node: UnresolvedCall, signature: FunctionSignature, site: Site): Expression {
  const { origin, argumentNames, distinct, filter, ignoreNulls, withinGroup } = node;
  const args = resolveArguments(node, signature, site);
  const modifiers: CallModifiers = {
    distinct,
    ignoreNulls,
    filter: filter && resolve(filter, site),
    withinGroup: withinGroup && resolveOrders(withinGroup, site),
  };
  return bindCall(functionName(node), args, site.environment.context, { origin, argumentNames, modifiers, signature });
}

function resolveArguments(node: UnresolvedCall, signature: FunctionSignature, site: Site): readonly Argument[] {
  const { environment } = site;
  const [first] = node.args;
  if (signature.name === 'count' && node.args.length === 1 && first.kind === 'star' && !node.distinct) {
    if (first.qualifier.length > 0 && isStarOfTable(first, site)) {
      const reason = 'count(table.*) is ambiguous. Write count(*) to count rows, or list the columns.';
      fail('INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT', reason, node.origin);
    }
  }
  const args = node.args.flatMap((arg): Argument[] =>
    arg.kind === 'lambda' ? [pendingLambda(arg, site)] : resolveOperands(arg, site),
  );
  const values = typeArguments(
    signature,
    args.filter((arg) => arg.kind !== 'pendingLambda'),
    environment,
  );
  if (COMPARISONS.has(signature.name)) return padCharOperands(values, environment);
  let next = 0;
  return args.map((arg) => (arg.kind === 'pendingLambda' ? arg : values[next++]));
}

function pendingLambda({ parameters: names, body, origin }: UnresolvedLambda, site: Site): PendingLambda {
  const { settings } = site.environment.context;
  if (names.some((name, at) => names.findIndex((other) => sameName(name, other, settings)) < at)) {
    const reason = `The parameters of a lambda need different names, unlike (${names.join(', ')}).`;
    fail('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', reason, origin);
  }
  const resolveBody = (parameters: readonly Attribute[]): Expression => {
    const resolved = resolve(body, { ...site, variables: [...parameters, ...(site.variables ?? [])] });
    const subquery = findExpression(resolved, ({ kind }) => kind === 'subquery');
    if (subquery) {
      const reason = 'A subquery cannot stand in a lambda. Select it as a column first, and use that column.';
      fail('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION', reason, subquery.origin);
    }
    const own = new Set(parameters.map(({ id }) => id));
    const readsParameter = (part: Expression): boolean => [...columnsRead([part])].some((id) => own.has(id));
    const overRows = findExpression(resolved, (part) => isOverRows(part) && readsParameter(part));
    if (overRows) {
      const reason = `${displayOf(overRows)} works on rows, so it cannot read the parameter of a lambda.`;
      fail('UNSUPPORTED_FEATURE.LAMBDA_PARAMETER_IN_AGGREGATE', reason, overRows.origin);
    }
    return resolved;
  };
  return { kind: 'pendingLambda', parameterNames: names, origin, resolveBody };
}

function resolveAggregateCall(node: UnresolvedCall, signature: FunctionSignature, site: Site): Expression {
  const { outer } = site.environment;
  const referencesBefore = outer?.references.length ?? 0;
  const bound = applyFunction(node, signature, { ...site, insideAggregate: true });
  const result = replaceExpressions(bound, (call) => {
    if (call.kind !== 'aggregate') return undefined;
    checkAggregateArguments(call.args, node.origin);
    return outer && readsOnly(call, outer, referencesBefore) ? outerAggregate(call, outer, node.origin) : call;
  });
  return result === bound ? bound : { ...result, display: displayOf(bound) };
}

function checkAggregateArguments(args: readonly Expression[], origin: Origin | undefined): void {
  for (const arg of args) {
    const inner = findExpression(arg, ({ kind }) => kind === 'aggregate' || kind === 'window');
    if (!inner) continue;
    const reason = `${displayOf(inner)} cannot stand inside an aggregate function. Compute it in a subquery first.`;
    fail(inner.kind === 'window' ? 'UNSUPPORTED_EXPR_FOR_OPERATOR' : 'NESTED_AGGREGATE_FUNCTION', reason, origin);
  }
}

/** Whether the call reads columns, and all of them are among the outer references made from `start` on. */
function readsOnly(call: Expression, outer: OuterQuery, start: number): boolean {
  const outerIds = columnsRead(outer.references.slice(start));
  return outerIds.size > 0 && [...columnsRead([call])].every((id) => outerIds.has(id));
}

/** In SQL, an aggregate over the enclosing query's columns alone is computed by that query. */
function outerAggregate(call: Expression, outer: OuterQuery, origin: Origin | undefined): Expression {
  const { grouping } = outer.site;
  if (!grouping) {
    const reason =
      `${displayOf(call)} reads only columns of the enclosing query, so that query would have to compute it. ` +
      'This is possible only in a subquery of its HAVING or ORDER BY.';
    fail('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE', reason, origin);
  }
  return grouping.lift(call);
}
