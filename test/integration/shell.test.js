// Types into the shell in a real terminal, and reads its screen.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { COMMAND, folderWith } from '../tools/fixtures.js';
import { installDebian } from './tools/install.js';

installDebian('tmux');

const ENDLESS = 'SELECT sum(hash(id)) FROM range(1000000000000);';
const PROMPT = /firesteel \(\w+\)>$/;

/** The shell in a tmux server of its own. The screen ends with the shell's exit status. */
async function openShell(t, { args = [], home = folderWith(t) } = {}) {
  const socket = join(folderWith({ after: (remove) => t.after(() => (tmux('kill-server'), remove())) }), 'tmux');
  const env = { ...process.env, HOME: home, LANG: 'C.UTF-8', FIRESTEEL_HISTORY: undefined };
  const tmux = (...words) => execFileSync('tmux', ['-u', '-S', socket, ...words], { env, encoding: 'utf8' });
  const program = ['sh', '-c', '"$@"; echo "status $?"; exec cat', 'sh', process.execPath, COMMAND, ...args];
  tmux('new-session', '-d', '-x', '110', '-y', '60', '-c', home, ...program);
  const paste = (text) => {
    execFileSync('tmux', ['-S', socket, 'load-buffer', '-'], { input: text });
    tmux('paste-buffer');
  };
  const screen = () => tmux('capture-pane', '-p', '-J').replace(/ +$/gm, '').trimEnd();
  const sees = async (pattern) => {
    const deadline = Date.now() + 120_000;
    while (!pattern.test(screen()) && Date.now() < deadline) await setTimeout(100);
    assert.match(screen(), pattern);
  };
  await sees(PROMPT);
  return { paste, screen, sees, press: (...keys) => tmux('send-keys', ...keys) };
}

test('a statement takes several lines, and gets a table and a timing', async (t) => {
  const { paste, press, sees } = await openShell(t);
  paste("SELECT 'a;\n");
  await sees(/SELECT 'a;\n +>$/);
  paste("b' AS text, -- not yet;\n6 * 7 AS n;\n");
  await sees(/\|text \|n {2}\|\n.*\n\|a;\\nb\|42 \|\n.*\nTime taken: \d+\.\d+ seconds, Fetched 1 row\(s\)\n.*\)>$/);
  paste('SELECT 1 +\n  oops;\n');
  await sees(/UNRESOLVED_COLUMN.*line 2, column 3.*\)>$/s);
  paste('SET firesteel.shell.maxRows=2; SELECT * FROM range(1000000000000);\n');
  await sees(/\|1 {2}\|\n\+-+\+\nThese are only the first 2 rows.*\)>$/s);
  press('C-d');
  await sees(/status 0$/);
});

test('each line of a pasted script waits for its own prompt, and its tabs complete nothing', async (t) => {
  const { paste, screen, sees } = await openShell(t, { args: ['-S', '--format', 'hive'] });
  paste(
    "CREATE DATABASE camp;\nUSE camp;\n-- it's a comment\nSELECT\n\t'sel\tect' = 'sel\\tect';\n\nSELECT 2; SELECT 3;\nexit\n",
  );
  await sees(/status 0$/);
  assert.deepEqual(
    screen()
      .replace(/[ \t]+/g, ' ')
      .split('\n'),
    [
      'firesteel (default)> CREATE DATABASE camp;',
      'firesteel (default)> USE camp;',
      "firesteel (camp)> -- it's a comment",
      'firesteel (camp)> SELECT',
      " > 'sel ect' = 'sel\\tect';",
      'true',
      'firesteel (camp)>',
      'firesteel (camp)> SELECT 2; SELECT 3;',
      '2',
      '3',
      'firesteel (camp)> exit',
      'status 0',
    ],
  );
});

test('history brings whole statements back in the next shell, and keeps no secret', async (t) => {
  const home = folderWith(t);
  const first = await openShell(t, { home });
  first.paste('SELECT 40 -- a comment\n+ 2 AS answer;\nSET fs.s3a.secret.key=hunter2;\nquit;\n');
  await first.sees(/status 0$/);
  const file = join(home, '.firesteel_history');
  assert.equal(readFileSync(file, 'utf8'), '"SELECT 40 -- a comment\\n+ 2 AS answer;"\n');
  assert.equal(statSync(file).mode & 0o777, 0o600);
  const second = await openShell(t, { home });
  second.press('Up');
  await second.sees(/> SELECT 40 -- a comment↵\+ 2 AS answer;$/);
  second.press('Enter');
  await second.sees(/\|42 +\|/);
});

test('Tab completes keywords, tables, columns and functions', async (t) => {
  const home = folderWith(t, { 'orders.csv': 'quantity,quality\n3,good\n4,fair\n' });
  const { paste, press, sees } = await openShell(t, { home, args: ['--table', 'orders=orders.csv'] });
  for (const [typed, completed] of [
    ['sele', /> select$/],
    [' approx_count', /approx_count_distinct$/],
    ['(quant', /\(quantity$/],
    [') FROM ord', /FROM orders$/],
    [' o WHERE o.q', /o\.qua$/],
  ]) {
    paste(typed);
    press('Tab');
    await sees(completed);
  }
  press('Tab');
  await sees(/quality +quantity\n/);
  paste("lity = 'good';\n");
  await sees(/\|1 +\|/);
});

test('a long query shows a progress bar, and Ctrl-C cancels it and keeps the session', async (t) => {
  const { paste, press, screen, sees } = await openShell(t);
  paste(`CREATE TEMPORARY VIEW kept AS SELECT 'still here';\n${ENDLESS}\nSELECT 'typed ahead';\n`);
  await sees(/\[=*> +\] +\d+% +[\d.]+ s +tasks done: [1-9]\d*$/);
  press('C-c');
  await sees(/OPERATION_CANCELED.*\n.*\)>$/);
  assert.doesNotMatch(screen(), /tasks done|typed ahead/);

  paste(`CREATE TABLE never USING parquet AS ${ENDLESS.replace(' FROM', ' AS n FROM')}\n`);
  await sees(/tasks done: \d+$/);
  press('C-c');
  await sees(/CANCELED.*CANCELED.*\)>$/s);

  paste('SELECT dropped\n');
  await sees(/dropped\n +>$/);
  press('C-c');
  await sees(PROMPT);
  paste('SELECT * FROM kept; SELECT * FROM never;\n');
  await sees(/\|still here\|.*TABLE_OR_VIEW_NOT_FOUND.*\)>$/s);
});

test('Ctrl-C stops rows that stream without end', async (t) => {
  const { paste, press, sees } = await openShell(t, { args: ['--format', 'csv'] });
  paste('SELECT * FROM range(1000000000000);\n');
  await sees(/^\d{4,}$/m);
  press('C-c');
  await sees(/OPERATION_CANCELED.*\n.*\)>$/);
});
