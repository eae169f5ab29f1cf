// Short ways to write unresolved expressions.
import { fail } from '../../../compiler/errors.js';
import type { Name, UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import { type DataType, LONG } from '../../../compiler/types/data-type.js';
import { activeSettings } from '../session/active.js';
import { valueLiteral } from '../values/parameters.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { requireText } from '../checks.js';

const NAME_PART = /`((?:[^`]|``)*)`|([^.`]+)/y;

export function call(name: string, ...args: UnresolvedExpression[]): UnresolvedExpression {
  return { kind: 'call', name: [name], args, builtIn: true };
}

export function constant(value: unknown): UnresolvedExpression {
  if (value === undefined) fail('UNSUPPORTED_FEATURE.LITERAL_TYPE', 'A value is undefined. Pass null for NULL.');
  return valueLiteral(value, activeSettings());
}

export function aliased(child: UnresolvedExpression, ...names: string[]): UnresolvedExpression {
  return { kind: 'alias', child: withoutAlias(child), names };
}

export function withoutAlias(node: UnresolvedExpression): UnresolvedExpression {
  return node.kind === 'alias' ? node.child : node;
}

export function cast(child: UnresolvedExpression, type: DataType, tries = false): UnresolvedExpression {
  return { kind: 'cast', child, type, try: tries };
}

/** The column of exactly this name, whatever dots it holds. */
export function named(name: string): UnresolvedExpression {
  return { kind: 'name', parts: [name] };
}

/** `a`, `t.a`, `` `a.b` ``, `*` or `t.*`. With `planId`, it means that DataFrame's column. */
export function reference(text: string, planId?: number): UnresolvedExpression {
  if (text === '*') return { kind: 'star', qualifier: [], planId };
  if (requireName(text).endsWith('.*')) return { kind: 'star', qualifier: nameParts(text.slice(0, -2)) };
  return { kind: 'name', parts: nameParts(text), planId };
}

/** Text without backticks at its end is a plain name. */
export function patternReference(text: string): UnresolvedExpression {
  const [, table, pattern] = /^(?:(.+)\.)?`(.+)`$/s.exec(requireName(text)) ?? [];
  if (pattern === undefined) return reference(text);
  return { kind: 'columnPattern', qualifier: table === undefined ? [] : nameParts(table), pattern };
}

/** Unlike SQL, it needs backticks only around a part that holds a dot or a backtick. */
export function nameParts(text: string): Name {
  if (text === '') return [text];
  const parts: string[] = [];
  for (let position = 0; ; position = NAME_PART.lastIndex + 1) {
    NAME_PART.lastIndex = position;
    const match = NAME_PART.exec(text);
    if (!match) break;
    parts.push(match[2] ?? match[1].replaceAll('``', '`'));
    if (NAME_PART.lastIndex === text.length) return parts;
    if (text[NAME_PART.lastIndex] !== '.') break;
  }
  const advice = 'Put backticks around a name that holds a dot, and write a backtick in it twice.';
  return fail('INVALID_ATTRIBUTE_NAME_SYNTAX', `${describeValue(text)} is not a column's name. ${advice}`);
}

export function requireName(name: unknown): string {
  return requireText(name, 'A name');
}

/** A seed is fixed when a column or a DataFrame is made, so that each of its actions gives the same rows. */
export function randomSeed(): number {
  return Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
}

export function seedNode(): UnresolvedExpression {
  return { kind: 'literal', type: LONG, value: randomSeed() };
}
