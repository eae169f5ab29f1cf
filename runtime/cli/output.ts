// `--format`
import { booleanSetting, type Settings } from '../../compiler/settings.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { DataFrame } from '../api/index.js';
import { printBatches } from '../api/session/actions.js';
import { hivePrinter, type Printer } from '../api/text/hive.js';
import { prettyPrinter } from '../api/text/pretty.js';
import { layOutTable } from '../api/text/table.js';

export interface Output {
  readonly signal: AbortSignal | undefined;
  /** A table is held in memory to find its widths, so at a prompt it ends after this many rows. */
  readonly maxTableRows: number;
  write(lines: readonly string[]): Promise<void>;
}

/** Gives the number of rows that it printed. */
export type OutputFormat = (frame: DataFrame, output: Output) => Promise<number>;

const LINES_AT_ONCE = 1000;

export const OUTPUT_FORMATS: ReadonlyMap<string, OutputFormat> = new Map([
  ['table', printTable],
  ['csv', printCsv],
  ['json', printJson],
  ['hive', printHive],
]);

async function printTable(frame: DataFrame, output: Output): Promise<number> {
  const { signal, maxTableRows, write } = output;
  const { query } = frame;
  const result = await query.result(signal);
  const names = result.fields.map((field) => field.name);
  // A plan has lines of its own, which a cell would show as \n.
  if (query.command && names.join() === 'plan') return printHive(frame, output);
  const rows: string[][] = [];
  for await (const batch of printBatches(result, prettyPrinter, query.scope.settings, { signal })) {
    for (const row of batch) rows.push(row);
    if (rows.length > maxTableRows) break;
  }
  const isCut = rows.splice(maxTableRows).length > 0;
  await write([layOutTable(names, rows, { truncate: 0, vertical: false })]);
  if (isCut) await write([`These are only the first ${rows.length} rows. SET firesteel.shell.maxRows=N shows more.`]);
  return rows.length;
}

async function printJson(frame: DataFrame, { signal, write }: Output): Promise<number> {
  const lines: string[] = [];
  let count = 0;
  for await (const row of frame.toLocalIterator({ values: 'json', signal })) {
    count++;
    if (lines.push(JSON.stringify(row)) === LINES_AT_ONCE) await write(lines.splice(0));
  }
  await write(lines);
  return count;
}

async function printCsv({ query }: DataFrame, { signal, write }: Output): Promise<number> {
  const result = await query.result(signal);
  await write([result.fields.map((field) => csvCell(field.name)).join(',')]);
  return writeRows(printBatches(result, csvPrinter, query.scope.settings, { signal }), ',', write);
}

async function printHive({ query }: DataFrame, { signal, write }: Output): Promise<number> {
  const result = await query.result(signal);
  const { settings } = query.scope;
  if (booleanSetting(settings, 'spark.sql.cli.print.header', false))
    await write([result.fields.map((field) => field.name).join('\t')]);
  const lines = query.command?.take().hiveLines;
  const batches = lines ? [lines.map((line) => [line])] : printBatches(result, hivePrinter, settings, { signal });
  return writeRows(batches, '\t', write);
}

async function writeRows(
  batches: AsyncIterable<string[][]> | Iterable<string[][]>,
  separator: string,
  write: Output['write'],
): Promise<number> {
  let count = 0;
  for await (const rows of batches) {
    count += rows.length;
    await write(rows.map((row) => row.join(separator)));
  }
  return count;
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
