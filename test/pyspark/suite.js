// Runs the test suite in examples/pytest as a user would, in a copy of its folder.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { COMMAND, ROOT, run } from '../tools/fixtures.js';

/** Gives pytest's last line, and the seconds from its start to its end. `conftest` replaces the suite's own. */
export function runSuite(python, { conftest, env = process.env } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-pytest-'));
  try {
    cpSync(join(ROOT, 'examples/pytest'), folder, { recursive: true });
    if (conftest) cpSync(conftest, join(folder, 'conftest.py'));
    const bin = join(folder, 'bin');
    mkdirSync(bin);
    writeFileSync(join(bin, 'firesteel'), '#!/bin/sh\nexec "$FIRESTEEL_NODE" "$FIRESTEEL_CLI" "$@"\n', { mode: 0o755 });
    const command = { PATH: bin + delimiter + env.PATH, FIRESTEEL_NODE: process.execPath, FIRESTEEL_CLI: COMMAND };
    const start = performance.now();
    const { status, stdout, stderr } = run(python, ['-m', 'pytest', '-q', '--disable-warnings'], {
      cwd: folder,
      env: { ...env, ...command },
      timeout: 1_800_000,
    });
    if (status !== 0) throw new Error(`The suite failed:\n${stdout}${stderr}`);
    return { seconds: (performance.now() - start) / 1000, summary: stdout.trim().split('\n').at(-1) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
