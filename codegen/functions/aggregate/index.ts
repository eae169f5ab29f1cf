import type { FunctionRecord } from '../record.js';
import { BIT_AGGREGATES } from './bits.js';
import { FREQUENCIES } from './frequencies.js';
import { LISTS } from './lists.js';
import { MOMENTS } from './moments.js';
import { PERCENTILES } from './percentiles.js';
import { PICKS } from './picks.js';
import { REGRESSION } from './regression.js';
import { SKETCHES } from './sketches.js';
import { TOTALS } from './totals.js';

export const AGGREGATE_FUNCTIONS: readonly FunctionRecord[] = [
  ...TOTALS,
  ...PICKS,
  ...LISTS,
  ...FREQUENCIES,
  ...PERCENTILES,
  ...MOMENTS,
  ...REGRESSION,
  ...BIT_AGGREGATES,
  ...SKETCHES,
];
