import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';

/** DuckDB in memory, with Spark's order of nulls. It downloads no extension. */
export async function connectDuckDb(threads: number, memoryBytes?: number): Promise<DuckDBConnection> {
  const instance = await DuckDBInstance.create(':memory:', {
    threads: String(threads),
    autoinstall_known_extensions: 'false',
    default_null_order: 'nulls_first_on_asc_last_on_desc',
    ...(memoryBytes !== undefined && { memory_limit: `${memoryBytes}B` }),
  });
  return instance.connect();
}

export function duckDbString(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
