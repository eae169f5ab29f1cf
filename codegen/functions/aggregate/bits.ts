import { fail } from '../../../compiler/errors.js';
import { BINARY, BOOLEAN, LONG } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { highHalf, joinHalves, lowHalf } from '../../support/integer.js';
import { typeOfFirst } from '../arguments.js';
import {
  aggregate,
  type AggregateDefinition,
  type AggregateRecord,
  type NumbersAccumulator,
  type ObjectAccumulator,
} from '../record.js';
import { over } from './shared.js';

type BitOperator = (left: number, right: number) => number;

const and: BitOperator = (left, right) => left & right;
const or: BitOperator = (left, right) => left | right;
const xor: BitOperator = (left, right) => left ^ right;

const BITMAP_BYTES = 4096;

/** The state is whether a row was seen, and the two halves of the result. */
function bitAccumulator(operator: BitOperator): NumbersAccumulator {
  const add = (state: Float64Array, at: number, high: number, low: number): void => {
    state[at + 1] = state[at] ? operator(state[at + 1], high) : high;
    state[at + 2] = state[at] ? operator(state[at + 2], low) : low;
    state[at] = 1;
  };
  return {
    kind: 'numbers',
    width: 3,
    update: (state, at, value: Wide) => add(state, at, highHalf(value), lowHalf(value)),
    merge: (state, at, other, otherAt) => {
      if (other[otherAt]) add(state, at, other[otherAt + 1], other[otherAt + 2]);
    },
    finish: (state, at) => (state[at] ? joinHalves(state[at + 1], state[at + 2]) : null),
  };
}

function bitwise(operator: BitOperator): Omit<AggregateDefinition, 'summary'> {
  return { parameters: ['integral'], returns: typeOfFirst, accumulator: () => bitAccumulator(operator) };
}

function bitmapAccumulator(operator: BitOperator): ObjectAccumulator<Uint8Array> {
  const combine = (bitmap: Uint8Array, other: Uint8Array): Uint8Array => {
    for (let index = 0; index < BITMAP_BYTES; index++) bitmap[index] = operator(bitmap[index], other[index] ?? 0);
    return bitmap;
  };
  return {
    kind: 'object',
    create: () => new Uint8Array(BITMAP_BYTES).fill(operator === and ? 0xff : 0),
    update: combine,
    merge: combine,
    finish: (bitmap) => bitmap.slice(),
    savedType: BINARY,
    save: (bitmap) => bitmap.slice(),
    load: (saved) => (saved as Uint8Array).slice(),
  };
}

function setBit(bitmap: Uint8Array, position: Wide): Uint8Array {
  if (position < 0 || position >= BITMAP_BYTES * 8) {
    fail('INVALID_BITMAP_POSITION', `A bitmap has no position ${position}. Get positions from bitmap_bit_position.`);
  }
  bitmap[Number(position) >> 3] |= 1 << (Number(position) & 7);
  return bitmap;
}

export const BIT_AGGREGATES: readonly AggregateRecord[] = [
  aggregate('bool_and', {
    aliases: ['every'],
    summary: 'Whether every value that is not null is true.',
    example: over('(3), (8)', 'bool_and(x > 5)', 'false'),
    parameters: [BOOLEAN],
    returns: BOOLEAN,
    accumulator: () => ({ kind: 'min' }),
  }),
  aggregate('bool_or', {
    aliases: ['any', 'some'],
    summary: 'Whether at least one value is true.',
    example: over('(3), (8)', 'bool_or(x > 5)', 'true'),
    parameters: [BOOLEAN],
    returns: BOOLEAN,
    accumulator: () => ({ kind: 'max' }),
  }),
  aggregate('bit_and', {
    summary: 'The bits that are set in every value.',
    example: over('(12), (10)', 'bit_and(x)', '8'),
    ...bitwise(and),
  }),
  aggregate('bit_or', {
    summary: 'The bits that are set in at least one value.',
    example: over('(12), (10)', 'bit_or(x)', '14'),
    ...bitwise(or),
  }),
  aggregate('bit_xor', {
    summary: 'The bits that are set in an odd number of values.',
    example: over('(12), (10)', 'bit_xor(x)', '6'),
    ...bitwise(xor),
  }),
  aggregate('bitmap_construct_agg', {
    summary: 'A bitmap of 32,768 bits in which the given positions are set.',
    example: over('(5), (9), (5)', 'bitmap_count(bitmap_construct_agg(x))', '2'),
    parameters: [LONG],
    returns: BINARY,
    nullable: false,
    accumulator: () => ({ ...bitmapAccumulator(or), update: setBit }),
  }),
  aggregate('bitmap_or_agg', {
    summary: 'The union of the bitmaps.',
    example: over("(X'0C'), (X'0A')", 'bitmap_count(bitmap_or_agg(x))', '3'),
    parameters: [BINARY],
    returns: BINARY,
    nullable: false,
    accumulator: () => bitmapAccumulator(or),
  }),
  aggregate('bitmap_and_agg', {
    summary: 'The intersection of the bitmaps.',
    example: over("(X'0C'), (X'0A')", 'bitmap_count(bitmap_and_agg(x))', '1'),
    parameters: [BINARY],
    returns: BINARY,
    nullable: false,
    accumulator: () => bitmapAccumulator(and),
  }),
];
