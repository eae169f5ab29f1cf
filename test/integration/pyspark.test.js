// The real pyspark-client against `firesteel serve`. It needs Python and its package index, and no JVM.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ANSWERS, askCases, CLOCK, installClient, startFiresteel } from '../pyspark/servers.js';
import { runSuite } from '../pyspark/suite.js';
import { COMMAND, folderWith, ROOT, run } from '../tools/fixtures.js';

const python = installClient();

async function serve(t, env) {
  const { address, stop } = await startFiresteel(COMMAND, folderWith(t), { ...CLOCK, ...env });
  t.after(stop);
  return address;
}

test("DataFrame calls give Spark Connect's rows, schemas and exceptions", async (t) => {
  const expected = JSON.parse(readFileSync(ANSWERS, 'utf8'));
  const answers = await askCases(python, await serve(t));
  // Where Spark has no lasting class, only the exception counts.
  for (const [line, answer] of Object.entries(expected)) {
    if (String(answer).endsWith('Exception *')) answers[line] = `${String(answers[line]).split(' ')[0]} *`;
  }
  assert.deepEqual(answers, expected);
});

test('tokens, sessions, interrupts, large messages, writes and refusals', async (t) => {
  // Only for the name localhost does the client send a token without TLS.
  const address = (await serve(t, { FIRESTEEL_TOKEN: 'test-token' })).replace('127.0.0.1', 'localhost');
  const args = ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider', join(ROOT, 'test/pyspark/check_server.py')];
  const { status, stdout } = run(python, args, {
    env: { ...process.env, FIRESTEEL_ADDRESS: `${address}/;token=test-token` },
  });
  assert.equal(status, 0, stdout);
});

test('the suite in examples/pytest passes with the fixture that the manual shows', () => {
  const [fixture, page] = ['examples/pytest/conftest.py', 'docs/connect.md'].map((name) =>
    readFileSync(join(ROOT, name), 'utf8'),
  );
  assert.ok(page.includes(`\`\`\`python\n${fixture}\`\`\``));
  assert.match(runSuite(python).summary, /^\d+ passed/);
});
