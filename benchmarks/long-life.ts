// `npm run bench:life`: many different queries in one session. It fails if what the process holds keeps growing.
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { FiresteelError, functions as F, SparkSession } from 'firesteel';
import { giveUp, positive } from './options.js';
import { describeMachine, printTable } from './table.js';

const { values: options } = parseArgs({ options: { queries: { type: 'string', default: '20000' } } });
const queryCount = positive('queries', options.queries);
const collectGarbage = globalThis.gc ?? giveUp('Start Node with --expose-gc.');
const SAMPLES = 10;

const root = mkdtempSync(join(tmpdir(), 'firesteel-life-'));
const spark = SparkSession.builder()
  .master('local[2]')
  .config({ 'spark.local.dir': root, 'spark.sql.warehouse.dir': join(root, 'warehouse') })
  .create();
for (const format of ['parquet', 'csv'])
  await spark.sql(`CREATE TABLE in_${format} USING ${format} AS SELECT id, string(id % 7) AS tag FROM range(500)`);

type Work = (n: number) => Promise<unknown>;

const query =
  (text: (n: number) => string): Work =>
  (n) =>
    spark.sql(text(n)).collect();

function withSetting(key: string, work: Work): Work {
  return async (n) => {
    spark.conf.set(key, true);
    await work(n);
    spark.conf.unset(key);
  };
}

function failing(work: Work): Work {
  return (n) =>
    work(n).then(
      () => giveUp(`Query ${n} should have failed.`),
      (error: Error) => error instanceof FiresteelError || error.name === 'TimeoutError' || Promise.reject(error),
    );
}

const grouped = query((n) => `SELECT tag, sum(id + ${n}) AS s${n} FROM in_parquet GROUP BY tag ORDER BY tag`);
const sorted = (n: number): string => `SELECT id + ${n} FROM in_csv ORDER BY tag`;
const abandoned: Work = (n) => spark.sql(sorted(n)).toLocalIterator().next();
const failsLate = failing(query((n) => `SELECT ${n} / (id - 400) FROM in_parquet`));

const LIGHT: readonly Work[] = [
  query((n) => `SELECT id * ${n} AS c${n} FROM range(5)`),
  query((n) => `SELECT regexp_extract(string(id), '(${n})?', 1), date_format(now(), "'${n}' y") FROM range(2)`),
  query((n) => `SELECT a.id FROM range(9) a JOIN range(${(n % 9) + 1}) b ON a.id = b.id + ${n}`),
  (n) =>
    spark
      .range(5)
      .withColumn(`c${n}`, F.lit(`text ${n}`))
      .collect(),
  async (n) => (await spark.compile(`SELECT ${n} + :x`)).run({ x: n }),
  failing(query((n) => `SELECT missing${n} FROM in_csv`)),
  failing(query((n) => `SELECT ${n} +`)),
  failsLate,
  async (n) => {
    await spark.sql(`CREATE TEMP VIEW v${n} AS SELECT ${n} AS n`);
    await spark.table(`v${n}`).collect();
    await spark.sql(`DROP VIEW v${n}`);
  },
];
const HEAVY: readonly Work[] = [
  grouped,
  abandoned,
  withSetting('firesteel.pool.always', grouped),
  withSetting('firesteel.pool.always', failsLate),
  withSetting('firesteel.pool.always', abandoned),
  withSetting('firesteel.spill.always', grouped),
  withSetting('firesteel.spill.always', abandoned),
  failing((n) => spark.sql(`SELECT max(id % ${n + 1}) FROM range(1000000000000)`).collect(AbortSignal.timeout(5))),
  async (n) => {
    const cached = spark.sql(sorted(n)).cache();
    await cached.toLocalIterator().next();
    cached.unpersist();
  },
  async (n) => {
    await spark.sql(`CREATE TABLE t${n} USING json AS SELECT ${n} AS n`);
    await spark.table(`t${n}`).collect();
    await spark.sql(`DROP TABLE t${n}`);
  },
];

function workFor(n: number): Work {
  const turn = n % (LIGHT.length + 1);
  return LIGHT[turn] ?? HEAVY[Math.floor(n / (LIGHT.length + 1)) % HEAVY.length];
}

/** Each with how much it may grow over the second half of the run, when the caches are full. */
const GAUGES: Readonly<Record<string, { read(): number; slack: number }>> = {
  'Heap MB': { read: () => process.memoryUsage().heapUsed / 2 ** 20, slack: 4 },
  'Resident MB': { read: () => process.memoryUsage().rss / 2 ** 20, slack: 64 },
  'Open files': { read: () => (existsSync('/dev/fd') ? readdirSync('/dev/fd').length : 0), slack: 0 },
  Handles: { read: () => process.getActiveResourcesInfo().length, slack: 0 },
  'Files on disk': { read: () => readdirSync(root, { recursive: true }).length, slack: 0 },
};

async function sample(): Promise<number[]> {
  // The first collection finds the abandoned iterators, and a later one what they held.
  for (let round = 0; round < 2; round++) {
    collectGarbage();
    await setTimeout(200);
  }
  return Object.values(GAUGES).map((gauge) => gauge.read());
}

const samples: number[][] = [];
const rows: string[][] = [];
for (let n = 0; samples.length < SAMPLES;) {
  for (; n < ((samples.length + 1) * queryCount) / SAMPLES; n++) await workFor(n)(n);
  const values = await sample();
  samples.push(values);
  rows.push([n, ...values].map((value) => value.toFixed(0)));
  console.error(rows.at(-1)?.join(' '));
}
await spark.stop();
rmSync(root, { recursive: true });

console.log(`${describeMachine()}.\n`);
printTable(['Queries', ...Object.keys(GAUGES)], rows);
for (const [index, [name, { slack }]] of Object.entries(GAUGES).entries()) {
  const growth = samples[SAMPLES - 1][index] - samples[SAMPLES / 2 - 1][index];
  if (growth <= slack) continue;
  console.error(`${name} grew by ${growth.toFixed(0)} over the second half.`);
  process.exitCode = 1;
}
