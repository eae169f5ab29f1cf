import { explainStackOverflow, FiresteelError } from '../../compiler/errors.js';

/** Gives a class to what a task threw without one. */
export function classified(thrown: unknown): FiresteelError {
  const error = explainStackOverflow(thrown);
  if (error instanceof FiresteelError) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (
    error instanceof RangeError &&
    /allocation failed|invalid (string|array|typed array) length|maximum size/i.test(message)
  ) {
    return new FiresteelError(
      'UNABLE_TO_ACQUIRE_MEMORY',
      `A value or a group is too large to hold in memory (${message}).`,
      undefined,
      { cause: error },
    );
  }
  return new FiresteelError('INTERNAL_ERROR', `A task failed unexpectedly: ${message}`, undefined, { cause: error });
}
