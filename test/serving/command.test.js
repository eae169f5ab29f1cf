import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { acceptsToken, checkBinding } from '../../dist/runtime/serving/index.js';
import { Client } from '../thrift/client.js';
import { COMMAND, folderWith, run } from '../tools/fixtures.js';

test('only loopback goes without a token', () => {
  for (const host of ['127.0.0.1', '127.9.9.9', '::1', '::ffff:127.0.0.1', 'localhost']) checkBinding({ host });
  for (const host of ['0.0.0.0', '::', '', '0', '192.0.2.1', '::ffff:192.0.2.1', '127.0.0.1.example.test']) {
    assert.throws(() => checkBinding({ host }), /needs a token/, host);
    checkBinding({ host, token: 'x' });
  }
  assert.throws(() => checkBinding({ host: '127.0.0.1', token: '' }), /token is empty/);
  assert.deepEqual(
    ['ab', 'a', 'abc', '', undefined].map((given) => acceptsToken('ab', given)),
    [true, false, false, false, false],
  );
});

test('firesteel serve refuses what it cannot serve safely, before it binds', (t) => {
  const cwd = folderWith(t, { empty: '\n' });
  const env = { ...process.env, FIRESTEEL_TOKEN: undefined };
  for (const [args, message] of [
    // The missing certificate would stop the command too, so that no fault here can open a port to the network.
    [['--host', '0.0.0.0', '--tls-cert', 'missing'], /needs a token/],
    [['--token-file', 'empty'], /token is empty/],
    [['--tls-cert', 'empty', '--tls-key', 'empty'], /not a certificate and its key/],
    [['--allow-path', 'missing'], /--allow-path names 'missing'/],
  ]) {
    const { status, stdout, stderr } = run(process.execPath, [COMMAND, 'serve', '--port', '0', ...args], { cwd, env });
    assert.match(stderr, message);
    assert.deepEqual([status > 0, stdout], [true, '']);
  }
});

test('firesteel serve prints its address, applies its flags, and ends on SIGTERM', async (t) => {
  const cwd = folderWith(t, { token: 'sesame\n', 'orders.csv': 'id,total\n1,5\n', 'open/a.txt': '' });
  const flags = '--thrift --port 0 --token-file token --allow-path open --table orders=orders.csv --conf a=b'.split(
    ' ',
  );
  const server = spawn(process.execPath, [COMMAND, 'serve', ...flags], { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
  t.after(() => server.kill('SIGKILL'));
  const [line] = await once(server.stdout, 'data');
  const port = Number(/^Thrift server listening on jdbc:hive2:\/\/127\.0\.0\.1:(\d+)\n$/.exec(line)[1]);
  await assert.rejects(Client.open(port), /password is wrong/);
  const client = await Client.open(port, { password: 'sesame' });
  assert.deepEqual(await client.sql("SELECT total, '${a}' FROM orders"), [[5, 'b']]);
  await assert.rejects(client.sql('SELECT * FROM text.`token`'), { sqlState: '42501' });
  server.kill('SIGTERM');
  assert.deepEqual(await once(server, 'exit'), [0, null]);
});
