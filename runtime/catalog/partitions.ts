import type { Batch } from '../../codegen/layout/column.js';
import { readValue } from '../../codegen/layout/read.js';
import { prepareCast } from '../../codegen/support/cast/index.js';
import type { Settings } from '../../compiler/settings.js';
import { type DataType, STRING } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import { partitionColumns, partitionKey, type PartitionValues, type TableDefinition } from './catalog.js';

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';
const ESCAPED_IN_PATHS = /[^ -~\u0080-\uffff]|["#%'*/:=?\\{[\]^]/g;

/** Gives a value's text in a partition's name, where an empty string counts as null. */
export function partitionPrinter(type: DataType, settings: Settings): (value: Value) => string | null {
  const print = prepareCast(type, STRING, 'ansi', settings);
  return (value) => (value === null ? null : (print(value) as string) || null);
}

/** Such as `day=2024-01-01/app=shop`. */
export function partitionPath({ partitionBy }: TableDefinition, values: PartitionValues): string {
  return partitionBy
    .map((name, index) => `${escapePath(name)}=${escapePath(values[index] ?? NULL_PARTITION)}`)
    .join('/');
}

function escapePath(text: string): string {
  return text.replace(ESCAPED_IN_PATHS, (character) => `%${Buffer.from(character).toString('hex').toUpperCase()}`);
}

export interface PartitionRows {
  readonly values: PartitionValues;
  /** Positions in the batch, or null for all of it. */
  readonly rows: Int32Array | null;
}

/** Sorts the rows of a table's batches by partition. */
export function partitionSplitter(table: TableDefinition, settings: Settings): (batch: Batch) => PartitionRows[] {
  const columns = partitionColumns(table);
  if (columns.length === 0) return () => [{ values: [], rows: null }];
  const first = table.columns.length - columns.length;
  const printers = columns.map(({ type }) => partitionPrinter(type, settings));
  return (batch) => {
    const groups = new Map<string, { values: PartitionValues; rows: number[] }>();
    for (let row = 0; row < batch.rowCount; row++) {
      const values = columns.map(({ type }, index) =>
        printers[index](readValue(batch.columns[first + index], type, row)),
      );
      const key = partitionKey(values);
      const group = groups.get(key);
      if (group) group.rows.push(row);
      else groups.set(key, { values, rows: [row] });
    }
    return [...groups.values()].map(({ values, rows }) => ({ values, rows: Int32Array.from(rows) }));
  };
}
