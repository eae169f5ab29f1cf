import { type JsonDocument, JsonKind, ROOT } from '../../../codegen/support/json/document.js';
import type { JsonScanner } from '../../../codegen/support/json/scanner.js';
import type { Cells } from '../lines/cell-table.js';
import type { ScannedRecord } from './documents.js';

/** The nodes that give a record's rows: one object, or each in an array. Otherwise why the record is malformed. */
export function objectsOf(
  scanner: JsonScanner,
  outcome: ScannedRecord['outcome'],
  faultLine?: number,
): number[] | string {
  if (outcome === 'blank') return [];
  if (outcome !== 'value') return faultLine ? `${scanner.syntaxError} on line ${faultLine}` : scanner.syntaxError;
  const nodes = scanner.kinds[ROOT] === JsonKind.Array ? itemsOf(scanner) : [ROOT];
  return nodes.every((node) => scanner.kinds[node] === JsonKind.Object) ? nodes : 'a row must be an object';
}

function itemsOf({ nexts }: JsonDocument): number[] {
  const items: number[] = [];
  for (let item = ROOT + 1; item < nexts[ROOT]; item = nexts[item]) items.push(item);
  return items;
}

/** Makes one cell the scanner's whole document. */
export function scanCell(scanner: JsonScanner, bytes: Uint8Array, { starts, ends, kinds }: Cells, row: number): void {
  const quotes = Number(kinds[row] === JsonKind.Text);
  scanner.scan(bytes, starts[row] - quotes, ends[row] + quotes);
}
