import { fail } from '../../compiler/errors.js';
import { decimalText } from '../../compiler/types/number-text.js';

const DECIMAL_TEXT = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;

/** An exact decimal number: `unscaled` times ten to the power of `-scale`. */
export class Decimal {
  readonly unscaled: bigint;
  readonly scale: number;

  /** From text such as `'12.50'` or a number, or from the digits and the scale, as in `new Decimal(1250n, 2)`. */
  constructor(value: string | number | bigint, scale = 0) {
    const [digits, ownScale] = typeof value === 'bigint' ? [value, 0] : parseDigits(String(value));
    const total = ownScale + scale;
    if (!Number.isInteger(total)) fail('INVALID_PARAMETER_VALUE', `A decimal's scale is a whole number, not ${scale}.`);
    this.unscaled = total < 0 ? digits * 10n ** BigInt(-total) : digits;
    this.scale = Math.max(total, 0);
  }

  /** Every digit, without an exponent. */
  toString(): string {
    return decimalText(this.unscaled, this.scale);
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** A string, because a JSON number would lose digits in most readers. */
  toJSON(): string {
    return this.toString();
  }

  /** Without this, `<` would compare two decimals as text. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? this.toNumber() : this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Decimal(${this.toString()})`;
  }
}

function parseDigits(text: string): [digits: bigint, scale: number] {
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = DECIMAL_TEXT.exec(text.trim()) ?? [];
  if (whole + fraction === '') {
    fail('CAST_INVALID_INPUT', `${JSON.stringify(text)} is not a decimal number. Write it like '12.50' or '1.25e1'.`);
  }
  return [BigInt(sign + whole + fraction), fraction.length - Number(exponent)];
}
