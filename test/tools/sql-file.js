// Reads and writes the SQL test files, whose format docs/testing.md describes.
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SQL_FOLDER = fileURLToPath(new URL('../sql', import.meta.url));

/** What both engines start each file with. `${data}` in a statement thus names the folder test/data. */
export const BASE_SETTINGS = {
  'spark.sql.session.timeZone': 'America/Los_Angeles',
  data: fileURLToPath(new URL('../data', import.meta.url)),
};

const VERDICT_MARK = '--> ';
const ROW_MARK = '--| ';

/** The files whose path holds one of the filters, or all of them. */
export function findSqlFiles(filters) {
  return readdirSync(SQL_FOLDER, { recursive: true })
    .filter((name) => name.endsWith('.sql'))
    .map((name) => join(SQL_FOLDER, name))
    .filter(
      (path) =>
        filters.length === 0 || filters.some((filter) => join('test/sql', relative(SQL_FOLDER, path)).includes(filter)),
    )
    .sort();
}

/** Each statement keeps the lines that lead up to its semicolon, so that the file can be written again as it was. */
export function parseSqlFile(text) {
  const statements = [];
  let lines = [];
  for (const [index, line] of text.trimEnd().split(/\r?\n/).entries()) {
    if (line.startsWith(VERDICT_MARK)) statements.at(-1).verdict = line.slice(VERDICT_MARK.length);
    else if (line.startsWith(ROW_MARK)) statements.at(-1).rows.push(line.slice(ROW_MARK.length));
    else lines.push(line);
    if (line.startsWith('--') || !line.trimEnd().endsWith(';')) continue;
    const code = lines.slice(lines.findIndex(isCode));
    statements.push({ lines, line: index + 2 - code.length, sql: code.join('\n').trimEnd().slice(0, -1), rows: [] });
    lines = [];
  }
  if (lines.some(isCode)) throw new Error(`The last statement lacks its semicolon: ${lines.find(isCode)}`);
  return { statements, closingLines: lines, modes: /^-- modes: (.+)$/m.exec(text)?.[1].split(/[\s,]+/) };
}

function isCode(line) {
  return line.trim() !== '' && !line.startsWith('--');
}

export function printSqlFile({ statements, closingLines }) {
  const printed = statements.flatMap((statement) => [...statement.lines, ...answerLines(statement)]);
  return `${[...printed, ...closingLines].join('\n')}\n`;
}

export function answerLines({ verdict, rows }) {
  return [VERDICT_MARK + verdict, ...rows.map((row) => ROW_MARK + row)];
}

/** An engine's reply as a file holds it. Rows are sorted unless the statement orders them. */
export function answerOf({ error, schema, rows, ordered }) {
  if (error !== undefined) return { verdict: `error ${error.split('.')[0]}`, rows: [] };
  if (schema === 'struct<>') return { verdict: 'ok', rows: [] };
  const printed = rows.map((row) => `${oneLine(row).replaceAll('\t', ' | ')} |`);
  return { verdict: `${ordered ? 'ordered ' : ''}${oneLine(schema)}`, rows: ordered ? printed : printed.sort() };
}

function oneLine(text) {
  return text.replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, (character) => `\\u{${character.codePointAt(0).toString(16)}}`);
}
