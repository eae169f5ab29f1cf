// CLUSTER BY. As for Spark's tables of files, it is a property of the table, and does not change how rows are written.
import { fail } from '../../../compiler/errors.js';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { TableDefinition } from '../../catalog/catalog.js';
import { printName } from '../../catalog/names.js';
import type { CommandContext } from './context.js';

/** Its value is a JSON list of names, each a list of parts. */
const PROPERTY = 'clusteringColumns';

export function withClustering(
  table: TableDefinition,
  names: readonly Name[],
  context: CommandContext,
): TableDefinition {
  const paths = names.map(
    (name) =>
      fieldsAlong(name, table.columns, (left, right) => context.sameName(left, right))?.map((field) => field.name) ??
      fail('COLUMN_NOT_DEFINED_IN_TABLE', `There is no column ${printName(name)} to cluster by.`),
  );
  context.checkDistinct(paths.map(printName));
  return { ...table, properties: new Map(table.properties).set(PROPERTY, JSON.stringify(paths)) };
}

/** Undefined for a table that was never clustered. A field of a struct is named by its whole path. */
export function clusteringColumnsOf({ properties, columns }: TableDefinition): StructField[] | undefined {
  return storedNames(properties.get(PROPERTY))?.flatMap((name) => {
    const field = fieldsAlong(name, columns, (left, right) => left === right)?.at(-1);
    return field ? [{ ...field, name: printName(name) }] : [];
  });
}

/** Anyone can set the property, to any text. */
function storedNames(text = ''): Name[] | undefined {
  try {
    const names: unknown = JSON.parse(text);
    return Array.isArray(names) ? names.filter(Array.isArray) : undefined;
  } catch {
    return undefined;
  }
}

function fieldsAlong(
  [first, ...rest]: Name,
  fields: readonly StructField[],
  isSame: (left: string, right: string) => boolean,
): StructField[] | undefined {
  const field = fields.find(({ name }) => isSame(name, first));
  if (!field || rest.length === 0) return field && [field];
  const inner = field.type.kind === 'struct' ? fieldsAlong(rest, field.type.fields, isSame) : undefined;
  return inner && [field, ...inner];
}
