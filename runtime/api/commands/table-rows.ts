// Shapes a query's batches into a table's.
import type { Batch, Column } from '../../../codegen/layout/column.js';
import { readValue } from '../../../codegen/layout/read.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { TableDefinition } from '../../catalog/catalog.js';
import { builderFor } from '../../columns/builder.js';
import type { Analysis } from '../session/analysis.js';
import { type Assigner, assignerFor, type AssignmentRules } from './store-assignment.js';

/** Where a table's column gets its values: from a column of the query, or the same for every row. */
export type ColumnSource = { readonly position: number } | { readonly constant: Value };

/** It checks the types at once, and runs the query when the batches are read. */
export function tableBatches(
  table: TableDefinition,
  sources: readonly ColumnSource[],
  query: Analysis,
  rules: AssignmentRules,
): AsyncIterable<Batch> {
  const firstPartitionColumn = table.columns.length - table.partitionBy.length;
  const makers = table.columns.map(({ name, type }, index): ((batch: Batch) => Column) => {
    const source = sources[index];
    const isPartitionText = index >= firstPartitionColumn && type.kind === 'string';
    // A folder's name cannot tell an empty string from null.
    const finish: Assigner = (value) => (isPartitionText && value === '' ? null : value);
    if ('constant' in source) return (batch) => buildColumn(type, batch.rowCount, () => finish(source.constant));
    const from = query.fields[source.position].type;
    const assign = assignerFor(from, type, name, rules);
    if (!assign && !isPartitionText) return (batch) => batch.columns[source.position];
    return (batch) =>
      buildColumn(type, batch.rowCount, (row) => {
        const value = readValue(batch.columns[source.position], from, row);
        return finish(assign ? assign(value) : value);
      });
  });
  return (async function* () {
    for await (const batch of query.batches()) {
      if (batch.rowCount > 0) yield { rowCount: batch.rowCount, columns: makers.map((make) => make(batch)) };
    }
  })();
}

function buildColumn(type: DataType, rowCount: number, valueAt: (row: number) => Value): Column {
  const builder = builderFor(type);
  builder.reserve(rowCount);
  for (let row = 0; row < rowCount; row++) builder.append(valueAt(row));
  return builder.view();
}
