import { fail } from '../../../compiler/errors.js';
import { partitionPath } from '../../catalog/partitions.js';
import type { CommandContext, CommandOf } from './context.js';
import { PartitionFilter } from './partition-spec.js';
import { CommandResult } from './result.js';
import { printName } from '../../catalog/names.js';

export async function showPartitions(
  { name, partition }: CommandOf<'showPartitions'>,
  context: CommandContext,
): Promise<CommandResult> {
  const table = await context.table(name, 'SHOW PARTITIONS');
  if (table.partitionBy.length === 0) fail('INVALID_PARTITION_OPERATION', `${printName(table)} is not partitioned.`);
  const partitions = await new PartitionFilter(table, partition, context).existing();
  return CommandResult.column('partition', partitions.map(({ values }) => partitionPath(table, values)).sort());
}
