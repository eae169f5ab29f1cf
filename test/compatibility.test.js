import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { SparkSession } from 'firesteel';

const page = readFileSync(new URL('../docs/compatibility.md', import.meta.url), 'utf8');
const section = page.split('\n## ').find((text) => text.startsWith('Missing functions'));
const tableRows = section.split('\n').filter((line) => line.startsWith('|'));
const missing = [...tableRows.join().matchAll(/`(\w+)`/g)].map(([, name]) => name);

test('every function that the compatibility page calls missing is absent', async () => {
  const spark = SparkSession.builder().create();
  assert.ok(missing.length > 0, 'The page names no function.');
  for (const name of missing) {
    const call = `\`${name}\`('a', 'b')`;
    await assert.rejects(
      spark.sql(`SELECT ${call}`).collect(),
      { errorClass: /^(UNRESOLVED_ROUTINE|UNSUPPORTED_FEATURE)$/ },
      name,
    );
    await assert.rejects(
      spark.sql(`SELECT * FROM ${call}`).collect(),
      { errorClass: /^(UNRESOLVABLE|NOT_A)_TABLE_/ },
      name,
    );
  }
  await spark.stop();
});
