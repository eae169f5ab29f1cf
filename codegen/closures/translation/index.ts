// States a user's function in SQL, where the two agree on every value, so that another engine can run it.
import type { UserCode, UserFunction } from '../../../compiler/plan/user-function.js';
import { containsType, type DataType, sameType, typeSql } from '../../../compiler/types/data-type.js';
import { revive } from '../code.js';
import type { AnyFunction } from '../syntax.js';
import { FunctionReader } from './reader.js';
import {
  type Argument,
  argumentTerm,
  call,
  cast,
  choose,
  computedOnce,
  constantTerm,
  describe,
  literal,
  raise,
  refuse,
  scalarOf,
  shared,
  type Sql,
  type Term,
} from './terms.js';

const INTEGER_LIMITS = { byte: 2 ** 7, short: 2 ** 15, int: 2 ** 31, long: 2 ** 53 };

/** Each method throws `Untranslatable` where SQL cannot do the same. */
export class FunctionTranslator {
  readonly #reader: FunctionReader;
  readonly #isTest: boolean;

  constructor(private readonly user: UserFunction) {
    if (user.lossless) refuse('takes lossless values, such as bigints');
    const { body, isTest } = unwrapped(user.code);
    this.#reader = new FunctionReader(body);
    this.#isTest = isTest;
  }

  get parameterCount(): number {
    return this.#reader.parameterCount;
  }

  /** An argument that is more than a name may be random or costly, so it is computed once. */
  translate(args: readonly Argument[], returns: DataType, done: readonly Term[] = []): Sql {
    if (done.length === args.length)
      return this.#isTest ? this.#reader.test(done) : this.#result(this.#reader.apply(done), returns);
    const { sql, type } = args[done.length];
    const next = (term: Term): Sql => this.translate(args, returns, [...done, term]);
    if (sql.kind === 'name' || sql.kind === 'literal') return next(argumentTerm({ sql, type }));
    const row = rowTerm(sql, type);
    return row ? next(row) : computedOnce(sql, (value) => next(argumentTerm({ sql: value, type })));
  }

  /** The value in the declared type, with the checks that a result gets here. */
  #result(term: Term, type: DataType): Sql {
    const misfit = (): never => refuse(`gives ${describe(term)} where its type is ${typeSql(type)}`);
    if (term.kind === 'object') {
      if (type.kind !== 'struct') return misfit();
      const valueOf = (name: string, inner: DataType): Sql =>
        this.#result(term.properties.get(name)?.() ?? constantTerm(null), inner);
      return call(
        'named_struct',
        ...type.fields.flatMap((field) => [literal(field.name), valueOf(field.name, field.type)]),
      );
    }
    const { kind, sql, source } = scalarOf(term);
    if (kind === 'null') return cast(literal(null), type);
    if (source && sameType(source.type, type) && type.kind !== 'long') return unchanged(source);
    if (kind === type.kind) return sql;
    if (kind !== 'number') return misfit();
    if (type.kind === 'double' || type.kind === 'float') return cast(sql, type);
    if (!(type.kind in INTEGER_LIMITS)) return misfit();
    const limit = INTEGER_LIMITS[type.kind as keyof typeof INTEGER_LIMITS];
    const failure = raise(
      'INVALID_EXTERNAL_TYPE',
      `The function ${this.user.name} must give ${typeSql(type)}, and gave a number that is none.`,
    );
    return shared(sql, (value) => {
      const lowest = literal(Math.max(-limit, Number.MIN_SAFE_INTEGER));
      const faults = [
        call('<', value, lowest),
        call('>=', value, literal(limit)),
        call('not', call('=', call('%', value, literal(1)), literal(0))),
      ];
      return choose({ kind: 'or', args: faults }, failure, cast(value, type));
    });
  }
}

/** Takes off what `filter` and `map` put around a function. Any other adapter works on lists of rows. */
function unwrapped(code: UserCode): { body: AnyFunction; isTest: boolean } {
  if (code.kind !== 'adapted') return { body: revive(code) as AnyFunction, isTest: false };
  const [inner, second] = code.parts;
  const step = `${code.adapter} ${second?.kind === 'adapted' ? second.adapter : ''}`;
  if (step === 'then truth') return { ...unwrapped(inner), isTest: true };
  if (step === 'given same') return unwrapped(inner);
  return refuse(
    step === 'given instance' ? 'uses instances of a class' : 'gives values that have no SQL type. Name their type',
  );
}

/** A row arrives as `named_struct` of its columns. */
function rowTerm(sql: Sql, type: DataType): Term | undefined {
  if (sql.kind !== 'call' || sql.name[0] !== 'named_struct' || type.kind !== 'struct') return undefined;
  const values = sql.args.filter((_, position) => position % 2 === 1);
  if (values.some(({ kind }) => kind !== 'name')) return undefined;
  return {
    kind: 'object',
    properties: new Map(
      type.fields.map((field, at) => [field.name, () => argumentTerm({ sql: values[at], type: field.type })]),
    ),
  };
}

/** A `Date` keeps only milliseconds. */
function unchanged({ sql, type }: Argument): Sql {
  if (type.kind === 'timestamp') return call('date_trunc', literal('MILLISECOND'), sql);
  return containsType(type, ({ kind }) => kind === 'timestamp')
    ? refuse('passes on timestamps inside another value')
    : sql;
}
