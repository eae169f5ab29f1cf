import { fail } from '../../../compiler/errors.js';
import { findPartitionFolders, partitionFolder, partitionParser } from '../../catalog/partitions.js';
import { forgetStatistics } from '../../catalog/statistics.js';
import { fileSystemFor } from '../../sources/files/file-system.js';
import type { CommandContext, CommandOf } from './context.js';
import { printName } from '../../catalog/names.js';

/** Adds the partitions that have a folder, and drops those that have lost theirs. */
export function repairTable({ name, add, drop }: CommandOf<'repairTable'>, context: CommandContext): Promise<void> {
  return context.changeTable(name, 'MSCK REPAIR TABLE', async (table, { catalog, settings }) => {
    if (table.partitionBy.length === 0) {
      fail(
        'NOT_A_PARTITIONED_TABLE',
        `${printName(table)} has no partitions to repair. Its new files are read anyway.`,
      );
    }
    const known = await catalog.listPartitions(table);
    const lost = [];
    for (const partition of drop ? known : []) {
      const folder = partitionFolder(table, partition);
      if (!(await (await fileSystemFor(folder, settings)).stat(folder))) lost.push(partition.values);
    }
    // A folder can serve a partition of another name, and must not be read twice.
    const inUse = new Set(known.map((partition) => partitionFolder(table, partition)));
    const found = add ? await findPartitionFolders(table, settings) : [];
    const added = found.filter((partition) => !inUse.has(partitionFolder(table, partition)));
    // A name that does not fit its column's type is refused now, and not by every later query.
    added.forEach(partitionParser(table, settings));
    await catalog.changePartitions(table, lost, added);
    if (lost.length + added.length > 0) await forgetStatistics(table, catalog);
  });
}
