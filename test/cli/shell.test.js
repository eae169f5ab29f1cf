// The parts of the shell that need no terminal.
import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Script } from '../../dist/runtime/cli/script.js';
import { Completion } from '../../dist/runtime/cli/shell/completion.js';
import { History } from '../../dist/runtime/cli/shell/history.js';
import { folderWith, sessionFor } from '../tools/fixtures.js';

test('a script gives the same statements wherever it is cut', () => {
  const text = "SELECT ';', `a;b` -- c;\n; /* ; /* ; */ ; */ SELECT r'\\', 'it''s;', \"\\\";\";; SET p=/a/*; SELECT 3";
  const expected = ["SELECT ';', `a;b`", "SELECT r'\\', 'it''s;', \"\\\";\"", 'SET p=/a/*', 'SELECT 3'];
  for (let cut = 0; cut <= text.length; cut++) {
    const script = new Script();
    const statements = [...script.add(text.slice(0, cut)), ...script.add(text.slice(cut)), ...script.end()];
    assert.deepEqual(
      statements.map(({ sql }) => sql),
      expected,
    );
  }
});

test('a script is open inside a statement, a string or a comment', () => {
  const cases = { 'SELECT 1': true, "SELECT ';": true, 'SELECT 1; /* ;': true, 'SELECT 1; -- x': false, '': false };
  for (const [text, isOpen] of Object.entries(cases)) {
    const script = new Script();
    script.add(`${text}\n`);
    assert.equal(script.isOpen, isOpen, text);
  }
});

test('completion goes by the place of the cursor', async (t) => {
  const spark = sessionFor(t);
  await spark.sql('CREATE DATABASE camp');
  await spark.sql('CREATE TABLE camp.tents (tent_id INT, `tent size` INT, Colour STRING) USING parquet');
  await spark.sql('CREATE TEMPORARY VIEW trips AS SELECT 1 AS trip_id');
  await spark.udf.register('trip_cost', (days) => days, 'INT');
  const cases = {
    'SELE|': ['SELECT'],
    'SELECT 1; sele|': ['select'],
    'SELECT * FROM |': ['camp.', 'default.', 'trips'],
    'SELECT * FROM camp.t|': ['tents'],
    'USE c|': ['camp'],
    'SELECT trip|': ['trip_cost', 'trip_id', 'trips'],
    'SELECT t.| FROM trips, camp.tents AS t': ['Colour', '`tent size`', 'tent_id'],
    'SELECT\n  colo| FROM camp.tents': ['Colour'],
    'SELECT `tent s| FROM camp.tents': ['`tent size`'],
    'SELECT * FROM trips WHERE |': ['trip_id'],
    'SELECT regexp_extract_|': ['regexp_extract_all'],
    'SET spark.sql.session.|': ['spark.sql.session.timeZone'],
    "SELECT 'trip|": [],
    'SELECT missing.| FROM missing': [],
  };
  for (const [line, expected] of Object.entries(cases)) {
    const [words] = await new Completion(spark.catalog).complete(...line.split('|'));
    assert.deepEqual(words, expected, line);
  }
});

test('the history file is made private, stays bounded, and survives a damaged line', (t) => {
  const lines = Array.from({ length: 2500 }, (_, number) => `"SELECT ${number};"\n`);
  const file = join(folderWith(t, { history: `"cut sh\n${lines.join('')}` }), 'history');
  const history = new History(file);
  history.add('SELECT\n1;');
  history.add("CREATE TABLE t USING jdbc OPTIONS (password 'hunter2');");
  assert.match(history.entries.at(-1), /hunter2/);
  assert.equal(readFileSync(file, 'utf8'), `${lines.slice(1500).join('')}"SELECT\\n1;"\n`);
  if (process.platform !== 'win32') assert.equal(statSync(file).mode & 0o777, 0o600);
});
