import { fail } from '../../../compiler/errors.js';
import { type Expression, literal } from '../../../compiler/plan/expression.js';
import { isConstant } from '../../../compiler/plan/expression-tree.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import { BINARY, type DataType, INT } from '../../../compiler/types/data-type.js';
import { requireAccepted } from '../arguments.js';

export const DEFAULT_SIZE_BITS = 12;

/** The binary logarithm of a sketch's size. */
export const SIZE_BITS: ParameterDetails = { accepts: 'any', default: literal(DEFAULT_SIZE_BITS, INT) };

export interface SizeRule {
  readonly least: number;
  readonly most: number;
  readonly outOfRange: string;
  readonly notConstant: string;
}

export function checkSizeBits(bits: number | null, { least, most, outOfRange }: SizeRule, caller: string): number {
  if (bits !== null && bits >= least && bits <= most) return bits;
  return fail(
    outOfRange,
    `The size of ${caller} is a number of bits from ${least} to ${most}, but got ${bits ?? 'NULL'}.`,
  );
}

export function constantSizeBits(given: Expression, rule: SizeRule, context: BindContext): Expression {
  const arg = requireAccepted(given, INT, context);
  if (!isConstant(arg)) fail(rule.notConstant, `The size of ${context.name} must be a constant.`);
  return literal(checkSizeBits(context.evaluate(arg) as number | null, rule, context.name), INT);
}

/** Spark casts nothing to these parameters, so that text never passes for a sketch. */
export function exactly(
  ...types: readonly DataType[]
): (args: readonly Expression[], context: BindContext) => Expression[] {
  return (args, context) => args.map((arg, position) => requireAccepted(arg, types[position] ?? BINARY, context));
}

/** An example over the column x, with the values 4, 8 and 8, and the column y, with 8, 9 and 9. */
export function onPairs(call: string, result: string): readonly [string, string] {
  return [`SELECT ${call} FROM VALUES (4, 8), (8, 9), (8, 9) AS t(x, y)`, result];
}

/** An example over a column s of two sketches that the function makes, of 4 and 8, and of 8 and 9. */
export function onSketches(maker: string, call: string, result: string): readonly [string, string] {
  return [
    `SELECT ${call} FROM (SELECT ${maker}(x) AS s FROM VALUES (1, 4), (1, 8), (2, 8), (2, 9) AS t(k, x) GROUP BY k)`,
    result,
  ];
}
