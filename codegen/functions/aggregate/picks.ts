// Aggregates whose result is one of their input values.
import { FALSE, TRUE } from '../../../compiler/plan/expression.js';
import { arrayType, BOOLEAN, structField, structType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { comparatorFor } from '../../support/ordering.js';
import { typeOfFirst } from '../arguments.js';
import {
  aggregate,
  type AggregateDefinition,
  type AggregateRecord,
  type CallSite,
  type ObjectAccumulator,
} from '../record.js';
import { over, refuseWithinGroup } from './shared.js';

const IGNORE_NULLS = { ...TRUE, display: 'IGNORE NULLS' };

/** The arguments of the chosen row, or nothing yet. */
type Choice = Value[];

function choosing(
  { argumentTypes }: CallSite,
  replaces: (choice: Choice, value: Value, second: Value) => boolean,
): ObjectAccumulator<Choice> {
  const update = (choice: Choice, value: Value, second: Value): Choice => {
    if (replaces(choice, value, second)) {
      choice[0] = value;
      choice[1] = second;
    }
    return choice;
  };
  return {
    kind: 'object',
    create: () => [],
    update,
    merge: (choice, other) => (other.length === 0 ? choice : update(choice, other[0], other[1])),
    finish: (choice) => choice[0] ?? null,
    savedType: arrayType(structType(argumentTypes.map((type, position) => structField(`${position}`, type)))),
    save: (choice) => (choice.length === 0 ? [] : [[...choice]]),
    load: (saved) => [...((saved as Choice[])[0] ?? [])],
  };
}

function byPosition(keepsFirst: boolean): Omit<AggregateDefinition, 'summary'> {
  return {
    modifiers: (args, modifiers, context) => {
      refuseWithinGroup(modifiers, context);
      return modifiers.ignoreNulls && args.length > 0 ? args.toSpliced(1, 1, IGNORE_NULLS) : args;
    },
    parameters: ['any', { accepts: BOOLEAN, default: FALSE, constant: true }],
    // With the clause, Spark names the column `first` or `last` even where the query says `first_value`.
    display: ([value, flag], _args, { name }) =>
      `${flag === IGNORE_NULLS.display && name !== 'any_value' ? name.replace('_value', '') : name}(${value})`,
    returns: typeOfFirst,
    nulls: 'handle',
    accumulator: (site) =>
      choosing(
        site,
        (choice, value, ignoreNulls) => (value !== null || !ignoreNulls) && !(keepsFirst && choice.length > 0),
      ),
  };
}

/** Of rows that tie, the last wins. */
function byKey(direction: 1 | -1): Omit<AggregateDefinition, 'summary'> {
  return {
    parameters: ['any', 'orderable'],
    returns: typeOfFirst,
    nulls: 'handle',
    accumulator: (site) => {
      const compare = comparatorFor(site.argumentTypes[1]);
      return choosing(
        site,
        (choice, _value, key) => key !== null && (choice.length === 0 || direction * compare(key, choice[1]) >= 0),
      );
    },
  };
}

export const PICKS: readonly AggregateRecord[] = [
  aggregate('min', {
    summary: 'The least value.',
    example: over('(4), (2), (8)', 'min(x)', '2'),
    parameters: ['orderable'],
    returns: typeOfFirst,
    accumulator: () => ({ kind: 'min' }),
  }),
  aggregate('max', {
    summary: 'The greatest value.',
    example: over('(4), (2), (8)', 'max(x)', '8'),
    parameters: ['orderable'],
    returns: typeOfFirst,
    accumulator: () => ({ kind: 'max' }),
  }),
  aggregate('min_by', {
    summary: 'The first argument in the row where the second is least.',
    example: over("('tea', 3), ('jam', 5)", 'min_by(x, y)', 'tea'),
    ...byKey(-1),
  }),
  aggregate('max_by', {
    summary: 'The first argument in the row where the second is greatest.',
    example: over("('tea', 3), ('jam', 5)", 'max_by(x, y)', 'jam'),
    ...byKey(1),
  }),
  aggregate('first', {
    aliases: ['first_value'],
    summary:
      'The value in the first row. With true as the second argument, or IGNORE NULLS, the first that is not null.',
    example: over('(NULL), (4), (8)', 'first(x, true)', '4'),
    ...byPosition(true),
  }),
  aggregate('last', {
    aliases: ['last_value'],
    summary: 'The value in the last row. With true as the second argument, or IGNORE NULLS, the last that is not null.',
    example: over('(4), (8), (NULL)', 'last(x, true)', '8'),
    ...byPosition(false),
  }),
  aggregate('any_value', {
    summary: 'The value in some row. With true as the second argument, or IGNORE NULLS, one that is not null.',
    example: over('(NULL), (4)', 'any_value(x, true)', '4'),
    ...byPosition(true),
  }),
];
