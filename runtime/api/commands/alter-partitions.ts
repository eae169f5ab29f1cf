// The forms of ALTER TABLE that concern partitions and locations.
import { fail } from '../../../compiler/errors.js';
import type { Alteration } from '../../../compiler/plan/command.js';
import type { Partition, PartitionValues, TableDefinition } from '../../catalog/catalog.js';
import { databaseLocation } from '../../catalog/locations.js';
import { partitionFolder, partitionPath } from '../../catalog/partitions.js';
import { forgetStatistics } from '../../catalog/statistics.js';
import { claimFolder, clearFolder } from '../../catalog/write/folders.js';
import type { LockedContext } from './context.js';
import { PartitionFilter } from './partition-spec.js';
import { printName } from '../../catalog/names.js';

type Change<Kind> = Extract<Alteration, { kind: Kind }>;

function partitionExists(table: TableDefinition, values: PartitionValues): never {
  return fail(
    'PARTITIONS_ALREADY_EXIST',
    `${printName(table)} already has the partition ${partitionPath(table, values)}.`,
  );
}

export async function addPartitions(
  table: TableDefinition,
  { partitions, ifNotExists }: Change<'addPartitions'>,
  context: LockedContext,
): Promise<void> {
  const added: Partition[] = [];
  for (const { spec, location } of partitions) {
    const filter = new PartitionFilter(table, spec, context);
    const values = filter.complete();
    if ((await filter.existing()).length === 0) {
      added.push({ values, location: location === undefined ? undefined : context.location(location, table.location) });
    } else if (!ifNotExists) partitionExists(table, values);
  }
  for (const partition of added) context.transaction.keepFolder(partitionFolder(table, partition));
  await context.catalog.changePartitions(table, [], added);
  await forgetStatistics(table, context.catalog);
}

/** An external table's files stay. */
export async function dropPartitions(
  table: TableDefinition,
  { partitions, ifExists }: Change<'dropPartitions'>,
  context: LockedContext,
): Promise<void> {
  const { catalog, transaction } = context;
  const dropped: Partition[] = [];
  for (const spec of partitions) {
    const filter = new PartitionFilter(table, spec, context);
    const existing = await filter.existing();
    if (existing.length === 0 && !ifExists) filter.notFound();
    dropped.push(...existing);
  }
  for (const partition of table.external ? [] : dropped)
    await clearFolder(partitionFolder(table, partition), transaction, catalog);
  await catalog.changePartitions(
    table,
    dropped.map(({ values }) => values),
    [],
  );
  await forgetStatistics(table, catalog);
}

/** A managed table's files move to the new name's folder. An external one's stay where they are. */
export async function renamePartition(
  table: TableDefinition,
  { from, to }: Change<'renamePartition'>,
  context: LockedContext,
): Promise<void> {
  const { catalog, transaction } = context;
  const old = await new PartitionFilter(table, from, context).single();
  const target = new PartitionFilter(table, to, context);
  const values = target.complete();
  if ((await target.existing()).length > 0) partitionExists(table, values);
  const folder = partitionFolder(table, old);
  const renamed = { ...old, values, location: table.external ? folder : undefined };
  if (!table.external && partitionFolder(table, renamed) !== folder) {
    await claimFolder(partitionFolder(table, renamed), transaction);
    await transaction.moveFolder(folder, partitionFolder(table, renamed));
  }
  await catalog.changePartitions(table, [old.values], [renamed]);
}

/** No file moves. As in Spark, the partitions of a table that gets a new location keep their own. */
export async function setLocation(
  table: TableDefinition,
  { location, partition }: Change<'setLocation'>,
  context: LockedContext,
): Promise<void> {
  const { catalog } = context;
  if (partition) {
    const { values, formatting, obstacle } = await new PartitionFilter(table, partition, context).single();
    await catalog.changePartitions(
      table,
      [values],
      [{ values, formatting, obstacle, location: context.location(location, table.location) }],
    );
    return forgetStatistics(table, catalog);
  }
  const pinned = (await catalog.listPartitions(table)).map((old) => ({
    ...old,
    location: partitionFolder(table, old),
  }));
  await catalog.changePartitions(
    table,
    pinned.map(({ values }) => values),
    pinned,
  );
  const base = databaseLocation(await context.database([table.database]), catalog);
  await catalog.alterEntry(table, { ...table, location: context.location(location, base), statistics: undefined });
}
