// Runs Ohm over tokens.
import { createRequire } from 'node:module';
import type * as Ohm from 'ohm-js';
import { checkTokenCount } from '../limits.js';
import { type Source, Syntax } from './syntax.js';
import { codeAt, FIRST_CODE, type Vocabulary } from './token-codes.js';

export type GrammarName = 'query' | 'command';

/** What was matched beforehand, by its first token. The grammar sees each as the one token `<rule>`. */
export type Pieces = ReadonlyMap<number, Syntax>;

interface Stretch {
  readonly source: Source;
  readonly from: number;
  readonly to: number;
  readonly pieces: Pieces;
}

interface Mismatch {
  /** The furthest token that the grammar reached. */
  readonly position: number;
  /** The token types that would have fitted there. Asking runs the match again. */
  expected(): string[];
}

interface Encoded extends Stretch {
  readonly text: string;
  /** For each character and the end, its token's position. */
  readonly positions: readonly number[];
}

interface Loaded {
  readonly grammar: Ohm.Grammar;
  readonly semantics: Ohm.Semantics;
}

const readJson = createRequire(import.meta.url);
const vocabulary = readJson('./vocabulary.json') as Vocabulary;
const codes = new Map(vocabulary.map((type, position) => [type, codeAt(position)]));
const loaded: Partial<Record<GrammarName, Loaded>> = {};

function load(name: GrammarName): Loaded {
  // Ohm builds grammars of its own as it loads, which a thread that parses nothing can do without.
  const { makeRecipe } = createRequire(import.meta.url)('ohm-js') as { makeRecipe(recipe: unknown): Ohm.Grammar };
  const grammar = makeRecipe(readJson(`./${name}-recipe.json`));
  return { grammar, semantics: grammar.createSemantics() };
}

export const KEYWORDS = vocabulary.slice(vocabulary.indexOf('<name>') + 1);

export function isKeyword(type: string): boolean {
  return type !== '<name>' && codes.has(type);
}

export function matchTokens(stretch: Stretch, rule: string, grammarName: GrammarName): Syntax | Mismatch {
  const { grammar, semantics } = (loaded[grammarName] ??= load(grammarName));
  const input = encode(stretch);
  checkTokenCount(input.text.length, 'atOnce');
  const result = grammar.match(input.text, rule);
  if (!result.failed()) return syntaxOf(semantics(result) as Ohm.Node, input);
  return { position: input.positions[result.getRightmostFailurePosition()], expected: () => expectedTypes(result) };
}

function encode(stretch: Stretch): Encoded {
  const { source, from, to, pieces } = stretch;
  const positions: number[] = [];
  let text = '';
  for (let position = from; position < to; position = pieces.get(position)?.to ?? position + 1) {
    const piece = pieces.get(position);
    const type = piece ? `<${piece.rule}>` : source.tokens[position].type;
    text += codes.get(type) ?? codes.get(type === ';' ? '<unknown>' : '<name>');
    positions.push(position);
  }
  positions.push(to);
  return { ...stretch, text, positions };
}

/** A range of characters counts as its first, so any word reads `<name>`. */
function expectedTypes(result: Ohm.FailedMatchResult): string[] {
  return result
    .getExpectedText()
    .split(/,? or |, /)
    .filter((expected) => expected.startsWith('"'))
    .map((expected) => vocabulary[expected.charCodeAt(1) - FIRST_CODE]);
}

function syntaxOf(node: Ohm.Node, input: Encoded): Syntax {
  const { source, positions, pieces } = input;
  const from = positions[node.source.startIdx];
  const to = positions[node.source.endIdx];
  if (node.isTerminal()) return pieces.get(from) ?? new Syntax(source.tokens[from].type, source, from, to, []);
  const children: Syntax[] = [];
  collectChildren(node, input, children);
  // Ohm groups a repeated sequence by column: all of its commas, then all of its items.
  if (children.length > 2) children.sort((left, right) => left.from - right.from);
  return new Syntax(node.ctorName, source, from, to, children);
}

/** Leaves out what matched no token. */
function collectChildren(node: Ohm.Node, input: Encoded, children: Syntax[]): void {
  for (const child of node.children) {
    if (child.isIteration()) collectChildren(child, input, children);
    else if (child.source.endIdx > child.source.startIdx) children.push(syntaxOf(child, input));
  }
}
