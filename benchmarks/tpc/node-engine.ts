// The process of an engine that runs in Node: Firesteel or DuckDB.
import { createInterface } from 'node:readline';
import type { Reply, Rows, Setup } from './protocol.js';

/** Runs a query to its last row. What it returns then spells the rows, which is not timed. */
type Engine = (sql: string) => Promise<() => Rows>;

async function startFiresteel({ tables, workers, memoryBytes, settings }: Setup): Promise<Engine> {
  const { SparkSession } = await import('firesteel');
  const builder = SparkSession.builder().master(`local[${workers}]`).config(settings);
  const spark = (memoryBytes === undefined ? builder : builder.config('firesteel.memory.limit', memoryBytes)).create();
  for (const [name, path] of Object.entries(tables)) await spark.read.parquet(path).createOrReplaceTempView(name);
  return async (sql) => {
    const rows = await spark.sql(sql).collect({ arrays: true });
    return () => JSON.parse(JSON.stringify(rows)) as Rows;
  };
}

async function startDuckDb({ tables, workers, memoryBytes }: Setup): Promise<Engine> {
  const { connectDuckDb, duckDbString } = await import('../duckdb.js');
  const connection = await connectDuckDb(workers, memoryBytes);
  for (const [name, path] of Object.entries(tables)) {
    await connection.run(`CREATE VIEW "${name}" AS FROM read_parquet(${duckDbString(path)})`);
  }
  return async (sql) => {
    // DuckDB quotes names in another way, and reserves two words that TPC-DS uses as aliases.
    const reader = await connection.runAndReadAll(sql.replaceAll('`', '"').replace(/\b(returns|at)\b(?!')/g, '"$1"'));
    return () => reader.getRowsJson() as Rows;
  };
}

async function timed(work: () => Promise<() => Rows>): Promise<Reply> {
  const start = performance.now();
  try {
    const spell = await work();
    const seconds = (performance.now() - start) / 1000;
    return { seconds, rows: spell(), peakBytes: process.resourceUsage().maxRSS * 1024 };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

let engine: Engine | undefined;

async function serve(request: Setup | string): Promise<() => Rows> {
  if (typeof request === 'string') return (engine as Engine)(request);
  engine = await (request.engine === 'duckdb' ? startDuckDb(request) : startFiresteel(request));
  return () => [];
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await timed(() => serve(JSON.parse(line) as Setup | string))));
}
process.exit();
