/** Java's Formatter, over the values that Spark hands it: a date is its number of days, a timestamp its microseconds. */
import { fail, unsupported } from '../../../compiler/errors.js';
import { type DataType, isFloating, typeSql } from '../../../compiler/types/data-type.js';
import { doubleText, floatText, scientificDecimalText } from '../../../compiler/types/number-text.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { INTEGRAL_BITS } from '../integer.js';
import { checkTextSize } from '../limits.js';
import { formatFloating, formatInteger, type Specifier } from './printf-numbers.js';

type Piece = (args: readonly Value[]) => string;
type Reject = (reason: string) => never;

const PIECE = /[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?(.?)/gs;

/** The flags that each conversion takes, with a period if it takes a precision. */
const OPTIONS: Readonly<Record<string, string>> = {
  s: '-.',
  b: '-.',
  c: '-',
  d: '-+ 0,(',
  o: '-#0',
  x: '-#0',
  e: '-#+ 0(.',
  f: '-#+ 0,(.',
  g: '-+ 0,(.',
  '%': '-',
  n: '',
};

const BITS: Partial<Record<DataType['kind'], number>> = {
  ...INTEGRAL_BITS,
  date: 32,
  yearMonthInterval: 32,
  timestamp: 64,
  timestampNtz: 64,
  dayTimeInterval: 64,
};

export function compilePrintf(format: string, types: readonly DataType[]): Piece {
  let following = 0;
  let position = -1;
  const pieces = [...format.matchAll(PIECE)].map((match): Piece => {
    const [text, index, flags, , , letter] = match;
    if (letter === undefined) return () => text;
    const reject: Reject = (reason) => fail('INVALID_FORMAT', `${text} in the format '${format}' ${reason}.`);
    const specifier = checkedSpecifier(match, reject);
    if (letter === '%' || letter === 'n') return () => justify(letter === 'n' ? '\n' : '%', specifier);
    if (!flags.includes('<')) position = index === undefined ? following++ : Number(index) - 1;
    const at = position;
    const type = types[at] ?? reject(`has no argument: the call gives ${types.length}`);
    return (args) => {
      const converted = convert(args[at], type, specifier, reject);
      return justify(letter === specifier.conversion ? converted : converted.toUpperCase(), specifier);
    };
  });
  return (args) => pieces.reduce((text, piece) => text + piece(args), '');
}

function checkedSpecifier([text, , flags, width, precision, letter]: RegExpMatchArray, reject: Reject): Specifier {
  if (/[aht]/i.test(letter)) unsupported(`${text} in format_string (date_format formats times, and hex bits)`);
  const conversion = 'SBCXEG'.includes(letter) ? letter.toLowerCase() : letter;
  const allowed = OPTIONS[conversion] ?? reject('is no known conversion. Write %% for a percent sign');
  const stray = [...flags, ...(precision ? '.' : '')].find((option) => option !== '<' && !allowed.includes(option));
  if (stray) reject(stray === '.' ? 'cannot have a precision' : `cannot have the flag '${stray}'`);
  if (/(.).*\1|-.*0|0.*-|\+.* | .*\+/.test(flags)) reject('has flags that repeat or contradict each other');
  if (/[-0]/.test(flags) && !width) reject('needs a width');
  checkTextSize(Math.max(Number(width ?? 0), Number(precision ?? 0)), 'format_string');
  return { flags, width: Number(width ?? 0), precision: precision ? Number(precision) : undefined, conversion };
}

function justify(text: string, { flags, width }: Specifier): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

function convert(value: Value, type: DataType, specifier: Specifier, reject: Reject): string {
  const { conversion, precision } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (value === null || conversion === 's') return plainText(value, type).slice(0, precision);
  const bits = BITS[type.kind];
  const mismatch = (wanted: string): never => reject(`cannot format ${typeSql(type)}. Cast the argument to ${wanted}`);
  if ('efg'.includes(conversion))
    return isFloating(type) ? formatFloating(value as number, specifier) : mismatch('DOUBLE');
  if (conversion !== 'c') return bits ? formatInteger(value as Wide, bits, specifier) : mismatch('BIGINT');
  if (!bits || bits > 32) mismatch('INT');
  const point = value as number;
  return point >= 0 && point <= 0x10ffff
    ? String.fromCodePoint(point)
    : reject(`was given ${point}, which is no character`);
}

function plainText(value: Value, type: DataType): string {
  if (value === null) return 'null';
  if (typeof value === 'object') unsupported(`%s of ${typeSql(type)} in format_string: cast it to STRING first`);
  if (type.kind === 'decimal') return scientificDecimalText(value as Wide, type.scale);
  if (type.kind === 'float') return floatText(value as number);
  return type.kind === 'double' ? doubleText(value as number) : String(value);
}
