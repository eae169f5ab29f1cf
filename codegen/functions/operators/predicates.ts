import { bindIn, bindLogical } from '../../../compiler/analyzer/bind-conditions.js';
import { allOf } from '../../../compiler/plan/expression.js';
import { BOOLEAN, DOUBLE, FLOAT } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { readingOnce } from '../general/read-once.js';
import { scalar, type Example, type ScalarRecord } from '../record.js';

function connective(name: 'and' | 'or', summary: string, example: Example): ScalarRecord {
  return scalar(name, {
    summary,
    example,
    parameters: ['any', 'any'],
    display: () => undefined,
    rewrite: (args, context) => bindLogical(name, args, context),
  });
}

export const PREDICATES: readonly ScalarRecord[] = [
  connective('and', 'True if both sides are true, false if either is false, and else NULL.', [
    'NULL AND 1 > 2',
    'false',
  ]),
  connective('or', 'True if either side is true, false if both are false, and else NULL.', ['NULL OR 1 > 2', 'NULL']),
  scalar('not', {
    summary: 'The opposite truth value.',
    example: ['NOT 1 > 2', 'true'],
    aliases: ['!'],
    parameters: [BOOLEAN],
    display: ([operand]) => `(NOT ${operand})`,
    returns: BOOLEAN,
    call: (value: boolean) => !value,
  }),
  scalar('in', {
    summary: 'Whether the value equals an item of the list. Without a match, a NULL item makes the answer NULL.',
    example: ['4 IN (3, 5, NULL)', 'NULL'],
    parameters: [{ accepts: 'any', repeats: true }],
    display: () => undefined,
    rewrite: ([value, ...list], context) => bindIn(value, list, context),
  }),
  scalar('between', {
    summary: 'Whether the value lies between two bounds, which both count as inside.',
    example: ['9 BETWEEN 5 AND 9', 'true'],
    parameters: ['any', 'any', 'any'],
    rewrite: ([input, lower, upper], context) =>
      readingOnce(input, context, (value) =>
        allOf([context.call('>=', value, lower), context.call('<=', value, upper)]),
      ),
  }),
  scalar('isnull', {
    summary: 'Whether the value is NULL, as `x IS NULL`.',
    example: ["isnull('')", 'false'],
    parameters: ['any'],
    display: ([operand]) => `(${operand} IS NULL)`,
    returns: BOOLEAN,
    nulls: 'never',
    call: (value: Value) => value === null,
  }),
  scalar('isnotnull', {
    summary: 'Whether the value is present, as `x IS NOT NULL`.',
    example: ['isnotnull(array(NULL))', 'true'],
    parameters: ['any'],
    display: ([operand]) => `(${operand} IS NOT NULL)`,
    returns: BOOLEAN,
    nulls: 'never',
    call: (value: Value) => value !== null,
  }),
  scalar('is_unknown', {
    internal: true,
    summary: '`x IS UNKNOWN`, which takes only a BOOLEAN.',
    parameters: [BOOLEAN],
    display: ([operand]) => `(${operand} IS NULL)`,
    rewrite: ([operand], context) => context.call('isnull', operand),
  }),
  scalar('is_not_unknown', {
    internal: true,
    summary: '`x IS NOT UNKNOWN`, which takes only a BOOLEAN.',
    parameters: [BOOLEAN],
    display: ([operand]) => `(${operand} IS NOT UNKNOWN)`,
    rewrite: ([operand], context) => context.call('isnotnull', operand),
  }),
  scalar('isnan', {
    summary: 'Whether the number is NaN. NULL is not.',
    example: ['isnan(sqrt(-1))', 'true'],
    parameters: [[DOUBLE, FLOAT]],
    returns: BOOLEAN,
    nulls: 'never',
    call: Number.isNaN,
  }),
];
