import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { functions as F, SparkSession } from 'firesteel';
import { folderWith } from '../tools/fixtures.js';

const spark = SparkSession.builder().master('local[2]').config('firesteel.pool.always', true).create();
after(() => spark.stop());

const rows = (sql) => spark.sql(sql).collect({ arrays: true });
const applied = (body, type = 'bigint') => spark.range(3).select(F.udf(body, type)('id'));
const values = async (frame) => (await frame.collect({ arrays: true })).flat();
const isLocal = async (frame) => (await frame.explainString()).includes('Calling Thread');

test('a registered function gets nulls, and may hide a built-in one', async () => {
  spark.udf.register('reverse', (x, text) => (x === null ? null : `${text}${x}`), 'string');
  assert.deepEqual(await rows("SELECT reverse(x, 'n') FROM VALUES (1), (NULL) t(x)"), [['n1'], [null]]);
  assert.deepEqual(await rows('SHOW USER FUNCTIONS'), [['reverse']]);
  assert.match(String(await rows('DESCRIBE FUNCTION reverse')), /JavaScript scalar/);
  await spark.sql('DROP TEMPORARY FUNCTION reverse');
  assert.deepEqual(await rows("SELECT reverse('ab')"), [['ba']]);
});

test('only a self-contained function goes to the workers', async () => {
  const offset = 10;
  const parseInt = () => 7;
  const shared = spark.sparkContext.broadcast([5, 6, 7]);
  const cases = [
    [(x) => Math.max(x, 1), false, [1, 1, 2]],
    [
      {
        twice(x) {
          return x * 2;
        },
      }.twice,
      false,
      [0, 2, 4],
    ],
    [
      function down(x) {
        return x === 0 ? 0 : 2 + down(x - 1);
      },
      false,
      [0, 2, 4],
    ],
    [(x) => shared.value[x], false, [5, 6, 7]],
    [(x) => x + offset, true, [10, 11, 12]],
    [(x) => parseInt(x), true, [7, 7, 7]],
    [
      function (x) {
        return this.n + x;
      }.bind({ n: 1 }),
      true,
      [1, 2, 3],
    ],
    [Math.abs, true, [0, 1, 2]],
    [new Function('x', 'return 010 + x'), true, [8, 9, 10]],
  ];
  for (const [body, local, expected] of cases) {
    assert.deepEqual(await values(applied(body)), expected, String(body));
    assert.equal(await isLocal(applied(body)), local, String(body));
  }
});

test('a function on the calling thread lets timers run', async () => {
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  const slow = F.udf(() => {
    for (const end = performance.now() + 0.002; performance.now() < end;);
    return ticks;
  }, 'int');
  const seen = await spark
    .range(0, 50_000, 1, 1)
    .select(slow('id'))
    .distinct()
    .count()
    .finally(() => clearInterval(timer));
  assert.ok(seen > 2, `${seen} distinct ticks`);
});

test('failures name the function', async () => {
  const explode = (x) => {
    throw new RangeError(`bad ${x}`);
  };
  await assert.rejects(applied(explode).collect(), {
    errorClass: 'FAILED_EXECUTE_UDF',
    message: /explode threw RangeError.*functions\.test\.js/s,
  });
  await assert.rejects(applied((x) => x + 0.5).collect(), {
    errorClass: 'INVALID_EXTERNAL_TYPE',
    message: /must give BIGINT/,
  });
  assert.throws(() => applied(async (x) => x), /async/);
});

test('a BIGINT past 2^53 needs the lossless option', async () => {
  const big = spark.sql('SELECT 9007199254740993 AS n');
  await assert.rejects(big.select(F.udf((n) => n, 'bigint')('n')).collect(), /lossless/);
  assert.deepEqual(await values(big.select(F.udf((n) => n + 2n, 'bigint', { values: 'lossless' })('n'))), [
    9007199254740995n,
  ]);
});

test('functions of one name stay apart, and cannot change shared values', async () => {
  const frame = spark
    .sql('SELECT array(2, 1) AS a')
    .select(F.udf((a) => a.sort()[0], 'int')('a'), F.udf((a) => a[0], 'int')('a'));
  assert.deepEqual(await values(frame), [1, 2]);
});

test('an aggregate merges across workers, and works over windows', async () => {
  const merge = (seen, later) => {
    for (const x of later) seen.add(x);
    later.clear();
    return seen;
  };
  spark.udf.register(
    'kinds',
    F.udaf({ zero: new Set(), reduce: (seen, x) => seen.add(x), merge, finish: (seen) => seen.size }, 'int'),
  );
  assert.deepEqual(await rows('SELECT id % 2, kinds(id % 10) FROM range(1000) GROUP BY 1 ORDER BY 1'), [
    [0, 5],
    [1, 5],
  ]);
  assert.deepEqual(await rows('SELECT kinds(id) FROM range(0)'), [[0]]);
  const over = 'OVER (ORDER BY id ROWS 11 PRECEDING)';
  assert.deepEqual(
    await rows(`SELECT kinds(id) ${over} FROM range(40) ORDER BY id`),
    await rows(`SELECT count(id) ${over} FROM range(40) ORDER BY id`),
  );
});

