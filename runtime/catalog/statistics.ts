import type { Catalog, TableName } from './catalog.js';

/** Call it when a table's rows change. */
export async function forgetStatistics(name: TableName, catalog: Catalog): Promise<void> {
  const table = await catalog.findEntry(name);
  if (table?.kind === 'table' && table.statistics) await catalog.alterEntry(table, { ...table, statistics: undefined });
}
