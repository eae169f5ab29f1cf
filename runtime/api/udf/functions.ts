// Users' JavaScript functions, as the analyzer and the DataFrame API see them.
import { adapted, codeOf, valueCode } from '../../../codegen/closures/code.js';
import type { AnyFunction } from '../../../codegen/closures/syntax.js';
import { withoutLengthLimits } from '../../../compiler/analyzer/bind-cast.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import type { UnresolvedCall, UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import { leavesOf, type UserCode } from '../../../compiler/plan/user-function.js';
import type { DataType, StructType } from '../../../compiler/types/data-type.js';
import { Column, columnNode, type ColumnOrName } from '../column/column.js';
import { dataTypeOf, schemaOf } from '../schema.js';
import { activeSettings } from '../session/active.js';
import { refuseArgument } from '../checks.js';

export interface FunctionOptions {
  /** For column names, plans and errors. The default is the function's own. */
  readonly name?: string;
  /** With `lossless`, BIGINT arrives as a bigint, and TIMESTAMP as text with microseconds. */
  readonly values?: 'natural' | 'lossless';
  /** False makes each call that the query states happen, once for each row. */
  readonly deterministic?: boolean;
}

export interface Aggregator<State = unknown> {
  /** The state before the first row, or a function that makes it. */
  readonly zero: State | (() => State);
  reduce(state: State, ...args: never[]): State;
  merge(state: State, later: State): State;
  finish?(state: State): unknown;
}

export interface UserDefinedFunction {
  (...columns: ColumnOrName[]): Column;
  asNondeterministic(): UserDefinedFunction;
}

type Kind = 'scalar' | 'aggregate' | 'generator';

const signatures = new WeakMap<object, FunctionSignature>();
let lastId = 0;

/** A function of one row's values. Null arrives as null, and null or undefined is NULL. */
export function udf(body: AnyFunction, returnType: string | DataType, options?: FunctionOptions): UserDefinedFunction {
  return callable(userSignature('scalar', codeOf(body), dataTypeOf(returnType), { name: body.name, ...options }));
}

/** An aggregate, which also works over a window. */
export function udaf<State>(
  aggregator: Aggregator<State>,
  returnType: string | DataType,
  options?: FunctionOptions,
): UserDefinedFunction {
  const { zero, reduce, merge, finish } = Object(aggregator) as Aggregator<State>;
  if (zero === undefined) refuseArgument('An aggregator needs zero, reduce and merge', aggregator);
  const start = typeof zero === 'function' ? codeOf(zero as AnyFunction, aggregator) : valueCode(zero);
  const steps = [reduce, merge, ...(finish ? [finish] : [])].map((step) => codeOf(step, aggregator));
  return callable(userSignature('aggregate', adapted('folding', start, ...steps), dataTypeOf(returnType), options));
}

/** A table function, which returns or yields rows: objects, or arrays of values by position. */
export function udtf(
  body: (...args: never[]) => Iterable<object>,
  schema: string | StructType,
  options?: FunctionOptions,
): UserDefinedFunction {
  const code = adapted('then', codeOf(body), adapted('each', adapted('same')));
  return callable(
    userSignature('generator', code, schemaOf(schema, activeSettings()), { name: body.name, ...options }),
  );
}

export function userSignature(
  kind: Kind,
  code: UserCode,
  type: DataType,
  options: FunctionOptions = {},
): FunctionSignature {
  const { values = 'natural', deterministic = !mayVary(code) } = options;
  if (values !== 'natural' && values !== 'lossless')
    refuseArgument('The option "values" is natural or lossless', values);
  const signature: FunctionSignature = {
    kind,
    name: '',
    parameters: [{ accepts: 'any', optional: true, repeats: true }],
    returns: withoutLengthLimits(type),
    nulls: 'handle',
    deterministic,
    user: { id: ++lastId, name: '', code, lossless: values === 'lossless' },
  };
  return renamed(signature, options.name || 'UDF');
}

/** The prefix keeps the optimizer from taking it for a built-in function of that name. */
export function renamed(signature: FunctionSignature, name: string): FunctionSignature {
  const user = signature.user && { ...signature.user, name };
  return { ...signature, name: `udf:${name}`, user, display: (names) => `${name}(${names.join(', ')})` };
}

export function callOf(routine: FunctionSignature, ...args: UnresolvedExpression[]): UnresolvedCall {
  return { kind: 'call', name: [routine.name], args, routine };
}

/** Undefined for anything that `udf`, `udaf` or `udtf` did not make. */
export function signatureOfFunction(value: unknown): FunctionSignature | undefined {
  return signatures.get(value as object);
}

function mayVary(code: UserCode): boolean {
  return leavesOf(code).some((leaf) => leaf.kind === 'portable' && /\bMath\.random\b/.test(leaf.source));
}

function callable(signature: FunctionSignature): UserDefinedFunction {
  const call = (...columns: ColumnOrName[]): Column => new Column(callOf(signature, ...columns.map(columnNode)));
  signatures.set(call, signature);
  return Object.assign(call, { asNondeterministic: () => callable({ ...signature, deterministic: false }) });
}
