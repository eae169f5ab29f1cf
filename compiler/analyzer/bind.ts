// Applies a function's signature to the arguments of a call.
import { fail, locate, type Origin } from '../errors.js';
import type { Expression } from '../plan/expression.js';
import { isDeterministic, someExpression } from '../plan/expression-tree.js';
import type { BindContext, CallModifiers, CompileContext, FunctionSignature } from '../plan/signature.js';
import { suggestion } from '../suggest.js';
import { bindArguments, placeNamedArguments, plainArgument, type Argument } from './bind-arguments.js';
import { bindCast, unify } from './bind-cast.js';
import { displayOf, filterDisplay } from './display.js';
import { withSpecialTemporalValue } from './temporal-literals.js';

interface CallOptions {
  readonly origin?: Origin;
  readonly modifiers?: CallModifiers;
  /** The function, where the caller has already found it. */
  readonly signature?: FunctionSignature;
  /** One entry for each argument: its name in `name => value`, or undefined. */
  readonly argumentNames?: readonly (string | undefined)[];
}

/** The function that SQL text names. Internal ones do not count. */
export function resolveFunction(name: string, { functions }: CompileContext, origin?: Origin): FunctionSignature {
  const signature = functions.lookup(name.toLowerCase());
  if (signature && !signature.internal) return signature;
  return fail(
    'UNRESOLVED_ROUTINE',
    `There is no function named ${name}.${suggestion(name, functions.names())}`,
    origin,
  );
}

export function bindCall(
  name: string,
  args: readonly Argument[],
  context: CompileContext,
  options: CallOptions = {},
): Expression {
  const lowerName = name.toLowerCase();
  const signature =
    options.signature ?? context.functions.lookup(lowerName) ?? resolveFunction(name, context, options.origin);
  try {
    const call = applySignature(signature, args, bindContextOf(lowerName, context, options), options);
    return withSpecialTemporalValue(call, context);
  } catch (error) {
    throw locate(error, options.origin);
  }
}

/** An aggregate that the hooks call takes over the DISTINCT and FILTER of `options`. */
export function bindContextOf(
  name: string,
  context: CompileContext,
  { origin, modifiers }: CallOptions = {},
): BindContext {
  const inherited = { distinct: modifiers?.distinct, filter: modifiers?.filter };
  return {
    name,
    settings: context.settings,
    session: context.session,
    call: (callee, ...args) => {
      const isAggregate = context.functions.lookup(callee)?.kind === 'aggregate';
      return bindCall(callee, args, context, { origin, modifiers: isAggregate ? inherited : undefined });
    },
    cast: (expression, type, mode) =>
      withSpecialTemporalValue(
        bindCast(expression, type, mode ?? 'implicit', context, expression.origin ?? origin),
        context,
      ),
    unify: (expressions) => unify(expressions, `The arguments of ${name}`, context, origin),
    evaluate: (expression) => context.functions.evaluate(expression),
    mismatch: (reason) => fail('DATATYPE_MISMATCH', reason, origin),
  };
}

function applySignature(
  signature: FunctionSignature,
  given: readonly Argument[],
  context: BindContext,
  { origin, modifiers = {}, argumentNames = [] }: CallOptions,
): Expression {
  checkModifiers(signature, modifiers, context.name);
  const placed = placeNamedArguments(signature, given, argumentNames);
  const expanded =
    signature.modifiers?.(
      placed.map((arg) => plainArgument(arg, context.name)),
      modifiers,
      context,
    ) ?? placed;
  const accepted = bindArguments(signature, expanded, context);
  const args = signature.coerce?.(accepted, context) ?? accepted;
  const display = callDisplay(signature, args, modifiers, context);
  const bound = signature.rewrite?.(args, context) ?? callNode(signature, args, modifiers, context);
  return {
    ...bound,
    display: display === undefined ? bound.display : display + filterDisplay(modifiers.filter),
    origin,
  };
}

function callNode(
  signature: FunctionSignature,
  args: readonly Expression[],
  modifiers: CallModifiers,
  context: BindContext,
): Expression {
  const { name, returns, user } = signature;
  const type = typeof returns === 'function' ? returns(args, context) : returns;
  if (!type) fail('INTERNAL_ERROR', `The function ${name} has no result type.`);
  const shared = {
    name,
    ...(user && { user }),
    args,
    type,
    nullable: resultIsNullable(signature, args, context),
    settings: context.settings,
  };
  return signature.kind === 'aggregate'
    ? { kind: 'aggregate', ...shared, distinct: modifiers.distinct ?? false, filter: modifiers.filter }
    : { kind: 'call', ...shared, deterministic: signature.deterministic ?? true };
}

function resultIsNullable(
  { kind, nullable, nulls = 'propagate' }: FunctionSignature,
  args: readonly Expression[],
  context: BindContext,
): boolean {
  if (nullable !== undefined) return typeof nullable === 'function' ? nullable(args, context) : nullable;
  if (kind === 'aggregate') return true;
  return nulls === 'propagate' ? args.some((arg) => arg.kind !== 'lambda' && arg.nullable) : nulls !== 'never';
}

function callDisplay(
  signature: FunctionSignature,
  args: readonly Expression[],
  { distinct }: CallModifiers,
  context: BindContext,
): string | undefined {
  const names = args.map((arg, position) => (distinct && position === 0 ? 'DISTINCT ' : '') + displayOf(arg));
  return signature.display ? signature.display(names, args, context) : `${context.name}(${names.join(', ')})`;
}

function checkModifiers(signature: FunctionSignature, modifiers: CallModifiers, name: string): void {
  const refuse = (clause: string): never =>
    fail('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', `${name} cannot be used with ${clause}.`);
  if (signature.kind !== 'aggregate' && modifiers.distinct) refuse('DISTINCT');
  if (signature.kind !== 'aggregate' && modifiers.filter) refuse('FILTER');
  if (!signature.modifiers && modifiers.ignoreNulls) refuse('IGNORE NULLS');
  if (!signature.modifiers && modifiers.withinGroup?.length) refuse('WITHIN GROUP');
  if (modifiers.filter) checkFilter(modifiers.filter);
}

function checkFilter(filter: Expression): void {
  const refuse = (cause: string, demand: string): never =>
    fail(`INVALID_AGGREGATE_FILTER.${cause}`, `The condition of FILTER must ${demand}.`, filter.origin);
  if (!isDeterministic(filter)) refuse('NON_DETERMINISTIC', 'be deterministic');
  if (filter.type.kind !== 'boolean') refuse('NOT_BOOLEAN', 'be a BOOLEAN');
  if (someExpression(filter, ({ kind }) => kind === 'aggregate')) refuse('CONTAINS_AGGREGATE', 'not hold an aggregate');
  if (someExpression(filter, ({ kind }) => kind === 'window'))
    refuse('CONTAINS_WINDOW_FUNCTION', 'not hold a window function');
}
