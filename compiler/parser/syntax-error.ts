import { fail } from '../errors.js';
import type { Source } from './syntax.js';

const MOST_LISTED = 10;
const INVISIBLE = /^[\p{Cc}\p{Cf}\p{Z}]$/u;
const CLASS_NAMES: Readonly<Record<string, string>> = {
  '<name>': 'a name',
  '<number>': 'a number',
  '<string>': 'a string in quotes',
};

/** Explains why the grammar stopped at this token, where it would have taken one of the expected types. */
export function failSyntax(source: Source, position: number, expected: readonly string[]): never {
  const { sql, tokens } = source;
  const token = tokens[position];
  if (!token) {
    const { end } = tokens[tokens.length - 1];
    return fail('PARSE_SYNTAX_ERROR', `The SQL ends too early.${describeExpected(expected)}`, { sql, start: end, end });
  }
  checkHyphenatedName(source, position);
  const text = sql.slice(token.start, token.end);
  const advice = adviceFor(text) ?? describeExpected(expected);
  return fail('PARSE_SYNTAX_ERROR', `Unexpected ${describeToken(text)}.${advice}`, { sql, ...token });
}

function checkHyphenatedName({ sql, tokens }: Source, position: number): void {
  const [before, hyphen, after] = [tokens[position - 1], tokens[position], tokens[position + 1]];
  if (hyphen.type !== '-' || !/^\w/.test(before?.type ?? '') || !/^\w/.test(after?.type ?? '')) return;
  const name = sql.slice(before.start, after.end);
  const origin = { sql, start: before.start, end: after.end };
  fail('INVALID_IDENTIFIER', `A name with a hyphen needs backticks: \`${name}\`.`, origin);
}

function describeToken(text: string): string {
  if (!INVISIBLE.test(text)) return text.slice(0, 40);
  return `U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}

function adviceFor(text: string): string | undefined {
  if (INVISIBLE.test(text)) return ' This character cannot be seen. Remove it.';
  if (/^[‘’“”„]$/.test(text)) return " This is a typographic quote. Write a straight one: '.";
  if (/^r?['"`]$/i.test(text)) return ' This quote is never closed.';
  if (text === ';') return ' Give one statement at a time.';
  return text.startsWith('"') ? ' Double quotes make a string. Put a name in backticks.' : undefined;
}

function describeExpected(expected: readonly string[]): string {
  if (expected.includes('CASE')) return ' An expression should stand here.';
  if (expected.includes('EXPLAIN')) return ' A statement starts with a word such as SELECT, WITH, CREATE or INSERT.';
  const listed = expected.map((type) => CLASS_NAMES[type] ?? type).filter((text) => !/^<\w|^IDENTIFIER$/.test(text));
  const choices = [...new Set(listed.map((text) => (/^\w/.test(text) ? text : `'${text}'`)))];
  if (choices.length === 0 || choices.length > MOST_LISTED)
    return ' Check the commas, brackets and keywords before it.';
  return ` Expected ${choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ` : ''}${choices.at(-1)}.`;
}
