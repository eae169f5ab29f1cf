import { cellTypeInferrer } from '../../../codegen/support/csv/infer.js';
import { flagOption, type FormatOptions } from '../../../codegen/support/text-format/options.js';
import { mergeInferredTypes } from '../../../codegen/support/text-format/schema.js';
import {
  type DataType,
  isNumeric,
  NULL,
  STRING,
  structField,
  type StructType,
  structType,
} from '../../../compiler/types/data-type.js';
import { positionsNamed } from '../../../compiler/types/name-index.js';
import type { FileStatus } from '../files/file-system.js';
import type { FormatContext, InferredTypes } from '../files/format.js';
import type { CellTable } from '../lines/cell-table.js';
import { inferInShares, samplerOf, scanPart, type TextInferTask, wholePart } from '../lines/inference.js';
import { PlainCells, UNUSUAL } from '../lines/plain-cells.js';
import type { TextWindow } from '../lines/window.js';
import { type CsvFileOptions, csvFileOptions, numberRespeller } from './options.js';
import { converterFor } from './read.js';
import { CsvRecords } from './records.js';

type Cell = string | null;

interface CsvInferTask extends TextInferTask {
  /** The first record of the first file. */
  readonly first: readonly Cell[];
  readonly keepsLeadingZeros: boolean;
}

const ZERO = 0x30;

/** Columns take their number, and perhaps their names, from the first record. Types need a pass over all files. */
export async function inferCsvSchema(
  files: readonly FileStatus[],
  given: FormatOptions,
  context: FormatContext,
): Promise<StructType> {
  const options = csvFileOptions(given, context.settings);
  let first: Cell[] | undefined;
  for (const file of files.filter(({ size }) => size > 0)) {
    await scanPart(wholePart(file, given), context, async (window) => {
      const records = new CsvRecords(window, options, { count: 0, wanted: [], checksCount: false });
      first = (await records.skipToData()) ?? (await records.nextRecord());
    });
    if (first !== undefined) break;
  }
  const names = columnNames(
    (first ?? []).map((name) => (context.detectsSchema ? (name?.trim() ?? null) : name)),
    options,
  );
  const { settings, detectsSchema: keepsLeadingZeros } = context;
  const task = {
    kind: 'infer',
    format: 'csv',
    settings,
    options: given,
    first: first ?? [],
    keepsLeadingZeros,
  } as const;
  const shares = flagOption(given, 'inferSchema', false)
    ? await inferInShares(files, options.multiLine, context, task, inferCsvTypes)
    : [];
  return structType(
    names.map((name, index) => {
      const type = shares.map(({ types }) => types[index]).reduce(mergeInferredTypes, NULL);
      return structField(name, type.kind === 'null' ? STRING : type);
    }),
  );
}

export async function inferCsvTypes(task: CsvInferTask): Promise<InferredTypes> {
  const inference = new TypeInference(task.first, csvFileOptions(task.options, task.settings), task.keepsLeadingZeros);
  const isSampled = samplerOf(task.options);
  for (const part of task.parts)
    await scanPart(part, task, (window) => inference.addText(window, part.range.start === 0, isSampled));
  return { types: inference.types };
}

function columnNames(first: readonly Cell[], { header, nullValue, settings }: CsvFileOptions): string[] {
  const cells = first.map((name) => ({ name: name ?? '' }));
  return first.map((name, index) => {
    if (!header || !name || name === nullValue) return `_c${index}`;
    return positionsNamed(cells, name, settings).length === 1 ? name : `${name}${index}`;
  });
}

class TypeInference {
  readonly types: DataType[];
  private header: readonly Cell[] | undefined;
  private readonly widen: (type: DataType, cell: Cell) => DataType;

  constructor(
    first: readonly Cell[],
    private readonly options: CsvFileOptions,
    private readonly keepsLeadingZeros: boolean,
  ) {
    const infer = cellTypeInferrer(options);
    const respell = numberRespeller(options);
    this.types = first.map(() => NULL);
    this.header = options.header ? first : undefined;
    this.widen = (type, cell) =>
      keepsLeadingZeros && cell !== null && /^0\d+$/.test(cell) ? STRING : infer(type, respell(cell));
  }

  async addText(window: TextWindow, startsFile: boolean, isSampled: () => boolean): Promise<void> {
    const { types } = this;
    const records = new CsvRecords(window, this.options, {
      count: types.length,
      wanted: [...types.keys()],
      checksCount: false,
    });
    const { table } = records;
    const columns = table.columns.map((cells) => new PlainCells(table, cells, records));
    if (startsFile) this.header = await records.skipToData();
    while (types.some(({ kind }) => kind !== 'string') && (await records.next())) {
      if (!isSampled()) continue;
      columns.forEach((column, index) => (types[index] = this.widenByCells(types[index], column, records)));
      for (let row = table.nextIrregular(0); row < table.rowCount; row = table.nextIrregular(row + 1)) {
        const cells = records.recordCells(row);
        types.forEach((type, index) => (types[index] = this.widen(type, cells[index] ?? null)));
      }
    }
  }

  /** Files that were joined repeat it, and Spark infers nothing from that. */
  private isHeader(cells: readonly Cell[]): boolean {
    return (
      !this.options.multiLine &&
      cells.length === this.header?.length &&
      this.header.every((name, index) => name === cells[index])
    );
  }

  /** A cell that converts to the type so far cannot widen it, and converting is far cheaper than inferring. */
  private widenByCells(typeSoFar: DataType, column: PlainCells, records: CsvRecords): DataType {
    let type = typeSoFar;
    for (let row = 0; row < records.table.rowCount && type.kind !== 'string';) {
      const { kind } = type;
      // A decimal column widens to DOUBLE at any point, even one followed by zeros alone.
      column.parse(kind === 'decimal' ? NULL : type);
      if (this.keepsLeadingZeros && isNumeric(type)) markLeadingZeros(column, records.table);
      if (!column.hasUnusual) break;
      const fits = kind === 'timestamp' ? converterFor(type, records, this.options) : undefined;
      for (; row < records.table.rowCount && type.kind === kind; row++) {
        if (column.statuses[row] !== UNUSUAL || fits?.(column.cells, row) !== undefined) continue;
        const widened = this.widen(type, records.cellText(column.cells, row));
        if (widened.kind !== 'string' || !this.isHeader(records.recordCells(row))) type = widened;
      }
    }
    return type;
  }
}

/** The kernels would take `007` for a number. */
function markLeadingZeros(column: PlainCells, { window: { bytes }, rowCount }: CellTable): void {
  const { starts, ends } = column.cells;
  for (let row = 0; row < rowCount; row++) {
    const start = starts[row];
    if (bytes[start] !== ZERO || ends[row] - start < 2 || bytes[start + 1] < ZERO) continue;
    column.statuses[row] = UNUSUAL;
    column.hasUnusual = true;
  }
}
