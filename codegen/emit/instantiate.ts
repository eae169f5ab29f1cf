import { Recent } from '../../compiler/recent.js';
import { HELPERS } from './helpers.js';

/** Enough for the queries that a program repeats, and a bound for one that never does. */
const CACHE_SIZE = 1000;
/** In characters of source, since one wide query can have millions. */
const CACHE_LENGTH = 2 ** 24;

/** V8 looks up a global that a branch has never read as if it could be anything, and then boxes the doubles beside it. */
const PRELUDE = "'use strict'; const NaN = 0 / 0, Infinity = 1 / 0;\n";

const cache = new Recent<string, object>(CACHE_SIZE, { most: CACHE_LENGTH, weigh: (_, source) => source.length });

/**
 * The one place where text becomes code. The source sees `helpers` and returns a function. Equal sources give the
 * same function, which so keeps what V8 has learnt about it.
 */
export function instantiate<Result>(source: string): Result {
  const result = cache.get(source) ?? cache.set(source, new Function('helpers', PRELUDE + source)(HELPERS));
  return result as Result;
}
