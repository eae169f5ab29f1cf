import type { Origin } from '../errors.js';
import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import { BOOLEAN } from '../types/data-type.js';
import { builtInCall, expressionsIn, logical, valueOf, valuesOfRow } from './expressions.js';
import { literalAt, stringLiteral, stringOf } from './literals.js';
import { subqueryOf } from './queries.js';
import type { Syntax } from './syntax.js';

/** BETWEEN, IN, LIKE or IS after a value. */
export function applyPredicate(value: UnresolvedExpression, predicate: Syntax, origin: Origin): UnresolvedExpression {
  const test = predicate.last;
  (predicate.find('!') ?? test.find('!'))?.fail('SYNTAX_DISCONTINUED.BANG_EQUALS_NOT', 'Write NOT here instead of !.');
  const negate = (condition: UnresolvedExpression): UnresolvedExpression =>
    predicate.has('NOT') ? builtInCall('not', [condition], origin) : condition;
  switch (test.rule) {
    case 'between':
      return negate(builtInCall('between', [value, ...test.all('value').map(valueOf)], origin));
    case 'inPredicate':
      return negate(inTest(value, test.last, origin));
    case 'like':
      return negate(likeTest(value, test, origin));
    case 'likeQuantified': {
      const patterns = expressionsIn(test);
      if (patterns.length === 0) test.reject('The list needs at least one pattern.');
      const tests = patterns.map((pattern) =>
        negate(builtInCall(test.keyword.toLowerCase(), [value, pattern], origin)),
      );
      return logical(test.has('ALL') ? 'and' : 'or', tests, origin);
    }
    default:
      return isTest(value, test, origin);
  }
}

function inTest(value: UnresolvedExpression, candidates: Syntax, origin: Origin): UnresolvedExpression {
  return candidates.rule === 'subquery'
    ? { kind: 'subquery', mode: 'in', plan: subqueryOf(candidates), values: valuesOfRow(value), origin }
    : { kind: 'in', value, list: expressionsIn(candidates), origin };
}

function likeTest(value: UnresolvedExpression, test: Syntax, origin: Origin): UnresolvedExpression {
  const name = test.keyword === 'REGEXP' ? 'rlike' : test.keyword.toLowerCase();
  const args = [value, valueOf(test.get('value'))];
  const escape = test.find('string');
  if (!escape) return builtInCall(name, args, origin);
  if (name === 'rlike') escape.fail('PARSE_SYNTAX_ERROR', 'ESCAPE goes only with LIKE and ILIKE.');
  if (stringOf(escape).length !== 1) escape.fail('INVALID_ESC', 'ESCAPE takes exactly one character.');
  return builtInCall(name, [...args, stringLiteral(escape)], origin);
}

function isTest(value: UnresolvedExpression, test: Syntax, origin: Origin): UnresolvedExpression {
  const { last } = test;
  const negated = test.has('NOT');
  if (last.rule === 'NULL') return builtInCall(negated ? 'isnotnull' : 'isnull', [value], origin);
  if (last.rule === 'UNKNOWN') return builtInCall(negated ? 'is_not_unknown' : 'is_unknown', [value], origin);
  const isDistinct = last.rule === 'distinctFrom';
  const other = isDistinct ? valueOf(last.last) : literalAt(last, last.rule === 'TRUE', BOOLEAN);
  const same = builtInCall('<=>', [value, other], origin);
  return negated === isDistinct ? same : builtInCall('not', [same], origin);
}
