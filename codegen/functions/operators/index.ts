import type { ScalarRecord } from '../record.js';
import { ARITHMETIC_OPERATORS } from './arithmetic.js';
import { COMPARISONS } from './comparison.js';
import { PREDICATES } from './predicates.js';
import { SIGN_OPERATORS } from './sign.js';
import { TRY_OPERATORS } from './try.js';

export const ARITHMETIC_FUNCTIONS: readonly ScalarRecord[] = [
  ...ARITHMETIC_OPERATORS,
  ...SIGN_OPERATORS,
  ...TRY_OPERATORS,
];
export const PREDICATE_FUNCTIONS: readonly ScalarRecord[] = [...COMPARISONS, ...PREDICATES];
