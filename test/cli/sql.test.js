import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { COMMAND, folderWith, run } from '../tools/fixtures.js';

const firesteel = (args, options) => run(process.execPath, [COMMAND, ...args], options);

test('each format prints the rows', () => {
  const sql = `-- a comment first\nSET x=1; SELECT * FROM VALUES (\${x}, 'a,"b"'), (2, ''), (3, NULL) t(n, text)`;
  const expected = {
    table: '+---+-----+\n|n  |text |\n+---+-----+\n|1  |a,"b"|\n|2  |     |\n|3  |NULL |\n+---+-----+\n',
    csv: 'n,text\n1,"a,""b"""\n2,""\n3,\n',
    json: '{"n":1,"text":"a,\\"b\\""}\n{"n":2,"text":""}\n{"n":3,"text":null}\n',
    hive: '1\ta,"b"\n2\t\n3\tNULL\n',
  };
  for (const [format, stdout] of Object.entries(expected)) {
    assert.deepEqual(firesteel(['sql', '--format', format, '-e', sql]), { status: 0, stdout, stderr: '' });
  }
});

test('--table finds the format, the header and the types, and --dump-code writes each query', (t) => {
  const cwd = folderWith(t, { 'a=b.csv': 'id,total\n1,2.5\n2,4\n', 'names/part.json': '{"id":2,"name":"elm"}\n' });
  const tables = ['--table', 'orders=a=b.csv', '--table', 'names=names'];
  const sql = 'USE default; SELECT name, total * ${factor} FROM orders JOIN names USING (id)';
  const { stdout } = firesteel(
    ['sql', ...tables, '--conf', 'factor=2', '--format=hive', '--dump-code', 'code', '-e', sql],
    { cwd },
  );
  assert.equal(stdout, 'elm\t8.0\n');
  assert.deepEqual(readdirSync(join(cwd, 'code')), ['query-2.js']);
  assert.match(readFileSync(join(cwd, 'code/query-2.js'), 'utf8'), /function /);
});

test('--table finds the format of partition folders, also through a pattern', (t) => {
  const cwd = folderWith(t, { 'sales/day=1/hour=2/a.json': '{"n":5}\n', 'sales/.old/a.csv': 'n\n1\n' });
  const tables = ['--table', 'whole=sales', '--table', 'some=sales/day=*'];
  const { stdout } = firesteel(['sql', ...tables, '--format', 'hive', '-e', 'TABLE whole; SELECT n FROM some'], {
    cwd,
  });
  assert.equal(stdout, '5\t1\t2\n5\n');
});

test('a script stops at its first error, which names the line in the file', (t) => {
  const cwd = folderWith(t, {
    'script.sql': Buffer.from("\ufeffSELECT ';';\r\n\r\nSELECT  oops;\r\nSELECT 3;", 'utf16le'),
  });
  const { status, stdout, stderr } = firesteel(['sql', '-f', 'script.sql', '--format', 'hive'], { cwd });
  assert.deepEqual([status, stdout], [1, ';\n']);
  assert.match(stderr, /^\[UNRESOLVED_COLUMN.*line 3, column 9/s);
});

test('a script in a code page is refused with the line that shows it', (t) => {
  const input = Buffer.from("SELECT 1;\n\nSELECT 'é';\n", 'latin1');
  const cwd = folderWith(t, { 'script.sql': input });
  assert.match(firesteel(['sql', '-f', 'script.sql'], { cwd }).stderr, /script\.sql is not valid utf-8 text at line 3/);
  assert.match(firesteel(['sql'], { input }).stderr, /Standard input is not valid utf-8 text at line 3/);
});

test('statements may come from standard input', () => {
  assert.equal(firesteel(['sql', '--format', 'hive'], { input: 'SELECT 1; SELECT 2' }).stdout, '1\n2\n');
});

test('a wrong command line gets a message and no stack', () => {
  const cases = [
    [['query'], 2, /no command query/],
    [['sql', '--colour'], 2, /--colour/],
    [['sql', '--tabel', 'a=b'], 2, /nearest is --table/],
    [['sql', 'SELECT 1'], 2, /SQL in quotes after -e/],
    [['-S', 'sql'], 2, /command comes first/],
    [['serve', '--token-file', 'missing'], 2, /--token-file names missing.*no such file/],
    [['sql', '-e', 'SELECT 1', '-f', 'a.sql'], 2, /-e or -f/],
    [['sql', '-e', 'SELECT 1', '--format', 'xml'], 2, /table, csv, json, hive/],
    [['sql', '-e', 'SELECT 1', '--table', 'orders'], 2, /NAME=PATH/],
    [['sql', '-e', 'SELECT 1', '--table', 't=missing'], 1, /PATH_NOT_FOUND.*missing/],
    [['sql', '-f', 'missing.sql'], 1, /missing\.sql/],
  ];
  for (const [args, status, message] of cases) {
    const result = firesteel(args);
    assert.equal(result.status, status);
    assert.match(result.stderr, message);
    assert.doesNotMatch(result.stderr, /\n\s+at /);
  }
});
