import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { QuerySource } from '../../scheduler/watch.js';
import { FiresteelError } from '../../../compiler/errors.js';

const STACK_DEPTH = 30;
/** `at name (file:line:column)`, or without the name and the brackets. */
const FRAME = /^\s*at (?:async )?(?:(.+?) \()?(.+):(\d+):\d+\)?$/;
const OWN_FOLDER = new URL('../../../', import.meta.url);
/** A frame names an ES module by its URL, and the bundle by its path or by the name that runtime/start gives it. */
const OWN_PREFIXES = [OWN_FOLDER.href, fileURLToPath(OWN_FOLDER), 'firesteel/dist/'];

/** The method of the API that is running, and the place in the user's program that called it. A server has none. */
export function callSite(): QuerySource | undefined {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = STACK_DEPTH;
  const lines = String(new Error().stack).split('\n');
  Error.stackTraceLimit = stackTraceLimit;
  let action = 'action';
  for (const line of lines) {
    const [, name, file, lineNumber] = FRAME.exec(line) ?? [];
    if (file === undefined || file.startsWith('node:')) continue;
    if (!OWN_PREFIXES.some((prefix) => file.startsWith(prefix)))
      return { action, place: `${basename(file)}:${lineNumber}` };
    action = /(\w+)$/.exec(name ?? '')?.[1] ?? action;
  }
  return undefined;
}

/** A mistake in a query gets the stack of the calls that wait for it. Its own is the analyzer's, and ends before them. */
export async function seenFromCaller<Result>(analysis: Promise<Result>): Promise<Result> {
  try {
    return await analysis;
  } catch (error) {
    if (error instanceof FiresteelError && error.errorClass !== 'INTERNAL_ERROR') Error.captureStackTrace(error);
    throw error;
  }
}
