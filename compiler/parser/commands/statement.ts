import { unsupported } from '../../errors.js';
import type { ExplainMode, Statement } from '../../plan/command.js';
import { queryOf } from '../queries.js';
import type { Syntax } from '../syntax.js';
import { ALTER_COMMANDS } from './alter.js';
import type { CommandBuilders } from './clauses.js';
import { FUNCTION_COMMANDS } from './functions.js';
import { INSERT_COMMANDS } from './insert.js';
import { INSPECTION_COMMANDS } from './inspection.js';
import { MAINTENANCE_COMMANDS } from './maintenance.js';
import { SESSION_COMMANDS } from './session.js';
import { TABLE_COMMANDS } from './tables.js';
import { VIEW_COMMANDS } from './views.js';

const BUILDERS: CommandBuilders = {
  query: (node) => ({ kind: 'query', plan: queryOf(node) }),
  explain: (node) => ({ kind: 'explain', mode: explainModeOf(node), statement: statementOf(node.last) }),
  unbuilt: (node) => unsupported(`${node.get('unbuiltStart').text.toUpperCase()} statements`, node.origin),
  ...SESSION_COMMANDS,
  ...TABLE_COMMANDS,
  ...VIEW_COMMANDS,
  ...FUNCTION_COMMANDS,
  ...INSERT_COMMANDS,
  ...ALTER_COMMANDS,
  ...MAINTENANCE_COMMANDS,
  ...INSPECTION_COMMANDS,
};

export function statementOf({ first: node }: Syntax): Statement {
  return { ...BUILDERS[node.rule](node), origin: node.origin };
}

function explainModeOf({ children }: Syntax): ExplainMode {
  return children.length > 2 ? (children[1].rule.toLowerCase() as ExplainMode) : 'simple';
}
