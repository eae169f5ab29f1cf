import { displayOf } from '../../../compiler/analyzer/display.js';
import { fail } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import { NUMERIC_PRECEDENCE } from '../../../compiler/types/cast-rules.js';
import { DOUBLE, INT, isFloating, isNumeric, LONG, STRING, type DataType } from '../../../compiler/types/data-type.js';
import { decimalHolds } from '../../../compiler/types/decimal-rules.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { addWide } from '../../support/integer.js';
import { MersenneTwister } from '../../support/mersenne-twister.js';
import { XorShiftRandom } from '../../support/random.js';
import { refuseOperands } from '../operators/operands.js';
import { scalar, type ScalarDefinition, type ScalarRecord, type TaskFacts } from '../record.js';

const SEED: ParameterDetails = { accepts: 'any', optional: true, constant: true };
const ALPHANUMERIC = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** A seed is an INT, a BIGINT or NULL. Nothing is cast to one. */
function checkSeed(seed: Expression | undefined, context: BindContext): void {
  if (seed && !['int', 'long', 'null'].includes(seed.type.kind))
    refuseOperands([seed], 'an INT or BIGINT as its seed', context);
}

/** A NULL seed counts as 0. Without one, every run draws other numbers. */
function taskSeed(seed: Value | undefined, { partitionIndex }: TaskFacts): Wide {
  const start = seed === undefined ? Math.floor(Math.random() * Number.MAX_SAFE_INTEGER) : (seed ?? 0);
  return addWide(start as Wide, partitionIndex);
}

/** For the functions whose only argument is an optional seed. */
function constantSeed(args: readonly Expression[], context: BindContext): Expression[] {
  return args.map((seed) => {
    checkSeed(seed, context);
    if (!isConstant(seed))
      fail('SEED_EXPRESSION_IS_UNFOLDABLE', `The seed of ${context.name} must be a constant.`, seed.origin);
    return { ...literal(context.evaluate(seed), LONG), display: displayOf(seed) };
  });
}

function randomDouble(name: string, draw: (random: XorShiftRandom) => number): Omit<ScalarDefinition, 'summary'> {
  return {
    parameters: [{ accepts: 'any', optional: true }],
    coerce: constantSeed,
    display: (names) => `${name}(${names.join()})`,
    returns: DOUBLE,
    nulls: 'never',
    deterministic: false,
    prepare: ({ constants: [seed] }, task) => {
      const random = new XorShiftRandom(taskSeed(seed, task));
      return () => draw(random);
    },
  };
}

function uniformType(low: DataType, high: DataType): DataType {
  if (low.kind === 'null' || high.kind === 'null') return DOUBLE;
  if (low.kind === 'decimal' && high.kind === 'decimal') return decimalHolds(low, high) ? low : high;
  const decimal = [low, high].find(({ kind }) => kind === 'decimal');
  if (decimal && !isFloating(low) && !isFloating(high)) return decimal;
  return NUMERIC_PRECEDENCE.indexOf(low.kind) > NUMERIC_PRECEDENCE.indexOf(high.kind) ? low : high;
}

function rewriteUniform([low, high, ...seed]: readonly Expression[], context: BindContext): Expression {
  if (![low, high].every(({ type }) => isNumeric(type) || type.kind === 'null'))
    refuseOperands([low, high], 'two numbers', context);
  const [from, to] = [low, high].map((bound) => context.cast(bound, DOUBLE));
  const offset = context.call('*', context.call('-', to, from), context.call('rand', ...seed));
  return context.cast(context.call('+', from, offset), uniformType(low.type, high.type));
}

function randomText(length: number, random: XorShiftRandom): string {
  if (length < 0) fail('INVALID_PARAMETER_VALUE.LENGTH', `The length of randstr cannot be negative, as ${length} is.`);
  let text = '';
  while (text.length < length) text += ALPHANUMERIC[Math.abs(random.nextInt() % ALPHANUMERIC.length)];
  return text;
}

function randomUuid(random: MersenneTwister): string {
  const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');
  const first = hex(random.nextWord());
  const withVersion = hex((random.nextWord() & ~0xf000) | 0x4000);
  const withVariant = hex((random.nextWord() & 0x3fffffff) | 0x80000000);
  const groups = [withVersion, withVariant].flatMap((word) => [word.slice(0, 4), word.slice(4)]);
  return [first, ...groups].join('-') + hex(random.nextWord());
}

export const RANDOM_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('rand', {
    summary: "A random DOUBLE from 0 up to 1. A seed gives Spark's numbers for the same partition.",
    example: ['rand(7)', '0.28188121484885875'],
    aliases: ['random'],
    ...randomDouble('rand', (random) => random.nextDouble()),
  }),
  scalar('randn', {
    summary: 'A random DOUBLE from the standard normal distribution, with an optional seed.',
    example: ['randn(7)', '-1.773755556110447'],
    ...randomDouble('randn', (random) => random.nextGaussian()),
  }),
  scalar('uniform', {
    summary: 'A random number between two constant bounds and of their type, with an optional seed.',
    example: ['uniform(0, 100, 7)', '28'],
    parameters: [{ accepts: 'any', constant: true }, { accepts: 'any', constant: true }, SEED],
    rewrite: rewriteUniform,
  }),
  scalar('randstr', {
    summary: 'Random letters and digits of a constant length, with an optional seed.',
    example: ['randstr(6, 7)', '6Ogz59'],
    parameters: [{ accepts: INT, constant: true }, SEED],
    coerce: (args, context) => (checkSeed(args[1], context), args),
    returns: STRING,
    nulls: 'never',
    deterministic: false,
    prepare: ({ constants: [length, seed] }, task) => {
      const random = new XorShiftRandom(taskSeed(seed, task));
      return () => randomText(Number(length), random);
    },
  }),
  scalar('uuid', {
    summary: 'A random version 4 UUID, as text of 36 characters, with an optional seed.',
    example: ['length(uuid())', '36'],
    parameters: [{ accepts: 'any', optional: true }],
    coerce: constantSeed,
    display: () => 'uuid()',
    returns: STRING,
    nulls: 'never',
    deterministic: false,
    prepare: ({ constants: [seed] }, task) => {
      if (seed === undefined) return () => crypto.randomUUID();
      const random = new MersenneTwister(taskSeed(seed, task));
      return () => randomUuid(random);
    },
  }),
];
