// A CHAR(n) column is read as a STRING padded to n characters, so what it is compared with is padded too.
import { type Expression, literal } from '../../plan/expression.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { booleanSetting } from '../../settings.js';
import { containsType, type DataType, INT } from '../../types/data-type.js';
import { bindCall } from '../bind.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';

export const COMPARISONS: ReadonlySet<string> = new Set(['=', '<=>', '<', '<=', '>', '>=']);

export function padChar(value: Expression, length: number, context: CompileContext): Expression {
  return { ...bindCall('char_read_padding', [value, literal(length, INT)], context), display: displayOf(value) };
}

/** Another program may have written the files without padding. */
export function padsOnReading({ settings }: CompileContext): boolean {
  return booleanSetting(settings, 'spark.sql.readSideCharPadding', true);
}

export function holdsChar(type: DataType): boolean {
  return containsType(type, (part) => part.kind === 'string' && part.limit?.kind === 'char');
}

export function padNestedChars(value: Expression, declared: DataType, context: CompileContext): Expression {
  return bindCall('nested_char_read_padding', [value, literal(null, declared)], context);
}

/** Pads all to the longest, if they are CHAR columns and string constants only. */
export function padCharOperands(operands: readonly Expression[], environment: Environment): readonly Expression[] {
  const { charLengths, context } = environment;
  if (!operands.some((operand) => operand.kind === 'column' && charLengths.has(operand.id))) return operands;
  const lengths = operands.map((operand) => knownLength(operand, environment));
  if (!lengths.every((length) => length !== undefined)) return operands;
  const longest = lengths.reduce((left, right) => Math.max(left, right));
  const mayBeShort = (operand: Expression): boolean => operand.kind === 'column' && !padsOnReading(context);
  return operands.map((operand, at) =>
    lengths[at] < longest || mayBeShort(operand) ? padChar(operand, longest, context) : operand,
  );
}

function knownLength(operand: Expression, { charLengths, context }: Environment): number | undefined {
  if (operand.kind === 'column') return charLengths.get(operand.id);
  if (operand.type.kind !== 'string' && operand.type.kind !== 'null') return undefined;
  if (operand.kind === 'parameter') return 0;
  return isConstant(operand) ? [...((context.functions.evaluate(operand) as string | null) ?? '')].length : undefined;
}
