// Values as Hive's text spells them. It has no quotes: each level of nesting has a delimiter of its own.
import { prepareCast } from '../../../codegen/support/cast/index.js';
import { fail, unsupported } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { type DataType, STRING, typeSql } from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { splitEscaped, withEscapes, withoutEscapes } from './escapes.js';
import type { HiveDialect } from './options.js';
import { scalarParser } from './scalars.js';

type Parser = (text: string | undefined) => Value;
type Printer = (value: Value) => string;

export class HiveValues {
  constructor(
    private readonly dialect: HiveDialect,
    private readonly settings: Settings,
  ) {}

  /** Text that is missing or does not fit is NULL. */
  parser(type: DataType, level: number): Parser {
    const parse = this.presentParser(type, level);
    return (text) => (text === undefined || text === this.dialect.nullText ? null : parse(text));
  }

  /** The texts of a row's or a struct's `count` fields. There may be more or fewer. */
  cells(text: string, level: number, count: number): string[] {
    const cells = this.split(text, level);
    if (!this.dialect.lastTakesRest || cells.length <= count) return cells;
    return [...cells.slice(0, count - 1), cells.slice(count - 1).join(this.delimiter(level))];
  }

  /** `column` is the name for errors. */
  printer(type: DataType, level: number, column: string): Printer {
    const print = this.presentPrinter(type, level, column);
    return (value) => (value === null ? this.dialect.nullText : print(value as never));
  }

  private presentParser(type: DataType, level: number): (text: string) => Value {
    const split = (text: string): string[] => (text === '' ? [] : this.split(text, level));
    switch (type.kind) {
      case 'array': {
        const parse = this.parser(type.element, level + 1);
        return (text) => split(text).map(parse);
      }
      case 'struct': {
        const parsers = type.fields.map((field) => this.parser(field.type, level + 1));
        return (text) => {
          const cells = this.cells(text, level, parsers.length);
          return parsers.map((parse, index) => parse(cells[index]));
        };
      }
      case 'map': {
        const parsers = [type.key, type.value].map((part) => this.parser(part, level + 2));
        return (text) =>
          mapOf(
            split(text).map((entry) => this.split(entry, level + 1)),
            this.delimiter(level + 1),
            parsers,
          );
      }
      default: {
        const { escape } = this.dialect;
        const parse = scalarParser(type, this.dialect, this.settings);
        return type.kind === 'string' && escape !== undefined ? (text) => parse(withoutEscapes(text, escape)) : parse;
      }
    }
  }

  private presentPrinter(type: DataType, level: number, column: string): (value: never) => string {
    switch (type.kind) {
      case 'array': {
        const print = this.printer(type.element, level + 1, column);
        return (items: readonly Value[]) => items.map(print).join(this.delimiter(level));
      }
      case 'struct': {
        const printers = type.fields.map((field) => this.printer(field.type, level + 1, column));
        return (fields: readonly Value[]) =>
          printers.map((print, index) => print(fields[index])).join(this.delimiter(level));
      }
      case 'map': {
        const [printKey, printValue] = [type.key, type.value].map((part) => this.printer(part, level + 2, column));
        return ({ keys, values }: MapValue) =>
          keys
            .map((key, index) => printKey(key) + this.delimiter(level + 1) + printValue(values[index]))
            .join(this.delimiter(level));
      }
      case 'binary':
        return this.guarded((bytes: Uint8Array) => Buffer.from(bytes).toString('base64'), level, column);
      case 'string': {
        const { delimiters, escape } = this.dialect;
        if (escape !== undefined) return (text: string) => withEscapes(text, delimiters.slice(0, level), escape);
        return this.guarded((text: string) => text, level, column);
      }
      case 'yearMonthInterval':
      case 'dayTimeInterval':
      case 'calendarInterval':
        return fail(
          'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
          `Hive's text cannot hold ${column}, which has ${typeSql(type)}.`,
        );
      default: {
        const print = prepareCast(type, STRING, 'ansi', this.settings);
        return this.guarded((value: Value) => print(value) as string, level, column);
      }
    }
  }

  /** Hive would write such a value, and read back other rows. */
  private guarded<Given>(print: (value: Given) => string, level: number, column: string): (value: Given) => string {
    const reserved = ['\n', '\r', ...this.dialect.delimiters.slice(0, level)];
    return (value) => {
      const text = print(value);
      const found = reserved.find((character) => text.includes(character));
      if (found === undefined) return text;
      return fail(
        'TASK_WRITE_FAILED',
        `A value of ${column} holds ${JSON.stringify(found)}, a delimiter in Hive's text. Use the format parquet or csv.`,
      );
    };
  }

  private split(text: string, level: number): string[] {
    return splitEscaped(text, this.delimiter(level), this.dialect.escape);
  }

  private delimiter(level: number): string {
    return this.dialect.delimiters[level] ?? unsupported("types that nest this deeply in Hive's text");
  }
}

/** The first entry for a key counts. */
function mapOf(
  entries: readonly (readonly string[])[],
  delimiter: string,
  [parseKey, parseValue]: readonly Parser[],
): MapValue {
  const seen = new Set<string>();
  const [keys, values]: Value[][] = [[], []];
  for (const [keyText, ...rest] of entries) {
    const key = parseKey(keyText);
    if (key === null || seen.has(keyText)) continue;
    seen.add(keyText);
    keys.push(key);
    values.push(parseValue(rest.length === 0 ? undefined : rest.join(delimiter)));
  }
  return { keys, values };
}
