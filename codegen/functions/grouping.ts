// Functions that shape a GROUP BY. The analyzer turns most of them into plan nodes, and leaves no call.
import { getField } from '../../compiler/analyzer/expressions/extraction.js';
import { fail } from '../../compiler/errors.js';
import { literal } from '../../compiler/plan/expression.js';
import type { FunctionSignature } from '../../compiler/plan/signature.js';
import { type DataType, DAY_TIME_INTERVAL } from '../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../compiler/types/value.js';
import { comparatorFor } from '../support/ordering.js';
import { ANY_ARGUMENTS, typeOfFirst } from './arguments.js';
import { scalar } from './record.js';

const ONLY_IN_ITS_CLAUSE: Pick<FunctionSignature, 'parameters' | 'rewrite'> = {
  parameters: [ANY_ARGUMENTS],
  rewrite: (_args, { name }) =>
    fail('UNSUPPORTED_EXPR_FOR_OPERATOR', `${name} can stand only in GROUP BY or in a select list.`),
};

const CLICKS = "VALUES (TIMESTAMP'2024-05-01 09:07:00'), (TIMESTAMP'2024-05-01 09:09:00') AS clicks(time)";

export const GROUPING_FUNCTIONS = [
  scalar('grouping', {
    summary: 'Under GROUPING SETS, ROLLUP or CUBE: 1 if the row sums over this key, and 0 if it is grouped by it.',
    example: ['SELECT grouping(size) FROM VALUES (3) AS boxes(size) GROUP BY ROLLUP(size) HAVING size IS NULL', '1'],
    ...ONLY_IN_ITS_CLAUSE,
  }),
  scalar('grouping_id', {
    summary: "The `grouping` of all keys as the bits of one number, in which the first key's is the highest.",
    example: [
      'SELECT grouping_id() FROM VALUES (3, 4) AS boxes(a, b) GROUP BY CUBE(a, b) HAVING a IS NULL AND b = 4',
      '2',
    ],
    ...ONLY_IN_ITS_CLAUSE,
  }),
  scalar('window', {
    summary: 'Puts a row in each span of time that holds it: window(time, duration[, slide[, start offset]]).',
    example: [`SELECT window.start FROM ${CLICKS} GROUP BY window(time, '5 minutes')`, '2024-05-01 09:05:00'],
    ...ONLY_IN_ITS_CLAUSE,
  }),
  scalar('session_window', {
    summary: 'Groups the rows that follow each other with no longer pause than the gap: session_window(time, gap).',
    example: [
      `SELECT session_window.end FROM ${CLICKS} GROUP BY session_window(time, '5 minutes')`,
      '2024-05-01 09:14:00',
    ],
    ...ONLY_IN_ITS_CLAUSE,
  }),
  scalar('window_time', {
    summary: 'The last microsecond of a time window.',
    example: [
      `SELECT window_time(window) FROM (SELECT window FROM ${CLICKS} GROUP BY window(time, '5 minutes'))`,
      '2024-05-01 09:09:59.999999',
    ],
    parameters: ['struct'],
    rewrite: ([window], context) => {
      const { type } = window;
      if (type.kind !== 'struct' || type.fields[1]?.name !== 'end') {
        return context.mismatch('window_time takes the struct that window or session_window gives.');
      }
      return context.call('-', getField(window, type, 1), literal(1, DAY_TIME_INTERVAL));
    },
  }),
  scalar('sort_maps', {
    summary: 'Puts the entries of every map in the value in key order, so that equal maps form one group.',
    internal: true,
    parameters: ['any'],
    returns: typeOfFirst,
    prepare: ({ type }) => mapSorter(type),
  }),
];

function mapSorter(type: DataType): (value: Value) => Value {
  const sort = presentSorter(type) as (value: Value) => Value;
  return (value) => (value === null ? null : sort(value));
}

function presentSorter(type: DataType): (value: never) => Value {
  switch (type.kind) {
    case 'array': {
      const sortItem = mapSorter(type.element);
      return (items: readonly Value[]) => items.map(sortItem);
    }
    case 'struct': {
      const sorters = type.fields.map((field) => mapSorter(field.type));
      return (fields: readonly Value[]) => fields.map((field, ordinal) => sorters[ordinal](field));
    }
    case 'map': {
      const compare = comparatorFor(type.key);
      const sortValue = mapSorter(type.value);
      return ({ keys, values }: MapValue) => {
        const order = keys.map((_, position) => position).sort((left, right) => compare(keys[left], keys[right]));
        return { keys: order.map((position) => keys[position]), values: order.map((at) => sortValue(values[at])) };
      };
    }
    default:
      return (value) => value;
  }
}
