import { fail } from '../../../compiler/errors.js';
import { BINARY, BYTE, INT, isIntegral, LONG, type IntegralKind } from '../../../compiler/types/data-type.js';
import { toWide, type Wide } from '../../../compiler/types/value.js';
import {
  addWide,
  highHalf,
  INTEGRAL_BITS,
  joinHalves,
  lowHalf,
  negateWide,
  quotientWide,
  remainderWide,
} from '../../support/integer.js';
import { typeOfFirst } from '../arguments.js';
import { infix, integralOperands, refuseOperands } from '../operators/operands.js';
import { scalar, type Example, type ScalarRecord } from '../record.js';

type IntOperation = (left: number, right: number) => number;

function bitOperator(symbol: string, summary: string, example: Example, operate: IntOperation): ScalarRecord {
  const onLongs = (left: Wide, right: Wide): Wide =>
    joinHalves(operate(highHalf(left), highHalf(right)), operate(lowHalf(left), lowHalf(right)));
  return scalar(symbol, {
    summary,
    example,
    parameters: ['any', 'any'],
    coerce: (args, context) => integralOperands(args, INT, context),
    display: infix(symbol),
    returns: typeOfFirst,
    prepare: ({ type }) => (type.kind === 'long' ? onLongs : operate),
  });
}

interface Shift {
  readonly summary: string;
  readonly example: Example;
  readonly onInt: IntOperation;
  /** The count is from 0 to 63. */
  readonly onLong: (value: Wide, count: number) => Wide;
}

function shift(name: string, symbol: string, { summary, example, onInt, onLong }: Shift): ScalarRecord {
  return scalar(name, {
    summary,
    example,
    aliases: [symbol],
    parameters: [[INT, LONG], INT],
    display: ([value, count], _, context) =>
      context.name === symbol ? `(${value} ${symbol} ${count})` : `${name}(${value}, ${count})`,
    returns: typeOfFirst,
    prepare: ({ type }) => (type.kind === 'long' ? (value: Wide, count: number) => onLong(value, count & 63) : onInt),
  });
}

function shiftLongLeft(value: Wide, count: number): Wide {
  const [high, low] = [highHalf(value), lowHalf(value)];
  if (count >= 32) return joinHalves(low << count, 0);
  return count === 0 ? value : joinHalves((high << count) | (low >>> -count), low << count);
}

function shiftLongRight(value: Wide, count: number): Wide {
  return typeof value === 'number' ? Math.floor(value / 2 ** count) : toWide(value >> BigInt(count));
}

function shiftLongRightUnsigned(value: Wide, count: number): Wide {
  return shiftLongRight(value < 0 && count > 0 ? BigInt.asUintN(64, BigInt(value)) : value, count);
}

function countOnes(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function bitAt(value: Wide, position: number, bits: number): number {
  if (position < 0 || position >= bits) {
    fail(
      'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE',
      `A bit's position must be from 0 to ${bits - 1}, not ${position}.`,
    );
  }
  return ((position < 32 ? lowHalf(value) : highHalf(value)) >> position) & 1;
}

/** The number of values that one bitmap of the `bitmap_` functions covers. */
const BITMAP_BITS = 32768;

export const BITWISE_FUNCTIONS: readonly ScalarRecord[] = [
  bitOperator('&', 'The bits that are set in both integers.', ['12 & 10', '8'], (left, right) => left & right),
  bitOperator('|', 'The bits that are set in either integer.', ['12 | 10', '14'], (left, right) => left | right),
  bitOperator(
    '^',
    'The bits that are set in just one of two integers.',
    ['12 ^ 10', '6'],
    (left, right) => left ^ right,
  ),
  scalar('~', {
    summary: 'The integer with every bit flipped.',
    example: ['~12', '-13'],
    parameters: ['integral'],
    display: ([operand]) => `~${operand}`,
    returns: typeOfFirst,
    call: (value: Wide) => addWide(negateWide(value), -1),
  }),
  shift('shiftleft', '<<', {
    summary: 'Moves the bits of an INT or BIGINT to the left.',
    example: ['shiftleft(5, 3)', '40'],
    onInt: (value, count) => value << count,
    onLong: shiftLongLeft,
  }),
  shift('shiftright', '>>', {
    summary: 'Moves the bits of an INT or BIGINT to the right, and keeps its sign.',
    example: ['shiftright(-40, 3)', '-5'],
    onInt: (value, count) => value >> count,
    onLong: shiftLongRight,
  }),
  shift('shiftrightunsigned', '>>>', {
    summary: 'Moves the bits of an INT or BIGINT to the right, and fills in zeros.',
    example: ['shiftrightunsigned(-1, 28)', '15'],
    onInt: (value, count) => (value >>> count) | 0,
    onLong: shiftLongRightUnsigned,
  }),
  scalar('bit_count', {
    summary: 'The number of bits that are set in an integer, taken as a BIGINT, or in a BOOLEAN.',
    example: ['bit_count(13)', '3'],
    parameters: ['any'],
    coerce: ([value], context) =>
      isIntegral(value.type) || value.type.kind === 'boolean' || value.type.kind === 'null'
        ? [context.cast(value, LONG)]
        : refuseOperands([value], 'an integer or a BOOLEAN', context),
    returns: INT,
    call: (value: Wide) => countOnes(highHalf(value)) + countOnes(lowHalf(value)),
  }),
  scalar('bit_get', {
    summary: 'The bit of an integer at a position, where 0 is the lowest.',
    example: ['bit_get(4, 2)', '1'],
    aliases: ['getbit'],
    parameters: ['integral', INT],
    returns: BYTE,
    prepare: ({ argumentTypes: [type] }) => {
      const bits = INTEGRAL_BITS[type.kind as IntegralKind];
      return (value: Wide, position: number) => bitAt(value, position, bits);
    },
  }),
  scalar('bitmap_bit_position', {
    summary: 'The position of an integer within its bitmap.',
    example: ['bitmap_bit_position(32770)', '1'],
    parameters: [LONG],
    returns: LONG,
    call: (value: Wide) => remainderWide(value > 0 ? addWide(value, -1) : negateWide(value), BITMAP_BITS),
  }),
  scalar('bitmap_bucket_number', {
    summary: 'The number of the bitmap that holds an integer.',
    example: ['bitmap_bucket_number(32770)', '2'],
    parameters: [LONG],
    returns: LONG,
    call: (value: Wide) => quotientWide(value > 0 ? addWide(value, BITMAP_BITS - 1) : value, BITMAP_BITS),
  }),
  scalar('bitmap_count', {
    summary: 'The number of bits that are set in a bitmap.',
    example: ["bitmap_count(X'0F01')", '5'],
    parameters: [BINARY],
    returns: LONG,
    call: (bitmap: Uint8Array) => bitmap.reduce((count, byte) => count + countOnes(byte), 0),
  }),
];
