import type { AnyFunction } from '../../../codegen/closures/syntax.js';
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { requireName } from '../column/nodes.js';
import type { Scope } from '../session/scope.js';
import type { SessionState } from '../session/state.js';
import type { FunctionDefinition } from './definitions.js';
import { type FunctionOptions, renamed, signatureOfFunction, udf, type UserDefinedFunction } from './functions.js';

/** `spark.udf`. */
export class UDFRegistration {
  readonly #state: SessionState;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
  }

  /** Names a function for SQL. Like a command, it takes effect before any later action. */
  register(name: string, made: UserDefinedFunction): UserDefinedFunction;
  register(
    name: string,
    body: AnyFunction,
    returnType: string | DataType,
    options?: FunctionOptions,
  ): UserDefinedFunction;
  register(
    name: string,
    given: AnyFunction,
    returnType?: string | DataType,
    options?: FunctionOptions,
  ): UserDefinedFunction {
    requireName(name);
    const made = signatureOfFunction(given)
      ? (given as UserDefinedFunction)
      : udf(given, returnType as DataType, { name, ...options });
    const signature = renamed(signatureOfFunction(made) as FunctionSignature, name);
    void this.#state.command((scope) => this.#state.backend.registerFunction(name, signature, scope));
    return made;
  }
}

/** The scope is a running command's. Undefined drops the function. */
export function setTemporaryFunction({ names }: Scope, name: string, definition: FunctionDefinition | undefined): void {
  const functions = new Map(names.value.functions);
  if (definition) functions.set(name.toLowerCase(), definition);
  else functions.delete(name.toLowerCase());
  names.value = { ...names.value, functions };
}
