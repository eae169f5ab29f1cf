// Decides whether two answers to a query agree, and names the rule if they do so only where SQL leaves room.

/** Errors that a value causes, as opposed to the text of the query. `*` is Spark's error without a class. */
const VALUE_ERRORS = new Set(
  `* ARITHMETIC_OVERFLOW BINARY_ARITHMETIC_OVERFLOW CANNOT_PARSE_TIMESTAMP CAST_INVALID_INPUT CAST_OVERFLOW
   DATETIME_FIELD_OUT_OF_BOUNDS DATETIME_OVERFLOW DIVIDE_BY_ZERO DUPLICATED_MAP_KEY INTERVAL_ARITHMETIC_OVERFLOW
   INVALID_ARRAY_INDEX INVALID_ARRAY_INDEX_IN_ELEMENT_AT NULL_MAP_KEY NUMERIC_VALUE_OUT_OF_RANGE REMAINDER_BY_ZERO
   USER_RAISED_EXCEPTION`.split(/\s+/),
);

/** How far the few functions that are marked inexact may be off: relatively, or absolutely where they near zero. */
const TOLERANCE = 1e-12;

export const SAME = 'the same';
export const DIFFERENT = 'different';
export const INEXACT = 'last digits of an inexact function';
const ERROR_ORDER = 'which of two errors comes first';
const SKIPPED_ERROR = 'an error in a row that a plan may skip';

const classOf = (answer) => answer.error?.split('.')[0];
export const isValueError = (answer) => VALUE_ERRORS.has(classOf(answer));

/**
 * `unoptimized()` gives Firesteel's answer with the optimizer off, which computes all that the query spells out.
 * An error on one side alone is excused only if that run meets one too.
 */
export async function judge(query, expected, actual, unoptimized) {
  if (!expected.error && !actual.error) return compareRows(query, expected, actual);
  if (expected.error && actual.error) {
    if (isSameError(expected, actual)) return SAME;
    return query.riskyCount > 1 && isValueError(expected) && isValueError(actual) ? ERROR_ORDER : DIFFERENT;
  }
  const failed = expected.error ? expected : actual;
  if (query.isPlain || query.riskyCount === 0 || !isValueError(failed)) return DIFFERENT;
  const witness = await unoptimized();
  if (!witness.error) return DIFFERENT;
  return isSameError(failed, witness) || (query.riskyCount > 1 && isValueError(witness)) ? SKIPPED_ERROR : DIFFERENT;
}

function isSameError(expected, actual) {
  if (/^(INTERNAL_ERROR|UNSUPPORTED_FEATURE|without)/.test(actual.error)) return false;
  return expected.error === '*' || classOf(expected) === classOf(actual);
}

function compareRows(query, expected, actual) {
  if (expected.schema !== actual.schema || expected.rows.length !== actual.rows.length) return DIFFERENT;
  const columns = columnsOf(expected.schema);
  const isInexact = columns.map(({ name }) => query.inexactNames.includes(name));
  const [left, right] = [expected, actual].map(({ rows }) => {
    const cells = rows.map((row) => row.split('\t').map((cell, index) => respell(cell, columns[index]?.type)));
    return query.isOrdered ? cells : sortRows(cells, isInexact);
  });
  let verdict = SAME;
  for (const [rowIndex, row] of left.entries()) {
    if (row.length !== right[rowIndex].length) return DIFFERENT;
    for (const [index, cell] of row.entries()) {
      const other = right[rowIndex][index];
      if (cell === other) continue;
      if (!isInexact[index] || !isClose(Number(cell), Number(other))) return DIFFERENT;
      verdict = INEXACT;
    }
  }
  return verdict;
}

function isClose(left, right) {
  return Number.isFinite(left - right) && Math.abs(left - right) <= TOLERANCE * Math.max(Math.abs(left), 1);
}

/** The names and types in a schema such as `struct<a:int,b:map<string,int>>`. */
export function columnsOf(schema) {
  const fields = [''];
  let depth = 0;
  for (const character of schema.slice('struct<'.length, -1)) {
    if ('<('.includes(character)) depth++;
    if ('>)'.includes(character)) depth--;
    if (character === ',' && depth === 0) fields.push('');
    else fields[fields.length - 1] += character;
  }
  return fields.map((field) => ({ name: field.split(':')[0], type: field.slice(field.indexOf(':') + 1) }));
}

/** Java 17 spells some large doubles with more digits than they need. One spelling for each value compares them exactly. */
export function respell(cell, type = '') {
  if (!/double|float/.test(type)) return cell;
  const read = type.includes('float') ? Math.fround : Number;
  return cell.replace(/\d\.\d+E-?\d+/g, (digits) => read(Number(digits)).toExponential());
}

/** By the exact cells first, so that last digits cannot change which rows are paired. */
function sortRows(rows, isInexact) {
  const rough = (cell) => (Number.isFinite(Number(cell)) ? Number((Number(cell) + 1).toPrecision(8)) : cell);
  const keyOf = (row) => [
    ...row.filter((_, index) => !isInexact[index]),
    ...row.filter((_, index) => isInexact[index]).map(rough),
  ];
  return rows
    .map((row) => ({ row, key: keyOf(row).join('\t') }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ row }) => row);
}
