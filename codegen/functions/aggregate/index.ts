import type { FunctionRecord } from '../record.js';
import { BIT_AGGREGATES } from './bits.js';
import { MOMENTS } from './moments.js';
import { PICKS } from './picks.js';
import { REGRESSION } from './regression.js';
import { TOTALS } from './totals.js';

export const AGGREGATE_FUNCTIONS: readonly FunctionRecord[] = [
  ...TOTALS,
  ...PICKS,
  ...BIT_AGGREGATES,
  ...MOMENTS,
  ...REGRESSION,
];
