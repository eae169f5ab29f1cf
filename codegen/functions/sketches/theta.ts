import { arrayType, BINARY, DOUBLE, FLOAT, INT, LONG, STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { doubleToLong } from '../../support/integer.js';
import { itemHasher } from '../../support/sketches/item-hash.js';
import { ThetaSketch } from '../../support/sketches/theta.js';
import { requireAccepted } from '../arguments.js';
import { aggregate, type CallSite, type FunctionRecord, type ObjectAccumulator, scalar } from '../record.js';
import { checkSizeBits, constantSizeBits, exactly, onPairs, onSketches, SIZE_BITS, type SizeRule } from './shared.js';

const SIZE: SizeRule = {
  least: 4,
  most: 26,
  outOfRange: 'THETA_INVALID_LG_NOM_ENTRIES',
  notConstant: 'THETA_LG_NOM_ENTRIES_MUST_BE_CONSTANT',
};
const ITEM_TYPES = [INT, LONG, FLOAT, DOUBLE, STRING, BINARY, arrayType(INT), arrayType(LONG)];

function gathering(
  { name, constants }: CallSite,
  update: (sketch: ThetaSketch, value: never, capacity: number) => ThetaSketch,
): ObjectAccumulator<ThetaSketch> {
  const capacity = 2 ** Number(constants[1]);
  const finish = (sketch: ThetaSketch): Uint8Array => sketch.copy().trim(capacity).toBytes();
  return {
    kind: 'object',
    create: () => new ThetaSketch(),
    update: (sketch, value: never) => update(sketch, value, capacity),
    merge: (sketch, other) => sketch.absorb(other, capacity),
    finish,
    savedType: BINARY,
    save: finish,
    load: (saved) => ThetaSketch.fromBytes(saved as Uint8Array, name),
  };
}

/** Before its first sketch, the state stands for all items. */
function intersecting({ name }: CallSite): ObjectAccumulator<ThetaSketch | null> {
  const merge = (sketch: ThetaSketch | null, other: ThetaSketch | null): ThetaSketch | null =>
    other ? (sketch ?? other).intersection(other) : sketch;
  const load = (bytes: Value): ThetaSketch | null => (bytes ? ThetaSketch.fromBytes(bytes as Uint8Array, name) : null);
  return {
    kind: 'object',
    create: () => null,
    update: (sketch, bytes: Uint8Array) => merge(sketch, load(bytes)),
    merge,
    finish: (sketch) => (sketch ?? new ThetaSketch()).toBytes(),
    savedType: BINARY,
    save: (sketch) => sketch?.toBytes() ?? null,
    load,
  };
}

function ofTwo(operation: 'intersection' | 'difference', summary: string): FunctionRecord {
  const name = `theta_${operation}`;
  return scalar(name, {
    summary,
    example: onPairs(`theta_sketch_estimate(${name}(theta_sketch_agg(x), theta_sketch_agg(y)))`, '1'),
    parameters: ['any', 'any'],
    coerce: exactly(),
    returns: BINARY,
    call: (one: Uint8Array, other: Uint8Array) =>
      ThetaSketch.fromBytes(one, name)[operation](ThetaSketch.fromBytes(other, name)).toBytes(),
  });
}

export const THETA_FUNCTIONS: readonly FunctionRecord[] = [
  aggregate('theta_sketch_agg', {
    summary: 'A theta sketch of the distinct values, which is exact up to 2 to the power of the second argument.',
    example: onPairs('theta_sketch_estimate(theta_sketch_agg(x))', '2'),
    parameters: ['any', SIZE_BITS],
    coerce: ([item, bits], context) => [
      requireAccepted(item, ITEM_TYPES, context),
      constantSizeBits(bits, SIZE, context),
    ],
    returns: BINARY,
    nullable: false,
    accumulator(site) {
      const hashOf = itemHasher(site.argumentTypes[0]);
      return gathering(site, (sketch, item: Value, capacity) => {
        const hash = hashOf(item);
        return hash ? sketch.add(hash.first, capacity) : sketch;
      });
    },
  }),
  aggregate('theta_union_agg', {
    summary: 'The theta sketch of the values that are in any of the sketches.',
    example: onSketches('theta_sketch_agg', 'theta_sketch_estimate(theta_union_agg(s))', '3'),
    parameters: ['any', SIZE_BITS],
    coerce: ([sketch, bits], context) => [
      requireAccepted(sketch, BINARY, context),
      constantSizeBits(bits, SIZE, context),
    ],
    returns: BINARY,
    nullable: false,
    accumulator: (site) =>
      gathering(site, (sketch, bytes: Uint8Array, capacity) =>
        sketch.absorb(ThetaSketch.fromBytes(bytes, site.name), capacity),
      ),
  }),
  aggregate('theta_intersection_agg', {
    summary: 'The theta sketch of the values that are in all of the sketches.',
    example: onSketches('theta_sketch_agg', 'theta_sketch_estimate(theta_intersection_agg(s))', '1'),
    parameters: ['any'],
    coerce: exactly(),
    returns: BINARY,
    nullable: false,
    accumulator: intersecting,
  }),
  scalar('theta_sketch_estimate', {
    summary: 'The number of distinct values that a theta sketch stands for.',
    example: onPairs('theta_sketch_estimate(theta_sketch_agg(y))', '2'),
    parameters: ['any'],
    coerce: exactly(),
    returns: LONG,
    call: (bytes: Uint8Array) =>
      doubleToLong(Math.round(ThetaSketch.fromBytes(bytes, 'theta_sketch_estimate').estimate)),
  }),
  scalar('theta_union', {
    summary: 'The theta sketch of the values that are in either sketch.',
    example: onPairs('theta_sketch_estimate(theta_union(theta_sketch_agg(x), theta_sketch_agg(y)))', '3'),
    parameters: ['any', 'any', SIZE_BITS],
    coerce: exactly(BINARY, BINARY, INT),
    returns: BINARY,
    call(one: Uint8Array, other: Uint8Array, bits: number) {
      const capacity = 2 ** checkSizeBits(bits, SIZE, 'theta_union');
      const [left, right] = [one, other].map((bytes) => ThetaSketch.fromBytes(bytes, 'theta_union'));
      return left.absorb(right, capacity).trim(capacity).toBytes();
    },
  }),
  ofTwo('intersection', 'The theta sketch of the values that are in both sketches.'),
  ofTwo('difference', 'The theta sketch of the values that are in the first sketch, and not in the second.'),
];
