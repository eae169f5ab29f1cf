// Fails an overwrite at each of its changes to the store in turn, and checks what readers and the next writer find.
import assert from 'node:assert/strict';
import { sessionFor } from '../tools/fixtures.js';
import { assertNothingLeft, column, IMPATIENT, namesUnder } from './behaviours.js';

/** Each gives the fault for a request, from its distance to the chosen one, and whether it is that one's repeat. */
export const OUTAGES = {
  /** Every write must survive it. */
  'one lost answer': (distance) => (distance === 0 ? 'lose' : undefined),
  /** It outlasts the repeats of a request, and ends in time for the writer to clean up. */
  'a short outage': (distance, isRepeat) => (distance === 0 || isRepeat ? 'drop' : undefined),
  /** The store is left as after a kill. */
  'a lasting outage': (distance) => (distance === 0 ? 'lose' : distance > 0 ? 'drop' : undefined),
};

/** With `table`, each generation has other partitions, so that the local catalog must change with the files. */
export async function overwriteThrough(t, store, { outage, folder, target, stride = 1 }) {
  const spark = sessionFor(t, { ...store.settings, ...IMPATIENT });
  t.mock.method(process, 'emitWarning', () => {});
  const path = `${store.root}/${folder}`;
  const relations = [`json.\`${path}\``];
  if (target === 'table') {
    await spark.sql(`CREATE TABLE t (n INT, p INT) USING json PARTITIONED BY (p) LOCATION '${path}'`);
    relations.push('t');
  }
  const overwrite = (generation) => {
    const writer = spark
      .sql(`SELECT ${generation} AS n, ${generation % 3} + id AS p FROM range(2)`)
      .write.mode('overwrite');
    return target === 'table' ? writer.insertInto('t') : writer.partitionBy('p').json(path);
  };
  const generations = (relation) => column(spark, `SELECT n, count(*) FROM ${relation} GROUP BY n`);
  const counts = { old: 0, new: 0 };
  await overwrite(0);
  for (let chosen = 0, wasHit = true; wasHit; chosen += stride) {
    const [before, generation] = [2 * chosen, 2 * chosen + 1];
    let reached = 0;
    let awaited;
    // An outage that begins at a request that only looks finds the store as the change before it left it.
    store.fault = ({ method, path }) => {
      // On HDFS each attempt at a file has a name of its own.
      const action = `${method} ${path.replace(/^\/port-\d+|draft-.*|(?<=\/\d+)-\d+$/g, '')}`;
      const isRepeat = action === awaited;
      const isCounted = reached > chosen || !/^(GET|HEAD)$/.test(method);
      if (!isCounted) return undefined;
      if (reached === chosen || isRepeat) awaited = isRepeat ? undefined : action;
      return OUTAGES[outage](reached++ - chosen, isRepeat);
    };
    const failure = await overwrite(generation).catch((error) => error);
    store.fault = undefined;
    wasHit = reached > chosen;
    const place = `at request ${chosen}: ${failure?.stack}`;
    if (outage === 'one lost answer') assert.equal(failure, undefined, place);
    if (failure) assert.match(failure.errorClass, /^(TASK_WRITE_FAILED|FAILED_READ_FILE|UNFINISHED_WRITE)/, place);
    const found = await generations(relations[0]);
    const isNew = failure?.errorClass === 'UNFINISHED_WRITE' ? found[0] === `${generation} 2` : !failure;
    for (const relation of relations)
      assert.deepEqual(await generations(relation), [`${isNew ? generation : before} 2`], place);
    counts[isNew ? 'new' : 'old']++;
    const assertPlain = async () => {
      const files = (await namesUnder(store, folder)).filter((name) => name.includes('/p='));
      assert.equal(files.length, 2, `${files} ${place}`);
      await assertNothingLeft(store, folder);
    };
    if (failure && outage === 'a short outage') await assertPlain();
    await overwrite(2 * (chosen + stride));
    await assertPlain();
  }
  return counts;
}
