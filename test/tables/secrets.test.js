import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, sessionFor } from '../tools/fixtures.js';

test(
  'a definition with a password is readable by its owner alone',
  { skip: process.platform === 'win32' },
  async (context) => {
    const umask = process.umask(0o022);
    context.after(() => process.umask(umask));
    const warehouse = folderWith(context);
    const spark = sessionFor(context, { 'spark.sql.warehouse.dir': warehouse });
    const options = {
      plain: "url 'jdbc:postgresql://127.0.0.1/shop'",
      own: "Password 'hunter2'",
      parameter: "url 'jdbc:postgresql://127.0.0.1/shop?user=a&password=hunter2'",
      login: "url 'jdbc:mysql://a:hunter2@127.0.0.1/shop'",
    };
    for (const [name, given] of Object.entries(options))
      await spark.sql(`CREATE TABLE ${name} (a INT) USING csv OPTIONS (${given})`);
    await spark.sql('ALTER TABLE own RENAME TO renamed');
    await spark.sql('CREATE TABLE copied LIKE login');
    const files = readdirSync(warehouse, { recursive: true })
      .map((name) => join(warehouse, name))
      .filter((path) => statSync(path).isFile());
    const modes = (holdsSecret) =>
      files
        .filter((path) => readFileSync(path, 'utf8').includes('hunter2') === holdsSecret)
        .map((path) => statSync(path).mode & 0o777);
    assert.deepEqual(modes(true), [0o600, 0o600, 0o600, 0o600]);
    assert.deepEqual(new Set(modes(false)), new Set([0o644]));
  },
);
