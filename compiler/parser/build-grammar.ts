// A step of the build: turns the .ohm files into recipes, which load much faster, over one character for each token.
// eslint-disable-next-line firesteel/import-direction -- the compiler itself never loads this file
import { readFileSync, writeFileSync } from 'node:fs';
import { type Grammar, grammars } from 'ohm-js';
import { codeAt, type Vocabulary } from './token-codes.js';

/** Ohm's type declarations leave this method out. */
type Exportable = Grammar & { toRecipe(): string };

const WORD_CLASSES = ['<word>', '<keyword>', '<name>'];

function readGrammar(name: string): string {
  return readFileSync(new URL(`../../../compiler/parser/${name}.ohm`, import.meta.url), 'utf8');
}

function writeJson(name: string, json: string): void {
  writeFileSync(new URL(`./${name}.json`, import.meta.url), json);
}

function terminalOf(node: unknown): string | undefined {
  return Array.isArray(node) && node[0] === 'terminal' ? String(node[2]) : undefined;
}

function vocabularyOf(recipe: string): Vocabulary {
  const terminals = new Set<string>();
  JSON.parse(recipe, (_key, node: unknown) => {
    const terminal = terminalOf(node);
    if (terminal !== undefined && !WORD_CLASSES.includes(terminal)) terminals.add(terminal);
    return node;
  });
  const isKeyword = (terminal: string): boolean => /^\w+$/.test(terminal);
  const types = [...terminals];
  return ['<unknown>', ...types.filter((type) => !isKeyword(type)), '<name>', ...types.filter(isKeyword)];
}

function encode(recipe: string, vocabulary: Vocabulary): string {
  const name = vocabulary.indexOf('<name>');
  const last = codeAt(vocabulary.length - 1);
  return JSON.stringify(JSON.parse(recipe), (key, node: unknown) => {
    if (key === 'source' || key === 'sourceInterval') return undefined;
    const terminal = terminalOf(node);
    if (terminal === undefined) return node;
    if (terminal === '<word>') return ['range', {}, codeAt(name), last];
    if (terminal === '<keyword>') return ['range', {}, codeAt(name + 1), last];
    return ['terminal', {}, codeAt(vocabulary.indexOf(terminal))];
  });
}

const { Query, Command } = grammars(readGrammar('query') + readGrammar('command')) as Record<string, Exportable>;
const vocabulary = vocabularyOf(Command.toRecipe());
writeJson('vocabulary', JSON.stringify(vocabulary));
writeJson('query-recipe', encode(Query.toRecipe(), vocabulary));
writeJson('command-recipe', encode(Command.toRecipe(), vocabulary));
