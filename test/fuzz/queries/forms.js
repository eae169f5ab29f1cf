// Reads the tables in forms/. A line holds a result type, perhaps a mark, and SQL with holes.
//
//   !  may fail in ANSI mode      {int}             an expression of that type, or of a type variable
//   !! may fail in both modes     {int with x:T}    one that may read the lambda variable x
//   ~  has inexact last digits    {=N}, {same}      the name of a type; the previous hole again
//                                 <a|b>             one of the choices
import { readFileSync } from 'node:fs';
import { ALL_TYPES, elementOf, hasTwoZeros, INTEGRALS, NUMBERS, ORDERABLES, SCALARS } from './values.js';

/** The types that each variable stands for. It keeps one meaning within a form, but each `number` is drawn anew. */
export const TYPE_VARIABLES = {
  X: ALL_TYPES,
  A: ORDERABLES,
  T: SCALARS,
  U: SCALARS,
  // Array functions refuse decimals of two precisions.
  E: [...SCALARS.filter((type) => type !== 'decimal'), 'int', 'string', 'struct'],
  N: NUMBERS,
  I: INTEGRALS,
  S: NUMBERS.filter((type) => type !== 'decimal'),
  K: [...ORDERABLES.filter((type) => !hasTwoZeros(type)), 'quarter'],
  // Java 17 prints some computed doubles with a digit too many, so only stored ones become text.
  P: ALL_TYPES.filter((type) => !hasTwoZeros(type) && type !== 'binary'),
};

const SPELLED_SIGNS = { LT: '<', GT: '>', LE: '<=', GE: '>=', NULLSAFE: '<=>', BAR: '|' };
const HOLE = /((?<!\\p)\{[=a-zA-Z][^{}]*\}|<[^<>]*\|[^<>]*>)/;

function readPiece(text, index) {
  if (index % 2 === 0) return text;
  const inside = text.slice(1, -1);
  if (text.startsWith('<')) return { choices: inside.split('|').map((choice) => SPELLED_SIGNS[choice] ?? choice) };
  if (inside.startsWith('=')) return { nameOf: inside.slice(1) };
  const [type, , ...variables] = inside.split(' ');
  return { type, variables: variables.map((variable) => variable.split(':')) };
}

function readForms(name) {
  const lines = readFileSync(new URL(`forms/${name}.txt`, import.meta.url), 'utf8').trim();
  return lines.split('\n').map((line) => {
    const [, result, mark, text] = /^(\S+) +(?:(!!?|~) )?(.*)$/.exec(line);
    return { result, mark, text, pieces: text.split(HOLE).map(readPiece) };
  });
}

export const SCALAR_FORMS = ['general', 'numbers', 'text', 'time', 'collections'].flatMap(readForms);
export const AGGREGATE_FORMS = readForms('aggregates');

/** What the variables must be for the form's result to have the type, or undefined if it cannot. */
export function matchResult(result, type) {
  if (result === type) return {};
  if (TYPE_VARIABLES[result]?.includes(type)) return { [result]: type };
  return elementOf(result) && elementOf(type) ? matchResult(elementOf(result), elementOf(type)) : undefined;
}
