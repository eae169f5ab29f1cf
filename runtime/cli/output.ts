// `--format`
import { once } from 'node:events';
import type { Settings } from '../../compiler/settings.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { DataFrame } from '../api/index.js';
import { printBatches } from '../api/session/actions.js';
import { hivePrinter, type Printer } from '../api/text/hive.js';

const LINES_AT_ONCE = 1000;

export const OUTPUT_FORMATS: ReadonlyMap<string, (frame: DataFrame) => Promise<void>> = new Map([
  ['table', printTable],
  ['csv', printCsv],
  ['json', printJson],
  ['hive', async (frame: DataFrame) => writeLines(await frame.hiveResultString())],
]);

async function writeLines(lines: readonly string[]): Promise<void> {
  if (lines.length > 0 && !process.stdout.write(`${lines.join('\n')}\n`)) await once(process.stdout, 'drain');
}

async function printTable(frame: DataFrame): Promise<void> {
  const { fieldNames } = await frame.schema();
  // A plan has lines of its own, which a cell would show as \n.
  const isPlan = frame.query.command !== undefined && fieldNames.join() === 'plan';
  await writeLines(
    isPlan ? await frame.hiveResultString() : [(await frame.showString({ rows: Infinity, truncate: false })).trimEnd()],
  );
}

async function printJson(frame: DataFrame): Promise<void> {
  const lines: string[] = [];
  for await (const row of frame.toLocalIterator({ values: 'json' })) {
    if (lines.push(JSON.stringify(row)) === LINES_AT_ONCE) await writeLines(lines.splice(0));
  }
  await writeLines(lines);
}

async function printCsv({ query }: DataFrame): Promise<void> {
  const result = await query.result();
  await writeLines([result.fields.map((field) => csvCell(field.name)).join(',')]);
  for await (const rows of printBatches(result, csvPrinter, query.scope.settings)) {
    await writeLines(rows.map((row) => row.join(',')));
  }
}

/** Null is an empty cell, and an empty string a pair of quotes. */
function csvPrinter(type: DataType, settings: Settings): Printer {
  const print: Printer =
    type.kind === 'binary'
      ? (bytes) => Buffer.from(bytes as Uint8Array).toString('base64')
      : hivePrinter(type, settings);
  return (value) => (value === null ? '' : csvCell(print(value)));
}

function csvCell(text: string): string {
  return text === '' || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
