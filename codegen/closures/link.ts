// What generated code and accumulators need around a user's function: its arguments, its result and its failures.
import { fail, FiresteelError } from '../../compiler/errors.js';
import type { UserFunction } from '../../compiler/plan/user-function.js';
import { BINARY, type DataType, typeSql } from '../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../compiler/types/value.js';
import type { CallSite, ObjectAccumulator } from '../functions/record.js';
import { encoderFor } from '../values/from-javascript.js';
import { converterFor } from '../values/to-javascript.js';
import type { Folding } from './adapters.js';
import { revive } from './code.js';
import { copyOf, pack, unpack } from './pack.js';

export class LinkedFunction {
  readonly body: unknown;
  private readonly user: UserFunction;
  private readonly encoder: (result: unknown) => Value;

  constructor(private readonly site: CallSite) {
    this.user = site.user as UserFunction;
    this.body = revive(this.user.code);
    this.encoder = encoderFor(site.type, true, site.settings);
  }

  converter(type: DataType): (value: Value) => unknown {
    const convert = converterFor(type, this.user.lossless ? 'lossless' : 'natural') ?? ((value: Value): Value => value);
    return (value) => convert(this.ownCopy(value, type));
  }

  encode(result: unknown): Value {
    try {
      if (result instanceof Promise) fail('INVALID_EXTERNAL_TYPE', 'A query cannot wait for a promise.');
      return this.encoder(result);
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw this.failure(error);
      return fail(
        error.errorClass,
        `The function ${this.user.name} must give ${typeSql(this.site.type)}. ${error.reason}`,
      );
    }
  }

  failure(cause: unknown): FiresteelError {
    const text = cause instanceof Error ? (cause.stack ?? cause.message) : String(cause);
    // The frames from the generated code on are the engine's.
    const [own] = text.split(/\n\s+at pipeline /);
    return new FiresteelError('FAILED_EXECUTE_UDF', `The function ${this.user.name} threw ${own}`, undefined, {
      cause,
    });
  }

  refuseBig(value: bigint): never {
    const advice = "Give it the option { values: 'lossless' }, and each BIGINT arrives as a bigint.";
    return fail('CAST_OVERFLOW', `The function ${this.user.name} cannot get ${value} as an exact number. ${advice}`);
  }

  /** A function may change its arguments, and other expressions share them. */
  private ownCopy(value: Value, type: DataType): Value {
    if (value === null) return null;
    switch (type.kind) {
      case 'long':
        return typeof value === 'bigint' && !this.user.lossless ? this.refuseBig(value) : value;
      case 'binary':
        return (value as Uint8Array).slice();
      case 'array':
        return (value as Value[]).map((item) => this.ownCopy(item, type.element));
      case 'struct':
        return (value as Value[]).map((item, at) => this.ownCopy(item, type.fields[at].type));
      case 'map':
        return {
          keys: (value as MapValue).keys.map((key) => this.ownCopy(key, type.key)),
          values: (value as MapValue).values.map((item) => this.ownCopy(item, type.value)),
        };
      default:
        return value;
    }
  }
}

/** The user's steps may change any state that they get, so they get copies of those that must last. */
export function userAccumulator(site: CallSite): ObjectAccumulator {
  const linked = new LinkedFunction(site);
  const { zero, reduce, merge, finish } = linked.body as Folding;
  const converters = site.argumentTypes.map((type) => linked.converter(type));
  const guarded = <Result>(step: (...args: unknown[]) => Result, ...args: unknown[]): Result => {
    try {
      return step(...args);
    } catch (error) {
      throw linked.failure(error);
    }
  };
  return {
    kind: 'object',
    create: () => guarded(zero),
    update: (state, ...args: Value[]) => guarded(reduce, state, ...args.map((arg, at) => converters[at](arg))),
    merge: (state, other) => guarded(merge, state, guarded(copyOf, other)),
    finish: (state) => linked.encode(guarded(finish, guarded(copyOf, state))),
    savedType: BINARY,
    save: (state) => new TextEncoder().encode(guarded(() => pack(state))),
    load: (saved) => unpack(new TextDecoder().decode(saved as Uint8Array)),
  };
}
