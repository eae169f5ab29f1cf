import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { Tolerance } from './options.js';

/** What a decoder throws. The callers above it add the place, and `withFile` the file's name. */
class CorruptData extends Error {
  readonly places: string[] = [];
}

export function corrupt(cause: string): never {
  throw new CorruptData(cause);
}

export function fileGone(path: string): never {
  return fail(
    'FAILED_READ_FILE.FILE_NOT_EXIST',
    `${path} is gone. Read the table again, or set the option ignoreMissingFiles to skip such files.`,
  );
}

export function fileChanged(path: string): never {
  return fail('FAILED_READ_FILE.NO_HINT', `${path} changed after the query was planned. Read the table again.`);
}

/** Adds a place, such as `column id`, to an error from decoding. Places are added from the inside out. */
export function placed(error: unknown, place: string): unknown {
  if (error instanceof FiresteelError) return error;
  // Decompressors and DataView report damage with errors of their own.
  const damage = error instanceof CorruptData ? error : new CorruptData((error as Error).message, { cause: error });
  damage.places.unshift(place);
  return damage;
}

export function readFailure(error: unknown, path: string): FiresteelError {
  if (error instanceof FiresteelError && error.reason.includes(path)) return error;
  if (error instanceof FiresteelError) {
    const errorClass = keepsItsClass(error) ? error.errorClass : 'FAILED_READ_FILE.NO_HINT';
    const cause = keepsItsClass(error) ? error.reason : error.message;
    return new FiresteelError(errorClass, `Cannot read ${path}: ${cause}`, undefined, { cause: error });
  }
  const place = error instanceof CorruptData && error.places.length > 0 ? ` (${error.places.join(', ')})` : '';
  const reason =
    `Cannot read ${path}${place}: ${(error as Error).message}. ` +
    'Repair or remove the file, or set the option ignoreCorruptFiles to skip it.';
  return new FiresteelError('FAILED_READ_FILE.NO_HINT', reason, undefined, { cause: error });
}

/** Spark wraps every failure while reading a file, except these. */
function keepsItsClass({ errorClass }: FiresteelError): boolean {
  return /^(FAILED_READ_FILE|UNSUPPORTED_FEATURE|INCONSISTENT_BEHAVIOR_CROSS_VERSION)/.test(errorClass);
}

/** Whether the options let a scan leave out the rest of a file after this error. */
export function isTolerated(error: unknown, { missing, corrupt }: Tolerance): boolean {
  const isGone = error instanceof FiresteelError && error.errorClass === 'FAILED_READ_FILE.FILE_NOT_EXIST';
  return isGone ? missing : corrupt && isDamage(error);
}

/** Whether `ignoreCorruptFiles` covers the error: damage does, a wrong option or schema does not. */
function isDamage(error: unknown): boolean {
  return !(error instanceof FiresteelError);
}
