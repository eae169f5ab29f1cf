import { unsupported } from '../../errors.js';
import type { Command, Insert } from '../../plan/command.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { stringOf } from '../literals.js';
import { identifiersOf } from '../names.js';
import { propertiesOf } from '../properties.js';
import { applySelectBody, applyWith, queryOf } from '../queries.js';
import { fromClauseOf } from '../relations.js';
import type { Syntax } from '../syntax.js';
import { type CommandBuilders, partitionIn, storageOf, targetOf } from './clauses.js';

export const INSERT_COMMANDS: CommandBuilders = {
  insertStatement: (node) => insertOf(node.get('insertTarget'), applyWith(queryOf(node.last), node)),
  multiInsert: multiInsertOf,
};

function multiInsertOf(node: Syntax): Command {
  const input = fromClauseOf(node.get('fromClause'));
  const bodies = node.all('selectBody');
  const inserts = node
    .all('insertTarget')
    .map((target, index) => insertOf(target, applyWith(applySelectBody(input, bodies[index]), node)));
  return inserts.length === 1 ? inserts[0] : { kind: 'multiInsert', inserts };
}

function insertOf({ first: node }: Syntax, query: UnresolvedPlan): Insert {
  const { origin } = node;
  if (node.rule === 'insertDirectory') {
    return { kind: 'insertDirectory', ...storageOf(node), location: node.maybe('string', stringOf), query, origin };
  }
  if (node.has('replaceWhere')) unsupported('INSERT with REPLACE WHERE', origin);
  if (node.has('INTO'))
    node.find('ifNotExists')?.fail('INVALID_STATEMENT_OR_CLAUSE', 'IF NOT EXISTS goes only with INSERT OVERWRITE.');
  return {
    kind: 'insert',
    table: targetOf(node),
    overwrite: node.has('OVERWRITE'),
    partition: partitionIn(node),
    ifPartitionNotExists: node.has('ifNotExists'),
    columns: node.maybe('identifierList', identifiersOf),
    byName: node.has('byName'),
    options: node.maybe('readOptions', propertiesOf),
    query,
    origin,
  };
}
