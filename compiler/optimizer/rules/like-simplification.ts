import { bindCall } from '../../analyzer/bind.js';
import { literal } from '../../plan/expression.js';
import { STRING } from '../../types/data-type.js';
import { compare } from '../build.js';
import { expressionRule } from '../rule.js';

const SIMPLE_PATTERN = /^(%*)([^%_]+)(%*)$/;

/** Turns `abc`, `abc%`, `%abc` and `%abc%` into plain string tests. A pattern with an escape character stays. */
export const likeSimplification = expressionRule('LikeSimplification', ['call'], (node, context) => {
  if (node.name !== 'like') return undefined;
  const [value, pattern, escape = literal('\\', STRING)] = node.args;
  if (pattern.kind !== 'literal' || escape.kind !== 'literal' || typeof pattern.value !== 'string') return undefined;
  const match = pattern.value.includes(String(escape.value)) ? null : SIMPLE_PATTERN.exec(pattern.value);
  if (!match) return undefined;
  const [, leading, text, trailing] = match;
  if (!leading && !trailing) return compare(value, '=', literal(text, STRING), context);
  return bindCall(
    !leading ? 'startswith' : trailing ? 'contains' : 'endswith',
    [value, literal(text, STRING)],
    context,
  );
});
