import type { Settings } from '../../../compiler/settings.js';
import type { Engine } from '../../scheduler/engine.js';
import type { Names, NamesCell, TemporaryView } from './scope.js';
import { SharedState, sessionStopped, sessionStoppedError, viewsIn } from './shared.js';

type Views = ReadonlyMap<string, TemporaryView>;

/** The global temporary views of all the guests of a host, as the commands that have ended left them. */
const globalViews = new WeakMap<SharedState, Views>();
const NO_VIEWS: Views = new Map();

/** A server's caller. It uses its host's workers and cache, but orders its work in a queue of its own. */
export class GuestState extends SharedState {
  private readonly merged = new WeakMap<Names, { readonly global: Views; readonly names: Names }>();

  constructor(
    private readonly host: SharedState,
    private readonly hostSettings: Settings,
  ) {
    super(host.workers, host.cache, host.watchers);
  }

  private get globalViews(): Views {
    return globalViews.get(this.host) ?? NO_VIEWS;
  }

  override engine(): Engine {
    if (this.stopped) sessionStopped();
    return this.host.engine(this.hostSettings);
  }

  override withGlobalViews(own: NamesCell): NamesCell {
    const merge = (): Names => this.merge(own.value);
    return {
      get value(): Names {
        return merge();
      },
    };
  }

  /** The same object for as long as nothing has changed, since compiled queries are kept by it. */
  private merge(own: Names): Names {
    const global = this.globalViews;
    const known = this.merged.get(own);
    if (known?.global === global) return known.names;
    const names = { ...own, views: new Map([...viewsIn(own, { global: false }), ...global]) };
    this.merged.set(own, { global, names });
    return names;
  }

  /** Takes over only what the command changed, since other guests' commands may have ended meanwhile. */
  override publish(before: Names, after: Names): void {
    const dropped = viewsIn(before, { global: true }).filter(([key]) => !after.views.has(key));
    const made = viewsIn(after, { global: true }).filter(([key, view]) => before.views.get(key) !== view);
    if (dropped.length + made.length === 0) return;
    const views = new Map([...this.globalViews, ...made]);
    for (const [key] of dropped) views.delete(key);
    globalViews.set(this.host, views);
  }

  /** Cancels its commands, and frees the cached rows that no other session can name. */
  override async stop(): Promise<void> {
    this.stopped = true;
    this.closing.abort(sessionStoppedError());
    await this.queue.lookUp(() => undefined).catch(() => undefined);
    const sharedViews = [...this.globalViews.values(), ...(this.host.latestNames?.value.views.values() ?? [])];
    this.cache.removeOwnedBy(this, new Set(sharedViews.map((view) => view.plan)));
  }
}
