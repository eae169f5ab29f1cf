import { FALSE, literal, TRUE } from '../../compiler/plan/expression.js';
import type { ParameterDetails } from '../../compiler/plan/signature.js';
import { BOOLEAN, type DataType, DOUBLE, INT, NULL } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import { checkArgumentCount, refuseWithinGroup } from './aggregate/shared.js';
import { ANY_ARGUMENTS, castToAccepted, typeOfFirst } from './arguments.js';
import { type WindowDefinition, windowFunction, type WindowPartition, type WindowRecord } from './record.js';

const ONE = literal(1, INT);
const FLAG: ParameterDetails = { accepts: BOOLEAN, constant: true };

/** The example's function runs over the rows 10, 10 and 20, and the example shows its last result. */
function onLastRow(call: string, result: string): readonly [string, string] {
  return [`SELECT ${call} OVER (ORDER BY x) FROM VALUES (10), (10), (20) AS t(x) ORDER BY x DESC LIMIT 1`, result];
}

function positional(returns: DataType): Omit<WindowDefinition, 'summary' | 'window'> {
  return { parameters: [], returns, nullable: false, fixedFrame: true };
}

/** Spark accepts arguments to these, and ignores them. */
function ranking(returns: DataType): Omit<WindowDefinition, 'summary' | 'window'> {
  return {
    ...positional(returns),
    parameters: [ANY_ARGUMENTS],
    coerce: () => [],
    display: (_names, _args, { name }) => `${name.toUpperCase()}()`,
  };
}

function requirePositive(position: number): NonNullable<WindowDefinition['coerce']> {
  return (args, context) =>
    Number(context.evaluate(args[position])) > 0
      ? args
      : context.mismatch(`Argument ${position + 1} of ${context.name} must be at least 1.`);
}

function tileOf(row: number, size: number, tiles: number): number {
  const smallSize = Math.floor(size / tiles);
  const largeTiles = size % tiles;
  const rowsInLarge = largeTiles * (smallSize + 1);
  return (
    1 +
    (row < rowsInLarge ? Math.floor(row / (smallSize + 1)) : largeTiles + Math.floor((row - rowsInLarge) / smallSize))
  );
}

/** The rows whose first argument is not null, and for each row and the end, how many of them come before it. */
function presentRows(partition: WindowPartition): { rows: number[]; before: Int32Array } {
  const rows: number[] = [];
  const before = new Int32Array(partition.size + 1);
  for (let row = 0; row < partition.size; row++) {
    if (partition.argument(0, row) !== null) rows.push(row);
    before[row + 1] = rows.length;
  }
  return { rows, before };
}

function shifted(partition: WindowPartition, offset: number, ignoreNulls: boolean): (row: number) => Value {
  const valueAt = (target: number, row: number): Value =>
    target >= 0 && target < partition.size ? partition.argument(0, target) : partition.argument(2, row);
  if (!ignoreNulls || offset === 0) return (row) => valueAt(row + offset, row);
  const { rows, before } = presentRows(partition);
  return (row) => valueAt(rows[offset > 0 ? before[row + 1] + offset - 1 : before[row] + offset] ?? -1, row);
}

function offsetFunction(direction: 1 | -1): Omit<WindowDefinition, 'summary'> {
  return {
    modifiers: (args, modifiers, context) => {
      refuseWithinGroup(modifiers, context);
      checkArgumentCount(args, 1, 4, context);
      const [value, offset = ONE, fallback = literal(null, NULL), ignoreNulls = FALSE] = args;
      return [value, offset, fallback, modifiers.ignoreNulls ? TRUE : ignoreNulls];
    },
    parameters: ['any', { accepts: INT, constant: true }, 'any', FLAG],
    coerce: (args, context) => args.with(2, castToAccepted(args[2], args[0].type, context)),
    display: (names, _args, { name }) => `${name}(${names.slice(0, 3).join(', ')})`,
    returns: typeOfFirst,
    nullable: ([value, , fallback]) => value.nullable || fallback.nullable,
    nulls: 'handle',
    fixedFrame: true,
    window:
      ({ constants: [, offset, , ignoreNulls] }) =>
      (partition) =>
        shifted(partition, direction * Number(offset), ignoreNulls === true),
  };
}

