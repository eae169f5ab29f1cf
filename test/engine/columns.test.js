import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readRows } from '../../dist/codegen/layout/read.js';
import { decodeUtf8, encodeUtf8 } from '../../dist/codegen/support/utf8.js';
import * as T from '../../dist/compiler/types/data-type.js';
import { Arena, PAGE_BYTES } from '../../dist/runtime/columns/arena.js';
import { BatchBuilder, batchOfRows } from '../../dist/runtime/columns/builder.js';
import { Packing, unpack } from '../../dist/runtime/columns/packed.js';
import { BatchPicker, sliceBatch } from '../../dist/runtime/columns/select.js';

const POINT = T.structType([T.structField('tags', T.arrayType(T.STRING)), T.structField('size', T.LONG)]);
const COLUMNS = [
  [T.BOOLEAN, [true, null, false]],
  [T.INT, [-(2 ** 31), 7, null]],
  [T.DOUBLE, [-0, NaN, 1.5]],
  [T.LONG, [2n ** 63n - 1n, 2 ** 53 - 1, -(2n ** 53n)]],
  [T.decimalType(38, 2), [null, 10n ** 38n - 1n, -(10n ** 37n) - 3n]],
  [T.STRING, ['', 'naïve 😀', null]],
  [T.BINARY, [Uint8Array.of(0, 255), null, Uint8Array.of()]],
  [T.CALENDAR_INTERVAL, [[1, -2, 2n ** 60n], null, [0, 0, 0]]],
  [T.arrayType(POINT), [[[['a', null], 1], null], null, [[null, null]]]],
  [
    T.mapType(T.STRING, T.arrayType(T.INT)),
    [{ keys: [], values: [] }, { keys: ['k', 'l'], values: [[1, 2], null] }, null],
  ],
];
const TYPES = COLUMNS.map(([type]) => type);
const ROWS = [0, 1, 2].map((row) => COLUMNS.map(([, values]) => values[row]));
const BATCH = batchOfRows(TYPES, ROWS);

test('every layout gives back its values after picking, appending and packing', () => {
  const rows = Int32Array.of(2, 0, 0, 1);
  const expected = [ROWS[2], ROWS[0], ROWS[0], ROWS[1], ROWS[1], ROWS[2]];
  const parts = [new BatchPicker().pick(BATCH, rows), sliceBatch(BATCH, 1, 3)];

  const builder = new BatchBuilder(TYPES);
  builder.appendRows(BATCH, rows);
  builder.appendRows(parts[1]);
  assert.deepEqual(readRows(builder.view(), TYPES), expected);

  const packing = new Packing(parts, TYPES);
  const bytes = new Uint8Array(packing.byteLength).fill(0xab);
  packing.writeTo(bytes);
  assert.deepEqual(readRows(unpack(bytes, TYPES, expected.length), TYPES), expected);
});

test('bytes that are not UTF-8 survive a trip through a string', () => {
  const bytes = Uint8Array.of(0x61, 0xff, 0xe2, 0x82, 0xed, 0xa0, 0x80, 0xf0, 0x9f, 0x98, 0x80, 0xef, 0xbf, 0xbd, 0xc0);
  assert.deepEqual(encodeUtf8(decodeUtf8(bytes)), bytes);
});

test("the arena takes back an owner's pages and hands them out again", () => {
  const arena = Arena.create(2 ** 20);
  const first = arena.allocate(2 * PAGE_BYTES, 1);
  const second = arena.allocate(1, 2);
  arena.bytes(second, 1)[0] = 42;
  arena.release(new Set([1]));
  assert.equal(arena.usedBytes, PAGE_BYTES);
  assert.ok(arena.allocate(3 * PAGE_BYTES, 3) > second);
  assert.equal(arena.allocate(PAGE_BYTES + 1, 3), first);
  assert.equal(new Arena(arena.memory).bytes(second, 1)[0], 42);
  assert.throws(() => arena.allocate(2 ** 32, 4), { errorClass: 'UNABLE_TO_ACQUIRE_MEMORY' });
});
