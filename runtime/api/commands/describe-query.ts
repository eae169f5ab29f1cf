import type { CommandContext, CommandOf } from './context.js';
import { declaredFields } from './declared-fields.js';
import { columnLines, description } from './describe-table.js';
import type { CommandResult } from './result.js';

export async function describeQuery(
  { query }: CommandOf<'describeQuery'>,
  context: CommandContext,
): Promise<CommandResult> {
  const analysis = await context.analyze(query.node);
  const declared = declaredFields(analysis);
  return description(
    columnLines(analysis.fields.map((field, index) => ({ ...field, comment: declared[index].comment }))),
  );
}
