import { fail, unsupported } from '../../../compiler/errors.js';
import type { PartitionSpec } from '../../../compiler/plan/command.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { catalogString, type StructField } from '../../../compiler/types/data-type.js';
import { type CatalogEntry, partitionColumns } from '../../catalog/catalog.js';
import { columnsOfTarget, type CommandContext, type CommandOf, type Target } from './context.js';
import { withEvolvedColumns } from './create-view.js';
import { analyzedFacts, entryFacts, type Facts, partitionFacts, storageFacts } from './facts.js';
import { PartitionFilter } from './partition-spec.js';
import { CommandResult } from './result.js';
import { printName } from '../../catalog/names.js';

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
  const found = await context.target(command.name);
  const target = found.kind === 'view' ? await withEvolvedColumns(found, context) : found;
  if (command.json) unsupported('DESCRIBE AS JSON');
  if (command.column) return describeColumn(target, command.column, command.extended, context);
  if (command.partition) return describePartition(target, command.partition, command.extended, context);
  const lines = columnLines(columnsOfTarget(target));
  if (target.kind === 'temporaryView') return description(lines);
  const details = command.extended ? detailLines('Detailed Table Information', entryFacts(target)) : [];
  return description([...lines, ...partitionLines(target), ...details, ...defaultLines(target)]);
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
  const partition = await new PartitionFilter(target, spec, context).single();
  const details = [
    ...detailLines('Detailed Partition Information', [
      ['Database', target.database],
      ['Table', target.name],
      ...partitionFacts(target, partition),
    ]),
    ...detailLines('Storage Information', storageFacts(target)),
  ];
  return description([...columnLines(target.columns), ...partitionLines(target), ...(extended ? details : [])]);
}

function partitionLines(entry: CatalogEntry): Line[] {
  if (entry.kind === 'view' || entry.partitionBy.length === 0) return [];
  return [
    heading('Partition Information'),
    ['# col_name', 'data_type', 'comment'],
    ...columnLines(partitionColumns(entry)),
  ];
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

function describeColumn(target: Target, name: Name, extended: boolean, context: CommandContext): CommandResult {
  const column = columnsOfTarget(target).find((candidate) => context.sameName(candidate.name, name[name.length - 1]));
  if (!column)
    fail('UNRESOLVED_COLUMN', `There is no column ${printName(name)}. DESCRIBE the table to list its columns.`);
  const analyzed =
    target.kind === 'table' ? target.statistics?.columns?.find((other) => other.name === column.name) : undefined;
  return new CommandResult(
    ['info_name', 'info_value'],
    [
      ['col_name', column.name],
      ['data_type', catalogString(column.type)],
      ['comment', column.comment ?? 'NULL'],
      ...(extended ? analyzedFacts(analyzed) : []),
    ],
  );
}
