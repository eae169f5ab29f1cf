import { type JsonDocument, ROOT } from '../../../codegen/support/json/document.js';
import { finishJsonType, jsonTypeInferrer, mergeJsonTypes } from '../../../codegen/support/json/infer.js';
import { type JsonOptions, jsonOptions } from '../../../codegen/support/json/options.js';
import { JsonScanner } from '../../../codegen/support/json/scanner.js';
import { type FormatOptions, textOption } from '../../../codegen/support/text-format/options.js';
import { decodeUtf8 } from '../../../codegen/support/utf8.js';
import {
  type DataType,
  NULL,
  STRING,
  structField,
  type StructType,
  structType,
} from '../../../compiler/types/data-type.js';
import type { FileStatus } from '../files/file-system.js';
import type { FormatContext } from '../files/format.js';
import type { CellTable } from '../lines/cell-table.js';
import { PlainCells, UNUSUAL } from '../lines/plain-cells.js';
import { failMalformed } from '../lines/record-rows.js';
import { samplerOf, scanFiles } from '../lines/scan-all.js';
import type { TextWindow } from '../lines/window.js';
import { hasOwnRecords, type ScannedRecord, scanRecords } from './documents.js';
import { fitTest, type FitTest } from './fit.js';
import { JsonLines } from './lines.js';
import { objectsOf, scanCell } from './objects.js';

/** While new fields turn up, few records are split at a time, as each with a new field takes the slow way. */
const FIRST_ROWS = 16;

export async function inferJsonSchema(
  files: readonly FileStatus[],
  given: FormatOptions,
  context: FormatContext,
): Promise<StructType> {
  const options = jsonOptions(given, context.settings);
  const inference = new Inference(options);
  const isSampled = samplerOf(given);
  const addFile = async (window: TextWindow): Promise<void> => {
    if (!hasOwnRecords(given)) return inference.addLines(window, isSampled);
    for await (const records of scanRecords(window, inference.scanner, given)) {
      for (const record of records) inference.addRecord(window, record);
    }
  };
  for (const file of files) {
    const wasClean = inference.firstFault === undefined;
    await scanFiles([file], given, context, addFile);
    // One who sets the mode knows that there are such records.
    if (wasClean && inference.firstFault && context.detectsLayout && textOption(given, 'mode') === undefined) {
      const advice = `Its text goes to the column ${options.corruptColumn}. Set mode=FAILFAST to stop there instead.`;
      context.notify(`${file.path}: ${inference.firstFault} ${advice}`);
    }
  }
  return (finishJsonType(inference.type, options) as StructType | undefined) ?? structType([]);
}

class Inference {
  type = structType([]);
  firstFault: string | undefined;
  readonly scanner: JsonScanner;
  private readonly infer: (document: JsonDocument, node: number) => DataType;
  private readonly fitTests = new WeakMap<DataType, FitTest>();

  constructor(private readonly options: JsonOptions) {
    this.scanner = new JsonScanner(options.syntax);
    this.infer = jsonTypeInferrer(options);
  }

  addRecord({ bytes, offset }: TextWindow, { start, end, outcome }: ScannedRecord): void {
    const objects = objectsOf(this.scanner, outcome);
    const { mode, corruptColumn } = this.options;
    if (typeof objects !== 'string') for (const node of objects) this.type = this.widen(this.type, node) as StructType;
    else if (mode === 'FAILFAST') failMalformed(decodeUtf8(bytes, start, end), objects, offset + start);
    else if (mode === 'PERMISSIVE') {
      this.firstFault ??= `The record at byte ${offset + start} is malformed: ${objects}.`;
      this.addField(corruptColumn, STRING);
    }
  }

  /** The kernel splits by the fields known so far, so it starts afresh whenever there are more. */
  async addLines(window: TextWindow, isSampled: () => boolean): Promise<void> {
    for (let hasMore = true; hasMore;) {
      const names = this.type.fields.map(({ name }) => name);
      const lines = new JsonLines(window, names, this.options, false);
      const columns = lines.table.columns.map((cells) => new PlainCells(lines.table, cells, lines));
      for (
        let rowLimit: number | undefined = FIRST_ROWS;
        this.type.fields.length === names.length;
        rowLimit = undefined
      ) {
        if (!(hasMore = await lines.next(rowLimit))) break;
        if (rowLimit !== undefined || isSampled()) this.addTable(lines.table, columns);
      }
      lines.table.pool.release();
    }
  }

  private addTable(table: CellTable, columns: readonly PlainCells[]): void {
    const { window } = table;
    this.type.fields.forEach(({ name, type }, index) => {
      const widened = this.widenByCells(type, columns[index], table);
      if (widened !== type) this.addField(name, widened);
    });
    for (let row = table.nextIrregular(0); row < table.rowCount; row = table.nextIrregular(row + 1)) {
      const [start, end] = [table.recordStart(row), table.recordEnd(row)];
      this.addRecord(window, { start, end, outcome: this.scanner.scan(window.bytes, start, end) });
    }
  }

  /** A cell that the kernels convert to the type so far cannot widen it. A decimal's scale hides from them. */
  private widenByCells(typeSoFar: DataType, column: PlainCells, { window, rowCount }: CellTable): DataType {
    if (typeSoFar.kind === 'string') return typeSoFar;
    column.parse(typeSoFar.kind === 'decimal' ? NULL : typeSoFar);
    let type: DataType = typeSoFar;
    for (let row = 0; column.hasUnusual && row < rowCount; row++) {
      if (column.statuses[row] !== UNUSUAL) continue;
      scanCell(this.scanner, window.bytes, column.cells, row);
      type = this.widen(type, ROOT);
    }
    return type;
  }

  private widen(type: DataType, node: number): DataType {
    if (!this.fitTests.has(type)) this.fitTests.set(type, fitTest(type));
    return this.fitTests.get(type)?.(this.scanner, node) ? type : mergeJsonTypes(type, this.infer(this.scanner, node));
  }

  private addField(name: string, type: DataType): void {
    this.type = mergeJsonTypes(this.type, structType([structField(name, type)])) as StructType;
  }
}
