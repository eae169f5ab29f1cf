import { chosen, giveUp } from '../options.js';
import { type EngineResult, measure, type Schedule } from './measure.js';
import { installEngines } from './peers.js';
import { type EngineName, FILE_ENGINES, type Setup } from './protocol.js';
import type { RunOptions } from './run-options.js';

/** In the order in which they are trusted. */
const REFERENCES: readonly EngineName[] = ['spark', 'duckdb', 'arquero', 'alasql', 'sail'];

interface Workload extends Pick<Schedule, 'queries' | 'fromStart'> {
  readonly title: string;
  readonly tables: Setup['tables'];
  /** The engines that run unless --engines names others. */
  readonly engines: readonly EngineName[];
  readonly asObjects?: boolean;
}

/** What several engines made of one workload. */
export interface Contest {
  readonly title: string;
  readonly results: readonly EngineResult[];
  readonly reference: EngineResult | undefined;
}

/** Runs the engines one after the other, the reference first. */
export async function runContest(workload: Workload, options: RunOptions): Promise<Contest> {
  const { workers, memoryBytes, settings, passes, limitSeconds } = options;
  const engines = enginesFor(workload, options);
  const names = chosen('queries', options.queries, Object.keys(workload.queries));
  const queries = Object.fromEntries(names.map((name) => [name, workload.queries[name]]));
  const schedule = { queries, passes, limitSeconds, fromStart: workload.fromStart };
  const storage = workload.asObjects ? 'objects' : options.cached ? 'cached' : 'files';
  const setupOf = (engine: EngineName): Setup => ({
    engine,
    tables: workload.tables,
    storage,
    workers,
    memoryBytes,
    settings,
  });

  installEngines(engines);
  const referenceEngine = REFERENCES.find((engine) => engines.includes(engine));
  const reference = referenceEngine && (await measureReference(setupOf(referenceEngine), schedule));
  const results: EngineResult[] = [];
  for (const engine of engines) {
    results.push(reference?.engine === engine ? reference : await measure(setupOf(engine), schedule, reference));
  }
  return { title: titleOf(workload, options), results, reference };
}

function enginesFor({ title, engines, asObjects }: Workload, options: RunOptions): readonly EngineName[] {
  const able = asObjects ? engines : FILE_ENGINES;
  const wanted = options.engines?.filter((engine) => able.includes(engine)) ?? engines;
  return wanted.length > 0 ? wanted : giveUp(`${title}: --engines must name one of ${able.join(', ')}.`);
}

/** What the reference cannot answer under a memory limit, it answers without one, for the others to be checked. */
async function measureReference(setup: Setup, schedule: Schedule): Promise<EngineResult> {
  const result = await measure(setup, schedule);
  const failed = Object.entries(schedule.queries).filter(([name]) => !result.queries[name].rows);
  if (failed.length === 0 || setup.memoryBytes === undefined) return result;
  const again = { ...schedule, queries: Object.fromEntries(failed), passes: 1 };
  const unlimited = await measure({ ...setup, memoryBytes: undefined }, again);
  for (const [name] of failed) result.queries[name].rows = unlimited.queries[name].rows;
  return result;
}

function titleOf({ title, asObjects }: Workload, { cached, memoryBytes }: RunOptions): string {
  const limit = memoryBytes === undefined ? '' : `, ${Math.round(memoryBytes / 2 ** 20)} MB limit`;
  return `${title}${cached && !asObjects ? ', cached' : ''}${limit}`;
}

export function ownResult({ results }: Contest): EngineResult | undefined {
  return results.find(({ engine }) => engine === 'firesteel');
}

/** Whether the engine answered the query, and as the reference did. */
export function agrees({ reference }: Contest, { queries }: EngineResult, name: string): boolean {
  return reference?.queries[name].rows !== undefined && (queries[name].error ?? queries[name].difference) === undefined;
}

/** The queries that all of these engines finished, so that their times can be compared. */
export function finishedBy(results: readonly EngineResult[]): string[] {
  const names = Object.keys(results[0].queries);
  return names.filter((name) => results.every(({ queries }) => queries[name].error === undefined));
}
