import type { Statement } from '../../../compiler/plan/command.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { explain, section } from '../session/explain.js';
import type { CommandContext, CommandOf } from './context.js';
import { CommandResult } from './result.js';

export async function explainStatement(
  { statement, mode }: CommandOf<'explain'>,
  context: CommandContext,
): Promise<CommandResult> {
  const plan = queryOf(statement);
  const parts = plan ? [await explain(await context.analyze(plan), mode)] : [];
  if (statement.kind !== 'query') {
    const name = statement.kind[0].toUpperCase() + statement.kind.slice(1);
    parts.unshift(section(plan ? 'Command' : 'Physical Plan', `Execute ${name}Command`));
  }
  return CommandResult.column('plan', [parts.join('\n')]);
}

/** The query that a statement runs. */
function queryOf(statement: Statement): UnresolvedPlan | undefined {
  if (statement.kind === 'query') return statement.plan;
  return statement.kind === 'insert' || statement.kind === 'createTable' ? statement.query : undefined;
}
