import { BOOLEAN, structField, structType } from '../../../compiler/types/data-type.js';
import { columnsOfTarget, type CommandContext, type CommandOf, type Target } from './context.js';
import { entryFacts, type Facts, partitionFacts, printNames } from './facts.js';
import { PartitionFilter } from './partition-spec.js';
import { CommandResult } from './result.js';
import { listTables } from './show-tables.js';
import { schemaTree } from '../text/schema-tree.js';
import { withoutLengthLimits } from '../../../compiler/analyzer/bind-cast.js';

const COLUMNS = ['namespace', 'tableName', structField('isTemporary', BOOLEAN), 'information'];

export async function showTableExtended(
  command: CommandOf<'showTableExtended'>,
  context: CommandContext,
): Promise<CommandResult> {
  if (command.partition) {
    // With a partition, the pattern is the name of one table.
    const table = await context.table(
      [context.databaseName(command.database), command.pattern ?? ''],
      'SHOW TABLE EXTENDED',
    );
    const partition = await new PartitionFilter(table, command.partition, context).single();
    return new CommandResult(COLUMNS, [
      [table.database, table.name, false, printFacts(partitionFacts(table, partition))],
    ]);
  }
  const rows = [];
  for (const [database, name, isTemporary] of await listTables(command, context)) {
    const target = await context.findTarget(database ? [database, name] : [name]);
    if (target) rows.push([database, name, isTemporary, information(target, name)]);
  }
  return new CommandResult(COLUMNS, rows);
}

function information(target: Target, name: string): string {
  const facts: Facts =
    target.kind === 'temporaryView'
      ? [
          ['Table', name],
          ['Type', 'VIEW'],
        ]
      : entryFacts(target);
  const partitioning: Facts =
    target.kind === 'table' && target.partitionBy.length > 0
      ? [['Partition Columns', printNames(target.partitionBy)]]
      : [];
  const fields = columnsOfTarget(target).map((column) => ({ ...column, type: withoutLengthLimits(column.type) }));
  return printFacts([...facts, ...partitioning, ['Schema', schemaTree(structType(fields), Infinity)]]);
}

function printFacts(facts: Facts): string {
  return facts.map(([label, value]) => `${label}: ${value}\n`).join('');
}
