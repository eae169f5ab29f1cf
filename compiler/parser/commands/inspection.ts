import type { Command } from '../../plan/command.js';
import type { Name } from '../../plan/unresolved-expression.js';
import { stringOf } from '../literals.js';
import { nameOf, namesOf } from '../names.js';
import { propertyKeysOf } from '../properties.js';
import type { Syntax } from '../syntax.js';
import { type CommandBuilders, databaseOf, partitionIn, targetOf, writtenQueryOf } from './clauses.js';

export const INSPECTION_COMMANDS: CommandBuilders = {
  describeTable: describeTableOf,
  describeQuery: (node) => ({ kind: 'describeQuery', query: writtenQueryOf(node.last) }),
  describeDatabase: (node) => ({ kind: 'describeDatabase', name: targetOf(node), extended: node.has('EXTENDED') }),
  describeFunction: (node) => ({
    kind: 'describeFunction',
    name: node.maybe('qualifiedName', nameOf) ?? [node.maybe('string', stringOf) ?? node.last.text],
    extended: node.has('EXTENDED'),
  }),
  showDatabases: (node) => ({ kind: node.has('CATALOGS') ? 'showCatalogs' : 'showDatabases', ...listingOf(node) }),
  showTables: (node) => ({ kind: node.has('VIEWS') ? 'showViews' : 'showTables', ...listingOf(node) }),
  showTableExtended: (node) => ({ kind: 'showTableExtended', ...listingOf(node), partition: partitionIn(node) }),
  showFunctions: (node) => ({
    kind: 'showFunctions',
    ...listingOf(node),
    scope: node.has('USER') ? 'user' : node.has('SYSTEM') ? 'system' : 'all',
  }),
  showColumns: (node) => ({ kind: 'showColumns', name: targetOf(node), database: databaseOf(node) }),
  showPartitions: (node) => ({ kind: 'showPartitions', name: targetOf(node), partition: partitionIn(node) }),
  showProperties: (node) => ({ kind: 'showProperties', name: targetOf(node), key: propertyKeysOf(node)[0] }),
  showCreateTable: (node) => ({ kind: 'showCreateTable', name: targetOf(node), asSerde: node.has('SERDE') }),
  showCurrentDatabase: () => ({ kind: 'showCurrentDatabase' }),
};

function listingOf(node: Syntax): { database?: Name; pattern?: string } {
  const pattern = node.maybe('pattern', ({ last }) => stringOf(last)) ?? node.maybe('namePattern', targetOf)?.at(-1);
  return { database: databaseOf(node), pattern };
}

function describeTableOf(node: Syntax): Command {
  const [name, column] = namesOf(node);
  const extended = node.has('EXTENDED') || node.has('FORMATTED');
  const json = node.has('asJson');
  if (json && !extended) node.fail('DESCRIBE_JSON_NOT_EXTENDED', 'AS JSON needs DESCRIBE EXTENDED.');
  if (column && (json || node.has('partition'))) {
    node.fail('UNSUPPORTED_FEATURE', 'A column is described without PARTITION and without AS JSON.');
  }
  return { kind: 'describeTable', name, extended, partition: partitionIn(node), column, json };
}
