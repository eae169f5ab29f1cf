import type { FunctionRecord } from '../record.js';
import { CRYPTOGRAPHY_FUNCTIONS } from './cryptography.js';
import { ENCODING_FUNCTIONS } from './encoding.js';
import { FILLING_FUNCTIONS } from './filling.js';
import { FORMATTING_FUNCTIONS } from './formatting.js';
import { JOINING_FUNCTIONS } from './joining.js';
import { MATCHING_FUNCTIONS } from './matching.js';
import { MEASURING_FUNCTIONS } from './measuring.js';
import { REGEXP_FUNCTIONS } from './regexp.js';
import { REWRITING_FUNCTIONS } from './rewriting.js';
import { SLICING_FUNCTIONS } from './slicing.js';
import { URL_FUNCTIONS } from './url.js';

export const STRING_FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {
  Strings: [
    ...FILLING_FUNCTIONS,
    ...JOINING_FUNCTIONS,
    ...MATCHING_FUNCTIONS,
    ...MEASURING_FUNCTIONS,
    ...REWRITING_FUNCTIONS,
    ...SLICING_FUNCTIONS,
  ],
  'Regular expressions': REGEXP_FUNCTIONS,
  Formatting: FORMATTING_FUNCTIONS,
  URLs: URL_FUNCTIONS,
  Encodings: ENCODING_FUNCTIONS,
  'Digests and encryption': CRYPTOGRAPHY_FUNCTIONS,
};
