import type { UnresolvedLiteral } from '../plan/unresolved-expression.js';
import {
  BYTE,
  type DataType,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  MAX_DECIMAL_PRECISION,
  SHORT,
  typeSql,
} from '../types/data-type.js';
import { toWide } from '../types/value.js';
import { literalAt } from './literals.js';
import type { Syntax } from './syntax.js';

const INTEGER_SUFFIXES: Readonly<Record<string, readonly [type: DataType, bits: number]>> = {
  Y: [BYTE, 8],
  S: [SHORT, 16],
  L: [LONG, 64],
};

/** The sign is part of the literal, so that the least value of each type can be written. */
export function numberLiteral(node: Syntax, negative = false): UnresolvedLiteral {
  const text = (negative ? '-' : '') + node.text.toUpperCase();
  if (/^-?\d{1,9}$/.test(text)) return literalAt(node, Number(text) | 0, INT);
  const digits = text.replace(/(?:BD|[YSLFD])$/, '');
  const suffix = text.slice(digits.length);
  if (suffix in INTEGER_SUFFIXES) {
    const [type, bits] = INTEGER_SUFFIXES[suffix];
    return fits(BigInt(digits), bits) ? literalAt(node, toWide(BigInt(digits)), type) : outOfRange(node, type);
  }
  if (suffix === 'F') return floatingLiteral(node, Math.fround(Number(digits)), FLOAT);
  if (suffix === 'BD') return decimalLiteral(node, digits);
  if (suffix === 'D' || digits.includes('E')) return floatingLiteral(node, Number(digits), DOUBLE);
  if (digits.includes('.') || !fits(BigInt(digits), 64)) return decimalLiteral(node, digits);
  return literalAt(node, toWide(BigInt(digits)), fits(BigInt(digits), 32) ? INT : LONG);
}

/** A count or a size that the syntax wants as plain digits. */
export function wholeNumberOf(node: Syntax): number {
  return /^\d+$/.test(node.text) ? Number(node.text) : node.fail('PARSE_SYNTAX_ERROR', 'Expected a whole number.');
}

function fits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value;
}

function floatingLiteral(node: Syntax, value: number, type: DataType): UnresolvedLiteral {
  return Number.isFinite(value) ? literalAt(node, value, type) : outOfRange(node, type);
}

function outOfRange(node: Syntax, type: DataType): never {
  return node.fail('INVALID_NUMERIC_LITERAL_RANGE', `The number does not fit in ${typeSql(type)}. Use a wider type.`);
}

function decimalLiteral(node: Syntax, text: string): UnresolvedLiteral {
  const [mantissa, exponent = '0'] = text.split('E');
  const [whole, fraction = ''] = mantissa.split('.');
  const unscaled = BigInt(whole + fraction);
  const writtenScale = fraction.length - Number(exponent);
  const zeros = Math.max(0, -writtenScale);
  const scale = Math.max(0, writtenScale);
  const precision = Math.max(String(unscaled).replace('-', '').length + zeros, scale);
  if (precision > MAX_DECIMAL_PRECISION) {
    node.fail(
      'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
      `The number needs ${precision} digits, and a DECIMAL holds ${MAX_DECIMAL_PRECISION}. End it with D for a DOUBLE.`,
    );
  }
  return literalAt(node, toWide(unscaled * 10n ** BigInt(zeros)), decimalType(precision, scale));
}
