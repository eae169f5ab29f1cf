import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as thrift from '../../dist/runtime/wire/thrift/index.js';

const { BINARY, BOOL, BYTE, DOUBLE, I16, I32, I64, STRING, list, map, optional, required, set, struct } = thrift;
const { MESSAGE, MessageSplitter, decodeMessage, encodeMessage, frame } = thrift;

const HEADER = { name: 'go', kind: MESSAGE.call, sequence: 7 };
const HEADER_HEX = '80010001 00000002 676f 00000007';
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const splitter = (framed = false, largestMessage = 1 << 26) => new MessageSplitter({ framed, largestMessage });

const EVERYTHING = struct({
  flag: required(1, BOOL),
  tiny: optional(2, BYTE),
  small: optional(3, I16),
  longs: optional(4, list(I64)),
  ratio: optional(5, DOUBLE),
  bytes: optional(6, BINARY),
  words: optional(7, set(STRING)),
  nested: optional(8, map(STRING, list(struct({ id: optional(1, I32) })))),
  last: optional(300, I32),
});
const VALUE = {
  flag: true,
  tiny: -128,
  small: -2,
  longs: [0, -1, 2 ** 32, -(2 ** 53) + 1, 2 ** 53 - 1, 2n ** 53n, -(2n ** 53n) - 1n, 2n ** 63n - 1n, -(2n ** 63n)],
  ratio: -0.5,
  bytes: Buffer.from([0, 255]),
  words: ['', 'plain', 'żółć 🔥', 'é'.repeat(700)],
  nested: new Map([
    ['some', [{ id: 1 }, {}]],
    ['none', []],
  ]),
  last: 9,
};
const ENCODED = encodeMessage(HEADER, EVERYTHING, VALUE);

test('a message has the bytes that the protocol lays down', () => {
  const type = struct({ id: required(1, I64), names: required(2, map(STRING, BOOL)) });
  assert.deepEqual(
    encodeMessage(HEADER, type, { id: -2, names: new Map([['é', true]]) }),
    hex(`${HEADER_HEX} 0a0001 fffffffffffffffe 0d0002 0b02 00000001 00000002 c3a9 01 00`),
  );
});

test('every type comes back exactly', () => {
  const { readBody, ...header } = decodeMessage(ENCODED);
  assert.deepEqual(header, HEADER);
  assert.deepEqual(readBody(EVERYTHING), VALUE);
});

test('fields that are unknown or of another type are skipped, and required ones are missed', () => {
  const known = struct({ flag: optional(1, STRING), last: required(300, I32) });
  assert.deepEqual(decodeMessage(ENCODED).readBody(known), { last: 9 });
  assert.throws(() => decodeMessage(ENCODED).readBody(struct({ gone: required(9, I32) })), /field 9, gone/);
});

for (const framed of [false, true]) {
  test(`a stream ${framed ? 'with' : 'without'} frames is split wherever its chunks end`, () => {
    const stream = Buffer.concat(Array(3).fill(framed ? frame(ENCODED) : ENCODED));
    for (const size of [1, 2, 7, 1000, stream.length]) {
      const messages = [];
      const cutter = splitter(framed);
      for (let at = 0; at < stream.length; at += size) messages.push(...cutter.push(stream.subarray(at, at + size)));
      assert.deepEqual(messages, [ENCODED, ENCODED, ENCODED]);
    }
  });
}

test('a list of a million strings arrives in small chunks', () => {
  const type = struct({ names: required(1, list(STRING)) });
  const names = Array.from({ length: 1e6 }, (_, index) => `n${index}`);
  const stream = encodeMessage(HEADER, type, { names });
  const cutter = splitter();
  const messages = [];
  for (let at = 0; at < stream.length; at += 1024) messages.push(...cutter.push(stream.subarray(at, at + 1024)));
  assert.equal(decodeMessage(messages[0]).readBody(type).names.join(), names.join());
});

test('bad messages are refused before they are stored', () => {
  const cases = [
    [Buffer.from('GET / HTTP/1.1'), /binary protocol/],
    [hex(`${HEADER_HEX} 0b0001 7fffffff`), /longer than the limit/],
    [hex(`${HEADER_HEX} 0f0001 0a 7fffffff`), /longer than the limit/],
    [hex(`${HEADER_HEX} 0b0001 ffffffff`), /size -1/],
    [hex(`${HEADER_HEX} 630001`), /99 is not the code/],
    [hex(HEADER_HEX + '0c0001'.repeat(100)), /levels deep/],
  ];
  for (const [bytes, reason] of cases) assert.throws(() => splitter().push(bytes), reason);
  assert.throws(() => splitter(true, 100).push(hex('00000065')), /limit of 100 bytes/);
});

test('a message that is cut short or nests too deeply is not decoded', () => {
  const error = { errorClass: 'INVALID_THRIFT_MESSAGE' };
  for (let end = 0; end < ENCODED.length; end += 3) {
    assert.throws(() => decodeMessage(ENCODED.subarray(0, end)).readBody(EVERYTHING), error);
  }
  assert.throws(() => decodeMessage(hex(HEADER_HEX + '0c0001'.repeat(100))).readBody(struct({})), /levels deep/);
});
