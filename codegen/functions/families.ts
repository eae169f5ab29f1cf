import { AGGREGATE_FUNCTIONS } from './aggregate/index.js';
import { COLLECTION_FAMILIES } from './collection/index.js';
import { DATETIME_FUNCTIONS } from './datetime/index.js';
import { CONDITIONAL_FUNCTIONS } from './general/conditional.js';
import { CONVERSION_FUNCTIONS } from './general/conversion.js';
import { HASH_FUNCTIONS } from './general/hashing.js';
import { SQL_KEYWORDS } from './general/keywords.js';
import { SESSION_FUNCTIONS } from './general/session.js';
import { STORE_ASSIGN } from './general/store.js';
import { GROUPING_FUNCTIONS } from './grouping.js';
import { BITWISE_FUNCTIONS } from './math/bitwise.js';
import { MATH_FUNCTIONS } from './math/index.js';
import { RANDOM_FUNCTIONS } from './math/random.js';
import { ARITHMETIC_FUNCTIONS, PREDICATE_FUNCTIONS } from './operators/index.js';
import type { FunctionRecord } from './record.js';
import { JSON_AND_CSV_FUNCTIONS } from './semistructured/index.js';
import { XML_FUNCTIONS } from './semistructured/xml.js';
import { XPATH_FUNCTIONS } from './semistructured/xpath.js';
import { SKETCH_FUNCTIONS } from './sketches/index.js';
import { STRING_FAMILIES } from './string/index.js';
import { WINDOW_FUNCTIONS } from './window.js';

/** Every built-in function, under the heading that the reference page gives its family. */
export const FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {
  Arithmetic: ARITHMETIC_FUNCTIONS,
  'Comparisons and predicates': PREDICATE_FUNCTIONS,
  Conditionals: CONDITIONAL_FUNCTIONS,
  Conversions: [...CONVERSION_FUNCTIONS, STORE_ASSIGN],
  Mathematics: MATH_FUNCTIONS,
  Bits: BITWISE_FUNCTIONS,
  'Random values': RANDOM_FUNCTIONS,
  Hashes: HASH_FUNCTIONS,
  'Sessions and errors': [...SESSION_FUNCTIONS, SQL_KEYWORDS],
  ...STRING_FAMILIES,
  ...COLLECTION_FAMILIES,
  'Dates and times': DATETIME_FUNCTIONS,
  Aggregates: AGGREGATE_FUNCTIONS,
  Sketches: SKETCH_FUNCTIONS,
  'Grouping and time windows': GROUPING_FUNCTIONS,
  'Window functions': WINDOW_FUNCTIONS,
  'JSON and CSV': JSON_AND_CSV_FUNCTIONS,
  XML: [...XML_FUNCTIONS, ...XPATH_FUNCTIONS],
};
