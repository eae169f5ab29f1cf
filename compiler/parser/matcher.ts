import { createRequire } from 'node:module';
import type * as Ohm from 'ohm-js';
import { fail } from '../errors.js';
import { booleanSetting, type Settings } from '../settings.js';
import { scan } from './scanner.js';
import { failSyntax } from './syntax-error.js';
import { type ParseOptions, type Source, Syntax } from './syntax.js';
import { codeAt, FIRST_CODE, type Vocabulary } from './token-codes.js';

/** Ohm's stack overflows not far beyond. */
const MAX_NESTING = 100;

// Ohm's single CommonJS file loads in a third of the time that its ES modules take.
const require = createRequire(import.meta.url);
const vocabulary = require('./vocabulary.json') as Vocabulary;
const codes = new Map(vocabulary.map((type, position) => [type, codeAt(position)]));

type GrammarName = 'query' | 'command';

const loaded: Partial<Record<GrammarName, { grammar: Ohm.Grammar; semantics: Ohm.Semantics }>> = {};

function loadGrammar(name: GrammarName): { grammar: Ohm.Grammar; semantics: Ohm.Semantics } {
  const { makeRecipe } = require('ohm-js') as { makeRecipe(recipe: unknown): Ohm.Grammar };
  const grammar = makeRecipe(require(`./${name}-recipe.json`));
  return { grammar, semantics: grammar.createSemantics() };
}

export function sourceOf(sql: string, settings: Settings, options: ParseOptions = {}): Source {
  const tokens = scan(sql, settings.ansi && booleanSetting(settings, 'spark.sql.ansi.doubleQuotedIdentifiers', false));
  while (tokens.at(-1)?.type === ';') tokens.pop();
  return { ...options, sql, tokens, settings };
}

/** Matches the whole source with one rule. */
export function match(source: Source, rule: string, grammarName: GrammarName = 'query'): Syntax {
  if (source.tokens.length === 0) fail('PARSE_EMPTY_STATEMENT', 'The text holds no SQL, only spaces or comments.');
  checkNesting(source);
  const { grammar, semantics } = (loaded[grammarName] ??= loadGrammar(grammarName));
  const result = grammar.match(encode(source), rule);
  if (result.failed()) failSyntax(source, result.getRightmostFailurePosition(), expectedTypes(result));
  return syntaxOf(semantics(result) as Ohm.Node, source);
}

function encode({ tokens }: Source): string {
  return tokens.map(({ type }) => codes.get(type) ?? codes.get(type === ';' ? '<unknown>' : '<name>')).join('');
}

function checkNesting({ sql, tokens }: Source): void {
  let depth = 0;
  for (const { type, start, end } of tokens) {
    if (type === '(' || type === '[') depth++;
    if (type === ')' || type === ']') depth--;
    if (depth > MAX_NESTING) {
      const reason = `Brackets nest more than ${MAX_NESTING} deep. Move inner parts into a WITH clause or a view.`;
      fail('FAILED_TO_PARSE_TOO_COMPLEX', reason, { sql, start, end });
    }
  }
}

/** A range of characters counts as its first, so any word reads `<name>`. */
function expectedTypes(result: Ohm.FailedMatchResult): string[] {
  return result
    .getExpectedText()
    .split(/,? or |, /)
    .filter((expected) => expected.startsWith('"'))
    .map((expected) => vocabulary[expected.charCodeAt(1) - FIRST_CODE]);
}

function syntaxOf(node: Ohm.Node, source: Source): Syntax {
  const { startIdx, endIdx } = node.source;
  if (node.isTerminal()) return new Syntax(source.tokens[startIdx].type, source, startIdx, endIdx, []);
  const children: Syntax[] = [];
  collectChildren(node, source, children);
  // Ohm groups a repeated sequence by column: all of its commas, then all of its items.
  if (children.length > 2) children.sort((left, right) => left.from - right.from);
  return new Syntax(node.ctorName, source, startIdx, endIdx, children);
}

/** Leaves out what matched no token. */
function collectChildren(node: Ohm.Node, source: Source, children: Syntax[]): void {
  for (const child of node.children) {
    if (child.isIteration()) collectChildren(child, source, children);
    else if (child.source.endIdx > child.source.startIdx) children.push(syntaxOf(child, source));
  }
}
