import { setMaxListeners } from 'node:events';
import { FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { Engine } from '../../scheduler/engine.js';
import type { QueryWatcher } from '../../scheduler/watch.js';
import type { WebPage } from '../../ui/index.js';
import { Cache } from './cache.js';
import { CommandQueue } from './queue.js';
import type { Names, NamesCell, TemporaryView } from './scope.js';

/** What a session has in common with those that `newSession` makes from it. */
export class SharedState {
  readonly queue = new CommandQueue();
  /** The names after the latest command of any of the sessions, which hold the global temporary views. */
  latestNames: NamesCell | undefined;
  /** It takes no new work once stopped, and is closed when the work that it had has ended. */
  stopped = false;
  /** Cancels the queries that have no signal of their own. */
  readonly closing = new AbortController();
  webPage: WebPage | undefined;
  private closed = false;
  private startedEngine: Engine | undefined;

  constructor(
    readonly workers: number,
    readonly cache = new Cache(),
    readonly watchers = new Set<QueryWatcher>(),
  ) {
    setMaxListeners(0, this.closing.signal);
  }

  engine(settings: Settings): Engine {
    if (this.closed) sessionStopped();
    return (this.startedEngine ??= new Engine({ workers: this.workers, settings, watchers: this.watchers }));
  }

  async openWebPage(settings: Settings): Promise<void> {
    const { startWebPage } = await import('../../ui/index.js');
    this.webPage = await startWebPage(this.watchers, settings);
    console.error(`Firesteel's web page is at ${this.webPage.url}`);
  }

  /** A session's own names, with the global temporary views as the latest command leaves them. */
  withGlobalViews(own: NamesCell): NamesCell {
    const latest = this.latestNames ?? own;
    if (latest === own) return own;
    return {
      get value(): Names {
        const views = [...viewsIn(own.value, { global: false }), ...viewsIn(latest.value, { global: true })];
        return { ...own.value, views: new Map(views) };
      },
    };
  }

  /** Told what a command did to the names. Sessions with one queue see that through `latestNames`. */
  publish(_before: Names, _after: Names): void {}

  /** Lets the commands that were called end, and reports one that failed unseen. */
  async stop(): Promise<void> {
    this.stopped = true;
    try {
      await this.queue.lookUp(() => undefined);
    } finally {
      this.closed = true;
      await this.startedEngine?.close();
      this.cache.clear();
      await this.webPage?.close();
      this.webPage = undefined;
    }
  }
}

export function viewsIn({ views }: Names, { global }: { global: boolean }): [string, TemporaryView][] {
  return [...views].filter(([, view]) => view.name.length > 1 === global);
}

export function sessionStopped(): never {
  throw sessionStoppedError();
}

export function sessionStoppedError(): FiresteelError {
  return new FiresteelError(
    'INVALID_HANDLE.SESSION_CLOSED',
    'The session has been stopped. Make another with SparkSession.builder().',
  );
}
