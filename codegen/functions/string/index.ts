import type { FunctionRecord } from '../record.js';
import { JOINING_FUNCTIONS } from './joining.js';
import { MATCHING_FUNCTIONS } from './matching.js';
import { MEASURING_FUNCTIONS } from './measuring.js';
import { REWRITING_FUNCTIONS } from './rewriting.js';
import { SLICING_FUNCTIONS } from './slicing.js';

export const STRING_FUNCTIONS: readonly FunctionRecord[] = [
  ...JOINING_FUNCTIONS,
  ...MATCHING_FUNCTIONS,
  ...MEASURING_FUNCTIONS,
  ...REWRITING_FUNCTIONS,
  ...SLICING_FUNCTIONS,
];
