// JavaScript values as SQL expressions, and JavaScript's conversions between them.
import { FiresteelError } from '../../../compiler/errors.js';
import {
  mapUnresolvedExpressionChildren,
  type UnresolvedExpression as Sql,
} from '../../../compiler/plan/unresolved-expression.js';
import { BOOLEAN, type DataType, DOUBLE, INT, LONG, NULL, STRING, typeSql } from '../../../compiler/types/data-type.js';

export type { Sql };

/** A number is always a DOUBLE. `other` can only be passed on, tested for null, or have its fields read. */
export interface Scalar {
  readonly kind: 'number' | 'string' | 'boolean' | 'null' | 'other';
  readonly sql: Sql;
  /** What NULL stands for, where it can occur. */
  readonly missing?: 'null' | 'perhapsUndefined';
  /** A number that has no fraction, and is not NaN. */
  readonly whole?: boolean;
  /** The argument that it is, unchanged. */
  readonly source?: Argument;
}

export type Term =
  | Scalar
  /** A row, or an object literal. A property that is never read may have a type that does not translate. */
  | { readonly kind: 'object'; readonly properties: ReadonlyMap<string, () => Term> }
  /** An object or a function from outside. */
  | { readonly kind: 'outer'; readonly value: object };

export interface Argument {
  readonly sql: Sql;
  readonly type: DataType;
}

/** Its reason ends the sentence "The function …". */
export class Untranslatable extends FiresteelError {
  constructor(obstacle: string) {
    super('UNSUPPORTED_FEATURE', obstacle);
  }
}

/** Finds the class and the reason in an error that `raise` caused. */
export const RAISED_ERROR = /^Firesteel \[(FAILED_EXECUTE_UDF|INVALID_EXTERNAL_TYPE|CAST_OVERFLOW)\] (.*)/s;

const MAX_REPEATED_NODES = 12;
let lastVariable = 0;

export function refuse(obstacle: string): never {
  throw new Untranslatable(obstacle);
}

export function call(name: string, ...args: Sql[]): Sql {
  return { kind: 'call', name: [name], args, builtIn: true };
}

export function cast(child: Sql, type: DataType): Sql {
  return { kind: 'cast', child, type, try: false };
}

export function literal(value: number | string | boolean | null): Sql {
  const type =
    value === null ? NULL : typeof value === 'number' ? DOUBLE : typeof value === 'string' ? STRING : BOOLEAN;
  return { kind: 'literal', value, type };
}

/** Only the branch that is taken is computed. */
export function choose(when: Sql, then: Sql, otherwise: Sql): Sql {
  return { kind: 'case', branches: [{ when, then }], otherwise };
}

/** Fails the query as the function would if it ran here. */
export function raise(
  errorClass: 'FAILED_EXECUTE_UDF' | 'INVALID_EXTERNAL_TYPE' | 'CAST_OVERFLOW',
  reason: string,
): Sql {
  return call('raise_error', literal(`Firesteel [${errorClass}] ${reason}`));
}

/** Lets `use` mention a value many times, without the expression's size doubling at each step. */
export function shared(value: Sql, use: (value: Sql) => Sql): Sql {
  let room = MAX_REPEATED_NODES;
  const count = (node: Sql): Sql => (room-- > 0 ? mapUnresolvedExpressionChildren(node, count) : node);
  count(value);
  return room >= 0 ? use(value) : computedOnce(value, use);
}

/** SQL has no variables, but a lambda over an array of one element does the same. */
export function computedOnce(value: Sql, use: (value: Sql) => Sql): Sql {
  const name = `value ${++lastVariable}`;
  const lambda: Sql = { kind: 'lambda', parameters: [name], body: use({ kind: 'name', parts: [name] }) };
  return {
    kind: 'extract',
    child: call('transform', call('array', value), lambda),
    key: { kind: 'literal', value: 0, type: INT },
  };
}

