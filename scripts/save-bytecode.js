// V8 compiles a function when it is first called. This does what programs commonly begin with, and saves the bytecode
// of all that ran. No plan and no result is saved.
// Nothing is repeated: V8 marks the functions that ran often, and would compile those to machine code at every start.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import engineScript from '../dist/runtime/start/engine-script.cjs';

const folder = mkdtempSync(join(tmpdir(), 'firesteel-build-'));
const sales = (format) => join(folder, format);

/** In another process, which keeps the writers out of the cache. */
function writeSales() {
  const query = `SELECT o.*, name, price, timestamp(ordered_on) AS ordered_at FROM orders o JOIN products p ON product_id = p.id`;
  const writes = ['parquet', 'csv'].map(
    (format) => `INSERT OVERWRITE DIRECTORY '${format}' USING ${format} OPTIONS (header true) ${query}`,
  );
  const tables = ['orders.csv', 'products.jsonl'].flatMap((name) => [
    '--table',
    `${name.split('.')[0]}=${resolve('examples/data', name)}`,
  ]);
  execFileSync(process.execPath, [resolve('dist/bundle/cli.js'), 'sql', ...tables, '-e', writes.join(';')], {
    cwd: folder,
  });
}

async function useLibrary({ SparkSession, functions }) {
  const spark = SparkSession.builder().getOrCreate();
  spark.read.csv(sales('csv'), { header: true, inferSchema: true }).createOrReplaceTempView('sales');
  spark.read.json('examples/data/products.jsonl').createOrReplaceTempView('products');
  const rows = await spark
    .sql(
      `SELECT category, count(*), avg(quantity * s.price) AS typical FROM sales s JOIN products p ON product_id = p.id
       WHERE status IN ('shipped', 'open') GROUP BY category ORDER BY typical DESC LIMIT 5`,
    )
    .collect();
  await spark.createDataFrame(rows).where(functions.col('typical').gt(1)).show();
  await spark.stop();
}

function useCommandLine({ runCommandLine }) {
  const query = 'SELECT status, sum(quantity), sum(price), max(ordered_on) FROM sales WHERE id > 1 GROUP BY 1';
  const tables = ['--table', `sales=${sales('parquet')}`, '--table', 'orders=examples/data/orders.csv'];
  return runCommandLine(['sql', ...tables, '-e', query]);
}

const script = new engineScript.EngineScript();
const engine = script.run();
try {
  writeSales();
  await useLibrary(engine.api());
  await useCommandLine(engine.commandLine());
} finally {
  rmSync(folder, { recursive: true, force: true });
}
script.writeCache();
