import type { FunctionRecord } from '../record.js';
import { CSV_FUNCTIONS } from './csv.js';
import { JSON_ACCESS_FUNCTIONS } from './json-access.js';
import { JSON_CONVERSION_FUNCTIONS } from './json-conversion.js';

export const JSON_AND_CSV_FUNCTIONS: readonly FunctionRecord[] = [
  ...JSON_ACCESS_FUNCTIONS,
  ...JSON_CONVERSION_FUNCTIONS,
  ...CSV_FUNCTIONS,
];
