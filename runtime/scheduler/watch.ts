// How the shell and the web page follow queries. While nobody watches, no event is made.
import type { CompiledCode } from '../../codegen/bindings.js';
import type { Stage, StageId } from '../../compiler/planner/stage.js';
import type { Program } from './program.js';
import type { Task, TaskResult } from './task.js';

/** What asked for a query: a statement, or a call such as `collect` with its file and line. */
export type QuerySource = { readonly sql: string } | { readonly action: string; readonly place: string };

/** Programs, stages and tasks refer to data. A watcher copies what it needs, and keeps none of them past the end. */
export type RunEvent =
  | { readonly kind: 'plannedAgain'; readonly program: Program }
  /** `inputRows` is what its tasks will read in all, by the sources' estimates. A recursion starts a stage many times. */
  | { readonly kind: 'stageStarted'; readonly stage: Stage<CompiledCode>; readonly inputRows: number }
  | { readonly kind: 'stageEnded'; readonly stage: StageId }
  | { readonly kind: 'taskStarted'; readonly stage: StageId; readonly task: Task }
  | { readonly kind: 'taskEnded'; readonly stage: StageId; readonly task: Task; readonly result: TaskResult }
  /** Also when the reader stops early. */
  | { readonly kind: 'finished' }
  | { readonly kind: 'failed'; readonly error: unknown; readonly wasCancelled: boolean };

export type RunListener = (event: RunEvent) => void;

export interface StartedQuery {
  readonly source: QuerySource | undefined;
  readonly program: Program;
  readonly workers: number;
  /** The query's action then fails with `reason`. */
  cancel(reason: unknown): void;
}

export type QueryWatcher = (query: StartedQuery) => RunListener;

/** Tells the watchers of a new query, and gives one listener that stands for theirs. */
export function announce(watchers: ReadonlySet<QueryWatcher>, query: StartedQuery): RunListener {
  const listeners = Array.from(watchers, (watcher) => watcher(query));
  return (event) => listeners.forEach((listener) => listener(event));
}
