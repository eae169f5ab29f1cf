import { stringOf } from '../literals.js';
import { identifiersOf } from '../names.js';
import type { Syntax } from '../syntax.js';
import { type CommandBuilders, databaseOf, partitionIn, propertiesIn, targetOf, writtenQueryOf } from './clauses.js';
import { remainderOf } from './session.js';

export const MAINTENANCE_COMMANDS: CommandBuilders = {
  truncate: (node) => ({ kind: 'truncate', name: targetOf(node), partition: partitionIn(node) }),
  optimize: (node) => ({ kind: 'optimize', name: targetOf(node), partition: partitionIn(node) }),
  commentOn: (node) => ({
    kind: node.has('TABLE') ? 'commentOnTable' : 'commentOnDatabase',
    name: targetOf(node),
    comment: node.maybe('string', stringOf) ?? null,
  }),
  repairTable: (node) => ({
    kind: 'repairTable',
    name: targetOf(node),
    add: !node.has('DROP'),
    drop: node.has('DROP') || node.has('SYNC'),
  }),
  loadData: (node) => ({
    kind: 'loadData',
    name: targetOf(node),
    path: stringOf(node.get('string')),
    local: node.has('LOCAL'),
    overwrite: node.has('OVERWRITE'),
    partition: partitionIn(node),
  }),
  analyzeTable: (node) => ({
    kind: 'analyzeTable',
    name: targetOf(node),
    partition: partitionIn(node),
    noScan: isNoScan(node),
    columns: node.maybe('analyzedColumns', ({ first }) => (first.has('ALL') ? 'all' : identifiersOf(first))),
  }),
  analyzeTables: (node) => ({ kind: 'analyzeTables', database: databaseOf(node), noScan: isNoScan(node) }),
  cache: (node) => ({
    kind: 'cache',
    name: targetOf(node),
    lazy: node.has('LAZY'),
    options: propertiesIn(node, 'options'),
    query: node.maybe('query', (query) =>
      targetOf(node).length === 1 ? writtenQueryOf(query) : node.reject('A cached query belongs to no database.'),
    ),
  }),
  uncache: (node) => ({ kind: 'uncache', name: targetOf(node), ifExists: node.has('ifExists') }),
  clearCache: () => ({ kind: 'clearCache' }),
  refreshObject: (node) => ({ kind: node.has('TABLE') ? 'refreshTable' : 'refreshFunction', name: targetOf(node) }),
  refreshPath: (node) => ({ kind: 'refreshPath', path: node.maybe('string', stringOf) ?? remainderOf(node) }),
};

function isNoScan(node: Syntax): boolean {
  node.find('noScan')?.find('identifier')?.reject('Only NOSCAN or FOR COLUMNS can follow COMPUTE STATISTICS.');
  return node.has('noScan');
}
