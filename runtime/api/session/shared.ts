import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { Engine } from '../../scheduler/engine.js';
import type { QueryWatcher } from '../../scheduler/watch.js';
import { Cache } from './cache.js';
import { CommandQueue } from './queue.js';
import type { Names, NamesCell, TemporaryView } from './scope.js';

/** What a session has in common with those that `newSession` makes from it. */
export class SharedState {
  readonly cache = new Cache();
  readonly watchers = new Set<QueryWatcher>();
  readonly queue = new CommandQueue();
  /** The names after the latest command of any of the sessions, which hold the global temporary views. */
  latestNames: NamesCell | undefined;
  /** It takes no new work once stopped, and is closed when the work that it had has ended. */
  stopped = false;
  private closed = false;
  private startedEngine: Engine | undefined;

  constructor(readonly workers: number) {}

  engine(settings: Settings): Engine {
    if (this.closed) sessionStopped();
    return (this.startedEngine ??= new Engine({ workers: this.workers, settings, watchers: this.watchers }));
  }

  /** A session's own names, with the global temporary views as the latest command leaves them. */
  withGlobalViews(own: NamesCell): NamesCell {
    const latest = this.latestNames ?? own;
    if (latest === own) return own;
    return {
      get value(): Names {
        const views = [...viewsIn(own, { global: false }), ...viewsIn(latest, { global: true })];
        return { ...own.value, views: new Map(views) };
      },
    };
  }

  /** Lets the commands that were called end, and reports one that failed unseen. */
  async stop(): Promise<void> {
    this.stopped = true;
    try {
      await this.queue.lookUp(() => undefined);
    } finally {
      this.closed = true;
      await this.startedEngine?.close();
      this.cache.clear();
    }
  }
}

function viewsIn({ value }: NamesCell, { global }: { global: boolean }): [string, TemporaryView][] {
  return [...value.views].filter(([, view]) => view.name.length > 1 === global);
}

export function sessionStopped(): never {
  return fail(
    'INVALID_HANDLE.SESSION_CLOSED',
    'The session has been stopped. Make another with SparkSession.builder().',
  );
}
