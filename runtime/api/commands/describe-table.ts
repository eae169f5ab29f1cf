import { fail, unsupported } from '../../../compiler/errors.js';
import type { PartitionSpec } from '../../../compiler/plan/command.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { catalogString, type StructField } from '../../../compiler/types/data-type.js';
import { CATALOG_NAME, type CatalogEntry, partitionColumns, type Properties } from '../../catalog/catalog.js';
import { printName } from '../../catalog/errors.js';
import { columnsOfTarget, type CommandContext, type CommandOf, type Target } from './context.js';
import { PartitionFilter } from './partition-spec.js';
import { CommandResult, redactedEntries } from './result.js';

type Line = readonly [name: string, type: string, comment: string | null];

const BLANK: Line = ['', '', ''];
/** The catalog keeps no statistics, so these are NULL, as in Spark before ANALYZE TABLE. */
const ANALYZED_FACTS = ['min', 'max', 'num_nulls', 'distinct_count', 'avg_col_len', 'max_col_len', 'histogram'];
const SHELL_CELL_WIDTH = 20;

const heading = (title: string): Line => [`# ${title}`, '', ''];

export async function describeTable(
  command: CommandOf<'describeTable'>,
  context: CommandContext,
): Promise<CommandResult> {
  if (command.json && !command.extended) fail('DESCRIBE_JSON_NOT_EXTENDED', 'AS JSON needs DESCRIBE EXTENDED.');
  const target = await context.target(command.name);
  if (command.json) unsupported('DESCRIBE AS JSON');
  if (command.column) return describeColumn(target, command.column, command.extended, context);
  if (command.partition) await checkPartition(target, command.partition, context);
  const lines = columnLines(columnsOfTarget(target));
  if (target.kind === 'temporaryView') return description(lines);
  const details = command.extended ? detailLines(target) : [];
  return description([...lines, ...partitionLines(target), ...details, ...defaultLines(target)]);
}

export function columnLines(fields: readonly StructField[]): Line[] {
  return fields.map(({ name, type, comment }) => [name, catalogString(type), comment ?? null]);
}

export function description(lines: readonly Line[]): CommandResult {
  const padded = lines.map((line) => line.map((cell) => (cell ?? '').padEnd(SHELL_CELL_WIDTH)).join('\t'));
  return new CommandResult(['col_name', 'data_type', 'comment'], lines, padded);
}

async function checkPartition(target: Target, spec: PartitionSpec, context: CommandContext): Promise<void> {
  if (target.kind !== 'table') fail('FORBIDDEN_OPERATION', 'A view has no partitions to describe.');
  const filter = new PartitionFilter(target, spec, context);
  filter.complete();
  if ((await filter.existing()).length === 0) filter.notFound();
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

function detailLines(entry: CatalogEntry): Line[] {
  const specific =
    entry.kind === 'view'
      ? { Type: 'VIEW', 'View Text': entry.sql }
      : {
          Type: entry.external ? 'EXTERNAL' : 'MANAGED',
          Provider: entry.format,
          Location: entry.location,
          'Storage Properties': printProperties(entry.options),
        };
  const details = Object.entries({
    Catalog: CATALOG_NAME,
    Database: entry.database,
    Table: entry.name,
    ...specific,
    Comment: entry.comment,
    'Table Properties': printProperties(entry.properties),
  }).flatMap(([label, value]): Line[] => (value === undefined ? [] : [[label, value, '']]));
  return [BLANK, heading('Detailed Table Information'), ...details];
}

function printProperties(properties: Properties): string | undefined {
  return properties.size === 0
    ? undefined
    : `[${redactedEntries(properties)
        .map((entry) => entry.join('='))
        .join(', ')}]`;
}

function describeColumn(target: Target, name: Name, extended: boolean, context: CommandContext): CommandResult {
  const column = columnsOfTarget(target).find((candidate) => context.sameName(candidate.name, name[name.length - 1]));
  if (!column)
    fail('UNRESOLVED_COLUMN', `There is no column ${printName(name)}. DESCRIBE the table to list its columns.`);
  return new CommandResult(
    ['info_name', 'info_value'],
    [
      ['col_name', column.name],
      ['data_type', catalogString(column.type)],
      ['comment', column.comment ?? 'NULL'],
      ...(extended ? ANALYZED_FACTS.map((fact) => [fact, 'NULL']) : []),
    ],
  );
}
