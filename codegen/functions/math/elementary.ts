// Functions from doubles to doubles.
import type { FunctionSignature } from '../../../compiler/plan/signature.js';
import { DOUBLE } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { power } from '../../support/math/power.js';
import { atan2, cbrt, cosh, exp, hypot, tanh } from '../../support/math/strict.js';
import { scalar, type Example, type ScalarRecord } from '../record.js';

/** Spark names these columns in capitals, unless the query used one of the given other names. */
export function inCapitals(...exceptions: string[]): NonNullable<FunctionSignature['display']> {
  return (names, _, { name }) => `${exceptions.includes(name) ? name : name.toUpperCase()}(${names.join(', ')})`;
}

/** The function has as many parameters as `call`. */
function real(name: string, summary: string, example: Example, call: (...args: number[]) => number): ScalarRecord {
  const parameters = Array.from({ length: call.length }, () => DOUBLE);
  // Spark's schemas say that a function of one number may be null, whatever its argument.
  const nullable = call.length === 1 ? true : undefined;
  return scalar(name, {
    summary,
    example,
    parameters,
    display: inCapitals('rint', 'pow'),
    returns: DOUBLE,
    nullable,
    call,
  });
}

function logarithm(
  name: string,
  summary: string,
  example: Example,
  compute: (x: number) => number,
  pole = 0,
): ScalarRecord {
  return scalar(name, {
    summary: `${summary} NULL unless x is above ${pole}.`,
    example,
    parameters: [DOUBLE],
    display: inCapitals('ln'),
    returns: DOUBLE,
    nulls: 'propagateOrNull',
    call: (x: number) => (x <= pole ? null : compute(x)),
  });
}

function roundHalfEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

const TRIGONOMETRY: readonly ScalarRecord[] = [
  real('sin', 'The sine of an angle in radians.', ['sin(pi() / 2)', '1.0'], Math.sin),
  real('cos', 'The cosine of an angle in radians.', ['cos(pi())', '-1.0'], Math.cos),
  real('tan', 'The tangent of an angle in radians.', ['round(tan(1), 4)', '1.5574'], Math.tan),
  real('cot', 'The cotangent of an angle in radians.', ['round(cot(2), 4)', '-0.4577'], (x) => 1 / Math.tan(x)),
  real('sec', 'The secant of an angle in radians.', ['sec(pi())', '-1.0'], (x) => 1 / Math.cos(x)),
  real('csc', 'The cosecant of an angle in radians.', ['csc(pi() / 2)', '1.0'], (x) => 1 / Math.sin(x)),
  real('asin', 'The angle in radians that has this sine.', ['degrees(asin(1))', '90.0'], Math.asin),
  real('acos', 'The angle in radians that has this cosine.', ['degrees(acos(-1))', '180.0'], Math.acos),
  real('atan', 'The angle in radians that has this tangent.', ['degrees(atan(1))', '45.0'], Math.atan),
  // Adding 0 turns -0 into 0, as Spark does here.
  real('atan2', 'The angle in radians of the point with this y and x.', ['degrees(atan2(1, -1))', '135.0'], (y, x) =>
    atan2(y + 0, x + 0),
  ),
  real('degrees', 'An angle in radians, in degrees.', ['degrees(pi() / 4)', '45.0'], (x) => x * (180 / Math.PI)),
  real(
    'radians',
    'An angle in degrees, in radians.',
    ['radians(90)', '1.5707963267948966'],
    (x) => x * (Math.PI / 180),
  ),
];

// The inverses follow Spark's formulas, whose last digits differ from those of Math.asinh and its kin.
const HYPERBOLIC: readonly ScalarRecord[] = [
  real('sinh', 'The hyperbolic sine.', ['round(sinh(1), 4)', '1.1752'], Math.sinh),
  real('cosh', 'The hyperbolic cosine.', ['round(cosh(1), 4)', '1.5431'], cosh),
  real('tanh', 'The hyperbolic tangent.', ['tanh(50)', '1.0'], tanh),
  real('asinh', 'The inverse hyperbolic sine.', ['round(asinh(1), 4)', '0.8814'], (x) =>
    x === -Infinity ? x : Math.log(x + Math.sqrt(x * x + 1)),
  ),
  real('acosh', 'The inverse hyperbolic cosine.', ['round(acosh(2), 4)', '1.317'], (x) =>
    Math.log(x + Math.sqrt(x * x - 1)),
  ),
  real(
    'atanh',
    'The inverse hyperbolic tangent.',
    ['atanh(1)', 'Infinity'],
    (x) => 0.5 * (Math.log1p(x) - Math.log1p(-x)),
  ),
];

const POWERS: readonly ScalarRecord[] = [
  real('sqrt', 'The square root, or NaN for a negative number.', ['sqrt(6.25)', '2.5'], Math.sqrt),
  real('cbrt', 'The cube root.', ['cbrt(-64)', '-4.0'], cbrt),
  real('exp', 'e to the power of x.', ['round(exp(2), 4)', '7.3891'], exp),
  real('expm1', 'exp(x) - 1, accurate also for a tiny x.', ['expm1(1E-20)', '1.0E-20'], Math.expm1),
  {
    ...real('power', 'The first number to the power of the second.', ['power(2, -2)', '0.25'], power),
    aliases: ['pow'],
  },
  real('hypot', 'The distance of a point from the origin.', ['hypot(5, 12)', '13.0'], hypot),
  logarithm('ln', 'The natural logarithm.', ['ln(e())', '1.0'], Math.log),
  logarithm('log10', 'The logarithm to base 10.', ['log10(1000)', '3.0'], Math.log10),
  logarithm('log2', 'The logarithm to base 2.', ['log2(32)', '5.0'], (x) => Math.log(x) / Math.LN2),
  logarithm('log1p', 'ln(1 + x), accurate also for a tiny x.', ['log1p(1E-20)', '1.0E-20'], Math.log1p, -1),
  scalar('log', {
    summary: 'The logarithm of the last argument, to the base before it or to e. NULL unless both are above 0.',
    example: ['log(4, 16)', '2.0'],
    parameters: [DOUBLE, { accepts: DOUBLE, optional: true }],
    coerce: (args, context) => (args.length === 1 ? [context.call('e'), ...args] : args),
    display: inCapitals(),
    returns: DOUBLE,
    nulls: 'propagateOrNull',
    call: (base: number, x: number) => (base <= 0 || x <= 0 ? null : Math.log(x) / Math.log(base)),
  }),
];

export const ELEMENTARY_FUNCTIONS: readonly ScalarRecord[] = [
  ...TRIGONOMETRY,
  ...HYPERBOLIC,
  ...POWERS,
  real('e', 'The base of the natural logarithm.', ['round(e(), 5)', '2.71828'], () => Math.E),
  real('pi', "A circle's circumference divided by its diameter.", ['round(pi(), 5)', '3.14159'], () => Math.PI),
  real('rint', 'The nearest whole DOUBLE. A half goes to the even one.', ['rint(6.5)', '6.0'], roundHalfEven),
  scalar('signum', {
    summary: '-1.0, 0.0 or 1.0, as the number or interval is negative, zero or positive.',
    example: ['signum(-8)', '-1.0'],
    aliases: ['sign'],
    parameters: [[DOUBLE, 'yearMonthInterval', 'dayTimeInterval']],
    display: inCapitals('sign'),
    returns: DOUBLE,
    nullable: true,
    call: (value: Wide) => Math.sign(Number(value)),
  }),
];
