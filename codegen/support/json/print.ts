// Prints values as JSON.
import { Buffer } from 'node:buffer';
import { LONG, type DataType } from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { prepareText } from '../cast/to-text.js';
import { datetimeFormatter } from '../text-format/values.js';
import { quoteJson, quoteUnlessFinite } from './compact.js';
import type { JsonOptions } from './options.js';

type Printer = (value: Value) => string;

/** A key shows the value as Spark holds it: a date is its days, and a struct is a list. */
function keyPrinter(type: DataType, options: JsonOptions): Printer {
  if (type.kind === 'array' || type.kind === 'struct') {
    const parts = type.kind === 'array' ? [type.element] : type.fields.map((field) => field.type);
    const printers = parts.map((part) => keyPrinter(part, options));
    return (key) =>
      key === null ? 'null' : `[${(key as Value[]).map((part, at) => printers[at % printers.length](part)).join()}]`;
  }
  const isCount = ['date', 'timestamp', 'timestampNtz', 'yearMonthInterval', 'dayTimeInterval'].includes(type.kind);
  return prepareText(isCount ? LONG : type, options.settings, { scientificDecimals: true });
}

interface Punctuation {
  readonly open: string;
  readonly comma: string;
  readonly colon: string;
  readonly close: string;
  readonly empty: string;
}

/** For an object that stands `depth` objects deep. */
function punctuationFor({ pretty }: JsonOptions, depth: number): Punctuation {
  if (!pretty) return { open: '{', comma: ',', colon: ':', close: '}', empty: '{}' };
  const margin = `\n${'  '.repeat(depth)}`;
  return { open: `{${margin}  `, comma: `,${margin}  `, colon: ' : ', close: `${margin}}`, empty: '{ }' };
}

function nestedPrinter(type: DataType, options: JsonOptions, depth: number): ((value: never) => string) | undefined {
  const { open, comma, colon, close, empty } = punctuationFor(options, depth);
  switch (type.kind) {
    case 'array': {
      const print = jsonPrinter(type.element, options, depth);
      if (!options.pretty) return (elements: Value[]) => `[${elements.map(print).join()}]`;
      return (elements: Value[]) => `[${elements.map((element) => ` ${print(element)}`).join()} ]`;
    }
    case 'map': {
      const printKey = keyPrinter(type.key, options);
      const print = jsonPrinter(type.value, options, depth + 1);
      return ({ keys, values }: MapValue) => {
        const members = keys.map((key, at) => quoteJson(printKey(key)) + colon + print(values[at]));
        return members.length === 0 ? empty : open + members.join(comma) + close;
      };
    }
    case 'struct': {
      const labels = type.fields.map(({ name }) => quoteJson(name) + colon);
      const printers = type.fields.map((field) => jsonPrinter(field.type, options, depth + 1));
      return (values: Value[]) => {
        let text = '';
        for (let at = 0; at < labels.length; at++) {
          if (values[at] === null && options.ignoreNullFields) continue;
          text += (text === '' ? open : comma) + labels[at] + printers[at](values[at]);
        }
        return text === '' ? empty : text + close;
      };
    }
    default:
      return undefined;
  }
}

function plainPrinter(type: DataType, options: JsonOptions): (value: never) => string {
  if (type.kind === 'date' || type.kind === 'timestamp' || type.kind === 'timestampNtz') {
    const format = datetimeFormatter(type, options);
    return (value) => quoteJson(format(value));
  }
  const text = prepareText(type, options.settings, { scientificDecimals: true });
  switch (type.kind) {
    case 'binary':
      return (bytes: Uint8Array) => `"${Buffer.from(bytes).toString('base64')}"`;
    case 'float':
    case 'double':
      return (value: number) => quoteUnlessFinite(value, text(value));
    case 'string':
    case 'calendarInterval':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return (value: Value) => quoteJson(text(value));
    default:
      return text;
  }
}

export function jsonPrinter(type: DataType, options: JsonOptions, depth = 0): Printer {
  const print = (nestedPrinter(type, options, depth) ?? plainPrinter(type, options)) as Printer;
  return (value) => (value === null ? 'null' : print(value));
}
