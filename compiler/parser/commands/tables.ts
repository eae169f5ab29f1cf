import { unsupported } from '../../errors.js';
import type { Bucketing, Command, CreateTable } from '../../plan/command.js';
import { commentOf } from '../data-types.js';
import { identifierOf, identifiersOf, nameOf, namesOf } from '../names.js';
import { wholeNumberOf } from '../numbers.js';
import { unreserved } from '../properties.js';
import { queryOf } from '../queries.js';
import type { Syntax } from '../syntax.js';
import {
  checkCreationMode,
  columnsOf,
  type CommandBuilders,
  locationOf,
  propertiesIn,
  storageOf,
  targetOf,
  withClausesChecked,
} from './clauses.js';

export const TABLE_COMMANDS: CommandBuilders = {
  createTable: (node) => createTableOf(withClausesChecked(node)),
  createTableLike: (node) => ({ ...createTableOf(withClausesChecked(node)), like: namesOf(node)[1] }),
  createDatabase: (node) => createDatabaseOf(withClausesChecked(node)),
  dropRelation: (node) => ({
    kind: node.has('VIEW') ? 'dropView' : 'dropTable',
    name: targetOf(node),
    ifExists: node.has('ifExists'),
  }),
  dropDatabase: (node) => ({
    kind: 'dropDatabase',
    name: targetOf(node),
    ifExists: node.has('ifExists'),
    cascade: node.has('CASCADE'),
  }),
};

function createDatabaseOf(node: Syntax): Command {
  return {
    kind: 'createDatabase',
    name: targetOf(node),
    ifNotExists: node.has('ifNotExists'),
    comment: commentOf(node),
    location: locationOf(node),
    properties: unreserved(propertiesIn(node, 'databaseProperties'), 'database', node),
  };
}

function createTableOf(node: Syntax): CreateTable {
  checkCreationMode(node);
  if (node.has('temporary')) unsupported('temporary tables. Use CREATE TEMPORARY VIEW', node.origin);
  const partitioning = node.find('partitionedBy')?.all('partitionField') ?? [];
  const columns = [...(node.maybe('columnList', columnsOf) ?? []), ...partitioning.flatMap(columnsOf)];
  if (columns.length > 0 && node.has('query')) node.reject('A table made from a query takes its columns from it.');
  checkClustering(node);
  return {
    kind: 'createTable',
    name: targetOf(node),
    ifNotExists: node.has('ifNotExists'),
    replace: node.has('orReplace') || node.has('REPLACE'),
    external: node.has('EXTERNAL'),
    columns,
    partitionBy: partitioning.map(partitionColumnOf),
    clusterBy: node.maybe('clusterColumns', ({ last }) => namesOf(last)),
    bucketing: node.maybe('bucketing', bucketingOf),
    comment: commentOf(node),
    properties: unreserved(propertiesIn(node, 'tableProperties'), 'table', node),
    query: node.maybe('query', queryOf),
    ...storageOf(node),
  };
}

function checkClustering(node: Syntax): void {
  const clustering = node.find('clusterColumns');
  if (node.has('partitionedBy')) {
    clustering?.fail('SPECIFY_CLUSTER_BY_WITH_PARTITIONED_BY_IS_NOT_ALLOWED', 'This cannot go with PARTITIONED BY.');
  }
  if (node.has('bucketing')) {
    clustering?.fail('SPECIFY_CLUSTER_BY_WITH_BUCKETING_IS_NOT_ALLOWED', 'This cannot go with CLUSTERED BY.');
  }
}

function partitionColumnOf({ first: node }: Syntax): string {
  if (node.rule === 'call') unsupported('partitioning by a function of a column', node.origin);
  return node.rule === 'qualifiedName' ? nameOf(node).join('.') : identifierOf(node.first.first);
}

function bucketingOf(node: Syntax): Bucketing {
  return {
    count: wholeNumberOf(node.get('number')),
    columns: identifiersOf(node.get('identifierList')),
    sortColumns: node.maybe('bucketOrder', identifiersOf) ?? [],
  };
}
