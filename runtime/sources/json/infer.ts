import { type JsonDocument, ROOT } from '../../../codegen/support/json/document.js';
import { finishJsonType, jsonTypeInferrer, mergeJsonTypes } from '../../../codegen/support/json/infer.js';
import { type JsonOptions, jsonOptions } from '../../../codegen/support/json/options.js';
import { JsonScanner } from '../../../codegen/support/json/scanner.js';
import { flagOption, type FormatOptions, textOption } from '../../../codegen/support/text-format/options.js';
import { decodeUtf8 } from '../../../codegen/support/utf8.js';
import {
  type DataType,
  NULL,
  STRING,
  type StructField,
  structField,
  type StructType,
  structType,
} from '../../../compiler/types/data-type.js';
import type { FileStatus } from '../files/file-system.js';
import type { FormatContext, InferredTypes } from '../files/format.js';
import type { CellTable } from '../lines/cell-table.js';
import { inferInShares, samplerOf, scanPart, type TextInferTask } from '../lines/inference.js';
import { PlainCells, UNUSUAL } from '../lines/plain-cells.js';
import { failMalformed } from '../lines/record-rows.js';
import type { TextWindow } from '../lines/window.js';
import { hasOwnRecords, type ScannedRecord, scanRecords } from './documents.js';
import { GrowingType } from './growing-type.js';
import { JsonLines } from './lines.js';
import { objectsOf, scanCell } from './objects.js';

/** While new fields turn up, few records are split at a time, as each with a new field takes the slow way. */
const FIRST_ROWS = 16;
/** The kernel spends time on every known field in each record, and with more than these most are usually absent. */
const MOST_SPLIT_FIELDS = 500;

export async function inferJsonSchema(
  files: readonly FileStatus[],
  given: FormatOptions,
  context: FormatContext,
): Promise<StructType> {
  const { settings } = context;
  const options = jsonOptions(given, settings);
  const task = { kind: 'infer', format: 'json', settings, options: given } as const;
  const shares = await inferInShares(files, flagOption(given, 'multiLine', false), context, task, inferJsonTypes);
  const fault = shares.find(({ firstFault }) => firstFault !== undefined)?.firstFault;
  // One who sets the mode knows that there are such records.
  if (fault !== undefined && context.detectsLayout && textOption(given, 'mode') === undefined) {
    const advice = `Its text goes to the column ${options.corruptColumn}. Set mode=FAILFAST to stop there instead.`;
    context.notify(`${fault} ${advice}`);
  }
  const type = mergeJsonTypes(shares.flatMap(({ types }) => types));
  return (finishJsonType(type, options) as StructType | undefined) ?? structType([]);
}

export async function inferJsonTypes(task: TextInferTask): Promise<InferredTypes> {
  const { options } = task;
  const inference = new Inference(jsonOptions(options, task.settings));
  const isSampled = samplerOf(options);
  const addText = async (window: TextWindow): Promise<void> => {
    if (!hasOwnRecords(options) && (await inference.addLines(window, isSampled))) return;
    for await (const records of scanRecords(window, inference.scanner, options)) {
      for (const record of records) inference.addRecord(window, record);
    }
  };
  let firstFault: string | undefined;
  for (const part of task.parts) {
    await scanPart(part, task, addText);
    firstFault ??= inference.firstFault && `${part.status.path}: ${inference.firstFault}`;
  }
  return { types: [inference.rows.settle()], firstFault };
}

interface InferredColumn {
  readonly plain: PlainCells;
  readonly type: GrowingType;
}

class Inference {
  readonly rows: GrowingType;
  firstFault: string | undefined;
  readonly scanner: JsonScanner;
  private readonly infer: (document: JsonDocument, node: number) => DataType;

  constructor(private readonly options: JsonOptions) {
    this.scanner = new JsonScanner(options.syntax);
    this.infer = jsonTypeInferrer(options);
    this.rows = new GrowingType(structType([]), this.infer);
  }

  private get fields(): readonly StructField[] {
    return (this.rows.settled as StructType).fields;
  }

  addRecord({ bytes, offset }: TextWindow, { start, end, outcome, faultLine }: ScannedRecord): void {
    const objects = objectsOf(this.scanner, outcome, faultLine);
    const { mode, corruptColumn } = this.options;
    if (typeof objects !== 'string') for (const node of objects) this.rows.addValue(this.scanner, node);
    else if (mode === 'FAILFAST') failMalformed(decodeUtf8(bytes, start, end), objects, offset + start);
    else if (mode === 'PERMISSIVE' && this.firstFault === undefined) {
      this.firstFault = `The record at byte ${offset + start} is malformed: ${objects}.`;
      this.rows.addType(structType([structField(corruptColumn, STRING)]));
    }
  }

  /**
   * The kernel splits by the fields known so far, so it starts afresh whenever there are more. False if they became too
   * many before the text ended.
   */
  async addLines(window: TextWindow, isSampled: () => boolean): Promise<boolean> {
    let hasMore = true;
    while (hasMore && this.fields.length <= MOST_SPLIT_FIELDS) {
      const { fields } = this;
      const names = fields.map(({ name }) => name);
      const lines = new JsonLines(window, names, this.options, false);
      const columns = lines.table.columns.map((cells, index) => ({
        plain: new PlainCells(lines.table, cells, lines),
        type: new GrowingType(fields[index].type, this.infer),
      }));
      for (let rowLimit: number | undefined = FIRST_ROWS; this.fields.length === names.length; rowLimit = undefined) {
        if (!(hasMore = await lines.next(rowLimit))) break;
        if (rowLimit !== undefined || isSampled()) this.addTable(lines.table, columns);
      }
      lines.table.pool.release();
      this.rows.addType(structType(columns.map(({ type }, index) => structField(names[index], type.settle()))));
    }
    return !hasMore;
  }

  private addTable(table: CellTable, columns: readonly InferredColumn[]): void {
    const { window } = table;
    for (const column of columns) this.addCells(column, table);
    for (let row = table.nextIrregular(0); row < table.rowCount; row = table.nextIrregular(row + 1)) {
      const [start, end] = [table.recordStart(row), table.recordEnd(row)];
      this.addRecord(window, { start, end, outcome: this.scanner.scan(window.bytes, start, end) });
    }
  }

  /** A cell that the kernels convert to the type so far cannot widen it. A decimal's scale hides from them. */
  private addCells({ plain, type }: InferredColumn, { window, rowCount }: CellTable): void {
    const { settled } = type;
    if (settled.kind === 'string') return;
    plain.parse(settled.kind === 'decimal' ? NULL : settled);
    for (let row = 0; plain.hasUnusual && row < rowCount; row++) {
      if (plain.statuses[row] !== UNUSUAL) continue;
      scanCell(this.scanner, window.bytes, plain.cells, row);
      type.addValue(this.scanner, ROOT);
    }
  }
}
