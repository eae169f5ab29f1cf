// What the JavaScript tests share. Each fixture ends with the test that asked for it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SparkSession } from 'firesteel';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'dist/bundle/cli.js');

/** A temporary folder that holds `files`, given by their relative paths. */
export function folderWith(test, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-test-'));
  test.after(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function sessionFor(test, settings = {}) {
  const defaults = { 'spark.sql.session.timeZone': 'UTC', 'spark.sql.warehouse.dir': folderWith(test) };
  const spark = SparkSession.builder()
    .master('local[2]')
    .config({ ...defaults, ...settings })
    .create();
  test.after(() => spark.stop());
  return spark;
}

/** Runs a program to its end, from the project's folder unless `cwd` says otherwise. */
export function run(program, args, options = {}) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 300_000,
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

export function runModule(source, options) {
  return run(process.execPath, ['--input-type=module', '--eval', source], options);
}
