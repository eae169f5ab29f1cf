import { fail } from '../../compiler/errors.js';
import { hashBytes, hashDouble, hashInt, hashText, hashValue, hashWide } from '../layout/hash.js';
import { readValue } from '../layout/read.js';
import { readWide, wideLow, wideMiddle } from '../layout/wide.js';
import { compareDoubles, compareExact, setKeyOf, withPositiveZeros } from '../support/ordering.js';
import { compareBytes, decodeUtf8, equalBytes, NO_BYTES } from '../support/utf8.js';
import { equalText } from '../layout/words.js';

export function failOnSecondRow(): never {
  return fail(
    'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    'A subquery that stands for one value gave more than one row. Aggregate it, or add LIMIT 1.',
  );
}

/** The fixed things that generated code may name. */
export const HELPERS = {
  NO_BYTES,
  compareBytes,
  compareDoubles,
  compareExact,
  decodeUtf8,
  equalBytes,
  equalText,
  failOnSecondRow,
  hashBytes,
  hashDouble,
  hashInt,
  hashText,
  hashValue,
  hashWide,
  readValue,
  readWide,
  setKeyOf,
  wideLow,
  wideMiddle,
  withPositiveZeros,
};
