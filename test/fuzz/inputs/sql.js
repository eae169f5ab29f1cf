// Statements of the SQL test files, damaged.
import { readFileSync } from 'node:fs';
import { findSqlFiles, parseSqlFile } from '../../tools/sql-file.js';
import { EDGE_NUMBERS, mutateText, piecesOf } from './mutate.js';

/** A damaged statement must not reach outside the trial's folder, nor change how the next ones run. */
const REACHES_OUT =
  /\$\{|:\/\/|`[^`]*[/.][^`]*`|jdbc|location|directory|path|\b(?:load|jar|module|set|reset|use|recursive)\b/i;
const SETS_UP = /^CREATE (?:OR REPLACE )?TEMP(?:ORARY)? VIEW/i;
const LITERAL = /'[^']*'|\b\d+(?:\.\d+)?\b/g;
const OPERANDS = [
  ...EDGE_NUMBERS,
  ...`NULL '' 'a' true 1.5 -0.0D double('NaN') x'ff' array() map() array(NULL) struct(1) DATE'0001-01-01'`.split(' '),
  ...["INTERVAL '1' DAY", "TIMESTAMP'9999-12-31 23:59:59'", '(SELECT 1)', 'count(*)', '*', 'rand()', 'x -> x'],
];

/** Changing an operand keeps the syntax, and so reaches the analyzer and the functions. */
function withOtherOperand({ pick }, text) {
  const literal = pick([...text.matchAll(LITERAL)]);
  return literal ? text.slice(0, literal.index) + pick(OPERANDS) + text.slice(literal.index + literal[0].length) : text;
}

export async function sql({ spark, drain }) {
  const statements = findSqlFiles([])
    .flatMap((file) => parseSqlFile(readFileSync(file, 'utf8')).statements)
    .map((statement) => statement.sql.trim())
    .filter((text) => !REACHES_OUT.test(text) && text.length < 2000);
  const views = statements.filter((text) => SETS_UP.test(text));
  for (const text of views) await spark.sql(text).then(undefined, () => {});
  const words = [...new Set(statements.flatMap(piecesOf))].filter((word) => /^[A-Z]{2,}$/.test(word));
  const others = statements.filter((text) => !SETS_UP.test(text));
  return (random) => {
    const original = random.pick(others);
    const changed = random.below(2) ? mutateText(random, original, words) : withOtherOperand(random, original);
    const input = REACHES_OUT.test(changed) ? original : changed;
    return { input, run: async () => drain(await spark.sql(input)) };
  };
}
