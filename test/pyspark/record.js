// Writes what Spark Connect answers to the cases in cases.txt into answers.json.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ANSWERS, askCases, CLOCK, installClient, startSpark } from './servers.js';

const python = installClient();
const folder = mkdtempSync(join(tmpdir(), 'firesteel-record-'));
const server = await startSpark(folder, CLOCK);
try {
  writeFileSync(ANSWERS, `${JSON.stringify(await askCases(python, server.address), null, 2)}\n`);
} finally {
  await server.stop();
  rmSync(folder, { recursive: true });
}
