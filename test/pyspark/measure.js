// The share of PySpark's docstring examples that pass on Firesteel, among those that pass on Spark.
//
//   --built         use the working build, not the packed and installed package
//   --only PATTERN  only the docstrings whose name matches
//   --show          print each difference
//   --min PERCENT   fail below this share of docstrings
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { installPackage } from '../integration/tools/package.js';
import { COMMAND, ROOT } from '../tools/fixtures.js';
import { CLOCK, installClient, startFiresteel, startSpark } from './servers.js';

const SPARK_OUTCOMES = join(ROOT, '.peers/pyspark-examples/spark-4.1.1.json');

const { values: options } = parseArgs({
  options: {
    built: { type: 'boolean' },
    only: { type: 'string', default: '' },
    show: { type: 'boolean' },
    min: { type: 'string', default: '85' },
  },
});
const python = installClient();

/** Runs the examples in a new folder, against the server that `start` starts there. */
async function runExamples(start, pattern, kept) {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-examples-'));
  const output = kept ?? join(folder, 'outcomes.json');
  const server = await start(folder);
  try {
    const args = [join(ROOT, 'test/pyspark/run_examples.py'), server.address, output, pattern];
    const client = spawn(python, args, { cwd: folder, env: { ...process.env, ...CLOCK }, stdio: 'inherit' });
    const [status] = await once(client, 'exit');
    if (status !== 0) throw new Error(`The client ended with status ${status}.`);
    return JSON.parse(readFileSync(output, 'utf8'));
  } finally {
    await server.stop();
    rmSync(folder, { recursive: true });
  }
}

async function sparkOutcomes() {
  if (existsSync(SPARK_OUTCOMES)) return JSON.parse(readFileSync(SPARK_OUTCOMES, 'utf8'));
  console.error('Running the examples on Spark. That takes some minutes, once.');
  mkdirSync(dirname(SPARK_OUTCOMES), { recursive: true });
  return runExamples((folder) => startSpark(folder, CLOCK), '', SPARK_OUTCOMES);
}

/** Metadata holds notes of Spark's analyzer to itself. */
function shapes({ schemas }) {
  return JSON.stringify(schemas.map(JSON.parse), (key, value) => (key === 'metadata' ? undefined : value));
}

/** For each measure, the cases that Spark passes, as whether we pass them too. */
function judge(name, expected, ours) {
  const pairs = expected.map((statement, at) => [statement, ours[at]]).filter(([statement]) => statement.passed);
  const printing = pairs.filter(([{ want }]) => want !== '');
  const typed = pairs.filter(([{ schemas }, { passed }]) => schemas.length > 0 && passed);
  for (const [spark, our] of options.show ? pairs : []) {
    if (!our.passed) console.log(`== FAILED ${name}\n${our.source}-- Spark\n${spark.got}-- Firesteel\n${our.got}`);
    else if (shapes(spark) !== shapes(our))
      console.log(`== SCHEMA ${name}\n${our.source}${shapes(spark)}\n${shapes(our)}\n`);
  }
  return {
    docstrings: pairs.length === expected.length ? [pairs.every(([, our]) => our.passed)] : [],
    'statements that print': printing.map(([, our]) => our.passed),
    'schemas, with nullability': typed.map(([spark, our]) => shapes(spark) === shapes(our)),
  };
}

function share(verdicts, measure) {
  const cases = verdicts.flatMap((verdict) => verdict[measure]);
  const passed = cases.filter(Boolean).length;
  const percent = (100 * passed) / cases.length;
  return { percent, text: cases.length > 0 ? `${passed} of ${cases.length}, ${percent.toFixed(1)}%` : 'none' };
}

const expected = await sparkOutcomes();
const ours = await runExamples(
  (folder) => startFiresteel(options.built ? COMMAND : installPackage(folder), folder, CLOCK),
  options.only,
);
const groups = {};
for (const name of Object.keys(ours)) (groups[name.split('.')[0]] ??= []).push(judge(name, expected[name], ours[name]));
groups.all = Object.values(groups).flat();
const row = (verdicts) => Object.fromEntries(Object.keys(verdicts[0]).map((key) => [key, share(verdicts, key).text]));
console.table(Object.fromEntries(Object.entries(groups).map(([group, verdicts]) => [group, row(verdicts)])));
if (!(share(groups.all, 'docstrings').percent >= Number(options.min))) process.exitCode = 1;