export function constantTerm(value: unknown): Term {
  if (value === null || value === undefined)
    return { kind: 'null', sql: literal(null), missing: value === null ? 'null' : 'perhapsUndefined' };
  if (typeof value === 'number') return { kind: 'number', sql: literal(value), whole: Number.isSafeInteger(value) };
  if (typeof value === 'boolean') return { kind: 'boolean', sql: literal(value) };
  if (typeof value === 'string')
    return value.isWellFormed()
      ? { kind: 'string', sql: literal(value) }
      : refuse('has a string with half a character');
  return typeof value === 'object' || typeof value === 'function'
    ? { kind: 'outer', value }
    : refuse(`uses a ${typeof value}`);
}

/** A SQL value as a function receives it. */
export function argumentTerm(source: Argument): Scalar {
  const { sql, type } = source;
  const term = { missing: 'null', source } as const;
  switch (type.kind) {
    case 'byte':
    case 'short':
    case 'int':
      return { ...term, kind: 'number', sql: cast(sql, DOUBLE), whole: true };
    case 'long':
      return { ...term, kind: 'number', sql: safeInteger(cast(sql, DOUBLE)), whole: true };
    case 'float':
    case 'double':
      return { ...term, kind: 'number', sql: cast(sql, DOUBLE) };
    case 'date':
      return { ...term, kind: 'string', sql: cast(sql, STRING) };
    case 'string':
    case 'boolean':
    case 'null':
      return { ...term, kind: type.kind, sql };
    default:
      return { ...term, kind: 'other', sql };
  }
}

export function scalarOf(term: Term): Scalar {
  return 'sql' in term ? term : refuse(`uses ${describe(term)} as a plain value`);
}

export function describe(term: Term): string {
  if (term.kind === 'other' && term.source) return `a value of the type ${typeSql(term.source.type)}`;
  return term.kind === 'null' ? 'null' : 'sql' in term ? `a ${term.kind}` : 'an object';
}

/** As in JavaScript, null counts as 0. A string that holds a number does not translate. */
export function numberOf(given: Term): Sql {
  const term = withoutUndefined(given);
  if (term.kind === 'null') return literal(0);
  if (term.kind !== 'number') refuse(`uses ${describe(term)} as a number`);
  return term.missing ? call('coalesce', term.sql, literal(0)) : term.sql;
}

export function textOf(given: Term): Sql {
  const term = withoutUndefined(given);
  if (term.kind === 'other') refuse(`turns ${describe(term)} into text`);
  if (term.kind === 'number' && !term.whole)
    refuse('turns a number that may have a fraction into text, which SQL spells in another way');
  const text =
    term.kind === 'string'
      ? term.sql
      : cast(term.kind === 'number' ? cast(safeInteger(term.sql), LONG) : term.sql, STRING);
  return term.missing ? call('coalesce', text, literal('null')) : text;
}

/** It is never NULL. */
export function truthOf(term: Term): Sql {
  if (!('sql' in term)) return literal(true);
  const present = (test: Sql): Sql => (term.missing ? call('coalesce', test, literal(false)) : test);
  switch (term.kind) {
    case 'boolean':
      return present(term.sql);
    case 'number':
      return present(call('not', call('=', call('nanvl', term.sql, literal(0)), literal(0))));
    case 'string':
      return present(call('not', call('=', term.sql, literal(''))));
    default:
      // An interval arrives as text, and the others as objects.
      return call('isnotnull', term.sql);
  }
}

export function withoutUndefined(given: Term): Scalar {
  const term = scalarOf(given);
  return term.missing === 'perhapsUndefined'
    ? refuse('computes with a value that may be undefined. Give it a default with ??')
    : term;
}

function safeInteger(number: Sql): Sql {
  const tooLarge = raise(
    'CAST_OVERFLOW',
    'A function has a whole number past 2^53, which a JavaScript number cannot hold exactly.',
  );
  return shared(number, (value) =>
    choose(call('>', call('abs', value), literal(Number.MAX_SAFE_INTEGER)), tooLarge, value),
  );
}
