import type { FunctionRecord } from '../record.js';
import { ACCESS_FUNCTIONS } from './access.js';
import { ARRAY_BUILDING_FUNCTIONS } from './array-building.js';
import { ARRAY_COMPARING_FUNCTIONS } from './array-comparing.js';
import { ARRAY_LAMBDA_FUNCTIONS } from './array-lambdas.js';
import { CONSTRUCTORS } from './constructors.js';
import { GENERATORS } from './generators.js';
import { MAP_LAMBDA_FUNCTIONS } from './map-lambdas.js';
import { MAP_FUNCTIONS } from './maps.js';
import { STRUCT_FIELD_FUNCTIONS } from './struct-fields.js';

export const COLLECTION_FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {
  'Arrays, maps and structs': [
    ...CONSTRUCTORS,
    ...ACCESS_FUNCTIONS,
    ...ARRAY_BUILDING_FUNCTIONS,
    ...ARRAY_COMPARING_FUNCTIONS,
    ...MAP_FUNCTIONS,
    ...STRUCT_FIELD_FUNCTIONS,
  ],
  'Higher-order functions': [...ARRAY_LAMBDA_FUNCTIONS, ...MAP_LAMBDA_FUNCTIONS],
  Generators: GENERATORS,
};
