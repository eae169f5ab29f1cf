import type { FunctionRecord } from '../record.js';
import { CONSTRUCTORS } from './constructors.js';
import { DATE_FUNCTIONS } from './dates.js';
import { EXTRACT_FUNCTIONS } from './extract.js';
import { FIELD_FUNCTIONS } from './fields.js';
import { INSTANT_FUNCTIONS } from './instants.js';
import { OPERATIONS } from './operations.js';
import { TEXT_CASTS } from './text-casts.js';
import { TEXT_FUNCTIONS } from './text.js';

export const DATETIME_FUNCTIONS: readonly FunctionRecord[] = [
  ...FIELD_FUNCTIONS,
  ...EXTRACT_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...INSTANT_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...CONSTRUCTORS,
  ...OPERATIONS,
  ...TEXT_CASTS,
];
