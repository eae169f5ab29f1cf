// The generator's types, and awkward values of each.

/** Subsets of a type that some functions need: an argument that stays small, sums that are exact, text that parses. */
const SUBSETS = {
  small: 'int',
  quarter: 'double',
  stored: 'double',
  numeral: 'string',
  moment: 'string',
  json: 'string',
};

const SQL_NAMES = {
  decimal: 'decimal(10,2)',
  ntz: 'timestamp_ntz',
  months: 'interval year to month',
  span: 'interval day to second',
  struct: 'struct<a:int,b:string>',
  map: 'map<string,int>',
};

export const INTEGRALS = ['tinyint', 'smallint', 'int', 'int', 'bigint', 'bigint'];
export const NUMBERS = [...INTEGRALS, 'float', 'double', 'double', 'decimal', 'decimal', 'decimal'];
export const SCALARS = [
  ...NUMBERS,
  ...'string string string string boolean binary date date timestamp timestamp ntz months span'.split(' '),
];
export const ORDERABLES = [...SCALARS, 'array<int>', 'array<string>', 'array<double>', 'array<struct>', 'struct'];
export const ALL_TYPES = [...ORDERABLES, 'map'];

export const widen = (type) => SUBSETS[type] ?? type;
export const fits = (type, wanted) => type === wanted || widen(type) === wanted;
export const elementOf = (type) => /^array<(.*)>$/.exec(type)?.[1];

/** Whether two values of the type can be equal and yet print differently, as 0.0 and -0.0 do. */
export const hasTwoZeros = (type) => type !== 'quarter' && /float|double/.test(widen(type));

export function sqlName(type) {
  return elementOf(type) ? `array<${sqlName(elementOf(type))}>` : (SQL_NAMES[type] ?? widen(type));
}

const words = (text) => text.trim().split(/\s+/);
const bars = (text) => text.split(/\s*\n\s*|\|/);
const quoted = (texts, prefix = '') => texts.map((text) => `${prefix}'${text}'`);
const suffixed = (text, suffix) => words(text).map((digits) => digits + suffix);
const casts = (text, type) => words(text).map((value) => `CAST('${value}' AS ${type})`);

const CLOCK_TIMES = bars(`1970-01-01 00:00:00|1969-12-31 23:59:59.999999|2024-03-10 02:30:00|2024-03-10 01:59:59.5
  2024-03-09 02:30:00|2024-11-03 01:30:00|2024-11-02 01:30:00|2024-02-29 12:00:00.123456|2023-12-31 23:59:59
  1582-10-10 06:00:00|1883-11-18 12:03:00|0001-01-01 00:00:00|9999-12-31 23:59:59.999999|2255-06-05 23:47:34.740993`);

const DECIMALS = {
  'decimal(10,2)': '0 1 -1 0.5 -0.5 2.5 1.05 0.01 7 12.35 -12.35 100 99999999.99 -99999999.99',
  'decimal(18,0)': '0 1 -1 2 7 9007199254740991 9007199254740993 -9007199254740993 999999999999999999 94906267',
  'decimal(38,0)': `0 1 -1 3 9007199254740992 9223372036854775807 9223372036854775808 -9223372036854775809
    ${'9'.repeat(38)} -${'9'.repeat(38)} 1${'0'.repeat(19)} 12345678901234567890123456789012345678`,
  'decimal(38,18)': `0 1 -1 0.5 2.5 0.000000000000000001 0.009007199254740993 -0.333333333333333333 1.000000000000000001
    ${'9'.repeat(20)}.${'9'.repeat(18)} -12345678901234567890.123456789012345678`,
};

