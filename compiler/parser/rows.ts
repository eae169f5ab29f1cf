// A long VALUES list. Ohm needs kilobytes for each token, but the rows have few shapes, so each shape is matched once.
import { matchTokens } from './grammar.js';
import { type Source, Syntax } from './syntax.js';

const LEAST_ROWS = 64;

/** The piece `rows` for each long list, by its first token. It holds all rows that a comma follows, and those commas. */
export function matchLongRowLists(source: Source): Map<number, Syntax> {
  const pieces = new Map<number, Syntax>();
  const { tokens } = source;
  for (let position = 0; position < tokens.length; position++) {
    if (tokens[position].type !== 'VALUES') continue;
    const from = position + 1;
    const ends = rowEnds(source, from);
    const rows = ends.length < LEAST_ROWS ? [] : matchRows(source, from, ends);
    const last = rows.at(-1);
    if (!last) continue;
    pieces.set(from, new Syntax('rows', source, from, last.to + 1, rows));
    position = last.to;
  }
  return pieces;
}

/** The comma after each pair of brackets, for as long as they take turns. */
function rowEnds({ tokens }: Source, from: number): number[] {
  const ends: number[] = [];
  for (let position = from, depth = 0; position < tokens.length; position++) {
    const { type } = tokens[position];
    if (type === '(') depth++;
    else if (depth === 0) break;
    if (type !== ')' || --depth > 0) continue;
    if (tokens[++position]?.type !== ',') break;
    ends.push(position);
  }
  return ends;
}

/** It stops before a row that does not match, which the enclosing match then judges. */
function matchRows(source: Source, first: number, ends: readonly number[]): Syntax[] {
  const shapes = new Map<string, Syntax>();
  const rows: Syntax[] = [];
  let from = first;
  for (const to of ends) {
    const shape = source.tokens
      .slice(from, to)
      .map(({ type }) => type)
      .join(' ');
    const known = shapes.get(shape);
    const row = known
      ? shifted(known, from - known.from)
      : matchTokens({ source, from, to, pieces: new Map() }, 'row', 'query');
    if (!(row instanceof Syntax)) break;
    if (!known) shapes.set(shape, row);
    rows.push(row);
    from = to + 1;
  }
  return rows;
}

function shifted({ rule, source, from, to, children }: Syntax, distance: number): Syntax {
  const moved = children.length === 0 ? children : children.map((child) => shifted(child, distance));
  return new Syntax(rule, source, from + distance, to + distance, moved);
}
