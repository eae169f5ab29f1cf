import { fail } from '../../../compiler/errors.js';
import { partitionFolder } from '../../catalog/partitions.js';
import { forgetStatistics } from '../../catalog/statistics.js';
import { clearFolder } from '../../catalog/write/folders.js';
import type { CommandContext, CommandOf } from './context.js';
import { PartitionFilter } from './partition-spec.js';
import { printName } from '../../catalog/names.js';

export async function truncate({ name, partition }: CommandOf<'truncate'>, context: CommandContext): Promise<void> {
  await context.changeTable(name, 'TRUNCATE TABLE', async (table, locked) => {
    const { catalog, transaction } = locked;
    if (table.external) {
      fail(
        'FORBIDDEN_OPERATION',
        `${printName(table)} is external, so TRUNCATE leaves its files alone. Use INSERT OVERWRITE.`,
      );
    }
    const filter = new PartitionFilter(table, partition, locked);
    const emptied = filter.isComplete ? [await filter.single()] : await filter.existing();
    for (const partition of emptied) {
      const folder = partitionFolder(table, partition);
      await clearFolder(folder, transaction, catalog);
      transaction.keepFolder(folder);
    }
    if (table.partitionBy.length > 0) await catalog.changePartitions(table, [], emptied);
    await forgetStatistics(table, catalog);
  });
}
