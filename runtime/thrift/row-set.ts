// A page of rows, in the form that a client's version of the protocol takes.
import type { StructField } from '../../compiler/types/data-type.js';
import { type Carrier, type Cell, hiveTypeOf } from './column-types.js';
import { FIRST_COLUMNAR_PROTOCOL, type RowSet, type WireCell, type WireColumn } from './protocol/structs.js';

export interface Page {
  /** The position of its first row in the result. */
  readonly start: number;
  readonly columns: readonly (readonly Cell[])[];
  readonly hasMore: boolean;
}

/** What stands in a column where its bits say null. */
const FILLERS: Record<Carrier, Cell> = {
  boolVal: false,
  byteVal: 0,
  i16Val: 0,
  i32Val: 0,
  i64Val: 0,
  doubleVal: 0,
  stringVal: '',
  binaryVal: new Uint8Array(0),
};

export function rowSetOf({ start, columns }: Page, fields: readonly StructField[], protocol: number): RowSet {
  const carriers = fields.map(({ type }) => hiveTypeOf(type).carrier);
  if (protocol >= FIRST_COLUMNAR_PROTOCOL) {
    return { startRowOffset: start, rows: [], columns: columns.map((cells, at) => wireColumn(cells, carriers[at])) };
  }
  const rows = (columns[0] ?? []).map((_, row) => ({
    colVals: columns.map((cells, at) => wireCell(cells[row], carriers[at])),
  }));
  return { startRowOffset: start, rows };
}

function wireColumn(cells: readonly Cell[], carrier: Carrier): WireColumn {
  const nulls = new Uint8Array(Math.ceil(cells.length / 8));
  const values = cells.map((cell, row) => {
    if (cell !== null) return cell;
    nulls[row >> 3] |= 1 << (row & 7);
    return FILLERS[carrier];
  });
  return { [carrier]: { values, nulls } };
}

function wireCell(cell: Cell, carrier: Carrier): WireCell {
  const value = cell instanceof Uint8Array ? Buffer.from(cell).toString() : (cell ?? undefined);
  return { [carrier === 'binaryVal' ? 'stringVal' : carrier]: { value } };
}
