import type { DataType } from '../types/data-type.js';
import type { MapValue, Value, Wide } from '../types/value.js';
import { printList } from './print-tree.js';
import { decimalText } from '../types/number-text.js';

const MILLISECONDS_PER_DAY = 86_400_000;
const MICROSECONDS_PER_SECOND = 1_000_000n;

/** A literal as plans show it: always on one line, and with timestamps in UTC. */
export function printValue(value: Value, type: DataType): string {
  if (value === null) return 'null';
  switch (type.kind) {
    case 'string':
      return JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"');
    case 'binary':
      return `0x${Array.from(value as Uint8Array, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('')}`;
    case 'decimal':
      return decimalText(value as Wide, type.scale);
    case 'date':
      return isoText((value as number) * MILLISECONDS_PER_DAY)?.split('T')[0] ?? `${value} days`;
    case 'timestamp':
    case 'timestampNtz':
      return printTimestamp(BigInt(value as Wide));
    case 'yearMonthInterval':
      return `INTERVAL '${value}' MONTH`;
    case 'dayTimeInterval':
      return `INTERVAL '${decimalText(value as Wide, 6)}' SECOND`;
    case 'array':
      return `[${printList(value as Value[], (element) => printValue(element, type.element))}]`;
    case 'struct':
      return `[${type.fields.map((field, position) => printValue((value as Value[])[position], field.type)).join(', ')}]`;
    case 'map': {
      const { keys, values } = value as MapValue;
      const entry = (index: number): string =>
        `${printValue(keys[index], type.key)} -> ${printValue(values[index], type.value)}`;
      return `{${printList([...keys.keys()], entry)}}`;
    }
    default:
      return String(value);
  }
}

function printTimestamp(micros: bigint): string {
  const fraction = ((micros % MICROSECONDS_PER_SECOND) + MICROSECONDS_PER_SECOND) % MICROSECONDS_PER_SECOND;
  const seconds = isoText(Number((micros - fraction) / 1000n))?.slice(0, -'.000Z'.length);
  if (!seconds) return `${micros} microseconds`;
  return seconds.replace('T', ' ') + (fraction ? `.${String(fraction).padStart(6, '0')}` : '');
}

/** Undefined past the range of `Date`, which is narrower than Spark's. */
function isoText(milliseconds: number): string | undefined {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
}
