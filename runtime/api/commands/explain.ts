import type { ExplainMode, Statement } from '../../../compiler/plan/command.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { explain, section } from '../session/explain.js';
import type { CommandContext, CommandOf } from './context.js';
import { DESCRIPTION_COLUMNS } from './describe-table.js';
import { CommandResult } from './result.js';

export async function explainStatement(
  { statement, mode }: CommandOf<'explain'>,
  context: CommandContext,
): Promise<CommandResult> {
  const plan = queryOf(statement);
  if (!plan) return CommandResult.column('plan', [explainCommand(statement, mode)]);
  const parts = [await explain(await context.analyze(plan), mode)];
  if (statement.kind !== 'query') parts.unshift(section('Command', `Execute ${nodeName(statement)}`));
  return CommandResult.column('plan', [parts.join('\n')]);
}

function nodeName({ kind }: Statement): string {
  return `${kind[0].toUpperCase()}${kind.slice(1)}Command`;
}

/** A command that runs no query is one node in every phase. */
function explainCommand(command: Statement, mode: ExplainMode): string {
  const describesQuery = command.kind === 'describeQuery';
  const node = describesQuery ? `${nodeName(command)} ${command.query.text}` : nodeName(command);
  const physical = section('Physical Plan', `Execute ${nodeName(command)}\n   +- ${node}`);
  if (mode !== 'extended') return `${physical}\n`;
  const columns = describesQuery ? `${DESCRIPTION_COLUMNS.map((name) => `${name}: string`).join(', ')}\n` : '';
  return [
    section('Parsed Logical Plan', node),
    section('Analyzed Logical Plan', columns + node),
    section('Optimized Logical Plan', node),
    physical,
  ].join('\n');
}

/** The query that a statement runs. */
function queryOf(statement: Statement): UnresolvedPlan | undefined {
  if (statement.kind === 'query') return statement.plan;
  const { kind } = statement;
  return kind === 'insert' || kind === 'insertDirectory' || kind === 'createTable' ? statement.query : undefined;
}
