// Some calls can run for hours on one row. Only the end of their thread or a timeout of V8's stops them.
import { type Context, createContext, runInContext } from 'node:vm';
import { fail } from '../compiler/errors.js';
import type { CallSite } from './functions/record.js';
import { lookupFunction } from './functions/registry.js';

const CONSTANT_SECONDS = 2;

let sandbox: Context | undefined;

export function mayStall(site: CallSite): boolean {
  const record = lookupFunction(site.name);
  return record?.kind === 'scalar' && record.mayStall?.(site) === true;
}

/** For the compiler, which nobody can cancel. What it fails to compute is left to the query. */
export function withinTime<Result>(compute: () => Result): Result {
  (sandbox ??= createContext()).compute = compute;
  try {
    return runInContext('compute()', sandbox, { timeout: CONSTANT_SECONDS * 1000 }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    const advice = 'Avoid a repeat inside a repeat, such as (a+)+.';
    return fail(
      'UNSUPPORTED_FEATURE',
      `A constant's regular expression has run for ${CONSTANT_SECONDS} seconds. ${advice}`,
    );
  }
}
