import { unsupported } from '../../../compiler/errors.js';
import type { Alteration } from '../../../compiler/plan/command.js';
import type { Properties, TableDefinition } from '../../catalog/catalog.js';
import { HIVE_TEXT, hiveTextOptions, readingProperties } from '../../sources/hive/options.js';
import { addColumns, changeColumns } from './alter-columns.js';
import { addPartitions, dropPartitions, renamePartition, setLocation } from './alter-partitions.js';
import { withClustering } from './clustering.js';
import type { CommandContext, CommandOf, LockedContext } from './context.js';
import { withProperties } from './properties.js';
import { rename } from './rename.js';

export async function alterTable({ name, change }: CommandOf<'alterTable'>, context: CommandContext): Promise<void> {
  if (change.kind === 'rename') return rename(await context.target(name), change.to, context);
  if (change.kind === 'addColumns') return addColumns(name, change.columns, context);
  return context.changeTable(name, 'ALTER TABLE', (table, locked) => alter(table, change, locked));
}

async function alter(table: TableDefinition, change: Alteration, context: LockedContext): Promise<void> {
  switch (change.kind) {
    case 'setProperties':
    case 'unsetProperties':
      return context.catalog.alterEntry(table, followProperties(table, withProperties(table, change)));
    case 'changeColumns':
      return changeColumns(table, change.changes, context);
    case 'clusterBy':
      return context.catalog.alterEntry(table, withClustering(table, change.columns, context));
    case 'addPartitions':
      return addPartitions(table, change, context);
    case 'dropPartitions':
      return dropPartitions(table, change, context);
    case 'renamePartition':
      return renamePartition(table, change, context);
    case 'setLocation':
      return setLocation(table, change, context);
    case 'setSerde':
      return context.catalog.alterEntry(table, { ...table, options: serdeOptions(table, change) });
    default:
      return unsupported(
        'this change to a table of files, which Spark refuses too. Copy the table with CREATE TABLE AS SELECT',
      );
  }
}

function followProperties(old: TableDefinition, table: TableDefinition): TableDefinition {
  if (table.format !== HIVE_TEXT) return table;
  const outdated = new Map(readingProperties(old.properties));
  const kept = [...table.options].filter(([key]) => !outdated.has(key));
  return { ...table, options: hiveTextOptions([...kept, ...readingProperties(table.properties)]) };
}

function serdeOptions(
  { format, options }: TableDefinition,
  { rowFormat, partition }: Extract<Alteration, { kind: 'setSerde' }>,
): Properties {
  if (partition) unsupported('a SerDe or its properties for one partition');
  if (format === HIVE_TEXT) return hiveTextOptions([...options, ...rowFormat]);
  if (rowFormat.has('serde')) unsupported(`SET SERDE for a table of the format ${format}`);
  return new Map([...options, ...rowFormat]);
}
