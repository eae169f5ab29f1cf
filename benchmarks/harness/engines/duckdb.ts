import { connectDuckDb, duckDbString } from '../../duckdb.js';
import type { Engine, Rows, Setup, Table } from '../protocol.js';

export async function start({ tables, storage, workers, memoryBytes }: Setup): Promise<Engine> {
  const connection = await connectDuckDb(workers, memoryBytes);
  for (const [name, table] of Object.entries(tables)) {
    await connection.run(`CREATE ${storage === 'cached' ? 'TABLE' : 'VIEW'} "${name}" AS FROM ${scanOf(table)}`);
  }
  return async (sql) => {
    // DuckDB quotes names in another way, and reserves two words that TPC-DS uses as aliases.
    const reader = await connection.runAndReadAll(sql.replaceAll('`', '"').replace(/\b(returns|at)\b(?!')/g, '"$1"'));
    return () => reader.getRowsJson() as Rows;
  };
}

function scanOf({ format, path, columns }: Table): string {
  if (!columns) return `read_${format}(${duckDbString(path)})`;
  const types = Object.entries(columns).map((pair) => pair.map(duckDbString).join(': '));
  const layout = format === 'csv' ? 'header = true, auto_detect = false' : "format = 'newline_delimited'";
  return `read_${format}(${duckDbString(path)}, ${layout}, columns = {${types.join()}})`;
}
