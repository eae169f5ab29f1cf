import type { ScalarRecord } from '../record.js';
import { COUNTING_FUNCTIONS } from './counting.js';
import { ELEMENTARY_FUNCTIONS } from './elementary.js';
import { RADIX_FUNCTIONS } from './radix.js';
import { ROUNDING_FUNCTIONS } from './rounding.js';

export const MATH_FUNCTIONS: readonly ScalarRecord[] = [
  ...ELEMENTARY_FUNCTIONS,
  ...ROUNDING_FUNCTIONS,
  ...RADIX_FUNCTIONS,
  ...COUNTING_FUNCTIONS,
];
