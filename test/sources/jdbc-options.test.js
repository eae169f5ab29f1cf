// What is refused before any connection is made. test/integration has the tests with servers.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { addressOf } from '../../dist/runtime/sources/jdbc/address.js';
import { loadPeer } from '../../dist/runtime/sources/peers.js';
import { tableNameOf } from '../../dist/runtime/sources/jdbc/options.js';
import { dialect } from '../../dist/runtime/sources/jdbc/postgres.js';

const parse = (url) => addressOf(new Map([['url', url]]));

test('a URL gives the server and the login', () => {
  const { host, port, database, user, password, tls } = parse(
    'jdbc:mysql://[::1]/a%20b?user=u&password=p#1&sslMode=REQUIRED',
  );
  assert.deepEqual([host, port, database, user, password, tls], ['::1', 3306, 'a b', 'u', 'p#1', 'require']);
});

test('a bad URL is refused without being shown', () => {
  for (const url of [
    'mysql://u:secret@h/d',
    'jdbc:oracle:thin:u/secret@h',
    'jdbc:mysql://h:x/?password=secret',
    'jdbc:mysql://h/d;password=secret',
  ]) {
    assert.throws(
      () => parse(url),
      (error) => error.errorClass !== undefined && !error.message.includes('secret'),
    );
  }
});

test('dbtable is a name only if all of it is one', () => {
  const nameOf = (text) => tableNameOf(new Map([['dbtable', text]]), dialect);
  assert.deepEqual(nameOf('Sales."A ""b"".c"'), ['sales', 'A "b".c']);
  for (const text of ['', 'a.', 'a b', 'a; DROP TABLE b', '(SELECT 1) AS q']) assert.equal(nameOf(text), undefined);
});

test('a missing driver gives the command that installs it', async () => {
  await assert.rejects(
    loadPeer('pg', 'This database', () => import('firesteel-absent-driver')),
    /npm install pg/,
  );
});
