// Plain `firesteel`. Where spark-sql has the feature, the expected output is what that of Spark 4.1.1 printed.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { COMMAND, folderWith, run } from '../tools/fixtures.js';

const firesteel = (args, options) => run(process.execPath, [COMMAND, ...args], options);

test('it takes variables, first scripts and source, and prints tab-separated rows and timings', (t) => {
  const cwd = folderWith(t, {
    'init.sql': "select 'init', '${a}';\ncreate temp view v as select 1 x;",
    's.sql': "select 'sourced';",
  });
  const input = [
    "select '${a}','${hivevar:a}','${b}','${hivevar:b}','${c}','${hiveconf:c}','${spark.x}','${nope}','${env:FOO}';",
    'set hivevar:z=5; set q=${z}1; select ${z}, ${hivevar:z}, ${q};',
    "source s.sql;\n-- comment; it's\nselect * from v where false; show tables;",
    'set spark.sql.cli.print.header=true; select 3 a; quit; select 4;',
  ].join('\n');
  const flags = '-i init.sql -d a=A --hivevar b=B --hiveconf c=C --conf spark.x=X'.split(' ');
  const { status, stdout, stderr } = firesteel(flags, { cwd, input, env: { ...process.env, FOO: 'foo' } });
  assert.deepEqual(stdout.split('\n'), [
    ...['init\tA', 'A\tA\tB\tB\tC\tC\tX\t\tfoo', 'hivevar:z\t5', 'q\t51', '5\t5\t51', 'sourced', 'v'],
    ...['key\tvalue', 'spark.sql.cli.print.header\ttrue', 'a', '3', ''],
  ]);
  assert.match(stderr, /^Time taken: [\d.]+ seconds, Fetched 1 row\(s\)\nTime taken: [\d.]+ seconds\n/);
  assert.equal(status, 0);
});

test('--database names the first database, and -S leaves standard error empty', (t) => {
  const cwd = folderWith(t);
  firesteel(['-e', 'CREATE DATABASE camp'], { cwd });
  const result = firesteel(['-S', '--database', 'camp', '-e', 'SELECT current_database()'], { cwd });
  assert.deepEqual(result, { status: 0, stdout: 'camp\n', stderr: '' });
});

test('a failure names its script and line, and ends the run', (t) => {
  const cwd = folderWith(t, { 'bad.sql': '-- SELECT oops\nSELECT oops;', 'loop.sql': 'source loop.sql' });
  const cases = [
    [['-e', 'source bad.sql; SELECT 1'], /UNRESOLVED_COLUMN.*bad\.sql.*line 2, column 8/s],
    [['-i', 'missing.sql', '-e', 'SELECT 1'], /missing\.sql cannot be read/],
    [['-f', 'loop.sql'], /loop\.sql sources itself/],
    [['--database', 'nowhere', '-e', 'SELECT 1'], /SCHEMA_NOT_FOUND/],
    [['-e', '!ls; SELECT 1'], /UNSUPPORTED_FEATURE/],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = firesteel(args, { cwd });
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, message);
  }
});

test('it answers each statement of its input as it comes, and ends quietly when its reader leaves', async () => {
  const child = spawn(process.execPath, [COMMAND, '-S']);
  const [errors, exit] = [text(child.stderr), once(child, 'exit')];
  child.stdin.write('SELECT 1; SELECT *');
  assert.equal(String(await once(child.stdout, 'data')), '1\n');
  child.stdin.write(' FROM range(1000000000000);');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  assert.deepEqual([await exit, await errors], [[0, null], '']);
});
