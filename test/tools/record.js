// Asks Apache Spark about every statement of some SQL test files, and writes its answers into them.
// Usage: npm run record -- [part of a path]...      With none, it takes the files that lack an answer.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { answerOf, BASE_SETTINGS, findSqlFiles, parseSqlFile, printSqlFile } from './sql-file.js';

const PYTHON = fileURLToPath(new URL('../../.peers/bin/python', import.meta.url));
const SCRIPT = fileURLToPath(new URL('ask_spark.py', import.meta.url));

function askSpark(scripts) {
  if (!existsSync(PYTHON)) {
    throw new Error('Install Java 17, and then: python3 -m venv .peers && .peers/bin/pip install pyspark==4.1.1');
  }
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-record-'));
  try {
    const input = JSON.stringify({ settings: BASE_SETTINGS, scripts });
    const { status, stderr } = spawnSync(PYTHON, [SCRIPT], {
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

const filters = process.argv.slice(2);
const files = findSqlFiles(filters)
  .map((path) => ({ path, ...parseSqlFile(readFileSync(path, 'utf8')) }))
  .filter(({ statements }) => filters.length > 0 || statements.some(({ verdict }) => verdict === undefined));
if (files.length === 0) throw new Error('There is no file to record.');

const replies = askSpark(files.map(({ statements }) => statements.map(({ sql }) => sql)));
for (const [fileIndex, file] of files.entries()) {
  for (const [index, statement] of file.statements.entries()) {
    const reply = replies[fileIndex][index];
    const answer = answerOf(reply);
    // A new error is often a slip in the test, so show what Spark said.
    if (reply.error && answer.verdict !== statement.verdict) console.log(`  line ${statement.line}: ${reply.message}`);
    Object.assign(statement, answer);
  }
  writeFileSync(file.path, printSqlFile(file));
  console.log(`Recorded ${file.statements.length} statements in ${file.path}`);
}
