// Sends rounds of 50 callers at a time through each server, and fails if what the server holds between rounds grows.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CALLERS } from './callers.js';

const CALLERS_AT_ONCE = 50;
/** From the middle round to the last. The first half fills the caches of code, which are bounded. */
const ALLOWED_GROWTH = { heapMB: 2, residentMB: 100, descriptors: 0, handles: 0, files: 0 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '20' } },
});
const rounds = Number(values.rounds);
if (!(rounds >= 2)) throw new Error('--rounds takes a number of 2 or more.');

async function soak(protocol, folder) {
  mkdirSync(join(folder, 'spill'));
  const server = fork(new URL('server.js', import.meta.url), [protocol, folder], { execArgv: ['--expose-gc'] });
  const exit = once(server, 'exit');
  const died = exit.then(([code]) => Promise.reject(new Error(`The server ended with status ${code}.`)));
  const nextMessage = async () => (await Promise.race([once(server, 'message'), died]))[0];
  const measures = [];
  try {
    const address = await nextMessage();
    for (let round = 0; round < rounds; round++) {
      const ids = Array.from({ length: CALLERS_AT_ONCE }, (_, index) => round * CALLERS_AT_ONCE + index);
      await Promise.all(ids.map((id) => CALLERS[protocol](address, id)));
      server.send('measure');
      measures.push(await nextMessage());
      console.log(`${protocol}, round ${round + 1}: ${JSON.stringify(measures.at(-1))}`);
    }
    return measures;
  } finally {
    if (server.connected) server.disconnect();
    await exit;
  }
}

function faultsOf(measures) {
  const [middle, last] = [measures[Math.floor(rounds / 2) - 1], measures.at(-1)];
  const left = ['sessions', 'sharedBytes'].filter((name) => measures.some((measure) => measure[name] > 0));
  const grown = Object.keys(ALLOWED_GROWTH).filter((name) => last[name] - middle[name] > ALLOWED_GROWTH[name]);
  return [
    ...left.map((name) => `${name} were left after a round`),
    ...grown.map((name) => `${name} grew from ${middle[name]} to ${last[name]}`),
  ];
}

for (const protocol of positionals.length > 0 ? positionals : Object.keys(CALLERS)) {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-soak-'));
  const faults = faultsOf(await soak(protocol, folder).finally(() => rmSync(folder, { recursive: true })));
  console.log(`${protocol}: ${faults.join('; ') || 'flat'}`);
  if (faults.length > 0) process.exitCode = 1;
}
