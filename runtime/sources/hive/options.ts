// The options of Hive's delimited text, under Hive's names.
import { unsupported } from '../../../compiler/errors.js';

type Options = ReadonlyMap<string, string>;

/** The format of a table that is STORED AS TEXTFILE. */
export const HIVE_TEXT = 'hive';

const DELIMITED_SERDE = 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe';
const LEVELS = 8;

export interface HiveDialect {
  /** One for each level of nesting: between columns, between their elements, and so on. */
  readonly delimiters: readonly string[];
  readonly nullText: string;
  readonly headerLines: number;
}

/** Refuses the variants that would be misread. */
export function hiveDialect(options: Options): HiveDialect {
  const serde = options.get('serde') ?? DELIMITED_SERDE;
  if (serde !== DELIMITED_SERDE) unsupported(`the SerDe ${serde}. Write USING csv or USING json`);
  if (options.has('escape.delim')) unsupported('ESCAPED BY. Write USING csv, with the option escape');
  if ((options.get('line.delim') ?? '\n') !== '\n') unsupported("LINES TERMINATED BY anything but '\\n'");
  if (Number(options.get('skip.footer.line.count') ?? 0) > 0) unsupported('skipping the lines of a footer');
  const given = [
    options.get('field.delim'),
    options.get('colelction.delim') ?? options.get('collection.delim'),
    options.get('mapkey.delim'),
  ];
  return {
    delimiters: Array.from({ length: LEVELS }, (_, level) => delimiterOf(given[level] || String(level + 1))),
    nullText: options.get('serialization.null.format') ?? '\\N',
    headerLines: Number(options.get('skip.header.line.count') ?? 0),
  };
}

/** As in Hive, a number is a character's code, and of other text only the first character counts. */
function delimiterOf(text: string): string {
  return /^\d+$/.test(text) ? String.fromCharCode(Number(text)) : text[0];
}

/** The properties of a table that Hive also reads its files by. */
export function readingProperties(properties: Options): [string, string][] {
  return [...properties].filter(([key]) =>
    /^(skip\.(header|footer)\.line\.count|serialization\.null\.format)$/.test(key),
  );
}

export function hiveTextOptions(given: Iterable<readonly [string, string]>): Options {
  const options = new Map(given);
  hiveDialect(options);
  return options;
}
