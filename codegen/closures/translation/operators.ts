// JavaScript's operators, with their meaning for null, NaN and zero, which is not SQL's.
import {
  call,
  choose,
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

/** Any but `!`, which needs only its operand's truth. */
export function unary(operator: string, operand: Term): Term {
  if (operator !== '-' && operator !== '+') return refuse(`uses the operator ${operator}`);
  const sql = numberOf(operand);
  return { kind: 'number', sql: operator === '-' ? call('negative', sql) : sql, whole: scalarOf(operand).whole };
}

export function binary(operator: string, left: Term, right: Term): Term {
  switch (operator) {
    case '+':
      if (left.kind === 'string' || right.kind === 'string')
        return { kind: 'string', sql: joined(scalarOf(left), scalarOf(right)) };
      return arithmetic(operator, left, right);
    case '-':
    case '*':
      return arithmetic(operator, left, right);
    case '/':
      return { kind: 'number', sql: quotient(numberOf(left), numberOf(right)) };
    case '%':
      return {
        kind: 'number',
        sql: remainder(numberOf(left), numberOf(right)),
        whole: scalarOf(left).whole && scalarOf(right).whole && isNonZero(numberOf(right)),
      };
    case '===':
    case '==':
      return { kind: 'boolean', sql: equality(left, right, operator === '===') };
    case '!==':
    case '!=':
      return { kind: 'boolean', sql: call('not', equality(left, right, operator === '!==')) };
    case '<':
    case '<=':
      return { kind: 'boolean', sql: order(operator, left, right) };
    case '>':
    case '>=':
      return { kind: 'boolean', sql: order(operator === '>' ? '<' : '<=', right, left) };
    default:
      return refuse(`uses the operator ${operator}`);
  }
}

export function logical(operator: '&&' | '||' | '??', left: Term, right: Term): Term {
  if (operator !== '??') {
    if (left.kind === 'boolean' && right.kind === 'boolean' && !left.missing) {
      const [then, otherwise] = operator === '&&' ? [right.sql, literal(false)] : [literal(true), right.sql];
      return { kind: 'boolean', sql: choose(left.sql, then, otherwise), missing: right.missing };
    }
    if (operator === '&&') return conditional(truthOf(left), right, left);
    return conditional(truthOf(left), 'sql' in left ? { ...left, missing: undefined } : left, right);
  }
  if (!('sql' in left) || !left.missing) return left;
  return merged({ ...left, missing: undefined }, scalarOf(right), (one, other) => call('coalesce', one, other));
}

export function conditional(test: Sql, then: Term, otherwise: Term): Term {
  if (then.kind !== 'object' || otherwise.kind !== 'object')
    return merged(scalarOf(then), scalarOf(otherwise), (one, other) => choose(test, one, other));
  const keys = new Set([...then.properties.keys(), ...otherwise.properties.keys()]);
  const absent: Term = { kind: 'null', sql: literal(null), missing: 'perhapsUndefined' };
  const either = (key: string): Term =>
    conditional(test, then.properties.get(key)?.() ?? absent, otherwise.properties.get(key)?.() ?? absent);
  return { kind: 'object', properties: new Map(Array.from(keys, (key) => [key, () => either(key)])) };
}

/** A value that is one of two. */
function merged(one: Scalar, other: Scalar, pick: (one: Sql, other: Sql) => Sql): Scalar {
  const present = [one, other].filter(({ kind }) => kind !== 'null');
  const [{ kind, source } = one] = present;
  if (present.some((term) => term.kind !== kind || (kind === 'other' && term.source?.type !== source?.type))) {
    refuse(`gives ${describe(one)} in one case and ${describe(other)} in another`);
  }
  const sql = pick(one.sql, other.sql);
  const missing = one.missing === 'perhapsUndefined' ? one.missing : (other.missing ?? one.missing);
  return {
    kind,
    sql,
    missing,
    whole: present.every(({ whole }) => whole),
    source: kind === 'other' && source ? { sql, type: source.type } : undefined,
  };
}

function arithmetic(operator: string, left: Term, right: Term): Scalar {
  return {
    kind: 'number',
    sql: call(operator, numberOf(left), numberOf(right)),
    whole: scalarOf(left).whole && scalarOf(right).whole,
  };
}

/** Where no operand is a string after all, since it is null, `+` adds numbers. No result type holds both. */
function joined(left: Scalar, right: Scalar): Sql {
  const text = call('concat', textOf(left), textOf(right));
  const strings = [left, right].filter(({ kind }) => kind === 'string');
  if (strings.some(({ missing }) => !missing)) return text;
  const hasNone: Sql = { kind: 'and', args: strings.map(({ sql }) => call('isnull', sql)) };
  return choose(
    hasNone,
    raise('INVALID_EXTERNAL_TYPE', 'A function joins text with +, but has only null and so gets a number.'),
    text,
  );
}

function isNonZero(number: Sql): boolean {
  return number.kind === 'literal' && number.value !== 0;
}

/** Zero to the power of -1 is an infinity with the sign of the zero. */
function quotient(dividend: Sql, divisor: Sql): Sql {
  if (isNonZero(divisor)) return call('/', dividend, divisor);
  return shared(dividend, (top) =>
    shared(divisor, (bottom) =>
      choose(call('=', bottom, literal(0)), call('*', top, call('power', bottom, literal(-1))), call('/', top, bottom)),
    ),
  );
}

function remainder(dividend: Sql, divisor: Sql): Sql {
  if (isNonZero(divisor)) return call('%', dividend, divisor);
  return shared(divisor, (bottom) => choose(call('=', bottom, literal(0)), literal(NaN), call('%', dividend, bottom)));
}

function equality(givenLeft: Term, givenRight: Term, isStrict: boolean): Sql {
  const [left, right] = [givenLeft, givenRight].map(isStrict ? withoutUndefined : scalarOf);
  if (left.kind === 'null' || right.kind === 'null') return call('isnull', (left.kind === 'null' ? right : left).sql);
  if (left.kind !== right.kind || left.kind === 'other') refuse(`compares ${describe(left)} with ${describe(right)}`);
  if (left.kind !== 'number' || left.whole || right.whole) return call('<=>', left.sql, right.sql);
  return shared(left.sql, (one) => ({
    kind: 'and',
    args: [call('<=>', one, right.sql), call('not', call('isnan', one))],
  }));
}

/** In SQL, NaN is the greatest number. In JavaScript it is in no order. */
function order(operator: '<' | '<=', left: Term, right: Term): Sql {
  if (left.kind === 'string' && right.kind === 'string')
    return textOrder(operator, withoutUndefined(left), withoutUndefined(right));
  const [lesser, greater] = [numberOf(left), numberOf(right)];
  if (scalarOf(right).whole) return call(operator, lesser, greater);
  return shared(greater, (bound) => ({
    kind: 'and',
    args: [call(operator, lesser, bound), call('not', call('isnan', bound))],
  }));
}

/** UTF-16 and UTF-8 order any text alike only against ASCII. Against null, the text counts as a number. */
function textOrder(operator: '<' | '<=', left: Scalar, right: Scalar): Sql {
  const [lesser, greater] = [left, right].map(({ sql }) =>
    sql.kind === 'literal' && /^\p{ASCII}*$/u.test(String(sql.value)) ? Number(sql.value) : undefined,
  );
  if (lesser === undefined && greater === undefined)
    refuse('orders two strings, which translates only where one is an ASCII constant');
  const withNull = operator === '<' ? (lesser ?? 0) < (greater ?? 0) : (lesser ?? 0) <= (greater ?? 0);
  return call('coalesce', call(operator, left.sql, right.sql), literal(withNull));
}
