import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  arrayType,
  BINARY,
  type DataType,
  DATE,
  DOUBLE,
  LONG,
  STRING,
  structField,
  structType,
} from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { prepareHashing, SPARK_HASH_SEED } from '../../support/hash/hasher.js';
import { XxHash64 } from '../../support/hash/xxhash64.js';
import { lowHalf } from '../../support/integer.js';
import { CountMinLayout } from '../../support/sketches/count-min.js';
import { type Bin, Histogram } from '../../support/sketches/histogram.js';
import {
  addHash,
  estimateCount,
  mergeRegisters,
  MIN_PRECISION,
  precisionFor,
} from '../../support/sketches/hyperloglog.js';
import { encodeUtf8 } from '../../support/utf8.js';
import { aggregate, type AggregateRecord, type CallSite, type ObjectAccumulator } from '../record.js';
import { fromDoubleFor, NUMBER_OR_INTERVAL, over, toDoubleFor } from './shared.js';

/** 64 MB for each group. */
const MAX_PRECISION = 26;
const MAX_COUNTERS = 2 ** 26;

function distinctCounter({ argumentTypes, constants }: CallSite): ObjectAccumulator<Uint8Array> {
  const precision = precisionFor(Number(constants[1]));
  const hasher = new XxHash64();
  const hash = prepareHashing(argumentTypes[0], hasher);
  return {
    kind: 'object',
    create: () => new Uint8Array(2 ** precision),
    update: (registers, value: Value) => {
      hasher.reset(SPARK_HASH_SEED);
      hash(value);
      addHash(registers, precision, hasher.hash.high, hasher.hash.low);
      return registers;
    },
    merge: mergeRegisters,
    finish: (registers) => estimateCount(registers, precision),
    savedType: BINARY,
    save: (registers) => registers.slice(),
    load: (saved) => (saved as Uint8Array).slice(),
  };
}

function checkDeviation(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const precision = precisionFor(Number(context.evaluate(args[1])));
  if (precision >= MIN_PRECISION && precision <= MAX_PRECISION) return args;
  return fail('FAILED_FUNCTION_CALL', 'The relative error of approx_count_distinct must lie between 0.00014 and 0.39.');
}

function binsType(center: DataType): DataType {
  return arrayType(structType([structField('x', center), structField('y', DOUBLE)]));
}

function histogram({ argumentTypes: [type], constants }: CallSite): ObjectAccumulator<Histogram> {
  const [toDouble, fromDouble] = [toDoubleFor(type), fromDoubleFor(type)];
  const maxBins = Number(constants[1]);
  return {
    kind: 'object',
    create: () => new Histogram(maxBins),
    update: (state, value: Wide) => state.add(toDouble(value)),
    merge: (state, other) => state.merge(other),
    finish: ({ bins }) => (bins.length === 0 ? null : bins.map(([center, height]) => [fromDouble(center), height])),
    savedType: binsType(DOUBLE),
    save: ({ bins }) => [...bins],
    load: (saved) => new Histogram(maxBins, [...(saved as Bin[])]),
  };
}

function countMinLayout([error, confidence, seed]: readonly (Value | undefined)[]): CountMinLayout {
  return new CountMinLayout(Number(error), Number(confidence), lowHalf(seed as Wide));
}

function checkCountMin(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const settings = args.slice(1).map((arg) => context.evaluate(arg));
  const [error, confidence] = settings.map(Number);
  if (settings.includes(null) || !(error > 0 && confidence > 0 && confidence < 1)) {
    context.mismatch('count_min_sketch needs a positive epsilon, a confidence between 0 and 1, and a seed.');
  }
  if (countMinLayout(settings).size > MAX_COUNTERS) context.mismatch('This sketch is too large. Raise its epsilon.');
  return args;
}

function countMin({ constants }: CallSite): ObjectAccumulator<number[]> {
  const layout = countMinLayout(constants.slice(1));
  return {
    kind: 'object',
    create: () => new Array<number>(layout.size).fill(0),
    update: (counters, item: Wide | string | Uint8Array) =>
      layout.add(counters, typeof item === 'string' ? encodeUtf8(item) : item),
    merge: (counters, other) => counters.map((count, index) => count + other[index]),
    finish: (counters) => layout.serialize(counters),
    savedType: arrayType(LONG),
    save: (counters) => [...counters],
    load: (saved) => [...(saved as number[])],
  };
}

export const SKETCHES: readonly AggregateRecord[] = [
  aggregate('approx_count_distinct', {
    summary: 'An estimate of the number of distinct values. The second argument is its relative standard error.',
    example: over('(4), (8), (8)', 'approx_count_distinct(x)', '2'),
    parameters: ['any', { accepts: DOUBLE, default: literal(0.05, DOUBLE), constant: true }],
    coerce: checkDeviation,
    display: ([value]) => `approx_count_distinct(${value})`,
    returns: LONG,
    nullable: false,
    accumulator: distinctCounter,
  }),
  aggregate('histogram_numeric', {
    summary: 'A histogram with this many bins of uneven width, each with its center x and its height y.',
    example: over('(1), (3), (20)', 'histogram_numeric(x, 2)', '[{"x":2,"y":2.0},{"x":20,"y":1.0}]'),
    parameters: [[...NUMBER_OR_INTERVAL, DATE, 'anyTimestamp'], { accepts: 'integral', constant: true }],
    coerce: (args, context) =>
      Number(context.evaluate(args[1])) >= 2 ? args : context.mismatch('A histogram needs at least 2 bins.'),
    returns: ([value]) => binsType(value.type),
    accumulator: histogram,
  }),
  aggregate('count_min_sketch', {
    summary: "A count-min sketch of the values, in the binary form that Spark's CountMinSketch reads.",
    example: over('(4), (8)', 'length(count_min_sketch(x, 0.5D, 0.5D, 1))', '60'),
    parameters: [
      { accepts: ['integral', STRING, BINARY], name: 'column' },
      { accepts: DOUBLE, name: 'epsilon', constant: true },
      { accepts: DOUBLE, name: 'confidence', constant: true },
      { accepts: 'integral', name: 'seed', constant: true },
    ],
    coerce: checkCountMin,
    returns: BINARY,
    nullable: false,
    accumulator: countMin,
  }),
];
