// V8 compiles a function when it is first called. This does what programs commonly begin with, and saves the bytecode
// of all that ran. No plan and no result is saved.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import engineScript from '../dist/runtime/start/engine-script.cjs';

const ORDERS = 'examples/data/orders.csv';
const PRODUCTS = 'examples/data/products.jsonl';

const QUERIES = [
  'SELECT * FROM orders LIMIT 5',
  "SELECT count(*), avg(quantity), min(status) FROM orders WHERE status IN ('shipped', 'open') AND quantity > 1",
  `SELECT p.name, sum(o.quantity * p.price) AS total, count(*) FROM orders o JOIN products p ON o.product_id = p.id
   GROUP BY p.name ORDER BY total DESC`,
];

const script = new engineScript.EngineScript();
const engine = script.run();
const { SparkSession, functions } = engine.api();
const folder = mkdtempSync(join(tmpdir(), 'firesteel-build-'));
try {
  const spark = SparkSession.builder().config('spark.sql.warehouse.dir', folder).getOrCreate();
  const orders = spark.read.csv(ORDERS, { header: true, inferSchema: true });
  const copy = join(folder, 'orders');
  await orders.write.parquet(copy);
  spark.read.json(PRODUCTS).createOrReplaceTempView('products');
  for (const table of [orders, spark.read.parquet(copy), spark.createDataFrame(await orders.collect())]) {
    table.createOrReplaceTempView('orders');
    for (const query of QUERIES) await spark.sql(query).collect();
  }
  await orders.where(functions.col('quantity').gt(1)).groupBy('status').count().show();
  await spark.stop();
  const tables = ['--table', `orders=${ORDERS}`, '--table', `products=${PRODUCTS}`];
  await engine.commandLine().runCommandLine(['sql', ...tables, '-e', QUERIES.join(';')]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
script.writeCache();
