import { after } from 'node:test';
import { DuckDBInstance } from '@duckdb/node-api';

const instance = await DuckDBInstance.create(':memory:', {
  autoinstall_known_extensions: 'false',
  autoload_known_extensions: 'false',
  threads: '1',
});
const connection = await instance.connect();
after(() => instance.closeSync());

/** The rows as arrays of JSON values. */
export async function askDuckDb(sql, ...parameters) {
  return (await connection.runAndReadAll(sql, parameters)).getRowsJson();
}
