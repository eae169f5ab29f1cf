import assert from 'node:assert/strict';
import { test } from 'node:test';
import { functions as F, SparkSession } from 'firesteel';

function session(t) {
  const spark = SparkSession.builder().master('local[2]').config('firesteel.pool.always', true).create();
  t.after(() => spark.stop());
  return spark;
}

test('a rule changes later queries, can be excluded, and is named when it fails', async (t) => {
  const spark = session(t);
  const rewrite = ({ name, args }) => (name === 'abs' && args[0].constant === -5 ? F.lit(7) : undefined);
  spark.extensions.injectOptimizerRule({ name: 'Seven', rewrite });
  assert.deepEqual(await spark.sql('SELECT abs(-5) a, abs(-6) b').collect(), [{ a: 7, b: 6 }]);
  spark.conf.set('spark.sql.optimizer.excludedRules', 'Seven');
  assert.deepEqual(await spark.sql('SELECT abs(-5) a').collect(), [{ a: 5 }]);
  spark.extensions.injectOptimizerRule({ name: 'Broken', rewrite: () => 1 });
  await assert.rejects(spark.sql('SELECT abs(1)').collect(), /rule Broken failed.*Column/);
  assert.throws(() => spark.extensions.injectOptimizerRule({ name: 'None' }), /needs a method rewrite/);
});

test('a source may ignore filters, stops under a limit, and is named when it fails', async (t) => {
  const spark = session(t);
  spark.extensions.registerDataSource('count', {
    schema: 'n INT',
    *read({ options }) {
      for (let n = 0; n < Number(options.path); n++) yield { n: options.bad ? 'text' : n };
    },
  });
  const read = (end) => spark.read.format('count').load(end);
  assert.equal(await read('10000').filter('n >= 9000').count(), 1000);
  assert.equal(await read('5').count(), 5);
  assert.equal(await read('0').count(), 0);
  assert.deepEqual(await read('Infinity').take(1), [{ n: 0 }]);
  await assert.rejects(spark.read.format('count').load('1', { bad: true }).collect(), /source count failed.*INT/);
});
