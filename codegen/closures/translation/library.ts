// The properties, methods and standard functions that SQL can compute exactly as JavaScript does.
import { DOUBLE } from '../../../compiler/types/data-type.js';
import { describeValue } from '../../values/properties.js';
import { Broadcast } from '../pack.js';
import {
  argumentTerm,
  call,
  cast,
  choose,
  constantTerm,
  describe,
  literal,
  numberOf,
  raise,
  refuse,
  type Scalar,
  scalarOf,
  shared,
  type Sql,
  type Term,
  textOf,
  truthOf,
  withoutUndefined,
} from './terms.js';

type Builder = (...args: Term[]) => Term;

const SPACES =
  '\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';
/** From here on, no double has a fraction. */
const ALWAYS_WHOLE = 2 ** 52;

const number = (sql: Sql, whole?: boolean): Scalar => ({ kind: 'number', sql, whole });
const string = (sql: Sql): Scalar => ({ kind: 'string', sql });
const boolean = (sql: Sql): Scalar => ({ kind: 'boolean', sql });

/** Each takes the text, and then its arguments. */
const STRING_METHODS = new Map<string, (text: Sql, ...args: Term[]) => Scalar>([
  ['toUpperCase', (text) => string(call('upper', text))],
  ['toLowerCase', (text) => string(call('lower', text))],
  ['trim', (text) => string(call('trim', literal(SPACES), text))],
  ['trimStart', (text) => string(call('ltrim', literal(SPACES), text))],
  ['trimEnd', (text) => string(call('rtrim', literal(SPACES), text))],
  ['startsWith', (text, part) => boolean(call('startswith', text, textOf(part)))],
  ['endsWith', (text, part) => boolean(call('endswith', text, textOf(part)))],
  ['includes', (text, part) => boolean(call('contains', text, textOf(part)))],
]);

/** SQL's own gives a BIGINT. */
function floor(given: Sql): Sql {
  return shared(given, (value) => {
    const mayHaveFraction: Sql = {
      kind: 'and',
      args: [call('<', call('abs', value), literal(ALWAYS_WHOLE)), call('not', call('=', value, literal(0)))],
    };
    return choose(mayHaveFraction, cast(call('floor', value), DOUBLE), value);
  });
}

function ceiling(value: Sql): Sql {
  return call('negative', floor(call('negative', value)));
}

/** Halves go up. */
function rounded(given: Sql): Sql {
  return shared(given, (value) =>
    choose(call('>=', call('-', value, floor(value)), literal(0.5)), ceiling(value), floor(value)),
  );
}

function truncated(given: Sql): Sql {
  return shared(given, (value) => choose(call('<', value, literal(0)), ceiling(value), floor(value)));
}

function overNumber(compute: (value: Sql) => Sql): Builder {
  return (term) => number(compute(numberOf(term)), scalarOf(term).whole);
}

/** NaN is SQL's greatest number, so there it wins as it does in JavaScript. */
function greatest(terms: readonly Term[], sign: (value: Sql) => Sql): Term {
  if (terms.length < 2) refuse('calls Math.min or Math.max with fewer than two numbers');
  return number(
    sign(call('greatest', ...terms.map((term) => sign(numberOf(term))))),
    terms.every((term) => scalarOf(term).whole),
  );
}

const STANDARD_FUNCTIONS = new Map<unknown, Builder>([
  [Math.abs, overNumber((value) => call('abs', value))],
  [Math.floor, overNumber(floor)],
  [Math.ceil, overNumber(ceiling)],
  [Math.round, overNumber(rounded)],
  [Math.trunc, overNumber(truncated)],
  [Math.sqrt, (term) => number(call('sqrt', numberOf(term)))],
  [Math.max, (...terms) => greatest(terms, (value) => value)],
  [Math.min, (...terms) => greatest(terms, (value) => call('negative', value))],
  [
    Number.isNaN,
    (term) =>
      boolean(term.kind === 'number' ? call('isnan', term.sql) : refuse(`asks whether ${describe(term)} is NaN`)),
  ],
  [Number, overNumber((value) => value)],
  [String, (term) => string(textOf(term))],
  [Boolean, (term) => boolean(truthOf(term))],
]);

