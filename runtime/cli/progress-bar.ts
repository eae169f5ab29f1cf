import type { WriteStream } from 'node:tty';
import { Progress } from '../scheduler/progress.js';
import type { QueryWatcher } from '../scheduler/watch.js';

/** A quicker statement shows no bar. */
const DELAY_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const MAX_BAR_WIDTH = 40;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that follows a statement's queries, and leaves no trace. */
export class ProgressBar {
  private readonly started = performance.now();
  private readonly timer = setInterval(() => this.draw(), REDRAW_MILLISECONDS).unref();
  private progress: Progress | undefined;
  private isDrawn = false;

  constructor(
    private readonly terminal: WriteStream,
    private readonly watchers: Set<QueryWatcher>,
  ) {
    watchers.add(this.watcher);
  }

  private readonly watcher: QueryWatcher = ({ program }) => {
    const progress = (this.progress = new Progress(program));
    return (event) => progress.update(event);
  };

  remove(): void {
    clearInterval(this.timer);
    this.watchers.delete(this.watcher);
    if (this.isDrawn) this.terminal.write(CLEAR_LINE);
    this.isDrawn = false;
  }

  private draw(): void {
    const milliseconds = performance.now() - this.started;
    if (milliseconds < DELAY_MILLISECONDS) return;
    const { fraction = 0, finishedTasks = 0 } = this.progress ?? {};
    const percent = String(Math.floor(100 * fraction)).padStart(3);
    const facts = `${percent}%  ${(milliseconds / 1000).toFixed(1)} s  tasks done: ${finishedTasks}`;
    // A line that wraps could not be drawn over.
    const columns = (this.terminal.columns || 80) - 1;
    const width = Math.max(0, Math.min(MAX_BAR_WIDTH, columns - facts.length - '[] '.length));
    const bar = `${'='.repeat(Math.floor(fraction * width))}>`.padEnd(width).slice(0, width);
    this.terminal.write(CLEAR_LINE + `[${bar}] ${facts}`.slice(0, columns));
    this.isDrawn = true;
  }
}
