import { FiresteelError } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import { structType } from '../../compiler/types/data-type.js';
import { memorySource } from '../sources/memory.js';
import type { DataSource } from '../sources/source.js';
import type { TableDefinition } from './catalog.js';
import { printName } from './errors.js';

/** Reads the files at a table's location. With no columns they decide the schema, and must exist. */
export async function openExternalTable(table: TableDefinition, settings: Settings): Promise<DataSource> {
  const { openFiles } = await import('../sources/index.js');
  const { format, location, options } = table;
  const schema = table.columns.length > 0 ? structType(table.columns) : undefined;
  try {
    return await openFiles({ format, paths: [location], options, schema, settings });
  } catch (error) {
    const isMissing = error instanceof FiresteelError && error.errorClass === 'PATH_NOT_FOUND';
    if (isMissing && schema) return memorySource(printName(table), schema, []);
    throw error;
  }
}
