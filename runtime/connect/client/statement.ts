// The server reads SQL text itself, and knows statements that our parser does not. This finds out only what the client needs.
import { FiresteelError } from '../../../compiler/errors.js';
import { scan } from '../../../compiler/parser/scanner.js';
import type { Statement } from '../../../compiler/plan/command.js';
import type { Scope } from '../../api/session/scope.js';
import type { SessionState } from '../../api/session/state.js';
import { type Literals, parseText } from '../../api/session/statement.js';

const QUERY_STARTS = new Set(['SELECT', 'WITH', 'FROM', 'VALUES', 'TABLE', '(']);
const CHANGES = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);

/** Whether its words alone show that the text is no command. */
export function isPlainQuery(text: string): boolean {
  const tokens = scan(text);
  return (
    tokens[0]?.type === 'SELECT' || (QUERY_STARTS.has(tokens[0]?.type) && !tokens.some(({ type }) => CHANGES.has(type)))
  );
}

export function parseIfKnown(
  state: SessionState,
  text: string,
  scope: Scope,
  parameters: Literals,
): Statement | undefined {
  try {
    return parseText(state, text, scope, parameters);
  } catch (error) {
    if (error instanceof FiresteelError) return undefined;
    throw error;
  }
}

/** Each word or quoted name in the text, and whether a bracket follows it. */
export function wordsOf(text: string): { word: string; isCalled: boolean }[] {
  return scan(text).flatMap(({ type, start, end }, position, tokens) => {
    if (type !== '<name>' && !/^[\p{L}\w]/u.test(type)) return [];
    const word = type === '<name>' ? text.slice(start + 1, end - 1).replaceAll('``', '`') : text.slice(start, end);
    return { word, isCalled: tokens[position + 1]?.type === '(' };
  });
}