const VALUES = {
  ...Object.fromEntries(Object.entries(DECIMALS).map(([type, text]) => [type, casts(text, type)])),
  decimal: suffixed('0 1 -1 0.5 2.50 0.001 -12.35 100 9007199254740993 0.33333333333333333333 99999999.99', 'BD'),
  boolean: ['true', 'false'],
  small: words('-2 -1 0 0 1 1 2 2 3 3 4 7'),
  tinyint: suffixed('0 1 -1 2 7 100 127 -128', 'Y'),
  smallint: suffixed('0 1 -1 2 7 128 255 32767 -32768', 'S'),
  int: words('0 1 -1 2 3 7 -7 100 255 46341 65536 16777217 2147483647 -2147483648 2147483646'),
  bigint: suffixed(
    `0 1 -1 2 7 2147483648 -2147483649 4294967296 3037000500 9007199254740991 9007199254740992 9007199254740993
     -9007199254740993 9223372036854775807 9223372036854775806 -9223372036854775808 4611686018427387905`,
    'L',
  ),
  float: [...suffixed('0 1 -1 0.1 2.5 -1.5 7 16777216 3.4E38', 'F'), ...casts('-0.0 NaN Inf -Inf', 'float')],
  double: [
    ...suffixed('0 1 -1 2 0.1 0.5 2.5 -2.5 1.005 1E-7 1E7 9007199254740992 9.223372036854776E18 1E308 4.9E-324', 'D'),
    ...casts('-0.0 -0.0 NaN NaN Inf -Inf', 'double'),
  ],
  quarter: suffixed('0 1 -1 0.25 0.5 2.5 -1.75 3 7 100.25', 'D'),
  string: quoted(
    bars(String.raw`|a|a|A|b|ab|abc|a b  c| a |abcdefgh|abcdefghi|a,b,,c|%_|a\\b|it\'s|é|e\u0301|ß|İi|ǆ ΑΣ|😀|a😀b😀
      \uffee|日本語|1|07|Hello World|a:1,b:2|a.b.c`),
  ),
  numeral: quoted(
    bars(String.raw`0|1|-1|+7| 12 |007|1.5|-0.0|.5|5.|1e2|1E-2|128|2147483648|9007199254740993|9223372036854775808|NaN
      -inf|Infinity|1d|0x1F|1,000||-|true|n|1 2|99999999.995|١`),
  ),
  moment: quoted(
    bars(`2024-02-29|2023-02-29|2024-3-1|2024|2024-03| 2024-03-10 02:30:00 |2024-11-03T01:30:00|2024-11-03 01:30:00Z
      2024-01-01 10:00:00+05:30|2024-01-01 1:2:3.1234567|2024-01-01 24:00:00|1582-10-10|0000-01-01|+12345-01-01
      2024-06-01 12:00:00 Europe/Paris|2024-01-01T|20240101|2024-01-01 junk|`),
  ),
  json: quoted([
    ...words(String.raw`{"a":1,"b":"x"} {"a":null} {"a":1.50,"b":2} {"b":{"c":[1,2]}} {"a":"7","b":"😀\\n"} [1,2,null]
      [{"a":1},{"a":2,"b":"y"}] {"a":2147483648} {"a":[1,[2]],"b":true} {} [] null 1e2 "s" {"a":1 {"A":3,"b":""}`),
    '',
  ]),
  binary: quoted(bars('|00|61|6162|616263|FF|80|C3A9|F09F9880|0100|7F'), 'X'),
  date: quoted(
    words(`1970-01-01 1969-12-31 2024-02-29 2024-01-31 2024-03-10 2024-11-03 2023-02-28 2021-01-03 2024-12-30 1900-03-01
      1582-10-10 0001-01-01 9999-12-31`),
    'DATE',
  ),
  timestamp: quoted([...CLOCK_TIMES, '2024-11-03 01:30:00-08:00'], 'TIMESTAMP'),
  ntz: quoted(CLOCK_TIMES, 'TIMESTAMP_NTZ'),
  months: words('0-0 0-1 -0-1 1-0 1-1 -2-6 100-11').map((text) => `INTERVAL '${text}' YEAR TO MONTH`),
  span: bars(`0 00:00:00|1 00:00:00|-1 00:00:00|0 01:00:00|0 00:00:00.000001|-0 00:00:01.5|0 23:59:59.999999
    30 12:30:00|110000 00:00:00.000001`).map((text) => `INTERVAL '${text}' DAY TO SECOND`),
};
VALUES.stored = VALUES.double;

export const nullOf = (type) => `CAST(NULL AS ${sqlName(type)})`;

/** The SQL of a constant. */
export function constant(random, type, nullShare = 0.12) {
  if (random.chance(nullShare)) return nullOf(type);
  const element = elementOf(type);
  if (element) {
    const items = random.several(0, 4, () => constant(random, element));
    return items.length > 0 ? `array(${items.join(', ')})` : `CAST(array() AS ${sqlName(type)})`;
  }
  if (type === 'struct') return `named_struct('a', ${constant(random, 'small')}, 'b', ${constant(random, 'string')})`;
  if (type === 'map') {
    const entries = ['b', 'a', '😀', ''].filter(() => random.chance(0.5));
    return `CAST(map(${entries.map((key) => `'${key}', ${constant(random, 'int')}`).join(', ')}) AS ${sqlName(type)})`;
  }
  const value = random.pick(VALUES[type]);
  return value.startsWith('-') ? `(${value})` : value;
}
