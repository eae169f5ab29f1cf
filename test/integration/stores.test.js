// HDFS and S3, against Hadoop's mini cluster and moto.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { after, test } from 'node:test';
import { queryTexts, tpcTables } from '../../dist/benchmarks/tpc/inputs.js';
import { assertNothingLeft, column, testBehaviours } from '../stores/behaviours.js';
import { OUTAGES, overwriteThrough } from '../stores/outages.js';
import { COMMAND, folderWith, sessionFor } from '../tools/fixtures.js';
import { startHdfs, startMoto } from './store-servers.js';
import { freePort, HOST } from './tools/processes.js';

const MANY = 1100;
const started = new Map();
let queries;
let localAnswers;
after(() => Promise.all([...started.values()].map(async (server) => (await server).stop())));

/** Sorted, since the queries' orders leave ties. */
async function tpchAnswers(spark, pathOf) {
  for (const name of Object.keys(await tpcTables('tpch', 0.1)))
    await spark.read.parquet(pathOf(name)).createTempView(name);
  const answers = {};
  for (const [name, sql] of Object.entries((queries ??= queryTexts('tpch'))))
    answers[name] = (await spark.sql(sql).hiveResultString()).sort();
  return answers;
}

/** A name service whose first name node is down, from files as a cluster's clients have them. */
async function throughNameService(t, { authority }) {
  const file = (properties) =>
    `<configuration>${Object.entries(properties)
      .map(([name, value]) => `<property><name>${name}</name><value>${value}</value></property>`)
      .join('')}</configuration>`;
  process.env.HADOOP_CONF_DIR = folderWith(t, {
    'core-site.xml': file({ 'fs.defaultFS': 'hdfs://cluster' }),
    'hdfs-site.xml': file({
      'dfs.nameservices': 'cluster',
      'dfs.ha.namenodes.cluster': 'one,two',
      'dfs.namenode.http-address.cluster.one': `${HOST}:${await freePort()}`,
      'dfs.namenode.http-address.cluster.two': authority,
    }),
  });
  t.after(() => delete process.env.HADOOP_CONF_DIR);
  return 'hdfs://cluster';
}

for (const [kind, start] of Object.entries({ S3: startMoto, HDFS: startHdfs })) {
  const open = async (t) => {
    if (!started.has(kind)) started.set(kind, start());
    return (await started.get(kind)).open(t);
  };

  testBehaviours(kind, open);

  test(`${kind}: TPC-H gives the answers of local files, and a selective query fetches little`, async (t) => {
    const store = await open(t);
    const tables = await tpcTables('tpch', 0.1);
    for (const [name, { path }] of Object.entries(tables))
      await store.put(`tpch/${name}/data.parquet`, readFileSync(path));
    const root = kind === 'HDFS' ? await throughNameService(t, store) : store.root;
    localAnswers ??= await tpchAnswers(sessionFor(t), (name) => tables[name].path);
    assert.equal(Object.values(localAnswers).filter((rows) => rows.length > 0).length, 22);
    const selective = 'SELECT sum(l_quantity) FROM parquet.`PATH` WHERE l_orderkey < 1000';
    const spark = sessionFor(t, store.settings);
    assert.deepEqual(
      await column(spark, selective.replace('PATH', `${root}/tpch/lineitem`)),
      await column(spark, selective.replace('PATH', tables.lineitem.path)),
    );
    const reads = store.requests.filter(store.isRead);
    const [fetched, { size }] = [
      reads.reduce((sum, { sentBytes }) => sum + sentBytes, 0),
      statSync(tables.lineitem.path),
    ];
    t.diagnostic(
      `${fetched} of ${size} bytes in ${reads.length} ranges, with ${store.requests.length} requests in all`,
    );
    assert.ok(fetched > 0 && fetched < size / 20);
    assert.deepEqual(await tpchAnswers(spark, (name) => `${root}/tpch/${name}`), localAnswers);
  });

  test(`${kind}: a folder of more than 1,000 files is listed, read and overwritten whole`, async (t) => {
    const store = await open(t);
    for (let first = 0; first < MANY; first += 10)
      await Promise.all(
        Array.from({ length: 10 }, (_, step) => store.put(`many/${first + step}.txt`, `${first + step}\n`)),
      );
    const spark = sessionFor(t, store.settings);
    const totals = (path) => column(spark, `SELECT count(*), sum(int(value)) FROM text.\`${store.root}/${path}\``);
    assert.deepEqual(await totals('many'), [`${MANY} ${(MANY * (MANY - 1)) / 2}`]);
    assert.deepEqual(await totals('many/99?.txt'), ['10 9945']);
    await spark.sql("SELECT '7'").write.mode('overwrite').text(`${store.root}/many`);
    assert.deepEqual(await totals('many'), ['1 7']);
    assert.equal((await store.names()).length, 3);
  });

  test(`${kind}: a connection that drops in mid-write is tried again`, async (t) => {
    const store = await open(t);
    const spark = sessionFor(t, store.settings);
    const faults = ['drop', 'lose', 'drop'];
    store.fault = ({ body }) => (body.length > 2 ** 20 ? faults.shift() : undefined);
    await spark.sql("SELECT repeat('x', 999) FROM range(20000)").write.text(`${store.root}/out`);
    assert.deepEqual(faults, []);
    assert.deepEqual(await column(spark, `SELECT count(*), sum(length(value)) FROM text.\`${store.root}/out\``), [
      '20000 19980000',
    ]);
    await assertNothingLeft(store, 'out');
  });

  test(`${kind}: a killed writer leaves the old rows or the new, and the next cleans up`, async (t) => {
    const store = await open(t);
    const spark = sessionFor(t, store.settings);
    const overwrite = (n) => `INSERT OVERWRITE DIRECTORY '${store.root}/out' USING json SELECT ${n} AS n`;
    const settings = Object.entries(store.settings).flatMap((pair) => ['--conf', pair.join('=')]);
    const moments = {
      'with the new file in place': [
        ({ method, query }) => (method === 'POST' && query.uploadId) || /part-/.test(query.destination),
        '0',
      ],
      'while the old is deleted': [({ method, path }) => method === 'DELETE' && /part-/.test(path), '1'],
    };
    for (const [moment, [isFatal, expected]] of Object.entries(moments)) {
      await spark.sql(overwrite(0));
      const writer = spawn(process.execPath, [COMMAND, 'sql', ...settings, '-e', overwrite(1)], { cwd: folderWith(t) });
      store.fault = (request) => (isFatal(request) ? (writer.kill('SIGKILL'), 'lose') : undefined);
      assert.equal((await once(writer, 'exit'))[1], 'SIGKILL', moment);
      store.fault = undefined;
      assert.deepEqual(await column(spark, `SELECT n FROM json.\`${store.root}/out\``), [expected], moment);
    }
    await spark.sql(overwrite(2));
    assert.equal((await store.names()).length, 3);
    await assertNothingLeft(store, 'out');
  });

  for (const outage of Object.keys(OUTAGES)) {
    for (const target of ['path', 'table']) {
      test(`${kind}: ${outage} at any step of overwriting a ${target} leaves the old rows or the new`, async (t) => {
        const counts = await overwriteThrough(t, await open(t), { outage, target, folder: 'out' });
        t.diagnostic(JSON.stringify(counts));
        assert.ok(counts.new > 0 && (counts.old > 0 || outage === 'one lost answer'));
      });
    }
  }
}