function nthInFrame(partition: WindowPartition, skipped: number, ignoreNulls: boolean): (row: number) => Value {
  const present = ignoreNulls ? presentRows(partition) : undefined;
  return (row) => {
    const start = partition.frameStart(row);
    const target = present ? (present.rows[present.before[start] + skipped] ?? partition.size) : start + skipped;
    return target < partition.frameEnd(row) ? partition.argument(0, target) : null;
  };
}

export const WINDOW_FUNCTIONS: readonly WindowRecord[] = [
  windowFunction('row_number', {
    summary: "The row's position in its partition, from 1.",
    example: onLastRow('row_number()', '3'),
    ...positional(INT),
    window: () => () => (row) => row + 1,
  }),
  windowFunction('rank', {
    summary: 'One more than the number of rows that sort before this one, so ties leave gaps.',
    example: onLastRow('rank()', '3'),
    ...ranking(INT),
    window: () => (partition) => (row) => partition.peerStart(row) + 1,
  }),
  windowFunction('dense_rank', {
    summary: 'One more than the number of distinct keys that sort before this row, so ties leave no gaps.',
    example: onLastRow('dense_rank()', '2'),
    ...ranking(INT),
    window: () => (partition) => {
      let rank = 0;
      return (row) => (partition.peerStart(row) === row ? ++rank : rank);
    },
  }),
  windowFunction('percent_rank', {
    summary: 'The rank, scaled to run from 0 to 1.',
    example: onLastRow('percent_rank()', '1.0'),
    ...ranking(DOUBLE),
    window: () => (partition) => (row) => partition.peerStart(row) / Math.max(1, partition.size - 1),
  }),
  windowFunction('cume_dist', {
    summary: 'The share of the rows that sort before this one or tie with it.',
    example: onLastRow('cume_dist()', '1.0'),
    ...positional(DOUBLE),
    window: () => (partition) => (row) => partition.peerEnd(row) / partition.size,
  }),
  windowFunction('ntile', {
    summary: 'Cuts the partition into this many runs of nearly equal size, and gives the number of the run.',
    example: onLastRow('ntile(2)', '2'),
    ...positional(INT),
    parameters: [{ accepts: 'any', default: ONE, constant: true }],
    coerce: (args, context) =>
      args[0].type.kind === 'int' ? requirePositive(0)(args, context) : context.mismatch('ntile takes an INT.'),
    window:
      ({ constants: [tiles] }) =>
      ({ size }) =>
      (row) =>
        tileOf(row, size, Number(tiles)),
  }),
  windowFunction('lag', {
    summary: 'The value this many rows back, or the default where there is no such row.',
    example: onLastRow('lag(x)', '10'),
    ...offsetFunction(-1),
  }),
  windowFunction('lead', {
    summary: 'The value this many rows ahead, or the default where there is no such row.',
    example: onLastRow('lead(x, 1, 0)', '0'),
    ...offsetFunction(1),
  }),
  windowFunction('nth_value', {
    summary: 'The value in the given row of the frame, counted from 1.',
    example: onLastRow('nth_value(x, 3)', '20'),
    modifiers: (args, modifiers, context) => {
      refuseWithinGroup(modifiers, context);
      checkArgumentCount(args, 2, 3, context);
      const [value, position, ignoreNulls = FALSE] = args;
      return [value, position, modifiers.ignoreNulls ? TRUE : ignoreNulls];
    },
    parameters: ['any', { accepts: INT, constant: true }, FLAG],
    coerce: requirePositive(1),
    display: ([value, position, ignoreNulls]) =>
      `nth_value(${value}, ${position})${ignoreNulls === 'true' ? ' ignore nulls' : ''}`,
    returns: typeOfFirst,
    nulls: 'handle',
    window:
      ({ constants: [, position, ignoreNulls] }) =>
      (partition) =>
        nthInFrame(partition, Number(position) - 1, ignoreNulls === true),
  }),
];
