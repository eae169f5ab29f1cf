// Runs trials in a child process, so that a hang or a crash is one fault among others.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const TRIALS = fileURLToPath(new URL('trials.js', import.meta.url));
const HEAP_MEGABYTES = 1024;
/** By the clock, so it leaves room for a busy machine. */
const HANG_MILLISECONDS = 240_000;

/** Tries the seeds from `from` up to `to`. With one seed, `inputFile` holds its input afterwards. */
export async function fuzz({ target, from, to, inputFile, onFault }) {
  const counts = { accepted: 0, refused: 0, faults: 0 };
  const note = ({ outcome = 'faults', ...fault }) => {
    counts[outcome]++;
    if (outcome === 'faults') onFault(fault);
  };
  for (let next = from; next < to;) {
    const folder = mkdtempSync(join(tmpdir(), 'firesteel-fuzz-'));
    try {
      next = await runChild({ target, from: next, to, inputFile: inputFile ?? join(folder, 'input') }, folder, note);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  return counts;
}

/** Returns the first seed that the child did not reach. */
async function runChild(job, folder, note) {
  const child = spawn(process.execPath, [`--max-old-space-size=${HEAP_MEGABYTES}`, TRIALS, JSON.stringify(job)], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const closed = once(child, 'close');
  const watchdog = setTimeout(() => child.kill('SIGKILL'), HANG_MILLISECONDS);
  let lastWords = '';
  child.stderr.on('data', (text) => (lastWords = (lastWords + text).slice(-2000)));
  let current;
  for await (const line of createInterface({ input: child.stdio[3] })) {
    const message = JSON.parse(line);
    watchdog.refresh();
    if ('seed' in message) current = message;
    else note({ ...current, ...message });
  }
  const [status] = await closed;
  clearTimeout(watchdog);
  if (!current) throw new Error(`The target ${job.target} did not start:\n${lastWords}`);
  if (status !== 0) note({ ...current, fault: child.killed ? 'It hangs.' : `It crashes:\n${lastWords}` });
  return current.seed + 1;
}
