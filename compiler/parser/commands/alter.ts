import { unsupported } from '../../errors.js';
import type { Alteration, ColumnChange, ColumnPosition, Command, NewColumn } from '../../plan/command.js';
import { commentOf, dataTypeOf } from '../data-types.js';
import { stringOf } from '../literals.js';
import { identifierOf, namesOf } from '../names.js';
import { propertiesOf, propertyKeysOf, unreserved } from '../properties.js';
import type { Syntax } from '../syntax.js';
import {
  columnDefinitionOf,
  type CommandBuilders,
  locationOf,
  partitionIn,
  partitionSpecOf,
  rowFormatOf,
  targetOf,
  writtenExpressionOf,
  writtenQueryOf,
} from './clauses.js';
import { schemaModeOf } from './views.js';

type DatabaseChange = Extract<Command, { kind: 'alterDatabase' }>['change'];

export const ALTER_COMMANDS: CommandBuilders = {
  alter: alterOf,
  alterDatabase: (node) => ({
    kind: 'alterDatabase',
    name: targetOf(node),
    change: ALTERATIONS[node.last.rule](node.last, node) as DatabaseChange,
  }),
};

const ALTERATIONS: Readonly<Record<string, (node: Syntax, statement: Syntax) => Alteration>> = {
  rename: (node) => ({ kind: 'rename', to: targetOf(node) }),
  renameColumn: (node) => ({ kind: 'renameColumn', column: targetOf(node), to: identifierOf(node.last) }),
  setProperties: (node, statement) => ({
    kind: 'setProperties',
    properties: unreserved(propertiesOf(node), statement.has('database') ? 'database' : 'table', node),
  }),
  setClustering: (node) => ({ kind: 'clusterBy', columns: node.maybe('nameList', namesOf) ?? [] }),
  constraintChange: (node) => unsupported('constraints', node.origin),
  hiveAlteration: (node) =>
    node.fail(
      'INVALID_STATEMENT_OR_CLAUSE',
      'Only Hive makes this change. Copy the table with CREATE TABLE AS SELECT.',
    ),
  unsetProperties: (node) => ({ kind: 'unsetProperties', keys: propertyKeysOf(node), ifExists: node.has('ifExists') }),
  setLocation: (node, statement) => ({
    kind: 'setLocation',
    location: stringOf(node.last.last),
    partition: partitionIn(statement),
  }),
  setSerde: (node, statement) => ({
    kind: 'setSerde',
    rowFormat: rowFormatOf(node.last),
    partition: partitionIn(statement),
  }),
  renamePartition: (node, statement) => ({
    kind: 'renamePartition',
    from: partitionIn(statement) ?? node.reject('Name the partition to rename, before RENAME.'),
    to: partitionSpecOf(node.last),
  }),
  addPartitions: (node) => ({
    kind: 'addPartitions',
    partitions: node
      .all('newPartition')
      .map((added) => ({ spec: partitionSpecOf(added.first), location: locationOf(added) })),
    ifNotExists: node.has('ifNotExists'),
  }),
  dropPartitions: (node) => ({
    kind: 'dropPartitions',
    partitions: node.all('partition').map(partitionSpecOf),
    ifExists: node.has('ifExists'),
  }),
  addColumns: (node) => ({
    kind: node.has('ADD') ? 'addColumns' : 'replaceColumns',
    columns: node.last.all('columnDefinition').map(newColumnOf),
  }),
  dropColumns: (node) => ({ kind: 'dropColumns', columns: namesOf(node.last), ifExists: node.has('ifExists') }),
  changeColumns: (node) => ({ kind: 'changeColumns', changes: node.all('columnChange').map(columnChangeOf) }),
  setQuery: (node) => ({ kind: 'setQuery', query: writtenQueryOf(node.last) }),
  schemaMode: (node) => ({ kind: 'setSchemaMode', schemaMode: schemaModeOf(node) }),
  defaultCollation: (node) => unsupported('collations', node.origin),
};

function alterOf(statement: Syntax): Command {
  const node = statement.last.first;
  const name = targetOf(statement);
  if (!['setLocation', 'setSerde', 'renamePartition', 'hiveAlteration'].includes(node.rule)) {
    statement.find('partition')?.reject('This change applies to the whole table, so it takes no partition.');
  }
  if (node.rule === 'recoverPartitions') return { kind: 'repairTable', name, add: true, drop: false };
  const kind = statement.has('VIEW') ? 'alterView' : 'alterTable';
  return { kind, name, change: ALTERATIONS[node.rule](node, statement) };
}

function positionIn(owner: Syntax): ColumnPosition | undefined {
  return owner.maybe('columnPosition', ({ first }) =>
    first.rule === 'FIRST' ? 'first' : { after: identifierOf(first.last) },
  );
}

function newColumnOf(node: Syntax): NewColumn {
  return { ...columnDefinitionOf(node), parent: targetOf(node.first).slice(0, -1), position: positionIn(node.first) };
}

function columnChangeOf(node: Syntax): ColumnChange {
  const column = targetOf(node);
  if (node.has('columnDefinition')) {
    const { name, type, comment, position } = newColumnOf(node.last);
    return { column, newName: name, type, comment, position };
  }
  const action = node.find('columnAction') ?? node.reject('Say what changes: TYPE, COMMENT, DEFAULT or NOT NULL.');
  const { first: change } = action;
  switch (change.rule) {
    case 'columnAction_type':
      return { column, type: dataTypeOf(change.last) };
    case 'columnAction_nullability':
      return { column, nullable: change.has('DROP') };
    case 'columnAction_setDefault':
      return { column, default: writtenExpressionOf(change.last.last) };
    case 'columnAction_dropDefault':
      return { column, default: null };
    default:
      return { column, comment: commentOf(action), position: positionIn(action) };
  }
}
