// Values as `show` prints them.
import { prepareCast } from '../../../codegen/support/cast/index.js';
import type { Settings } from '../../../compiler/settings.js';
import { type DataType, STRING } from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { binaryPrinter } from './binary.js';
import { hivePrinter, type Printer } from './hive.js';

export function prettyPrinter(type: DataType, settings: Settings): Printer {
  const print = presentPrinter(type, settings);
  return (value) => (value === null ? 'NULL' : print(value as never));
}

function presentPrinter(type: DataType, settings: Settings): (value: never) => string {
  switch (type.kind) {
    case 'binary':
      return binaryPrinter(settings, 'HEX_DISCRETE');
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return prepareCast(type, STRING, 'ansi', settings) as Printer;
    case 'array': {
      const print = prettyPrinter(type.element, settings);
      return (items: readonly Value[]) => `[${items.map(print).join(', ')}]`;
    }
    case 'map': {
      const [printKey, printValue] = [prettyPrinter(type.key, settings), prettyPrinter(type.value, settings)];
      return ({ keys, values }: MapValue) =>
        `{${keys.map((key, index) => `${printKey(key)} -> ${printValue(values[index])}`).join(', ')}}`;
    }
    case 'struct': {
      const printers = type.fields.map((field) => prettyPrinter(field.type, settings));
      return (values: readonly Value[]) => `{${printers.map((print, index) => print(values[index])).join(', ')}}`;
    }
    default:
      return hivePrinter(type, settings);
  }
}
