// From SQL text to a statement, and from a command to its start.
import { constantText } from '../../../compiler/analyzer/index.js';
import { parseStatement } from '../../../compiler/parser/index.js';
import type { Command, Statement } from '../../../compiler/plan/command.js';
import type { Literal } from '../../../compiler/plan/expression.js';
import type { CommandResult } from '../commands/result.js';
import { changeSetting, isSettingCommand } from '../commands/set.js';
import type { Outcome } from './outcome.js';
import { Resolver } from './resolver.js';
import type { Scope } from './scope.js';
import type { SessionState } from './state.js';
import { requireText } from '../checks.js';

export type Literals = ReadonlyMap<string, Literal>;

export function parseText(state: SessionState, text: string, scope: Scope, parameters: Literals): Statement {
  return parseStatement(requireText(text, 'SQL'), scope.settings, {
    constantText: (expression) => constantText(expression, { ...new Resolver(state).contextOf(scope), parameters }),
  });
}

export function startCommand(
  state: SessionState,
  command: Command,
  parameters: Literals,
  sql?: string,
  signal?: AbortSignal,
): Outcome<CommandResult> {
  if (isSettingCommand(command)) {
    const result = changeSetting(command, state, parameters);
    return state.command(() => result);
  }
  return state.command(
    async (scope) => {
      const { runCommand } = await import('../commands/list.js');
      signal?.throwIfAborted();
      return runCommand(command, state, { ...scope, signal }, parameters);
    },
    sql === undefined ? undefined : { sql },
  );
}
