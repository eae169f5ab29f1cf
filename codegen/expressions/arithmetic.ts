// The usual case of arithmetic and numeric casts, in doubles. What a check rejects goes to the exact implementation.
import { type DataType, type DecimalType, isFloating, isIntegral } from '../../compiler/types/data-type.js';
import { all, binary, type Code, constant, js } from '../emit/template.js';
import { MAX_SAFE } from '../layout/wide.js';
import { mayBeBig } from './operand.js';

export interface FastPath {
  readonly attempt: Code;
  /** Whether the attempt's result stands. Undefined when the types prove that it does. */
  readonly holds?: (result: Code) => Code;
}

export interface Typed {
  readonly type: DataType;
  readonly value: Code;
}

const INTEGER_BITS: Partial<Record<DataType['kind'], number>> = { byte: 8, short: 16, int: 32, long: 64 };
/** Every power of ten up to this is an exact double. */
const MAX_EXACT_POWER = 22;
const SAFE_DIGITS = 15;

export function fastArithmetic(name: string, args: readonly Typed[], type: DataType): FastPath | undefined {
  const [left, right] = args;
  if (args.some((arg) => arg.type.kind !== type.kind)) return undefined;
  if (isFloating(type)) return floating(name, left.value, right?.value, type);
  if (type.kind === 'decimal') return args.length === 2 ? decimal(name, left, right, type) : undefined;
  if (!isIntegral(type)) return undefined;
  if (name === 'negative') return guarded(args, js`0 - ${left.value}`, type);
  if (name === '+' || name === '-') return guarded(args, binary(left.value, name, right.value), type);
  // Adding zero turns -0 into 0.
  if (name === '*') return guarded(args, js`${left.value} * ${right.value} + 0`, type);
  if (name !== '%' && name !== 'pmod') return undefined;
  const isPositive = js`${left.value} >= 0 && ${right.value} > 0`;
  return {
    attempt: js`${all(areNumbers(args), isPositive) as Code} ? ${left.value} % ${right.value} : -1`,
    holds: (result) => js`${result} >= 0`,
  };
}

function floating(name: string, left: Code, right: Code, type: DataType): FastPath | undefined {
  if (name === 'negative') return { attempt: js`-${left}` };
  if (name === '/' && type.kind === 'double')
    return { attempt: js`${left} / ${right}`, holds: () => js`${right} !== 0` };
  if (name !== '+' && name !== '-' && name !== '*') return undefined;
  const exact = binary(left, name, right);
  return { attempt: type.kind === 'float' ? js`Math.fround(${exact})` : exact };
}

function decimal(name: string, left: Typed, right: Typed, type: DecimalType): FastPath | undefined {
  const [leftType, rightType] = [left.type, right.type] as DecimalType[];
  if (name === '*') {
    if (type.scale !== leftType.scale + rightType.scale) return undefined;
    const product = js`${left.value} * ${right.value} + 0`;
    return leftType.precision + rightType.precision <= SAFE_DIGITS
      ? { attempt: product }
      : guarded([left, right], product, type);
  }
  const [leftShift, rightShift] = [type.scale - leftType.scale, type.scale - rightType.scale];
  if (
    (name !== '+' && name !== '-') ||
    Math.min(leftShift, rightShift) < 0 ||
    Math.max(leftShift, rightShift) > SAFE_DIGITS
  )
    return undefined;
  const [leftTerm, rightTerm] = [shifted(left.value, leftShift), shifted(right.value, rightShift)];
  const sum = binary(leftTerm, name, rightTerm);
  const [leftFits, rightFits] = [
    leftType.precision + leftShift <= SAFE_DIGITS,
    rightType.precision + rightShift <= SAFE_DIGITS,
  ];
  if (
    leftFits &&
    rightFits &&
    type.precision > Math.max(leftType.precision + leftShift, rightType.precision + rightShift) &&
    type.precision <= SAFE_DIGITS
  )
    return { attempt: sum };
  // A term that was rounded on the way could cancel into a result that looks safe.
  const isExact = (term: Code, shift: number, fits: boolean): Code | undefined =>
    shift === 0 || fits ? undefined : js`Math.abs(${term}) <= ${MAX_SAFE}`;
  return guarded(
    [left, right],
    sum,
    type,
    all(isExact(leftTerm, leftShift, leftFits), isExact(rightTerm, rightShift, rightFits)),
  );
}

function shifted(value: Code, digits: number): Code {
  if (digits === 0) return value;
  return value.type === 'Literal' && typeof value.value === 'number'
    ? constant(value.value * 10 ** digits)
    : js`${value} * ${10 ** digits}`;
}

function areNumbers(args: readonly Typed[]): Code | undefined {
  const unsure = args.filter(
    ({ type, value }) => mayBeBig(type) && !(value.type === 'Literal' && typeof value.value === 'number'),
  );
  return all(...unsure.map(({ value }) => js`typeof ${value} === 'number'`));
}

/** NaN stands for "not tried": it fails every range check. */
function guarded(args: readonly Typed[], attempt: Code, type: DataType, condition?: Code): FastPath {
  const applies = all(areNumbers(args), condition);
  const largest =
    type.kind === 'decimal'
      ? 10 ** Math.min(type.precision, SAFE_DIGITS + 1) - 1
      : 2 ** ((INTEGER_BITS[type.kind] as number) - 1) - 1;
  return {
    attempt: applies ? js`${applies} ? ${attempt} : NaN` : attempt,
    holds: (result) => js`Math.abs(${result}) <= ${Math.min(largest, MAX_SAFE)}`,
  };
}

export function fastCast(source: Typed, to: DataType): FastPath | undefined {
  const { type: from, value } = source;
  if (from.kind === 'float' && to.kind === 'double') return { attempt: value };
  if (from.kind !== 'decimal' && !isIntegral(from)) return undefined;
  const scale = from.kind === 'decimal' ? from.scale : 0;
  if (to.kind === 'double' && scale <= MAX_EXACT_POWER) {
    const quotient = scale === 0 ? value : js`${value} / ${Number(`1e${scale}`)}`;
    return mayBeBig(from)
      ? {
          attempt: js`typeof ${value} === 'number' ? ${quotient} : NaN`,
          holds: (result) => js`${result} === ${result}`,
        }
      : { attempt: quotient };
  }
  if (isIntegral(to) && isIntegral(from)) {
    return (INTEGER_BITS[to.kind] as number) >= (INTEGER_BITS[from.kind] as number)
      ? { attempt: value }
      : guarded([source], value, to);
  }
  if (to.kind !== 'decimal' || to.scale < scale || to.scale - scale > SAFE_DIGITS) return undefined;
  if (from.kind === 'decimal' && to.scale === scale && to.precision >= from.precision) return { attempt: value };
  return guarded([source], shifted(value, to.scale - scale), to);
}
