import { fail } from '../../../compiler/errors.js';
import { literal } from '../../../compiler/plan/expression.js';
import type { ParameterDetails } from '../../../compiler/plan/signature.js';
import { BINARY, BOOLEAN, INT, LONG, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { doubleToLong } from '../../support/integer.js';
import { HllSketch, LEAST_HLL_BITS, MOST_HLL_BITS } from '../../support/sketches/hll.js';
import { itemHasher } from '../../support/sketches/item-hash.js';
import { requireAccepted } from '../arguments.js';
import { aggregate, type CallSite, type FunctionRecord, type ObjectAccumulator, scalar } from '../record.js';
import {
  constantSizeBits,
  DEFAULT_SIZE_BITS,
  exactly,
  onPairs,
  onSketches,
  SIZE_BITS,
  type SizeRule,
} from './shared.js';

const SIZE: SizeRule = {
  least: LEAST_HLL_BITS,
  most: MOST_HLL_BITS,
  outOfRange: 'HLL_INVALID_LG_K',
  notConstant: 'HLL_K_MUST_BE_CONSTANT',
};
const MIXES_SIZES: ParameterDetails = { accepts: 'any', default: literal(false, BOOLEAN) };

function counting({ name, argumentTypes: [type], constants }: CallSite): ObjectAccumulator<HllSketch> {
  const hashOf = itemHasher(type);
  return {
    kind: 'object',
    create: () => new HllSketch(Number(constants[1])),
    update(sketch, item: Value) {
      const hash = hashOf(item);
      return hash ? sketch.add(hash) : sketch;
    },
    merge: (sketch, other) => sketch.union(other),
    finish: (sketch) => sketch.toBytes(),
    savedType: BINARY,
    save: (sketch) => sketch.toBytes(),
    load: (saved) => HllSketch.fromBytes(saved as Uint8Array, name),
  };
}

function union(one: HllSketch, other: HllSketch, mixesSizes: boolean, caller: string): HllSketch {
  if (one.bits === other.bits || mixesSizes) return one.union(other);
  return fail(
    'HLL_UNION_DIFFERENT_LG_K',
    `The sketches have ${one.bits} and ${other.bits} bits. Pass true as the last argument of ${caller} to mix sizes.`,
  );
}

/** The first sketch decides the size, so the state is null until then. */
function uniting({ name, constants }: CallSite): ObjectAccumulator<HllSketch | null> {
  const merge = (sketch: HllSketch | null, other: HllSketch | null): HllSketch | null =>
    other ? union(sketch ?? new HllSketch(other.bits), other, constants[1] === true, name) : sketch;
  const load = (bytes: Value): HllSketch | null => (bytes ? HllSketch.fromBytes(bytes as Uint8Array, name) : null);
  return {
    kind: 'object',
    create: () => null,
    update: (sketch, bytes: Uint8Array) => merge(sketch, load(bytes)),
    merge,
    finish: (sketch) => (sketch ?? new HllSketch(DEFAULT_SIZE_BITS)).toBytes(),
    savedType: BINARY,
    save: (sketch) => sketch?.toBytes() ?? null,
    load,
  };
}

export const HLL_FUNCTIONS: readonly FunctionRecord[] = [
  aggregate('hll_sketch_agg', {
    summary: 'A HyperLogLog sketch of the distinct values, with 2 to the power of the second argument registers.',
    example: onPairs('hll_sketch_estimate(hll_sketch_agg(x))', '2'),
    parameters: ['any', SIZE_BITS],
    coerce: ([item, bits], context) => [
      requireAccepted(item, [INT, LONG, STRING, BINARY], context),
      constantSizeBits(bits, SIZE, context),
    ],
    returns: BINARY,
    nullable: false,
    accumulator: counting,
  }),
  aggregate('hll_union_agg', {
    summary: 'The HyperLogLog sketch of the values in any of the sketches. With true, their sizes may differ.',
    example: onSketches('hll_sketch_agg', 'hll_sketch_estimate(hll_union_agg(s))', '3'),
    parameters: ['any', { ...MIXES_SIZES, constant: true }],
    coerce: exactly(BINARY, BOOLEAN),
    returns: BINARY,
    nullable: false,
    accumulator: uniting,
  }),
  scalar('hll_sketch_estimate', {
    summary: 'The number of distinct values that a HyperLogLog sketch stands for.',
    example: onPairs('hll_sketch_estimate(hll_sketch_agg(y))', '2'),
    parameters: ['any'],
    coerce: exactly(),
    returns: LONG,
    call: (bytes: Uint8Array) => doubleToLong(Math.round(HllSketch.fromBytes(bytes, 'hll_sketch_estimate').estimate)),
  }),
  scalar('hll_union', {
    summary: 'The HyperLogLog sketch of the values in either sketch. With true, their sizes may differ.',
    example: onPairs('hll_sketch_estimate(hll_union(hll_sketch_agg(x), hll_sketch_agg(y)))', '3'),
    parameters: ['any', 'any', MIXES_SIZES],
    coerce: exactly(BINARY, BINARY, BOOLEAN),
    returns: BINARY,
    call(one: Uint8Array, other: Uint8Array, mixesSizes: boolean) {
      const [left, right] = [one, other].map((bytes) => HllSketch.fromBytes(bytes, 'hll_union'));
      return union(left, right, mixesSizes, 'hll_union').toBytes();
    },
  }),
];
