import { median } from '../table.js';
import { difference } from './answers.js';
import { EngineProcess } from './engine-process.js';
import type { EngineName, Rows, Setup } from './protocol.js';

/** SQL, or what to send each engine where they need different texts. */
export type QueryText = string | ((engine: EngineName) => string);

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
  readonly queries: Readonly<Record<string, QueryResult>>;
}

export interface Schedule {
  readonly queries: Readonly<Record<string, QueryText>>;
  readonly passes: number;
  readonly limitSeconds: number;
  /** Gives every query a new process, whose start counts in the query's time. */
  readonly fromStart?: boolean;
}

export function firstSeconds({ seconds }: QueryResult): number {
  return seconds[0];
}

/** The median of the passes after the first, if there are any. */
export function warmSeconds({ seconds }: QueryResult): number {
  return median(seconds.length > 1 ? seconds.slice(1) : seconds);
}

/** Runs all queries in each pass. Every answer is checked against the reference's. */
export async function measure(setup: Setup, schedule: Schedule, reference?: EngineResult): Promise<EngineResult> {
  const { engine } = setup;
  const child = new EngineProcess(setup, schedule.limitSeconds);
  const queries: EngineResult['queries'] = Object.fromEntries(
    Object.keys(schedule.queries).map((name) => [name, { seconds: [] }]),
  );
  const exact = engine !== 'duckdb' && reference?.engine !== 'duckdb';
  let startSeconds = 0;
  let peakBytes = 0;
  for (let pass = 1; pass <= schedule.passes; pass++) {
    console.error(`${engine}: pass ${pass} of ${schedule.passes}`);
    for (const [name, text] of Object.entries(schedule.queries)) {
      const result = queries[name];
      if (result.error !== undefined) continue;
      if (schedule.fromStart) await child.stop();
      if (!child.isRunning) startSeconds = await child.start();
      const reply = await child.ask(typeof text === 'string' ? text : text(engine));
      if ('error' in reply) {
        result.error = reply.error;
        continue;
      }
      const expected = reference?.queries[name].rows;
      result.seconds.push(reply.seconds + (schedule.fromStart ? startSeconds : 0));
      result.rows ??= reply.rows;
      result.difference ??= expected && difference(expected, reply.rows, exact);
      peakBytes = Math.max(peakBytes, reply.peakBytes ?? 0);
    }
  }
  await child.stop();
  return { engine, startSeconds, peakBytes, queries };
}
