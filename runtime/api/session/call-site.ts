import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { QuerySource } from '../../scheduler/watch.js';

const STACK_DEPTH = 30;
/** `at name (file:line:column)`, or without the name and the brackets. */
const FRAME = /^\s*at (?:async )?(?:(.+?) \()?(.+):(\d+):\d+\)?$/;
const OWN_FOLDER = new URL('../../../', import.meta.url);
/** A frame names an ES module by its URL, and the bundle by its path. */
const OWN_PREFIXES = [OWN_FOLDER.href, fileURLToPath(OWN_FOLDER)];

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
