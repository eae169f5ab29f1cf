// Plain JavaScript data as text, for other threads and for disk. Equal data gives equal text.
import { fail } from '../../compiler/errors.js';
import { Decimal } from '../values/decimal.js';
import { describeValue } from '../values/properties.js';

/** A list starts with the name of its builder. */
type Tagged = null | boolean | number | string | Tagged[];

/** With `sortsProperties`, objects that differ only in the order of their properties give one text. */
export function pack(value: unknown, sortsProperties = false): string {
  const tag = (item: unknown): Tagged => {
    if (item === null || typeof item === 'string' || typeof item === 'boolean') return item;
    if (typeof item === 'number') {
      if (Object.is(item, -0)) return sortsProperties ? 0 : ['number', '-0'];
      return Number.isFinite(item) ? item : ['number', String(item)];
    }
    if (item === undefined) return ['undefined'];
    if (typeof item === 'bigint') return ['bigint', String(item)];
    if (Array.isArray(item)) return ['array', ...Array.from(item, tag)];
    if (item instanceof Map) return ['map', ...Array.from(item, tag)];
    if (item instanceof Set) return ['set', ...Array.from(item, tag)];
    if (item instanceof Date) return ['date', tag(item.getTime())];
    if (item instanceof Decimal) return ['decimal', item.toString()];
    if (item instanceof Uint8Array) return ['bytes', Buffer.from(item).toString('base64')];
    const prototype: unknown = Object.getPrototypeOf(item);
    if (prototype !== Object.prototype && prototype !== null) {
      const advice = 'Use primitives, arrays, plain objects, Map, Set, Date, Decimal or Uint8Array.';
      fail('CANNOT_SERIALIZE_VALUE', `${describeValue(item)} cannot be copied between threads. ${advice}`);
    }
    const entries = Object.entries(item);
    if (sortsProperties) entries.sort(([one], [other]) => (one < other ? -1 : 1));
    return [prototype ? 'object' : 'dictionary', ...entries.map(tag)];
  };
  return JSON.stringify(tag(value));
}

const BUILDERS: Readonly<Record<string, (items: never[]) => unknown>> = {
  undefined: () => undefined,
  number: ([text]) => Number(text),
  bigint: ([text]) => BigInt(text),
  array: (items) => items,
  map: (entries) => new Map(entries),
  set: (items) => new Set(items),
  date: ([milliseconds]) => new Date(milliseconds),
  decimal: ([text]) => new Decimal(text),
  bytes: ([text]) => new Uint8Array(Buffer.from(text, 'base64')),
  object: (entries) => Object.fromEntries(entries),
  dictionary: (entries) => Object.setPrototypeOf(Object.fromEntries(entries), null),
};

export function unpack(text: string): unknown {
  return untag(JSON.parse(text) as Tagged);
}

function untag(item: Tagged): unknown {
  return Array.isArray(item) ? BUILDERS[item[0] as string](item.slice(1).map(untag) as never[]) : item;
}

export function copyOf(value: unknown): unknown {
  return typeof value === 'object' ? unpack(pack(value)) : value;
}

/** A value that a function can capture, and still run on the workers. */
export class Broadcast<Value> {
  readonly value: Value;
  /** @internal */
  readonly packed: string;

  /** @internal */
  constructor(value: Value) {
    this.packed = pack(value);
    this.value = unpack(this.packed) as Value;
  }
}
