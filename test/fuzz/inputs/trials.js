// The process that runs one target's trials. It tells its supervisor of each before it starts, and of each fault.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { writeFileSync, writeSync } from 'node:fs';
import { FiresteelError, SparkSession } from 'firesteel';
import { seeded } from '../../engine/random.js';
import * as targets from './targets.js';

const MAX_CPU_SECONDS = 10;
const MAX_RESIDENT_MEGABYTES = 1500;
/** A damaged query may well ask for endless rows. It only has to stop when it is told to. */
const CANCEL_MILLISECONDS = 1000;
const MAX_ROWS = 100_000;
/** What JavaScript or WebAssembly says of a fault in a program, which tells a user nothing about the input. */
const ENGINE_WORDS =
  /Cannot read properties|Cannot destructure|Cannot convert|is not a function|is not iterable|call stack|Invalid (?:typed )?array length|memory access|unreachable|\[object Object\]|outside the bounds of|allocation failed/;

const { target, from, to, inputFile } = JSON.parse(process.argv[2]);
const tell = (message) => writeSync(3, `${JSON.stringify(message)}\n`);
const spark = SparkSession.builder()
  .master('local[1]')
  .config('spark.sql.session.timeZone', 'UTC')
  .config('firesteel.memory.limit', '256m')
  .config('spark.local.dir', process.cwd())
  .create();

async function drain(frame) {
  const rows = frame.toLocalIterator({ signal: AbortSignal.timeout(CANCEL_MILLISECONDS) });
  for (let count = 0; count < MAX_ROWS && !(await rows.next()).done; count++);
  await rows.return();
}

function isClear(error, { mustName = '' }) {
  if (error?.name === 'TimeoutError') return true;
  if (!(error instanceof FiresteelError) || error.errorClass === 'INTERNAL_ERROR') return false;
  return (
    !ENGINE_WORDS.test(error.reason) && (!error.errorClass.startsWith('FAILED_READ') || error.reason.includes(mustName))
  );
}

async function attempt(trial) {
  const before = process.cpuUsage();
  let outcome = 'accepted';
  try {
    await trial.run();
  } catch (error) {
    if (!isClear(error, trial)) throw error;
    outcome = 'refused';
  }
  const { user, system } = process.cpuUsage(before);
  assert.ok(user + system < MAX_CPU_SECONDS * 1e6, 'It takes too long.');
  assert.ok(process.resourceUsage().maxRSS < MAX_RESIDENT_MEGABYTES * 1024, 'It takes too much memory.');
  await trial.checkAfterwards?.();
  return outcome;
}

function describe(error) {
  let root = error;
  while (root?.cause instanceof Error) root = root.cause;
  return [String(error).slice(0, 400), ...(root?.stack?.match(/^ +at .*/gm)?.slice(0, 4) ?? [])].join('\n');
}

const endings = [];
const makeTrial = await targets[target]({ spark, folder: process.cwd(), drain, atEnd: (step) => endings.push(step) });
for (let seed = from; seed < to; seed++) {
  // Neighbouring seeds would begin with nearly the same draws.
  const trial = makeTrial(seeded(createHash('sha256').update(String(seed)).digest().readUInt32LE()));
  writeFileSync(inputFile, trial.input);
  tell({ seed, detail: trial.detail ?? trial.input.slice(0, 400) });
  tell(
    await attempt(trial).then(
      (outcome) => ({ outcome }),
      (error) => ({ fault: describe(error) }),
    ),
  );
  // The peak never falls again, so the next trial needs a new process.
  if (process.resourceUsage().maxRSS >= MAX_RESIDENT_MEGABYTES * 1024) process.exit();
}
assert.deepEqual(await spark.sql('SELECT sum(id) AS total FROM range(5)').collect(), [{ total: 10 }]);
for (const step of endings) await step();
await spark.stop();
