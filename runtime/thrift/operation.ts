import { fail, FiresteelError } from '../../compiler/errors.js';
import { LONGEST_TIMER_MILLISECONDS, type Settings } from '../../compiler/settings.js';
import type { StructField } from '../../compiler/types/data-type.js';
import type { Result } from '../api/session/analysis.js';
import { Cursor } from './cursor.js';
import { OPERATION_STATE, ORIENTATION } from './protocol/structs.js';
import type { Page } from './row-set.js';

export interface OperationRequest {
  /** One of `OPERATION_TYPE`. */
  readonly type: number;
  /** Zero for none. */
  readonly timeoutSeconds?: number;
  start(signal: AbortSignal): Promise<Result>;
}

/** A statement or a metadata call. It counts as finished once its first rows are ready, and the rest stream. */
export class Operation {
  /** Until it is known whether the statement has taken effect, even after a cancellation. */
  isRunning = true;
  private outcome: number = OPERATION_STATE.running;
  error: unknown;
  readonly startedAt = Date.now();
  completedAt: number | undefined;
  /** Resolves when it is no longer running, and never rejects. */
  readonly ready: Promise<unknown>;
  private readonly stop = new AbortController();
  private cursor: Cursor | undefined;
  /** The end of the latest step, each of which waits for the one before. It never rejects. */
  private lastStep: Promise<unknown> = Promise.resolve();
  private openSteps = 0;
  private millisecondsLeft: number;
  private readonly log = ['The statement has started.'];
  private logPosition = 0;

  constructor(
    readonly request: OperationRequest,
    settings: Settings,
  ) {
    this.millisecondsLeft = (request.timeoutSeconds || Infinity) * 1000;
    this.ready = this.step(() => this.begin(settings))
      .catch((error: unknown) => this.end(OPERATION_STATE.failed, error))
      .finally(() => (this.isRunning = false));
  }

  get state(): number {
    return this.isRunning ? OPERATION_STATE.running : this.outcome;
  }

  /** Also while it fetches a later page. */
  get isBusy(): boolean {
    return this.openSteps > 0;
  }

  /** Waits for the result, and throws what kept it from coming. */
  async fields(): Promise<readonly StructField[]> {
    await this.ready;
    return this.openCursor().fields;
  }

  fetch(orientation: number, maxRows: number): Promise<Page> {
    if (!(maxRows > 0)) fail('INVALID_PARAMETER_VALUE', `A fetch takes one row or more, but asked for ${maxRows}.`);
    return this.step(async () => {
      const page = await this.openCursor().fetch(orientation, maxRows);
      // A cancellation cuts the cursor short, which must not pass for the end of the rows.
      this.openCursor();
      return page;
    });
  }

  note(line: string): void {
    this.log.push(line);
  }

  fetchLog(orientation: number, maxRows: number): Page {
    const start = orientation === ORIENTATION.next ? this.logPosition : 0;
    const lines = this.log.slice(start, start + Math.max(0, maxRows));
    this.logPosition = start + lines.length;
    return { start, columns: [lines], hasMore: this.logPosition < this.log.length };
  }

  /** A query that has ended keeps its rows. */
  async cancel(): Promise<void> {
    if (!this.cursor?.isWhole) await this.close();
  }

  /** Resolves once its work has ended, so that a write has by then been taken back or committed. */
  async close(): Promise<void> {
    this.interrupt(OPERATION_STATE.canceled, new FiresteelError('OPERATION_CANCELED', 'The statement was cancelled.'));
    await this.lastStep;
  }

  private async begin(settings: Settings): Promise<void> {
    const { signal } = this.stop;
    const result = await this.request.start(signal);
    this.cursor = new Cursor(result.fields, this.watched(result.batches({ signal })), settings);
    await this.cursor.readAhead();
    // A write that was committed before its cancellation came has taken effect, and the client must learn that.
    if (result.fields.length > 0) signal.throwIfAborted();
    this.outcome = OPERATION_STATE.finished;
    this.completedAt = Date.now();
    this.note(`The result is ready after ${this.completedAt - this.startedAt} ms.`);
  }

  /** A query that fails in a later page stays failed. */
  private async *watched<Item>(batches: AsyncIterable<Item> | Iterable<Item>): AsyncGenerator<Item> {
    try {
      yield* batches;
    } catch (error) {
      this.end(OPERATION_STATE.failed, error);
      throw error;
    }
  }

  private openCursor(): Cursor {
    if (this.outcome === OPERATION_STATE.finished && this.cursor) return this.cursor;
    throw this.error;
  }

  /** Only steps count towards the timeout, so that a client may take its time between pages. */
  private step<Value>(work: () => Promise<Value>): Promise<Value> {
    this.openSteps++;
    const result = this.lastStep.then(async () => {
      const startedAt = performance.now();
      const timer = setTimeout(() => this.timeOut(), Math.min(this.millisecondsLeft, LONGEST_TIMER_MILLISECONDS));
      try {
        return await work();
      } finally {
        this.openSteps--;
        clearTimeout(timer);
        this.millisecondsLeft = Math.max(0, this.millisecondsLeft - (performance.now() - startedAt));
      }
    });
    this.lastStep = result.catch(() => undefined);
    return result;
  }

  private timeOut(): void {
    const reason = `The statement ran past its timeout of ${this.request.timeoutSeconds} s.`;
    this.interrupt(OPERATION_STATE.timedOut, new FiresteelError('OPERATION_CANCELED', reason));
  }

  private interrupt(state: number, error: FiresteelError): void {
    this.end(state, error);
    this.stop.abort(error);
  }

  /** The first cause stands. */
  private end(state: number, error: unknown): void {
    if (this.outcome !== OPERATION_STATE.running && this.outcome !== OPERATION_STATE.finished) return;
    this.outcome = state;
    this.error = error;
    this.completedAt = Date.now();
    this.note(error instanceof FiresteelError ? error.message : 'The statement failed.');
    this.lastStep = this.lastStep.then(() => this.cursor?.close()).catch(() => undefined);
  }
}
