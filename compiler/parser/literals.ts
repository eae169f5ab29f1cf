import { unsupported } from '../errors.js';
import type {
  IntervalLiteral,
  IntervalUnit,
  TemporalLiteral,
  UnresolvedExpression,
  UnresolvedLiteral,
} from '../plan/unresolved-expression.js';
import { booleanSetting } from '../settings.js';
import { BINARY, type DataType, STRING } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { Syntax } from './syntax.js';

const ESCAPED: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  // LIKE needs to see these two still escaped.
  '%': '\\%',
  _: '\\_',
};
const ESCAPE = /\\(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2}|[^])|''|""/g;
const TEMPORAL_TYPES: readonly TemporalLiteral['type'][] = [
  'date',
  'timestamp',
  'timestamp_ltz',
  'timestamp_ntz',
  'interval',
];

export function literalAt(node: Syntax, value: Value, type: DataType): UnresolvedLiteral {
  return { kind: 'literal', value, type, origin: node.origin };
}

/** The text of one string token, or of several that stand side by side. */
export function stringOf(node: Syntax): string {
  if (node.rule !== '<string>') return node.children.map(stringOf).join('');
  const { text } = node;
  const quote = text[text.length - 1];
  if (text[0] !== quote) return text.slice(2, -1);
  if (booleanSetting(node.source.settings, 'spark.sql.parser.escapedStringLiterals', false)) return text.slice(1, -1);
  return text.slice(1, -1).replace(ESCAPE, (escape) => unescape(escape, quote));
}

function unescape(escape: string, quote: string): string {
  if (escape[0] !== '\\') return escape[0] === quote ? quote : escape;
  if (escape.length === 2) return ESCAPED[escape[1]] ?? escape[1];
  return String.fromCodePoint(escape.length === 4 ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16));
}

export function stringLiteral(node: Syntax): UnresolvedLiteral {
  return literalAt(node, stringOf(node), STRING);
}

export function typedLiteral(node: Syntax): UnresolvedExpression {
  const name = node.first.text.toLowerCase();
  const text = stringOf(node.last);
  const type = TEMPORAL_TYPES.find((candidate) => candidate === name);
  if (type) return { kind: 'temporalLiteral', type, text, origin: node.origin };
  if (name === 'x') return literalAt(node, bytesOfHex(node, text), BINARY);
  if (name === 'time') unsupported('the type TIME', node.origin);
  return node.fail(
    'UNSUPPORTED_TYPED_LITERAL',
    `${node.first.text} cannot stand before a string: only DATE, TIMESTAMP, TIMESTAMP_LTZ, TIMESTAMP_NTZ, INTERVAL ` +
      'and X can. Is an operator or a comma missing?',
  );
}

function bytesOfHex(node: Syntax, digits: string): Uint8Array {
  if (/[^\da-f]/i.test(digits)) node.fail('INVALID_TYPED_LITERAL', 'A binary literal holds only hexadecimal digits.');
  const pairs = (digits.length % 2 === 0 ? digits : `0${digits}`).match(/../g) ?? [];
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
}

export function intervalLiteral(node: Syntax): IntervalLiteral {
  const written = node.all('intervalPart');
  const parts = written.map((part) => ({
    text: part.maybe('string', stringOf) ?? part.get('number').text,
    negated: part.has('-'),
    unit: unitOf(part.get('intervalUnit')),
  }));
  const range = written.find((part) => part.has('TO'));
  if (!range) return { kind: 'intervalLiteral', parts, origin: node.origin };
  if (parts.length > 1) node.reject('An interval with TO cannot have other parts. Add two intervals instead.');
  if (!range.has('string')) range.reject('The value of an interval with TO must be a string in quotes.');
  return { kind: 'intervalLiteral', parts, to: unitOf(range.last), origin: node.origin };
}

function unitOf(node: Syntax): IntervalUnit {
  return node.keyword.toLowerCase().replace(/s$/, '') as IntervalUnit;
}
