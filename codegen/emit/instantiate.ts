import { HELPERS } from './helpers.js';

/** Enough for the queries that a program repeats, and a bound for one that never does. */
const CACHE_SIZE = 1000;

const cache = new Map<string, unknown>();

/**
 * The one place where text becomes code. The source sees `helpers` and returns a function. Equal sources give the
 * same function, which so keeps what V8 has learnt about it.
 */
export function instantiate<Result>(source: string): Result {
  const result = cache.get(source) ?? new Function('helpers', `'use strict';\n${source}`)(HELPERS);
  cache.delete(source);
  cache.set(source, result);
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value as string);
  return result as Result;
}
