// Matches a call's arguments to a signature's parameters.
import { fail, type Origin } from '../errors.js';
import { literal, newAttribute, type Attribute, type Expression } from '../plan/expression.js';
import { isConstant } from '../plan/expression-tree.js';
import type { BindContext, FunctionSignature, ParameterDetails, ParameterSpec } from '../plan/signature.js';
import { suggestion } from '../suggest.js';
import { typeSql } from '../types/data-type.js';
import { acceptedType, describeAccepted } from '../types/implicit-cast.js';
import { displayOf, LAMBDA_PARAMETER_DISPLAY } from './display.js';

/** A lambda whose body cannot be resolved before the function has given its parameters their types. */
export interface PendingLambda {
  readonly kind: 'pendingLambda';
  readonly parameterNames: readonly string[];
  readonly origin?: Origin;
  resolveBody(parameters: readonly Attribute[]): Expression;
}

export type Argument = Expression | PendingLambda;

export function parameterDetails(spec: ParameterSpec): ParameterDetails {
  return typeof spec === 'object' && 'accepts' in spec ? spec : { accepts: spec };
}

/** Puts `name => value` arguments in their positions, with defaults in the gaps. */
export function placeNamedArguments(
  signature: FunctionSignature,
  args: readonly Argument[],
  names: readonly (string | undefined)[],
): readonly Argument[] {
  const firstNamed = names.findIndex((name) => name !== undefined);
  if (firstNamed < 0) return args;
  const parameters = signature.parameters.map(parameterDetails);
  const known = parameters.flatMap(({ name }) => name ?? []);
  if (known.length === 0) {
    fail('NAMED_PARAMETERS_NOT_SUPPORTED', `${signature.name} takes its arguments by position only.`);
  }
  const placed: (Argument | undefined)[] = args.slice(0, firstNamed);
  for (let index = firstNamed; index < args.length; index++) {
    const name = names[index];
    if (name === undefined)
      fail('UNEXPECTED_POSITIONAL_ARGUMENT', 'An argument without a name cannot follow a named one.');
    const position = parameters.findIndex((parameter) => parameter.name?.toLowerCase() === name.toLowerCase());
    if (position < 0) {
      fail('UNRECOGNIZED_PARAMETER_NAME', `${signature.name} has no parameter ${name}.${suggestion(name, known)}`);
    }
    if (placed[position]) fail('DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT', `The parameter ${name} is given twice.`);
    placed[position] = args[index];
  }
  return parameters.flatMap((parameter, position) => {
    const given = placed[position] ?? parameter.default;
    if (given || (parameter.optional && position >= placed.length)) return given ?? [];
    return fail(
      'REQUIRED_PARAMETER_NOT_FOUND',
      `${signature.name} needs a value for ${parameter.name ?? `argument ${position + 1}`}.`,
    );
  });
}

/** Checks the count, adds defaults, casts each argument to what its parameter accepts, and resolves lambdas. */
export function bindArguments(
  signature: FunctionSignature,
  given: readonly Argument[],
  context: BindContext,
): Expression[] {
  const parameters = signature.parameters.map(parameterDetails);
  checkCount(parameters, given.length, context.name);
  const args = [...given];
  for (const parameter of parameters.slice(given.length)) {
    if (!parameter.default) break;
    args.push(parameter.default);
  }
  const bound: Expression[] = [];
  for (const [position, arg] of args.entries()) {
    const parameter = parameters[Math.min(position, parameters.length - 1)];
    bound.push(
      parameter.accepts === 'lambda'
        ? bindLambda(signature, arg, bound, context)
        : bindValue(parameter, plainArgument(arg, context.name), position, context),
    );
  }
  return bound;
}

export function plainArgument(arg: Argument, functionName: string): Expression {
  if (arg.kind !== 'pendingLambda') return arg;
  const reason = `${functionName} takes a value here, not a lambda function.`;
  return fail('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', reason, arg.origin);
}

function checkCount(parameters: readonly ParameterDetails[], count: number, name: string): void {
  const least = parameters.findLastIndex((parameter) => !parameter.optional && !parameter.default) + 1;
  const most = parameters.at(-1)?.repeats ? Infinity : parameters.length;
  if (count >= least && count <= most) return;
  const wanted = least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const noun = (most === Infinity ? least : most) === 1 ? 'argument' : 'arguments';
  fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `${name} takes ${wanted} ${noun}, but the call has ${count}.`);
}

function bindValue(parameter: ParameterDetails, arg: Expression, position: number, context: BindContext): Expression {
  const subject = `Argument ${position + 1} of ${context.name}`;
  const type = acceptedType(arg.type, parameter.accepts, context.settings);
  if (!type || (parameter.exact && arg.type.kind !== 'null' && type.kind !== arg.type.kind)) {
    const reason = `${subject} must be ${describeAccepted(parameter.accepts)}, but ${displayOf(arg)} is ${typeSql(arg.type)}.`;
    fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', reason, arg.origin);
  }
  const converted = type === arg.type ? arg : context.cast(arg, type);
  if (!parameter.constant || converted.kind === 'literal') return converted;
  if (!isConstant(converted)) {
    const reason = `${subject} must be a constant, but ${displayOf(arg)} is not.`;
    fail('DATATYPE_MISMATCH.NON_FOLDABLE_INPUT', reason, arg.origin);
  }
  return { ...literal(context.evaluate(converted), type), display: displayOf(arg), origin: arg.origin };
}

/** A plain expression in a lambda's place is a lambda that ignores its parameters. */
function bindLambda(
  signature: FunctionSignature,
  arg: Argument,
  before: readonly Expression[],
  context: BindContext,
): Expression {
  if (arg.kind === 'lambda') return arg;
  const names = arg.kind === 'pendingLambda' ? arg.parameterNames : undefined;
  const shapes = signature.lambdaParameters?.(before, before.length, names?.length ?? 1, context) ?? [];
  if (names) checkLambdaNames(names, shapes.length, context, arg.origin);
  const parameters = shapes.map(({ type, nullable }, position) => ({
    ...newAttribute(names?.[position] ?? 'unused', type, nullable),
    display: LAMBDA_PARAMETER_DISPLAY,
  }));
  const body = arg.kind === 'pendingLambda' ? arg.resolveBody(parameters) : arg;
  return { kind: 'lambda', parameters, body, type: body.type, nullable: body.nullable, origin: arg.origin };
}

function checkLambdaNames(names: readonly string[], wanted: number, context: BindContext, origin?: Origin): void {
  if (names.length !== wanted) {
    const reason = `This lambda has ${names.length} parameters, but ${context.name} passes ${wanted}.`;
    fail('INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', reason, origin);
  }
  const distinct = new Set(context.settings.caseSensitive ? names : names.map((name) => name.toLowerCase()));
  if (distinct.size < names.length) {
    fail('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', 'Each parameter of a lambda needs its own name.', origin);
  }
}
