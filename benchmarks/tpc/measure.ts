import { difference } from './answers.js';
import { EngineProcess } from './engine-process.js';
import type { EngineName, Rows, Setup } from './protocol.js';

export interface QueryResult {
  /** One for each pass. */
  readonly seconds: number[];
  /** What the first pass gave. */
  rows?: Rows;
  error?: string;
  /** How an answer differed from the reference's. */
  difference?: string;
}

export interface EngineResult {
  readonly engine: EngineName;
  readonly startSeconds: number;
  readonly peakBytes: number;
  readonly queries: ReadonlyMap<string, QueryResult>;
}

export interface Workload {
  readonly queries: ReadonlyMap<string, string>;
  readonly passes: number;
  readonly limitSeconds: number;
}

/** Runs all queries in each pass, and checks every answer against the reference's. */
export async function measure(
  setup: Setup,
  workload: Workload,
  reference: EngineResult | undefined,
): Promise<EngineResult> {
  const { engine } = setup;
  const child = new EngineProcess(setup, workload.limitSeconds);
  const startSeconds = await child.start();
  const queries = new Map([...workload.queries.keys()].map((name): [string, QueryResult] => [name, { seconds: [] }]));
  const exact = engine !== 'duckdb' && reference?.engine !== 'duckdb';
  let peakBytes = 0;
  for (let pass = 1; pass <= workload.passes; pass++) {
    console.error(`${engine}: pass ${pass} of ${workload.passes}`);
    for (const [name, result] of queries) {
      if (result.error !== undefined) continue;
      const reply = await child.run(workload.queries.get(name) as string);
      if ('error' in reply) {
        result.error = reply.error;
        continue;
      }
      const expected = reference?.queries.get(name)?.rows;
      result.seconds.push(reply.seconds);
      result.rows ??= reply.rows;
      result.difference ??= expected && difference(expected, reply.rows, exact);
      peakBytes = Math.max(peakBytes, reply.peakBytes ?? 0);
    }
  }
  await child.stop();
  return { engine, startSeconds, peakBytes, queries };
}
