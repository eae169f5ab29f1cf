// Tables whose rows lie in a database. The catalog only holds the way to them.
import { unsupported } from '../../../../compiler/errors.js';
import type { CreateTable } from '../../../../compiler/plan/command.js';
import type { Properties, TableDefinition, TableName } from '../../../catalog/catalog.js';
import { managedLocation } from '../../../catalog/locations.js';
import { fileOptionsOf } from '../../../sources/files/options.js';
import { openSource } from '../../../sources/index.js';
import type { Analysis } from '../../session/analysis.js';
import type { CommandContext } from '../context.js';
import type { SaveMode, Write } from './commit.js';

/** The database commits by itself. */
export function databaseWrite(options: Properties, rows: Analysis, mode: SaveMode): Write {
  return {
    usesCatalog: false,
    async stage(_transaction, signal) {
      const { writeJdbc } = await import('../../../sources/jdbc/write.js');
      const { fields, context } = rows;
      const batches = (): ReturnType<Analysis['batches']> => rows.batches({ signal });
      await writeJdbc({ options: fileOptionsOf(options), settings: context.settings, mode, fields, batches });
      return undefined;
    },
  };
}

/** An overwrite keeps the table, with its keys and grants. */
export function databaseInsert({ options }: TableDefinition, rows: Analysis, overwrites: boolean): Write {
  return databaseWrite(new Map([...options, ['truncate', 'true']]), rows, overwrites ? 'overwrite' : 'append');
}

export async function defineDatabaseTable(
  name: TableName,
  command: CreateTable,
  context: CommandContext,
): Promise<TableDefinition> {
  const { options, comment, properties, columns, partitionBy, bucketing, query, like } = command;
  if (query || like || bucketing || columns.length + partitionBy.length > 0) {
    unsupported('USING jdbc with columns, partitions or AS SELECT. Create the table with df.write.jdbc first');
  }
  const { schema } = await openSource({ format: 'jdbc', paths: [], options, settings: context.settings });
  const location = await managedLocation(name, context.catalog);
  const layout = { format: 'jdbc', options, location, columns: schema.fields, partitionBy };
  return { kind: 'table', ...name, ...layout, external: true, comment, properties };
}
