// Thrift's scalar types and collections, each with the TypeScript type of its values.
import type { ThriftReader } from './reader.js';
import { malformed, WIRE } from './wire.js';
import type { ThriftWriter } from './writer.js';

export interface ThriftType<Value> {
  readonly wire: number;
  read(input: ThriftReader): Value;
  write(output: ThriftWriter, value: Value): void;
}

export type ValueOf<Type> = Type extends ThriftType<infer Value> ? Value : never;

function scalar<Value>(
  wire: number,
  read: ThriftType<Value>['read'],
  write: ThriftType<Value>['write'],
): ThriftType<Value> {
  return { wire, read, write };
}

export const BOOL = scalar<boolean>(
  WIRE.bool,
  (input) => input.byte() !== 0,
  (output, value) => output.byte(value ? 1 : 0),
);
export const BYTE = scalar<number>(
  WIRE.byte,
  (input) => input.byte(),
  (output, value) => output.byte(value),
);
export const I16 = scalar<number>(
  WIRE.i16,
  (input) => input.i16(),
  (output, value) => output.i16(value),
);
/** Enums too. */
export const I32 = scalar<number>(
  WIRE.i32,
  (input) => input.i32(),
  (output, value) => output.i32(value),
);
/** Read as a `number` while that is exact, and as a `bigint` beyond. */
export const I64 = scalar<number | bigint>(
  WIRE.i64,
  (input) => input.i64(),
  (output, value) => output.i64(value),
);
export const DOUBLE = scalar<number>(
  WIRE.double,
  (input) => input.double(),
  (output, value) => output.double(value),
);
export const STRING = scalar<string>(
  WIRE.string,
  (input) => input.string(),
  (output, value) => output.string(value),
);
export const BINARY = scalar<Uint8Array>(
  WIRE.string,
  (input) => input.binary(),
  (output, value) => output.binary(value),
);

function checkItems(count: number, wire: number, expected: ThriftType<unknown>): void {
  if (count > 0 && wire !== expected.wire) malformed(`a collection holds type ${wire} in place of ${expected.wire}`);
}

export function list<Item>(item: ThriftType<Item>): ThriftType<readonly Item[]> {
  return {
    wire: WIRE.list,
    read(input) {
      const wire = input.byte();
      const count = input.size();
      checkItems(count, wire, item);
      const items: Item[] = [];
      input.enter();
      while (items.length < count) items.push(item.read(input));
      input.leave();
      return items;
    },
    write(output, items) {
      output.byte(item.wire);
      output.i32(items.length);
      for (let index = 0; index < items.length; index++) item.write(output, items[index]);
    },
  };
}

export function set<Item>(item: ThriftType<Item>): ThriftType<readonly Item[]> {
  return { ...list(item), wire: WIRE.set };
}

export function map<Key, Item>(key: ThriftType<Key>, item: ThriftType<Item>): ThriftType<ReadonlyMap<Key, Item>> {
  return {
    wire: WIRE.map,
    read(input) {
      const keyWire = input.byte();
      const itemWire = input.byte();
      const count = input.size();
      checkItems(count, keyWire, key);
      checkItems(count, itemWire, item);
      const entries = new Map<Key, Item>();
      input.enter();
      for (let left = count; left > 0; left--) entries.set(key.read(input), item.read(input));
      input.leave();
      return entries;
    },
    write(output, entries) {
      output.byte(key.wire);
      output.byte(item.wire);
      output.i32(entries.size);
      for (const [name, value] of entries) {
        key.write(output, name);
        item.write(output, value);
      }
    },
  };
}
