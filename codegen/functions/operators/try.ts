// Arithmetic that gives NULL where the plain operator fails.
import { displayOf } from '../../../compiler/analyzer/display.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import type { DecimalOperator } from '../../../compiler/types/decimal-rules.js';
import { prepareArithmetic } from '../../support/arithmetic.js';
import { rewriteTemporalArithmetic } from '../datetime/arithmetic.js';
import { nullOnError } from '../general/null-on-error.js';
import { scalar, type Example, type ScalarRecord } from '../record.js';
import { arithmeticOperands, arithmeticType, hasTemporalOperand } from './arithmetic.js';

/** Text that is no number gives NULL too. */
function withTryCasts(context: BindContext): BindContext {
  return {
    ...context,
    cast: (operand, type) =>
      operand.type.kind === 'string' && context.settings.ansi
        ? { ...context.cast(operand, type, 'try'), display: displayOf(operand) }
        : context.cast(operand, type),
  };
}

function tryOperator(name: string, operator: DecimalOperator, failure: string, example: Example): ScalarRecord {
  return scalar(name, {
    summary: `As \`a ${operator} b\`, but NULL ${failure}.`,
    example,
    parameters: ['any', 'any'],
    coerce: (args, context) => arithmeticOperands(operator, args, withTryCasts(context)),
    rewrite: (args, context) => {
      if (operator === '%' || !hasTemporalOperand(args)) return undefined;
      const operands = args.map((arg) => nullOnError(arg, context));
      return rewriteTemporalArithmetic(operator, operands, context);
    },
    returns: (args, context) => arithmeticType(operator, args, context),
    nulls: 'propagateOrNull',
    prepare: ({ argumentTypes, type }) => prepareArithmetic(operator, argumentTypes, type, 'try'),
  });
}

export const TRY_OPERATORS: readonly ScalarRecord[] = [
  tryOperator('try_add', '+', 'on overflow', ['try_add(100Y, 100Y)', 'NULL']),
  tryOperator('try_subtract', '-', 'on overflow', ['try_subtract(10, 4)', '6']),
  tryOperator('try_multiply', '*', 'on overflow', ['try_multiply(100000, 100000)', 'NULL']),
  tryOperator('try_divide', '/', 'on overflow or for a zero divisor', ['try_divide(5, 0)', 'NULL']),
  tryOperator('try_mod', '%', 'for a zero divisor', ['try_mod(17, 0)', 'NULL']),
];
