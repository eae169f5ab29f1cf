import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { NEWEST_PROTOCOL } from '../../dist/runtime/thrift/protocol/structs.js';
import { SASL, saslMessage } from '../../dist/runtime/thrift/transport/sasl.js';
import { encodeMessage, frame, MESSAGE, struct } from '../../dist/runtime/wire/thrift/index.js';
import { callMessage, Client, openSocket, responseOf } from './client.js';
import { serverFor } from './servers.js';

const OPEN = callMessage('OpenSession', { clientProtocol: NEWEST_PROTOCOL });
const LOGIN = Buffer.concat([saslMessage(SASL.start, 'PLAIN'), saslMessage(SASL.ok, '\0ada\0none')]);

async function post(port, body, headers) {
  const options = { host: '127.0.0.1', port, path: '/cliservice', method: 'POST', agent: false };
  const sent = request({ ...options, headers: { 'Content-Type': 'application/x-thrift', ...headers } }).end(body);
  const [response] = await once(sent, 'response');
  return { status: response.statusCode, body: await buffer(response) };
}

/** All that the server sends until the connection closes. */
async function sendRaw(port, bytes, { ends }) {
  const socket = await openSocket(port);
  if (ends) socket.end(bytes);
  else socket.write(bytes);
  return buffer(socket).catch(() => Buffer.alloc(0));
}

test('every transport wants the token', async (t) => {
  const { port, open, sessions } = await serverFor(t, { token: 'se:cret' });
  await assert.rejects(open({ password: 'se:cre' }), /The password is wrong/);
  await assert.rejects(open({ sasl: false }), /The password is wrong/);
  await assert.rejects(open({ sasl: false, session: { password: '' } }), /The password is wrong/);
  const basic = (password) => ({ Authorization: `Basic ${btoa(`ada:${password}`)}` });
  for (const headers of [{}, basic('se'), { Authorization: 'Bearer x' }]) {
    assert.equal((await post(port, OPEN, headers)).status, 401);
  }
  assert.equal(sessions.size, 0);

  assert.deepEqual(await (await open({ password: 'se:cret' })).sql('SELECT 1'), [[1]]);
  assert.deepEqual(await (await open({ sasl: false, session: { password: 'se:cret' } })).sql('SELECT 2'), [[2]]);
  for (const headers of [basic('se:cret'), { Authorization: 'Bearer se:cret' }]) {
    const call = async (message) => responseOf((await post(port, message, headers)).body);
    const { sessionHandle } = await call(OPEN);
    const { operationHandle } = await call(callMessage('ExecuteStatement', { sessionHandle, statement: 'SELECT 3' }));
    const { results } = await call(callMessage('FetchResults', { operationHandle, orientation: 0, maxRows: 5 }));
    assert.deepEqual(results.columns[0].i32Val.values, [3]);
  }
});

test('a web page cannot call a server that has no token', async (t) => {
  const { port } = await serverFor(t);
  assert.equal((await post(port, OPEN)).status, 200);
  assert.equal((await post(port, OPEN, { Origin: 'http://example.test' })).status, 403);
  assert.equal((await post(port, OPEN, { Host: 'example.test' })).status, 403);
  assert.equal((await post(port, OPEN, { 'Content-Type': 'text/plain' })).status, 415);
  assert.equal((await post(port, OPEN, { 'Content-Length': 2 ** 30 })).status, 413);
  assert.equal((await post(port, 'nonsense')).status, 400);
});

test('bytes that are no calls get an error or a closed connection', async (t) => {
  const { port, open } = await serverFor(t);
  const huge = Buffer.from('7fffffff', 'hex');
  const nested = Buffer.concat([OPEN.subarray(0, 23), Buffer.from('0c0001'.repeat(100), 'hex')]);
  const refused = async (...parts) => (await sendRaw(port, Buffer.concat(parts), { ends: false })).toString();
  assert.match(await refused(saslMessage(SASL.start, 'GSSAPI')), /only SASL mechanism here is PLAIN/);
  assert.match(await refused(Buffer.of(SASL.start), huge), /longer than 65536 bytes/);
  assert.match(await refused(saslMessage(SASL.start, 'PLAIN'), saslMessage(SASL.ok, 'ada')), /user and a password/);
  assert.equal(await refused(LOGIN, huge), saslMessage(SASL.complete).toString());
  for (const bytes of [Buffer.concat([OPEN.subarray(0, 4), huge]), nested, frame(OPEN)]) {
    assert.equal(await refused(bytes), '');
  }

  const client = await Client.connect(port);
  const bare = (name) => encodeMessage({ name, kind: MESSAGE.call, sequence: 1 }, struct({}), {});
  await assert.rejects(client.exchange(bare('__proto__')), /There is no call __proto__/);
  await assert.rejects(client.exchange(bare('OpenSession')), /lacks its field 1/);
  assert.ok((await client.exchange(OPEN)).sessionHandle);

  const whole = Buffer.concat([LOGIN, frame(OPEN)]);
  for (let at = 0; at < whole.length; at++) {
    await sendRaw(port, whole.subarray(0, at), { ends: true });
    for (const byte of [0x00, 0x0f, 0xff])
      await sendRaw(port, Buffer.from(whole).fill(byte, at, at + 1), { ends: true });
  }
  assert.deepEqual(await (await open()).sql('SELECT 1'), [[1]]);
});

test('a call may come a byte at a time, and across SASL frames', async (t) => {
  const { port } = await serverFor(t);
  const client = await Client.connect(port);
  for (const byte of OPEN.subarray(0, -1)) client.socket.write(frame(Buffer.of(byte)));
  assert.ok((await client.exchange(OPEN.subarray(-1))).sessionHandle);
});
