// A warehouse in which one of the catalog's documents is damaged.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SparkSession } from 'firesteel';
import { ROOT } from '../../tools/fixtures.js';
import { mutateText, piecesOf, withOtherValue } from './mutate.js';

const WAREHOUSE = join(ROOT, 'test/data/warehouse-v1');
const VALUES = [null, true, -1, 0.5, 1e30, '', 'x', '__proto__', [], [null], [[]], ['x'], {}, { x: 1 }, undefined];
/** A table must not come to lie in a folder outside the trial's own. */
const LEAVES_WAREHOUSE = /"location":"(?:\/|[^"]*(?:\.\.|:))/;
const STATEMENTS = [
  'SELECT * FROM shop.sales',
  'SELECT * FROM shop.recent',
  'DESCRIBE EXTENDED shop.sales',
  'DESCRIBE EXTENDED shop.recent',
  'DESCRIBE DATABASE EXTENDED shop',
  'SHOW CREATE TABLE shop.sales',
  'SHOW PARTITIONS shop.sales',
  "SHOW TABLE EXTENDED IN shop LIKE '*'",
];

export function catalog({ folder, drain }) {
  const documents = readdirSync(WAREHOUSE, { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .sort();
  const warehouse = join(folder, 'damaged');
  return (random) => {
    const name = random.pick(documents);
    const text = readFileSync(join(WAREHOUSE, name), 'utf8');
    const changed = random.below(4)
      ? JSON.stringify(withOtherValue(random, JSON.parse(text), VALUES))
      : mutateText(random, text, piecesOf(text));
    const input = LEAVES_WAREHOUSE.test(changed) ? text : changed;
    async function run() {
      rmSync(warehouse, { recursive: true, force: true });
      cpSync(WAREHOUSE, warehouse, { recursive: true });
      writeFileSync(join(warehouse, name), input);
      const spark = SparkSession.builder().config('spark.sql.warehouse.dir', warehouse).create();
      try {
        for (const statement of STATEMENTS) await drain(await spark.sql(statement));
      } finally {
        await spark.stop();
      }
    }
    return { input, detail: name, run };
  };
}
