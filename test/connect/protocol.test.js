import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseDataType } from '../../dist/compiler/parser/index.js';
import { settingsOf } from '../../dist/compiler/settings.js';
import { batchOfRows } from '../../dist/runtime/columns/builder.js';
import { copyBatches } from '../../dist/runtime/columns/packed.js';
import { decodeBatches, encodeBatches } from '../../dist/runtime/connect/protocol/arrow.js';
import { literalFromProto, literalToProto } from '../../dist/runtime/connect/protocol/literals.js';
import { Expression_LiteralSchema, RelationSchema } from '../../dist/runtime/connect/protocol/messages.js';
import { decodeMessage, encodeMessage } from '../../dist/runtime/connect/protocol/wire.js';

const SAMPLES = [
  ['void', null],
  ['boolean', true],
  ['tinyint', -128],
  ['smallint', 300],
  ['int', -7],
  ['bigint', 2n ** 63n - 1n],
  ['float', 1.5],
  ['double', NaN],
  ['decimal(38,2)', -(10n ** 37n)],
  ['string', 'größe'],
  ['binary', Uint8Array.of(0, 255)],
  ['date', -3],
  ['timestamp', 1_700_000_000_000_001],
  ['timestamp_ntz', -1],
  ['interval year to month', 14],
  ['interval day to second', -5],
  ['interval', [1, -2, 3]],
  ['array<array<int>>', [[1, null], null]],
  ['map<string,decimal(3,1)>', { keys: ['a', 'b'], values: [15, null] }],
  ['struct<a:int,b:array<string>>', [null, ['x']]],
].map(([ddl, value]) => ({ type: parseDataType(ddl, settingsOf(new Map())), value }));

test('a literal of each type survives the wire', () => {
  for (const { type, value } of [...SAMPLES, ...SAMPLES.map(({ type }) => ({ type, value: null }))]) {
    const bytes = encodeMessage(Expression_LiteralSchema, literalToProto(value, type));
    assert.deepEqual(literalFromProto(decodeMessage(Expression_LiteralSchema, bytes)), {
      kind: 'literal',
      type,
      value,
    });
  }
});

test('columns of each type survive Arrow, even under one name', () => {
  const types = SAMPLES.map(({ type }) => type);
  const fields = types.map((type) => ({ name: 'same', type, nullable: true }));
  const batch = batchOfRows(types, [SAMPLES.map(({ value }) => value), types.map(() => null)]);
  const decoded = decodeBatches(encodeBatches(fields, [batch], 'UTC'));
  assert.deepEqual(decoded.fields, fields);
  assert.deepEqual(copyBatches(decoded.batches, types), copyBatches([batch], types));
  assert.deepEqual(decodeBatches(encodeBatches(fields, [], 'UTC')), { fields, batches: [] });
});

test('rows without columns keep their count', () => {
  const { batches } = decodeBatches(encodeBatches([], [{ rowCount: 3, columns: [] }], 'UTC'));
  assert.deepEqual(batches, [{ rowCount: 3, columns: [] }]);
});

test('a stream with a vast count or offset at any place is read or refused', () => {
  const type = { kind: 'array', element: { kind: 'string' }, containsNull: true };
  const whole = encodeBatches(
    [{ name: 'a', type, nullable: true }],
    [batchOfRows([type], [[['x']], [['y', null]]])],
    'UTC',
  );
  const reasons = new Set();
  for (let at = 3; at < whole.length; at += 4) {
    try {
      decodeBatches(whole.with(at, 0x7f));
    } catch (error) {
      assert.match(error.errorClass, /CONNECT_INVALID_PLAN|UNSUPPORTED_ARROWTYPE/);
      reasons.add(error.reason);
    }
  }
  for (const reason of [/longer than the header/, /lies outside its column/]) assert.match([...reasons].join(), reason);
});

test('a plan of 600 steps is encoded and decoded', () => {
  let relation = { $typeName: 'spark.connect.Relation', relType: { case: undefined } };
  for (let limit = 0; limit < 600; limit++) {
    const value = { $typeName: 'spark.connect.Limit', input: relation, limit };
    relation = { $typeName: 'spark.connect.Relation', relType: { case: 'limit', value } };
  }
  assert.equal(decodeMessage(RelationSchema, encodeMessage(RelationSchema, relation)).relType.value.limit, 599);
});

test('bytes that are no message and no Arrow stream are refused', () => {
  const junk = Uint8Array.of(255, 255, 255, 255, 9, 9);
  assert.throws(() => decodeMessage(RelationSchema, junk), /CONNECT_INVALID_PLAN.*not a valid Relation/);
  assert.throws(() => decodeBatches(junk), /CONNECT_INVALID_PLAN.*Arrow/);
});

test('a message that ends inside a number says so', () => {
  const bytes = encodeMessage(Expression_LiteralSchema, literalToProto(1.5, { kind: 'double' }));
  assert.throws(
    () => decodeMessage(Expression_LiteralSchema, Uint8Array.from(bytes.subarray(0, 4))),
    /runs past the end/,
  );
});
