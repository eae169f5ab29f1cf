import { type Column, layoutOf } from '../../../codegen/layout/column.js';
import { MAX_SAFE } from '../../../codegen/layout/wide.js';
import { INTEGRAL_BITS } from '../../../codegen/support/integer.js';
import { type DataType, isIntegral } from '../../../compiler/types/data-type.js';
import { ColumnMemory, withNulls } from '../files/column-memory.js';
import { kernels } from '../files/kernels.js';
import type { Cells, CellTable } from './cell-table.js';

/** A cell's status: 0 for a plain value, 1 for null, or this. */
export const UNUSUAL = 2;
const NO_POINT = -1;
const NO_REST = 0;
const LARGEST_PLAIN_SCALE = 15;

/** Which cells a format lets the kernels convert. */
export interface PlainSpelling {
  /** A bit for each kind of cell. */
  kindsFor(type: DataType): number;
  /** The byte of the decimal point. */
  readonly point: number;
}

/** Converts the cells that are spelt as usual, and marks the others. */
export class PlainCells {
  readonly statuses: Uint8Array;
  hasUnusual = false;
  private readonly memory: ColumnMemory;

  constructor(
    private readonly table: CellTable,
    readonly cells: Cells,
    private readonly spelling: PlainSpelling,
  ) {
    this.memory = new ColumnMemory(table.pool);
    this.statuses = table.pool.create().bytes(table.capacity);
  }

  /** The unusual rows hold no value. Undefined for a type without a kernel, whose cells are all null or unusual. */
  parse(type: DataType): Column | undefined {
    const { cells, statuses } = this;
    const { rowCount } = this.table;
    const kinds = hasKernel(type) ? this.spelling.kindsFor(type) : 0;
    kernels.classifyCells(
      cells.kinds.byteOffset,
      cells.starts.byteOffset,
      cells.ends.byteOffset,
      rowCount,
      kinds,
      statuses.byteOffset,
    );
    const column = kinds === 0 ? undefined : this.convert(type);
    const combined = kernels.combinedStatus(statuses.byteOffset, rowCount);
    this.hasUnusual = combined >= UNUSUAL;
    return column && withNulls(column, combined & 1 ? statuses : null);
  }

  private convert(type: DataType): Column {
    const {
      memory,
      cells: { starts, ends },
      table: { window, rowCount },
      spelling: { point },
    } = this;
    if (type.kind === 'string')
      return { layout: 'bytes', length: rowCount, nulls: null, bytes: window.bytes, starts, ends };
    const layout = layoutOf(type) as 'flag' | 'int32' | 'float64' | 'wide';
    const column = memory[layout](rowCount);
    const common = [
      window.bytes.byteOffset,
      starts.byteOffset,
      ends.byteOffset,
      rowCount,
      this.statuses.byteOffset,
      column.values.byteOffset,
    ] as const;
    if (type.kind === 'boolean') kernels.parseBooleans(...common);
    else if (type.kind === 'date') kernels.parseDates(...common);
    else if (type.kind === 'double') kernels.parseDoubles(...common, point);
    else if (type.kind === 'decimal')
      kernels.parseScaled(...common, point, type.scale, Math.min(10 ** type.precision - 1, MAX_SAFE), false);
    else if (column.layout === 'wide') {
      if (!kernels.parseLongs(...common, NO_REST)) kernels.parseLongs(...common, memory.restOf(column).byteOffset);
    } else if (isIntegral(type))
      kernels.parseScaled(...common, NO_POINT, 0, 2 ** (INTEGRAL_BITS[type.kind] - 1) - 1, true);
    return column;
  }
}

function hasKernel(type: DataType): boolean {
  if (type.kind === 'decimal') return type.scale <= LARGEST_PLAIN_SCALE;
  return isIntegral(type) || ['string', 'boolean', 'date', 'double'].includes(type.kind);
}