test('a table function stands in FROM and in a lateral join', async () => {
  spark.udf.register(
    'upto',
    F.udtf(function* (end) {
      for (let n = 0; n < end; n++) yield { n };
    }, 'n INT'),
  );
  assert.deepEqual(await rows('SELECT * FROM upto(2)'), [[0], [1]]);
  assert.deepEqual(await rows('SELECT id, n FROM range(3), LATERAL upto(id)'), [
    [1, 0],
    [2, 0],
    [2, 1],
  ]);
});

test('CREATE FUNCTION takes a module or a SQL body', async (t) => {
  const folder = folderWith(t);
  const session = SparkSession.builder().config('spark.sql.warehouse.dir', join(folder, 'warehouse')).create();
  const run = (sql) => session.sql(sql).collect({ arrays: true });
  const module = join(folder, 'mine.mjs');
  writeFileSync(
    module,
    `import { functions } from '${import.meta.resolve('firesteel')}'; export const next = functions.udf((x) => x + 1, 'int');`,
  );
  await run(`CREATE FUNCTION next_of AS 'next' USING FILE '${module}'`);
  await run('CREATE FUNCTION area(w INT, h INT DEFAULT 2) RETURN next_of(w) * h');
  await run('CREATE TEMPORARY FUNCTION gap(x DOUBLE) RETURN x - x');
  await run('CREATE FUNCTION below(n INT) RETURNS TABLE (k INT) RETURN SELECT id FROM range(9) WHERE id < n');
  assert.deepEqual(await run('SELECT area(k), area(h => 3, w => k), gap(rand()) FROM below(2)'), [
    [2, 3, 0],
    [4, 6, 0],
  ]);
  await assert.rejects(run('CREATE FUNCTION bad() RETURN gap(1)'), { errorClass: 'INVALID_TEMP_OBJ_REFERENCE' });
  await assert.rejects(run('CREATE OR REPLACE FUNCTION area(w INT) RETURN area(w)'), {
    errorClass: 'CYCLIC_FUNCTION_REFERENCE',
  });
  await assert.rejects(run(`CREATE FUNCTION bad AS 'none' USING FILE '${module}'`), /no export none/);
  await run("CREATE FUNCTION java AS 'a.B'");
  await assert.rejects(run('SELECT java()'), { errorClass: 'CANNOT_LOAD_FUNCTION_CLASS' });
  await run('DROP FUNCTION area');
  await assert.rejects(run('SELECT area(1)'), { errorClass: 'UNRESOLVED_ROUTINE' });
  await session.stop();
});

test('a capturing function works in joins, groups, windows, caches and written files', async (t) => {
  const step = 3;
  spark.udf.register('bucket', (x) => x % step, 'int');
  spark.udf.register(
    'total',
    F.udaf({ zero: 0, reduce: (sum, x) => sum + x * step, merge: (one, other) => one + other }, 'bigint'),
  );
  assert.deepEqual(await rows('SELECT count(*) FROM range(9) a JOIN range(9) b ON bucket(a.id) = bucket(b.id)'), [
    [27],
  ]);
  assert.deepEqual(await rows('SELECT bucket(id), total(DISTINCT id) FROM range(6) GROUP BY bucket(id) ORDER BY 1'), [
    [0, 9],
    [1, 15],
    [2, 21],
  ]);
  assert.deepEqual(await rows('SELECT total(id) OVER (ORDER BY bucket(id)) FROM range(3) ORDER BY 1'), [[0], [3], [9]]);
  assert.deepEqual(await rows('SELECT transform(array(4, 5), x -> bucket(x)), (SELECT bucket(7))'), [[[1, 2], 1]]);
  const frame = spark.sql('SELECT bucket(id) AS b FROM range(4)');
  const folder = join(folderWith(t), 'out');
  await frame.write.json(folder);
  assert.deepEqual(
    (
      await spark.sparkContext
        .textFile(folder)
        .map((line) => JSON.parse(line).b)
        .collect()
    ).sort(),
    [0, 0, 1, 2],
  );
  assert.deepEqual(await values(frame.cache()), [0, 1, 2, 0]);
});

test('a view and its cache follow a function that is replaced', async () => {
  await spark.sql('CREATE TEMPORARY FUNCTION answer() RETURN 1');
  await spark.sql('CREATE TEMPORARY VIEW answers AS SELECT answer() AS a');
  await spark.sql('CACHE TABLE answers');
  await spark.sql('CREATE OR REPLACE TEMPORARY FUNCTION answer() RETURN 2');
  assert.deepEqual(await rows('SELECT a FROM answers'), [[2]]);
});
