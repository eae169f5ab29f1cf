import type { FunctionRecord } from '../record.js';
import { ACCESS_FUNCTIONS } from './access.js';
import { CONSTRUCTORS } from './constructors.js';

export const COLLECTION_FUNCTIONS: readonly FunctionRecord[] = [...CONSTRUCTORS, ...ACCESS_FUNCTIONS];
