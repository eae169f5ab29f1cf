import { fail, unsupported } from '../../../compiler/errors.js';
import type { PartitionSpec } from '../../../compiler/plan/command.js';
import { catalogString, type StructField } from '../../../compiler/types/data-type.js';
import { type CatalogEntry, partitionColumns } from '../../catalog/catalog.js';
import { clusteringColumnsOf } from './clustering.js';
import { columnsOfTarget, type CommandContext, type CommandOf, type Target } from './context.js';
import { evolvedTarget } from './create-view.js';
import { describeColumn } from './describe-column.js';
import { entryFacts, type Facts, partitionFacts, storageFacts } from './facts.js';
import { PartitionFilter } from './partition-spec.js';
import { CommandResult } from './result.js';

type Line = readonly [name: string, type: string, comment: string | null];

const BLANK: Line = ['', '', ''];
export const DESCRIPTION_COLUMNS = ['col_name', 'data_type', 'comment'];
const SHELL_CELL_WIDTH = 20;

const heading = (title: string): Line => [`# ${title}`, '', ''];

export async function describeTable(
  command: CommandOf<'describeTable'>,
  context: CommandContext,
): Promise<CommandResult> {
  if (command.json && !command.extended) fail('DESCRIBE_JSON_NOT_EXTENDED', 'AS JSON needs DESCRIBE EXTENDED.');
  const target = await evolvedTarget(command.name, context);
  if (command.json) unsupported('DESCRIBE AS JSON');
  if (command.column) return describeColumn(target, command.column, command.extended, context);
  if (command.partition) return describePartition(target, command.partition, command.extended, context);
  const lines = columnLines(columnsOfTarget(target));
  if (target.kind === 'temporaryView') return description(lines);
  const details = command.extended ? detailLines('Detailed Table Information', entryFacts(target)) : [];
  return description([
    ...lines,
    ...partitionLines(target),
    ...clusteringLines(target),
    ...details,
    ...defaultLines(target),
  ]);
}

export function columnLines(fields: readonly StructField[]): Line[] {
  return fields.map(({ name, type, comment }) => [name, catalogString(type), comment ?? null]);
}

export function description(lines: readonly Line[]): CommandResult {
  return new CommandResult(DESCRIPTION_COLUMNS, lines, shellLines(lines));
}

export function shellLines(lines: readonly (readonly (string | null)[])[]): string[] {
  return lines.map((line) => line.map((cell) => (cell ?? '').padEnd(SHELL_CELL_WIDTH)).join('\t'));
}

async function describePartition(
  target: Target,
  spec: PartitionSpec,
  extended: boolean,
  context: CommandContext,
): Promise<CommandResult> {
  if (target.kind !== 'table') fail('FORBIDDEN_OPERATION', 'A view has no partitions to describe.');
  const [open] = [...spec].find(([, value]) => value === undefined) ?? [];
  if (open !== undefined) fail('INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE', `Give a value for ${open} in PARTITION.`);
  const partition = await new PartitionFilter(target, spec, context).single();
  const details = [
    ...detailLines('Detailed Partition Information', [
      ['Database', target.database],
      ['Table', target.name],
      ...partitionFacts(target, partition),
    ]),
    ...detailLines('Storage Information', storageFacts(target)),
  ];
  const lines = [...columnLines(target.columns), ...partitionLines(target), ...(extended ? details : [])];
  return description([...lines, ...defaultLines(target)]);
}

function partitionLines(entry: CatalogEntry): Line[] {
  if (entry.kind === 'view' || entry.partitionBy.length === 0) return [];
  return columnSection('Partition Information', partitionColumns(entry));
}

function clusteringLines(entry: CatalogEntry): Line[] {
  const columns = entry.kind === 'table' && clusteringColumnsOf(entry);
  return columns ? columnSection('Clustering Information', columns) : [];
}

function columnSection(title: string, fields: readonly StructField[]): Line[] {
  return [heading(title), ['# col_name', 'data_type', 'comment'], ...columnLines(fields)];
}

function defaultLines({ columns }: CatalogEntry): Line[] {
  const lines = columns.flatMap(({ name, type, defaultSql }): Line[] =>
    defaultSql ? [[name, catalogString(type), defaultSql]] : [],
  );
  return lines.length === 0 ? [] : [BLANK, heading('Column Default Values'), ...lines];
}

function detailLines(title: string, facts: Facts): Line[] {
  return [BLANK, heading(title), ...facts.map(([label, value]): Line => [label, value, ''])];
}
