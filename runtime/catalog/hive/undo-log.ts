import { FiresteelError } from '../../../compiler/errors.js';

/** The metastore makes each call on its own. When one of several fails, those before it are taken back. */
export class UndoLog {
  /** False during the last change, which nothing can follow that would take it back. */
  expectsMore = false;
  private readonly steps: (() => Promise<unknown>)[] = [];

  note(step: () => Promise<unknown>): void {
    this.steps.push(step);
  }

  static async run(changes: readonly ((undo: UndoLog) => Promise<void>)[]): Promise<void> {
    const log = new UndoLog();
    try {
      for (const [index, change] of changes.entries()) {
        log.expectsMore = index < changes.length - 1;
        await change(log);
      }
    } catch (error) {
      for (const step of log.steps.reverse()) await step().catch(() => Promise.reject(halfDone(error)));
      throw error;
    }
  }
}

function halfDone(cause: unknown): FiresteelError {
  const reason = cause instanceof FiresteelError ? cause.reason : String(cause);
  return new FiresteelError(
    'METASTORE_OUTCOME_UNKNOWN',
    `${reason} The statement's earlier changes to the metastore could not all be taken back. No data is lost.`,
    undefined,
    { cause },
  );
}
