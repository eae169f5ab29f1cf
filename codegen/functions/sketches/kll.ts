// Six functions, each for sketches of BIGINT, of FLOAT and of DOUBLE values.
import { fail } from '../../../compiler/errors.js';
import type { Expression } from '../../../compiler/plan/expression.js';
import type { Accepted, BindContext } from '../../../compiler/plan/signature.js';
import {
  arrayType,
  BINARY,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  STRING,
} from '../../../compiler/types/data-type.js';
import { doubleText, floatText } from '../../../compiler/types/number-text.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { type Distribution, KLL_ITEMS, KllSketch, LEAST_LEVEL_WIDTH } from '../../support/sketches/kll.js';
import { constantOf, requireAccepted } from '../arguments.js';
import { aggregate, type CallSite, type FunctionRecord, type ObjectAccumulator, scalar } from '../record.js';

interface Variety {
  readonly suffix: keyof typeof KLL_ITEMS;
  readonly type: DataType;
  readonly accepts: Accepted;
  /** As DataSketches names it in a summary. */
  readonly className: string;
  print(item: never): string;
}

const VARIETIES: readonly Variety[] = [
  { suffix: 'bigint', type: LONG, accepts: 'integral', className: 'KllLongsSketch', print: String },
  { suffix: 'float', type: FLOAT, accepts: FLOAT, className: 'KllFloatsSketch', print: floatText },
  { suffix: 'double', type: DOUBLE, accepts: [DOUBLE, FLOAT], className: 'KllDoublesSketch', print: doubleText },
];

const [DEFAULT_WIDTH, GREATEST_WIDTH] = [200, 65535];

function read(bytes: Uint8Array, { suffix }: Variety, errorClass = 'KLL_SKETCH_INVALID_INPUT'): KllSketch {
  return (
    KllSketch.fromBytes(bytes, KLL_ITEMS[suffix]) ??
    fail(errorClass, `The bytes are not a sketch such as kll_sketch_agg_${suffix} makes.`)
  );
}

function checkArguments(
  [item, ...widths]: readonly Expression[],
  { accepts }: Variety,
  context: BindContext,
): Expression[] {
  for (const width of widths) {
    const value = Number(constantOf(requireAccepted(width, INT, context)));
    if (value < LEAST_LEVEL_WIDTH || value > GREATEST_WIDTH) {
      context.mismatch(`The size of ${context.name} is a number from ${LEAST_LEVEL_WIDTH} to ${GREATEST_WIDTH}.`);
    }
  }
  return [requireAccepted(item, accepts, context), ...widths];
}

function gathering({ constants }: CallSite, variety: Variety): ObjectAccumulator<KllSketch> {
  const finish = (sketch: KllSketch): Uint8Array => sketch.toBytes(KLL_ITEMS[variety.suffix]);
  return {
    kind: 'object',
    create: () => new KllSketch(Number(constants[1] ?? DEFAULT_WIDTH)),
    update: (sketch, item: Wide) => sketch.add(item),
    merge: (sketch, other) => sketch.merge(other),
    finish,
    savedType: BINARY,
    save: finish,
    load: (saved) => read(saved as Uint8Array, variety),
  };
}

/** The signature and the body of a question that takes one constant, or an array of them. */
function question(variety: Variety, from: DataType, to: DataType, ask: (found: Distribution, given: never) => Value) {
  return {
    parameters: [BINARY, { accepts: [from, arrayType(from)], constant: true }],
    returns: ([, given]: readonly Expression[]) => (given.type.kind === 'array' ? arrayType(to, false) : to),
    call(bytes: Uint8Array, given: Value): Value {
      const sketch = read(bytes, variety);
      if (sketch.count === 0) fail('KLL_SKETCH_INVALID_INPUT', 'The sketch holds no values.');
      const found = sketch.distribution();
      return Array.isArray(given) ? given.map((one) => ask(found, (one ?? 0) as never)) : ask(found, given as never);
    },
  };
}

function quantile(found: Distribution, share: number): Value {
  if (share >= 0 && share <= 1) return found.quantile(share);
  return fail('KLL_SKETCH_INVALID_QUANTILE_RANGE', `A quantile is asked for by a share from 0 to 1, but got ${share}.`);
}

