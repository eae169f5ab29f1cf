// Values as the `spark-sql` shell prints them.
import { prepareText } from '../../../codegen/support/cast/to-text.js';
import { formatDayTimeInterval, formatYearMonthInterval } from '../../../codegen/support/datetime/interval-print.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import type { Settings } from '../../../compiler/settings.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { MapValue, Value, Wide } from '../../../compiler/types/value.js';
import { binaryPrinter } from './binary.js';

export type Printer = (value: Value) => string;

export function hivePrinter(type: DataType, settings: Settings, nested = false): Printer {
  const print = presentPrinter(type, settings, nested);
  return (value) => (value !== null ? print(value as never) : nested ? 'null' : 'NULL');
}

function presentPrinter(type: DataType, settings: Settings, nested: boolean): (value: never) => string {
  const inner = (child: DataType): Printer => hivePrinter(child, settings, true);
  switch (type.kind) {
    case 'string':
      return (text: string) => (nested ? `"${wellFormed(text)}"` : wellFormed(text));
    case 'binary':
      return binaryPrinter(settings, 'UTF-8');
    case 'yearMonthInterval':
      return (value: number) => formatYearMonthInterval(value, type, 'hive');
    case 'dayTimeInterval':
      return (value: Wide) => formatDayTimeInterval(value, type, 'hive');
    case 'array': {
      const print = inner(type.element);
      return (items: readonly Value[]) => `[${items.map(print).join(',')}]`;
    }
    case 'map': {
      const [printKey, printValue] = [inner(type.key), inner(type.value)];
      return ({ keys, values }: MapValue) =>
        `{${keys
          .map((key, index) => `${printKey(key)}:${printValue(values[index])}`)
          .sort()
          .join(',')}}`;
    }
    case 'struct': {
      const printers = type.fields.map((field) => inner(field.type));
      return (values: readonly Value[]) =>
        `{${type.fields.map(({ name }, index) => `"${name}":${printers[index](values[index])}`).join(',')}}`;
    }
    default:
      return prepareText(type, settings);
  }
}

/** Shows bytes that are not UTF-8 as replacement characters, as many as a decoder would. */
function wellFormed(text: string): string {
  return text.isWellFormed() ? text : Buffer.from(encodeUtf8(text)).toString();
}
