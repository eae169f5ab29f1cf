import { fail, unsupported } from '../../../compiler/errors.js';
import type { Alteration } from '../../../compiler/plan/command.js';
import { type Partition, type PartitionValues, type TableDefinition } from '../../catalog/catalog.js';
import { printName } from '../../catalog/errors.js';
import { partitionPath } from '../../catalog/partitions.js';
import { addColumns, changeColumns } from './alter-columns.js';
import type { CommandContext, CommandOf } from './context.js';
import { PartitionFilter } from './partition-spec.js';
import { withProperties } from './properties.js';
import { rename } from './rename.js';

export async function alterTable({ name, change }: CommandOf<'alterTable'>, context: CommandContext): Promise<void> {
  if (change.kind === 'rename') return rename(await context.target(name), change.to, context);
  const table = await context.table(name, 'ALTER TABLE');
  switch (change.kind) {
    case 'setProperties':
    case 'unsetProperties':
      return context.catalog.alterEntry(table, withProperties(table, change));
    case 'addColumns':
      return addColumns(table, change.columns, context);
    case 'changeColumns':
      return changeColumns(table, change.changes, context);
    case 'addPartitions':
      return addPartitions(table, change, context);
    case 'dropPartitions':
      return dropPartitions(table, change, context);
    default:
      return unsupported('this change to a table');
  }
}

async function addPartitions(
  table: TableDefinition,
  { partitions, ifNotExists }: Extract<Alteration, { kind: 'addPartitions' }>,
  context: CommandContext,
): Promise<void> {
  const added: Partition[] = [];
  for (const { spec, location } of partitions) {
    if (location !== undefined) unsupported('a partition with a location of its own');
    const filter = new PartitionFilter(table, spec, context);
    const values = filter.complete();
    if (!ifNotExists && (await filter.existing()).length > 0) {
      fail(
        'PARTITIONS_ALREADY_EXIST',
        `${printName(table)} has the partition ${partitionPath(table, values)}. Add IF NOT EXISTS.`,
      );
    }
    added.push({ values });
  }
  await context.catalog.changePartitions(table, [], added);
}

async function dropPartitions(
  table: TableDefinition,
  { partitions, ifExists }: Extract<Alteration, { kind: 'dropPartitions' }>,
  context: CommandContext,
): Promise<void> {
  if (table.external) unsupported('dropping partitions of a table with a location of its own');
  const filters = partitions.map((spec) => new PartitionFilter(table, spec, context));
  const dropped: PartitionValues[][] = [];
  for (const filter of filters) {
    const existing = await filter.existing();
    if (existing.length === 0 && !ifExists) filter.notFound();
    dropped.push(existing);
  }
  await context.catalog.changePartitions(table, dropped.flat(), []);
  await context.storage.remove(table, (values) => filters.some((filter) => filter.matches(values)));
}