/** Undefined for any other function. */
export function standardCall(callee: object, args: readonly Term[]): Term | undefined {
  const build = STANDARD_FUNCTIONS.get(callee);
  if (build && build.length > 0 && build.length !== args.length)
    refuse(`calls ${Reflect.get(callee, 'name')} with ${args.length} arguments`);
  return build?.(...args);
}

/** `list.includes(item)` and `set.has(item)`, for constants. Undefined for any other method. */
export function membership(owner: object, name: string, args: readonly Term[]): Term | undefined {
  const isLookUp = Array.isArray(owner) ? name === 'includes' : owner instanceof Set && name === 'has';
  if (!isLookUp || args.length !== 1) return undefined;
  const item = withoutUndefined(args[0]);
  if (item.kind === 'other') refuse(`looks for ${describe(item)} in a list`);
  const members = [...(owner as Iterable<unknown>)];
  // Here NaN finds NaN, as it does in SQL.
  const list = members
    .filter((member) => typeof member === item.kind)
    .map((member) => scalarOf(constantTerm(member)).sql);
  const found: Sql =
    list.length > 0
      ? { kind: 'in', value: item.sql, list }
      : choose(call('isnull', item.sql), literal(null), literal(false));
  return boolean(call('coalesce', found, literal(members.includes(null))));
}

/** `isOptional` is for `owner?.name`. */
export function property(owner: Term, name: string, isOptional: boolean): Term {
  if (owner.kind === 'outer') return outerProperty(owner.value, name);
  if (owner.kind === 'object')
    return owner.properties.get(name)?.() ?? refuse(`reads the property ${name}, which is no column`);
  const type = owner.source?.type;
  const field = type?.kind === 'struct' ? type.fields.find((one) => one.name === name) : undefined;
  return ofPresent(owner, name, isOptional, (value) => {
    if (field) return argumentTerm({ sql: { kind: 'extract', child: value, key: literal(name) }, type: field.type });
    if (name === 'length' && type?.kind === 'array') return number(cast(call('size', value), DOUBLE), true);
    if (name !== 'length' || owner.kind !== 'string') return refuse(`reads ${name} of ${describe(owner)}`);
    // JavaScript counts UTF-16 units.
    return number(call('/', call('octet_length', call('encode', value, literal('UTF-16BE'))), literal(2)), true);
  });
}

export function method(owner: Term, name: string, args: readonly Term[], isOptional: boolean): Term {
  if (owner.kind === 'other' && owner.source?.type.kind === 'decimal' && name === 'toNumber') {
    return ofPresent(owner, name, isOptional, (value) => number(cast(value, DOUBLE)));
  }
  const build = STRING_METHODS.get(name);
  if (owner.kind !== 'string' || !build) return refuse(`calls ${name} on ${describe(owner)}`);
  if (build.length !== args.length + 1) refuse(`calls ${name} with ${args.length} arguments`);
  return ofPresent(owner, name, isOptional, (text) => build(text, ...args));
}

/** `read` must give NULL for NULL. */
function ofPresent(owner: Scalar, name: string, isOptional: boolean, read: (value: Sql) => Scalar): Scalar {
  if (!owner.missing) return read(owner.sql);
  if (isOptional) {
    const term = read(owner.sql);
    return { ...term, sql: choose(call('isnull', owner.sql), literal(null), term.sql), missing: 'perhapsUndefined' };
  }
  const failure = raise(
    'FAILED_EXECUTE_UDF',
    `A function read ${name} of null. Test for null first, or write ?.${name}.`,
  );
  return read(shared(owner.sql, (value) => choose(call('isnull', value), failure, value)));
}

function outerProperty(owner: object, name: string): Term {
  if (owner instanceof Broadcast && name === 'value') return constantTerm(owner.value);
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  return descriptor && 'value' in descriptor
    ? constantTerm(descriptor.value)
    : refuse(`uses ${name} of ${describeValue(owner)}`);
}
