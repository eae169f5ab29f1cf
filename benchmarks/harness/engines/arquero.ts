import { from } from 'arquero';
import { OBJECT_QUERIES } from '../../suites/object-queries.js';
import type { Engine, Setup } from '../protocol.js';
import { cellsOf, type ObjectRow, readObjects } from './objects.js';

/** Arquero has no SQL, so it is sent the name of a query that is written out in its verbs. */
export async function start({ tables }: Setup): Promise<Engine> {
  const { sales, items } = await readObjects(tables);
  return (name) => {
    const rows = OBJECT_QUERIES[name].verbs(from(sales), from(items)).objects() as ObjectRow[];
    return Promise.resolve(() => cellsOf(rows));
  };
}
