// Prints rows as CSV.
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { prepareText } from '../cast/to-text.js';
import { datetimeFormatter } from '../text-format/values.js';
import type { CsvOptions } from './options.js';
import { trimCell } from './split.js';

type Printer = (value: Value) => string;

/** Prints a part of a nested value with the space before it, which a null that prints as nothing goes without. */
function partPrinter(type: DataType, options: CsvOptions): (value: Value, spaced: boolean) => string {
  const print = valuePrinter(type, options);
  const nullText = options.nullValue && ` ${options.nullValue}`;
  return (value, spaced) => (value === null ? nullText : (spaced ? ' ' : '') + print(value));
}

function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

function valuePrinter(type: DataType, options: CsvOptions): Printer {
  switch (type.kind) {
    case 'array': {
      const print = partPrinter(type.element, options);
      return (elements) => `[${(elements as Value[]).map((element, at) => print(element, at > 0)).join()}]`;
    }
    case 'map': {
      const [printKey, printValue] = [type.key, type.value].map((part) => partPrinter(part, options));
      return (map) => {
        const { keys, values } = map as MapValue;
        return `{${keys.map((key, at) => `${printKey(key, at > 0)} ->${printValue(values[at], true)}`).join()}}`;
      };
    }
    case 'struct': {
      const printers = type.fields.map((field) => partPrinter(field.type, options));
      return (fields) => `{${(fields as Value[]).map((field, at) => printers[at](field, at > 0)).join()}}`;
    }
    case 'binary':
      return (bytes) => `[${Array.from(bytes as Uint8Array, hexByte).join(' ')}]`;
    default:
      if (isDatetime(type)) return datetimeFormatter(type, options) as Printer;
      return prepareText(type, options.settings, { scientificDecimals: true });
  }
}

function needsQuotes(text: string, isFirst: boolean, options: CsvOptions): boolean {
  const { quote, delimiter, comment } = options;
  if (options.quoteAll || text.includes(delimiter) || text.includes(options.lineSeparator) || /[\n\r]/.test(text))
    return true;
  if (isFirst && text.startsWith(comment || '#')) return true;
  return options.escapeQuotes ? text.includes(quote) : text.startsWith(quote);
}

function quoteCell(text: string, isFirst: boolean, options: CsvOptions): string {
  const { quote, escape, escapeOfEscape } = options;
  if (quote === '' || !needsQuotes(text, isFirst, options)) return text;
  const guarded = escape === '' || escape === quote ? text : text.split(escape).join(escapeOfEscape + escape);
  return quote + guarded.split(quote).join(escape + quote) + quote;
}

export function csvCellPrinter(type: DataType, isFirst: boolean, options: CsvOptions): Printer {
  const print = valuePrinter(type, options);
  const nullText = quoteCell(options.nullValue, isFirst, options);
  return (value) => {
    if (value === null) return nullText;
    const text = trimCell(print(value), options);
    return text === '' ? options.emptyValue : quoteCell(text, isFirst, options);
  };
}

/** Prints a row as one record, without a line break. */
export function csvPrinter(types: readonly DataType[], options: CsvOptions): (row: readonly Value[]) => string {
  const printers = types.map((type, position) => csvCellPrinter(type, position === 0, options));
  return (row) => row.map((value, position) => printers[position](value)).join(options.delimiter);
}
