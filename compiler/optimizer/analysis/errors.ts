import type { Cast, Expression } from '../../plan/expression.js';
import { someExpression } from '../../plan/expression-tree.js';
import { type DataType, isFloating, isIntegral, isNumeric } from '../../types/data-type.js';
import { isComparison } from './comparisons.js';

/** Overflow aside, which no query guards against by a join, these succeed on any input. */
const TOTAL_FUNCTIONS = new Set(
  `not isnull isnotnull + - * negative positive abs & | ^ ~ like ilike startswith endswith contains substring substr
   upper lower trim ltrim rtrim length concat year quarter month day date_add date_sub datediff least greatest
   date_trunc trunc date_format round concat_ws replace dayofweek weekofyear hour minute`.split(/\s+/),
);

/** Whether some rows may make the expression raise an error. It must then not see rows that Spark would keep from it. */
export function mayFail(expression: Expression): boolean {
  return someExpression(expression, (node) => {
    if (node.kind === 'cast') return castMayFail(node);
    if (node.kind !== 'call' || isComparison(node) || TOTAL_FUNCTIONS.has(node.name)) return false;
    const divisor = node.name === '/' || node.name === '%' ? node.args[1] : undefined;
    return divisor?.kind !== 'literal' || divisor.value === 0;
  });
}

function castMayFail({ child: { type: from }, type: to, mode }: Cast): boolean {
  if (mode !== 'ansi' || to.kind === 'string' || from.kind === 'date') return false;
  return !(isNumeric(from) && isFloating(to)) && !isExactWidening(from, to);
}

const INTEGRAL_DIGITS = { byte: 3, short: 5, int: 10, long: 19 };

/** Whether each value of one integral or decimal type is a value of the other too. */
export function isExactWidening(from: DataType, to: DataType): boolean {
  if (isIntegral(from) && isIntegral(to)) return INTEGRAL_DIGITS[from.kind] <= INTEGRAL_DIGITS[to.kind];
  if (to.kind !== 'decimal') return false;
  if (isIntegral(from)) return INTEGRAL_DIGITS[from.kind] <= to.precision - to.scale;
  return from.kind === 'decimal' && from.scale <= to.scale && from.precision - from.scale <= to.precision - to.scale;
}
