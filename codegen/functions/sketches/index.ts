import type { FunctionRecord } from '../record.js';
import { HLL_FUNCTIONS } from './hll.js';
import { KLL_FUNCTIONS } from './kll.js';
import { THETA_FUNCTIONS } from './theta.js';

/** The sketches that a table can store, in the binary forms of Apache DataSketches. */
export const SKETCH_FUNCTIONS: readonly FunctionRecord[] = [...HLL_FUNCTIONS, ...THETA_FUNCTIONS, ...KLL_FUNCTIONS];
