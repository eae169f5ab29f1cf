import { GENERATORS } from './collection/generators.js';
import { COLLECTION_FUNCTIONS } from './collection/index.js';
import { DATETIME_FUNCTIONS } from './datetime/index.js';
import type { FunctionRecord } from './record.js';
import { STRING_FUNCTIONS } from './string/index.js';

/** Every built-in function, under the heading that the reference page gives its family. */
export const FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {
  Strings: STRING_FUNCTIONS,
  'Arrays, maps and structs': COLLECTION_FUNCTIONS,
  Generators: GENERATORS,
  'Dates and times': DATETIME_FUNCTIONS,
};
