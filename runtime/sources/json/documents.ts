import type { JsonScanner } from '../../../codegen/support/json/scanner.js';
import { flagOption, type FormatOptions } from '../../../codegen/support/text-format/options.js';
import { LINE_FEED } from '../lines/input.js';
import { LineSplitter } from '../lines/line-splitter.js';
import { lineSeparatorOf } from '../lines/parts.js';
import type { TextWindow } from '../lines/window.js';

/** A record in the window's text, which the scanner has just scanned. */
export interface ScannedRecord {
  readonly start: number;
  readonly end: number;
  readonly outcome: ReturnType<JsonScanner['scan']>;
  /** Where a record that may span lines is malformed. */
  readonly faultLine?: number;
}

/** Whether records are something else than ordinary lines, which the kernel splits. */
export function hasOwnRecords(options: FormatOptions): boolean {
  const separator = options.get('linesep');
  return flagOption(options, 'multiLine', false) || (separator !== undefined && !/^\r?\n$/.test(separator));
}

export async function* scanRecords(
  window: TextWindow,
  scanner: JsonScanner,
  options: FormatOptions,
): AsyncIterable<Iterable<ScannedRecord>> {
  if (flagOption(options, 'multiLine', false)) {
    yield scanValues(await window.readAll(), scanner, flagOption(options, 'multipleValues', false));
    return;
  }
  do yield scanLines(window, scanner, lineSeparatorOf(options));
  while (await window.advance());
}

/** Spark reads only the first value of a file. */
function* scanValues(bytes: Uint8Array, scanner: JsonScanner, readsAll: boolean): Iterable<ScannedRecord> {
  for (let start = 0; start < bytes.length;) {
    const outcome = scanner.scan(bytes, start, bytes.length);
    const end = readsAll && outcome === 'value' ? scanner.position : bytes.length;
    yield { start, end, outcome, faultLine: outcome === 'malformed' ? lineAt(bytes, scanner.position) : undefined };
    start = end;
  }
}

export function lineAt(bytes: Uint8Array, position: number): number {
  const before = bytes.subarray(0, position);
  let line = 1;
  for (let at = before.indexOf(LINE_FEED); at >= 0; at = before.indexOf(LINE_FEED, at + 1)) line++;
  return line;
}

function* scanLines(
  window: TextWindow,
  scanner: JsonScanner,
  separator: Uint8Array | undefined,
): Iterable<ScannedRecord> {
  for (const lines = new LineSplitter(window, separator); lines.next();) {
    yield { start: lines.start, end: lines.end, outcome: scanner.scan(window.bytes, lines.start, lines.end) };
  }
}
