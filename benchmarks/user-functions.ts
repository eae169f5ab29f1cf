// `npm run bench:udf`: JavaScript functions beside the same expressions in SQL.
import { parseArgs } from 'node:util';
import { SparkSession } from 'firesteel';
import { giveUp, positive } from './options.js';
import { describeMachine, median, printTable } from './table.js';

const { values: options } = parseArgs({
  options: { rows: { type: 'string', default: '10000000' }, runs: { type: 'string', default: '11' } },
});
const rowCount = Math.ceil(positive('rows', options.rows));
const WARM_UP_RUNS = 3;

const CASES = {
  double: { sql: 'price * quantity + 0.5D', body: (price: number, quantity: number) => price * quantity + 0.5 },
  int: { sql: 'quantity * 3 + 1', body: (_: number, quantity: number) => quantity * 3 + 1 },
  bigint: { sql: 'quantity * 3000L + 1', body: (_: number, quantity: number) => quantity * 3000 + 1 },
};

const spark = SparkSession.builder().master('local[1]').create();
await spark.sql(`CACHE TABLE facts AS SELECT id % 4000 / 4 AS price, int(id % 50) AS quantity FROM range(${rowCount})`);

const results: string[][] = [];
for (const [type, { sql, body }] of Object.entries(CASES)) {
  spark.udf.register('compute', body, type);
  const queries = [
    await spark.compile(`SELECT sum(${sql}) AS total FROM facts`),
    await spark.compile('SELECT sum(compute(price, quantity)) AS total FROM facts'),
  ];
  const times = queries.map((): number[] => []);
  const totals = new Set<unknown>();
  // They take turns, so that both meet the same load on the machine.
  for (let run = -WARM_UP_RUNS; run < positive('runs', options.runs); run++) {
    for (const [index, query] of queries.entries()) {
      const started = performance.now();
      totals.add((await query.run())[0].total);
      if (run >= 0) times[index].push(performance.now() - started);
    }
  }
  if (totals.size !== 1) giveUp(`${type}: the answers differ: ${[...totals].join(', ')}.`);
  const [inSql, inJavaScript] = times.map(median);
  results.push([type, inSql.toFixed(1), inJavaScript.toFixed(1), (inJavaScript / inSql).toFixed(2)]);
}
console.log(`Median milliseconds over ${rowCount} rows, on one worker. ${describeMachine()}.\n`);
printTable(['Result', 'SQL', 'JavaScript', 'Ratio'], results);
await spark.stop();
