// Calls with one argument of another type than the function asks for, which Spark casts or refuses.
import { SCALAR_FORMS } from './forms.js';
import { descendants, sql } from './tree.js';

/** Small values, since any of them may become a length or a count. */
const STRANGERS = String.raw`NULL|NULL|NULL|'2'|'2'|' 2.5'|'2024-03-10 02:30:00'|2Y|2|2L|2.7|2.5F|2.5D|true|X'32'
  DATE'1970-01-03'|TIMESTAMP'1970-01-01 00:00:02Z'|TIMESTAMP_NTZ'2024-03-10 02:30:00'|INTERVAL '2' DAY
  INTERVAL '2' MONTH|array(2L, NULL)|array('2')|array()`.split(/\s*\n\s*|\|/);

/** A query of one such call, over one row of the source. */
export function coercingQuery(expressions, source) {
  const { random } = expressions;
  const forms = SCALAR_FORMS.filter(({ pieces }) => pieces.some((piece) => piece.type));
  const { piece, isInexact } = expressions.describe(random.pick(forms), source, 1);
  const [, ...operands] = [...descendants(piece)].filter((part) => part.type);
  random.pick(operands).parts = [random.pick(STRANGERS)];
  return {
    piece: sql`SELECT id, ${piece} AS c1 FROM ${source.piece} WHERE id = ${random.below(7)}`,
    columns: [{ name: 'c1', isInexact }],
  };
}
