import alasql from 'alasql';
import type { Engine, Setup } from '../protocol.js';
import { cellsOf, type ObjectRow, readObjects } from './objects.js';

/** AlaSQL queries arrays where they lie, so it has nothing to load. */
export async function start({ tables }: Setup): Promise<Engine> {
  for (const [name, rows] of Object.entries(await readObjects(tables))) {
    alasql(`CREATE TABLE ${name}`);
    alasql.tables[name].data = rows;
  }
  return (sql) => {
    const rows = alasql<ObjectRow[]>(sql);
    return Promise.resolve(() => cellsOf(rows));
  };
}
