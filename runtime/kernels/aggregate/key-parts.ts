import { layOutStates } from '../../../codegen/layout/accumulator.js';
import type { Batch, Column, Int32Column } from '../../../codegen/layout/column.js';
import { type DataType, INT } from '../../../compiler/types/data-type.js';
import { RowPicker } from '../../columns/select.js';
import type { Workspace } from '../../columns/workspace.js';
import { GroupTable } from './group-table.js';

const FIRST_CAPACITY = 64;

/**
 * Tables that number the distinct values of some keys. The table of groups then holds one integer for each such part,
 * and after those the other keys.
 */
export class KeyParts {
  readonly tables: readonly GroupTable[];
  /** The types of the keys in the table of groups. */
  readonly storedTypes: readonly DataType[];
  private readonly otherKeys: readonly number[];
  private readonly pickers: RowPicker[] = [];

  /** Each part lists the positions of its keys. */
  constructor(
    private readonly keyTypes: readonly DataType[],
    private readonly parts: readonly (readonly number[])[],
    workspace: Workspace,
  ) {
    const typesAt = (positions: readonly number[]): DataType[] => positions.map((position) => keyTypes[position]);
    const taken = new Set(parts.flat());
    this.otherKeys = [...keyTypes.keys()].filter((position) => !taken.has(position));
    this.storedTypes = [...parts.map(() => INT), ...typesAt(this.otherKeys)];
    this.tables = Array.from(
      parts,
      (keys) => new GroupTable(typesAt(keys), layOutStates([]), FIRST_CAPACITY, workspace, () => {}),
    );
  }

  get byteLength(): number {
    return this.tables.reduce((sum, table) => sum + table.byteLength, 0);
  }

  /** Puts the keys themselves in place of the stored ones, which are the first columns. It lasts until the next call. */
  expand(batch: Batch): Batch {
    const { parts, tables, otherKeys } = this;
    if (parts.length === 0) return batch;
    const keys = new Array<Column>(this.keyTypes.length);
    parts.forEach((positions, part) => {
      const numbers = (batch.columns[part] as Int32Column).values.subarray(0, batch.rowCount);
      const { columns } = tables[part].keyBatch();
      positions.forEach((position, index) => {
        keys[position] = (this.pickers[position] ??= new RowPicker()).pick(columns[index], numbers);
      });
    });
    otherKeys.forEach((position, index) => (keys[position] = batch.columns[parts.length + index]));
    return { rowCount: batch.rowCount, columns: [...keys, ...batch.columns.slice(this.storedTypes.length)] };
  }

  /** No group may be left. */
  clear(): void {
    for (const table of this.tables) table.clear();
  }
}
