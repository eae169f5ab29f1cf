import type { CreateView, Written } from '../../plan/command.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { commentOf, structOf } from '../data-types.js';
import { identifierOf } from '../names.js';
import type { Syntax } from '../syntax.js';
import {
  checkCreationMode,
  type CommandBuilders,
  propertiesIn,
  providerOf,
  targetOf,
  withClausesChecked,
  writtenQueryOf,
} from './clauses.js';

export const VIEW_COMMANDS: CommandBuilders = {
  createView: (node) => createViewOf(withClausesChecked(node), writtenQueryOf(node.last)),
  createViewUsing: (node) => createViewOf(node, { node: filesOf(node), text: '' }),
};

function createViewOf(node: Syntax, query: Written<UnresolvedPlan>): CreateView {
  checkCreationMode(node);
  const temporary = node.find('temporary');
  if (temporary) checkTemporaryView(node);
  return {
    kind: 'createView',
    name: targetOf(node),
    lifetime: temporary?.has('GLOBAL') ? 'globalTemporary' : temporary ? 'temporary' : 'permanent',
    ifNotExists: node.has('ifNotExists'),
    replace: node.has('orReplace'),
    columns: node
      .find('viewColumns')
      ?.all('viewColumn')
      .map((column) => ({ name: identifierOf(column.first), comment: commentOf(column) })),
    comment: commentOf(node),
    properties: propertiesIn(node, 'tableProperties'),
    schemaMode: node.maybe('schemaMode', schemaModeOf),
    query,
  };
}

function checkTemporaryView(node: Syntax): void {
  const permanentOnly = node.find('ifNotExists') ?? node.find('tableProperties');
  permanentOnly?.reject('A temporary view cannot have this clause.');
  node.find('schemaMode')?.fail('UNSUPPORTED_FEATURE', 'A temporary view takes no WITH SCHEMA.');
  if (targetOf(node).length > 1) {
    node.get('qualifiedName').fail('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', 'A temporary view belongs to no database.');
  }
}

export function schemaModeOf(node: Syntax): NonNullable<CreateView['schemaMode']> {
  if (node.has('EVOLUTION')) return node.has('TYPE') ? 'type evolution' : 'evolution';
  return node.has('BINDING') ? 'binding' : 'compensation';
}

function filesOf(node: Syntax): UnresolvedPlan {
  const options = propertiesIn(node, 'options');
  return {
    kind: 'files',
    format: providerOf(node.get('provider')),
    paths: [...options].filter(([key]) => key.toLowerCase() === 'path').map(([, path]) => path),
    options,
    schema: node.maybe('fields', structOf),
    origin: node.origin,
  };
}
