import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BASE_SETTINGS } from './sql-file.js';

const PYTHON = fileURLToPath(new URL('../../.peers/bin/python', import.meta.url));
const SCRIPT = fileURLToPath(new URL('ask_spark.py', import.meta.url));

/** The Python that has PySpark. */
export function sparkPython() {
  if (existsSync(PYTHON)) return PYTHON;
  throw new Error('Install Java 17, and then: python3 -m venv .peers && .peers/bin/pip install pyspark==4.1.1');
}

/** Runs each list of statements in a fresh session of Apache Spark, and gives a reply for each statement. */
export function askSpark(scripts) {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-record-'));
  try {
    const input = JSON.stringify({ settings: BASE_SETTINGS, scripts });
    const { status, stderr } = spawnSync(sparkPython(), [SCRIPT], {
      input,
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) throw new Error(`Spark failed:\n${stderr.slice(-4000)}`);
    return JSON.parse(readFileSync(join(folder, 'replies.json'), 'utf8'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