function summary(sketch: KllSketch, { suffix, className, print }: Variety): string {
  const { count, leastWidth, levels } = sketch;
  // Fitted by the authors of DataSketches: the error of one rank, and of a difference of two.
  const error = (factor: number, exponent: number): string =>
    `${((100 * factor) / leastWidth ** exponent).toFixed(3)}%`;
  const extreme = (item: Wide): string => (count === 0 ? 'NaN' : print(item as never));
  const facts = {
    K: sketch.width,
    'Dynamic min K': leastWidth,
    M: LEAST_LEVEL_WIDTH,
    N: count,
    Epsilon: error(2.296, 0.9723),
    'Epsilon PMF': error(2.446, 0.9433),
    Empty: count === 0,
    'Estimation Mode': levels.length > 1,
    Levels: levels.length,
    'Level 0 Sorted': false,
    'Capacity Items': sketch.capacity,
    'Retained Items': sketch.retained,
    'Free Space': sketch.capacity - sketch.retained,
    ReadOnly: false,
    // A header, the levels' bounds, the two extremes and room for every item.
    'Updatable Storage Bytes': 20 + 4 * (levels.length + 1) + (2 + sketch.capacity) * KLL_ITEMS[suffix].bytes,
    'Compact Storage Bytes': sketch.toBytes(KLL_ITEMS[suffix]).length,
    'Min Item': extreme(sketch.least),
    'Max Item': extreme(sketch.greatest),
  };
  const lines = Object.entries(facts).map(([label, value]) => `   ${label.padEnd(23)}: ${value}\n`);
  return `\n### Kll${className} Summary:\n${lines.join('')}### End sketch summary\n`;
}

function functionsOf(variety: Variety): FunctionRecord[] {
  const { suffix, type } = variety;
  const named = (verb: string): string => `kll_sketch_${verb}_${suffix}`;
  const made = `${named('agg')}(CAST(id AS ${suffix.toUpperCase()}))`;
  const example = (call: string, result: string) => [`SELECT ${call} FROM range(1, 6)`, result] as const;
  const values = `${suffix.toUpperCase()} values`;
  return [
    aggregate(named('agg'), {
      summary: `A KLL sketch of the quantiles of ${values}, which is exact up to its size, by default ${DEFAULT_WIDTH}.`,
      example: example(`${named('get_n')}(${made})`, '5'),
      parameters: ['any', { accepts: 'any', optional: true, constant: true }],
      coerce: (args, context) => checkArguments(args, variety, context),
      returns: BINARY,
      nullable: false,
      accumulator: (site) => gathering(site, variety),
    }),
    scalar(named('merge'), {
      summary: `The KLL sketch of the ${values} of both sketches.`,
      example: example(`${named('get_n')}(${named('merge')}(${made}, ${made}))`, '10'),
      parameters: [BINARY, BINARY],
      returns: BINARY,
      call(...both: Uint8Array[]) {
        const [one, other] = both.map((bytes) => read(bytes, variety, 'KLL_SKETCH_INCOMPATIBLE_MERGE'));
        return one.merge(other).toBytes(KLL_ITEMS[suffix]);
      },
    }),
    scalar(named('get_n'), {
      summary: `The number of ${values} that went into a KLL sketch.`,
      example: example(`${named('get_n')}(${made})`, '5'),
      parameters: [BINARY],
      returns: LONG,
      call: (bytes: Uint8Array) => read(bytes, variety).count,
    }),
    scalar(named('get_quantile'), {
      summary: `The value at a share of a KLL sketch's ${values}, or at each share of an array.`,
      example: example(`${named('get_quantile')}(${made}, 0.5)`, variety.print(3 as never)),
      ...question(variety, DOUBLE, type, quantile),
    }),
    scalar(named('get_rank'), {
      summary: `The share of a KLL sketch's ${values} that are at most a value, or each value of an array.`,
      example: example(`${named('get_rank')}(${made}, 3)`, '0.6'),
      ...question(variety, type, DOUBLE, (found, item: Wide) => found.rank(item)),
    }),
    scalar(named('to_string'), {
      summary: `The size, error and extremes of a KLL sketch of ${values}, as lines of text.`,
      example: example(`${named('to_string')}(${made}) RLIKE 'N +: 5'`, 'true'),
      parameters: [BINARY],
      returns: STRING,
      call: (bytes: Uint8Array) => summary(read(bytes, variety), variety),
    }),
  ];
}

export const KLL_FUNCTIONS: readonly FunctionRecord[] = VARIETIES.flatMap(functionsOf);
