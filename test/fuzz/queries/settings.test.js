// Generated queries must give one answer, however they are planned and run.
// For more: SEED=7 COUNT=5000 node test/fuzz/queries/settings.test.js
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MODES } from '../../tools/modes.js';
import { Firesteel } from './firesteel.js';
import { DIFFERENT, judge } from './judge.js';
import { generateQuery } from './queries.js';
import { Random } from './random.js';
import { describeDifference } from './report.js';
import { shrink } from './shrink.js';
import { tableQueries } from './tables.js';

const SEED = Number(process.env.SEED ?? 2);
const COUNT = Number(process.env.COUNT ?? 80);

/** A mix of modes. A loop over all pairs of the large tables would take seconds. */
function drawSettings(query) {
  const random = new Random(SEED, query.number, 1);
  const switches = ['unoptimized', 'unfused', 'pool', 'spill'].filter(() => random.chance(0.5));
  const join = random.pick(['default', 'shuffleHash', 'merge', ...(query.readsLargeTables ? [] : ['nestedLoop'])]);
  return Object.assign({ 'spark.sql.planChangeValidation': true }, ...[...switches, join].map((name) => MODES[name]));
}

test(`${COUNT} queries of seed ${SEED} give the same answers under other settings`, async (context) => {
  const firesteel = await Firesteel.open(tableQueries(SEED));
  context.after(() => firesteel.close());
  const compare = async (query, settings) => {
    const usual = await firesteel.answer(query);
    const other = await firesteel.answer(query, settings);
    const verdict = await judge(query, usual, other, () => firesteel.answer(query, MODES.unoptimized));
    return { usual, other, differs: verdict === DIFFERENT };
  };
  const differences = [];
  let withRows = 0;
  for (let number = 0; number < COUNT; number++) {
    const query = generateQuery(SEED, number);
    const settings = drawSettings(query);
    const { usual, differs } = await compare(query, settings);
    if (usual.rows?.length > 0) withRows++;
    if (!differs) continue;
    const small = await shrink(query, async (candidate) => (await compare(candidate, settings)).differs);
    const answers = await compare(small, settings);
    differences.push(describeDifference(small, ['default', answers.usual], [JSON.stringify(settings), answers.other]));
  }
  if (differences.length > 0) assert.fail(differences.join('\n\n'));
  assert.ok(withRows > COUNT * 0.6, `Only ${withRows} queries gave rows.`);
});
