// The options of Hive's delimited text, under Hive's names.
import { unsupported } from '../../../compiler/errors.js';

type Options = ReadonlyMap<string, string>;

/** The format of a table that is STORED AS TEXTFILE. */
export const HIVE_TEXT = 'hive';

export const DELIMITED_SERDE = 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe';
const LEVELS = 8;
const LAST_ASCII = 127;
const READING_PROPERTY =
  /^(skip\.(header|footer)\.line\.count|serialization\.(null\.format|encoding|last\.column\.takes\.rest)|(field|colelction|collection|mapkey|escape)\.delim|timestamp\.formats|hive\.lazysimple\.extended_boolean_literal)$/;

export interface HiveDialect {
  /** One for each level of nesting: between columns, between their elements, and so on. */
  readonly delimiters: readonly string[];
  readonly nullText: string;
  readonly headerLines: number;
  readonly escape: string | undefined;
  /** Whether the last column takes the rest of the line, delimiters and all. */
  readonly lastTakesRest: boolean;
  /** Whether t, f, 1 and 0 are booleans. */
  readonly hasShortBooleans: boolean;
}

/** Refuses the variants that would be misread. */
export function hiveDialect(options: Options): HiveDialect {
  const serde = options.get('serde') ?? DELIMITED_SERDE;
  if (serde !== DELIMITED_SERDE) unsupported(`the SerDe ${serde}. Write USING csv or USING json`);
  if (options.get('timestamp.formats')) unsupported('the SerDe property timestamp.formats');
  if (!/^(\n|10)$/.test(options.get('line.delim') ?? '\n')) unsupported("LINES TERMINATED BY anything but '\\n'");
  if (Number(options.get('skip.footer.line.count') ?? 0) > 0) unsupported('skipping the lines of a footer');
  const isSet = (key: string): boolean => options.get(key)?.toLowerCase() === 'true';
  const given = [
    options.get('field.delim') ?? options.get('serialization.format'),
    options.get('colelction.delim') ?? options.get('collection.delim'),
    options.get('mapkey.delim'),
  ];
  return {
    delimiters: Array.from({ length: LEVELS }, (_, level) => delimiterOf(given[level] || String(level + 1))),
    nullText: options.get('serialization.null.format') ?? '\\N',
    headerLines: Number(options.get('skip.header.line.count') ?? 0),
    escape: options.has('escape.delim') ? delimiterOf(options.get('escape.delim') || '\\') : undefined,
    lastTakesRest: isSet('serialization.last.column.takes.rest'),
    hasShortBooleans: isSet('hive.lazysimple.extended_boolean_literal'),
  };
}

/** As in Hive, a number is a character's code, and of other text only the first character counts. */
function delimiterOf(text: string): string {
  const code = /^-?\d+$/.test(text) && Math.abs(Number(text)) <= LAST_ASCII ? Number(text) : text.charCodeAt(0);
  // Hive would look for a single byte, which in UTF-8 is part of other characters.
  if (code < 0 || code > LAST_ASCII) unsupported(`the delimiter ${text} in Hive's text, which is not in ASCII`);
  return String.fromCharCode(code);
}

/** The options for the reader and the writer of lines, which know the encoding by another name. */
export function withEncoding(options: Options): Options {
  const encoding = options.get('serialization.encoding');
  return encoding === undefined ? options : new Map(options).set('encoding', encoding);
}

/** The properties of a table that Hive also reads its files by. */
export function readingProperties(properties: Options): [string, string][] {
  return [...properties].filter(([key]) => READING_PROPERTY.test(key));
}

export function hiveTextOptions(given: Iterable<readonly [string, string]>): Options {
  const options = new Map(given);
  hiveDialect(options);
  return options;
}
