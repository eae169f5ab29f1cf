import type { CommandContext, CommandOf } from './context.js';
import { PartitionFilter } from './partition-spec.js';

export async function truncate({ name, partition }: CommandOf<'truncate'>, context: CommandContext): Promise<void> {
  const table = await context.table(name, 'TRUNCATE TABLE');
  const filter = new PartitionFilter(table, partition, context);
  if (filter.isComplete && (await filter.existing()).length === 0) filter.notFound();
  await context.storage.remove(table, (values) => filter.matches(values));
}
