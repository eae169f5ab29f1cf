// The small languages inside function calls. Each trial damages the pattern, the text or both.
import { mutateText, piecesOf } from './mutate.js';

const DATES = [
  ['yyyy-MM-dd HH:mm:ss.SSSSSS XXX', '2024-02-29 23:59:58.123456 +05:30'],
  ["EEE, d MMM yy 'at' h:mm a z", 'Thu, 29 Feb 24 at 1:05 PM PST'],
  ['G y D[ QQQ][ VV]', 'AD 2024 60 Q1 Europe/Paris'],
];
const NUMBERS = [
  ['S$999,099.99', '-$12,345.67'],
  ['999G999D00PR', '<1,234.50>'],
  ['#,##0.00;(#)', '1,234.5'],
  ['0.###E0%', '12'],
];
const REGULAR = [
  ['^(?<word>\\w+)\\s+(\\d{1,3})(?:\\.\\d+)?$', 'total 12.50'],
  ['(?i)[a-z&&[^aeiou]]++\\p{Lu}\\Q.\\E|\\x{1F600}', 'xyzÉ. 😀'],
  ['(?<=a{1,2})(b|c)*?\\1(?!d)(?>e+)\\b\\R', 'aabbee\n'],
];
const JSON_TEXT = '{"a": [{"b": 1.5e3, "c": "x\\u00e9\\n"}, [true, null]], "d": {"e": -0}}';
const JSON_PATHS = ["$.a[*]['b']", '$.a[1][0]', '$.d.*'].map((path) => [path, JSON_TEXT]);
const SCHEMAS = ['a ARRAY<STRUCT<b: DECIMAL(9, 2), c: STRING>>, d MAP<STRING, INT>', 'a STRING, d DOUBLE'];

/** An expression of the constant :pattern and the column `text`, with good samples of both. */
const CALLS = [
  ['to_timestamp(text, :pattern)', DATES],
  ["date_format(TIMESTAMP'2024-02-29 12:00:00', :pattern)", DATES],
  ['from_utc_timestamp(text, :pattern)', [['GMT+05:30', '2024-02-29T23:59:58.123456 America/New_York']]],
  ['try_cast(text AS DECIMAL(38, 5)), try_cast(text AS DOUBLE), bigint(text)', [['', ' -1234.50e2 ']]],
  [
    'try_cast(text AS INTERVAL YEAR TO MONTH), cast(text AS INTERVAL DAY TO SECOND)',
    [['', "INTERVAL '1 02:03:04.5' DAY TO SECOND"]],
  ],
  ['to_number(text, :pattern)', NUMBERS],
  ['to_char(-1234.5, :pattern)', NUMBERS],
  ['format_number(-1234.5D, :pattern)', NUMBERS],
  ['format_string(:pattern, text, 12, 1.5D)', [['%-8.3s %2$,05d %3$+.2e %n%%', 'text']]],
  ['text LIKE :pattern, text ILIKE :pattern', [['%a_\\%b%c%', 'xxaé%bbbc']]],
  ['text RLIKE :pattern, regexp_extract_all(text, :pattern, 0), split(text, :pattern)', REGULAR],
  ["regexp_replace(text, '(?<n>a)(b)?', :pattern)", [['$1-${n}\\$$2', 'ab a']]],
  ['get_json_object(text, :pattern), json_object_keys(text), json_array_length(text)', JSON_PATHS],
  ['schema_of_json(:pattern), schema_of_csv(:pattern)', [[JSON_TEXT, '']]],
  ['from_json(text, :pattern)', SCHEMAS.map((schema) => [schema, JSON_TEXT])],
  ['from_csv(text, :pattern)', [['a INT, b STRING, c DATE', '1,"x ""y"", z",2024-02-29']]],
  ["parse_url(text, 'QUERY', :pattern), url_decode(text)", [['k', 'https://me@example.com:80/a%20b?k=%C3%A9#top']]],
];

export function patterns({ spark, drain }) {
  return (random) => {
    const [call, samples] = random.pick(CALLS);
    const words = samples.flat().flatMap(piecesOf);
    const spared = random.below(3);
    const [pattern, text] = random
      .pick(samples)
      .map((part, at) => (at === spared ? part : mutateText(random, part, words)));
    const query = `SELECT ${call} FROM (SELECT if(id = 0, :text, '') AS text FROM range(1))`;
    return { input: JSON.stringify({ call, pattern, text }), run: () => drain(spark.sql(query, { pattern, text })) };
  };
}
