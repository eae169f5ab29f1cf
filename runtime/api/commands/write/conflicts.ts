// What another process may have done while a write's query ran.
import { planChildren, planExpressions } from '../../../../compiler/plan/logical-tree.js';
import { expressionChildren } from '../../../../compiler/plan/expression-tree.js';
import type { Expression } from '../../../../compiler/plan/expression.js';
import type { LogicalPlan } from '../../../../compiler/plan/logical.js';
import type { TableMetadata } from '../../../../compiler/plan/table.js';
import { catalogString, structType } from '../../../../compiler/types/data-type.js';
import { optionOf, type Partition, type TableDefinition } from '../../../catalog/catalog.js';
import { conflict } from '../../../catalog/commit/conflict.js';
import type { Transaction } from '../../../catalog/commit/transaction.js';
import { absoluteLocation } from '../../../catalog/locations.js';
import { partitionFolder } from '../../../catalog/partitions.js';
import { mapConcurrently } from '../../../sources/files/concurrency.js';
import { isHidden } from '../../../sources/files/listing.js';
import type { FileSource } from '../../../sources/index.js';
import type { Analysis } from '../../session/analysis.js';
import type { CommandContext } from '../context.js';
import { printName } from '../../../catalog/names.js';

/** With these a query sees only some files, and a new one cannot be told from one that is left out. */
const FILE_FILTERS = ['pathGlobFilter', 'modifiedBefore', 'modifiedAfter'];

/** The table as it is now, with its folder locked. It must still take the files that were staged for it. */
export async function lockUnchanged(
  table: TableDefinition,
  transaction: Transaction,
  { catalog }: CommandContext,
): Promise<TableDefinition> {
  // The folder's lock comes first, since a metastore has none of its own.
  await transaction.lock(absoluteLocation(table.location));
  const current = await catalog.findEntry(table);
  if (current?.kind !== 'table' || shapeOf(current) !== shapeOf(table)) {
    conflict(`${printName(table)} was dropped or redefined while the query ran`);
  }
  return current;
}

function shapeOf({ created, location, format, options, columns, partitionBy, bucketing }: TableDefinition): string {
  return JSON.stringify([
    created,
    location,
    format,
    [...options].sort(),
    catalogString(structType(columns)),
    partitionBy,
    bucketing,
  ]);
}

/**
 * A query that replaces rows of a table which it reads must have seen them all, or it would undo another's INSERT.
 * Gives the files that it read of the table.
 */
export async function checkUnchangedFiles(
  table: TableDefinition,
  query: Analysis,
  replaced: readonly Partition[],
  transaction: Transaction,
): Promise<Set<string>> {
  const sources = scannedTables(query.analyzed).filter(
    (source): source is FileSource => source.name === printName(table) && 'files' in source,
  );
  const read = new Set(sources.flatMap(({ files }) => files.map(({ status }) => status.path)));
  if (sources.length === 0 || FILE_FILTERS.some((name) => optionOf(table.options, name) !== undefined)) return read;
  const folders = new Set(replaced.map((partition) => absoluteLocation(partitionFolder(table, partition))));
  for (const folder of folders) await transaction.lock(folder);
  const stored = await mapConcurrently([...folders], (folder) => transaction.storedIn(folder));
  const isNew = (path: string): boolean => !read.has(path) && !isHidden({ path });
  if (stored.flat().some(isNew) || !(await transaction.areStored([...read]))) {
    conflict(`The rows of ${printName(table)} changed while the query read them`);
  }
  return read;
}

function scannedTables(plan: LogicalPlan): TableMetadata[] {
  if (plan.kind === 'scan') return [plan.table];
  return [...planChildren(plan), ...planExpressions(plan).flatMap(subqueryPlans)].flatMap(scannedTables);
}

function subqueryPlans(node: Expression): LogicalPlan[] {
  return [...(node.kind === 'subquery' ? [node.plan] : []), ...expressionChildren(node).flatMap(subqueryPlans)];
}
