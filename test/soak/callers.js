// What one caller of the soak test does, through each protocol. No two callers send the same text.
import assert from 'node:assert/strict';
import { SparkSession } from 'firesteel';
import { Client } from '../thrift/client.js';

const HUGE = 'SELECT id FROM range(100000000000)';
/** One caller in so many leaves a result half read, and another spills on the workers and writes a table. */
const RARE = 25;

/** `sql` gives the rows as arrays. */
async function work(id, sql) {
  await sql(`SET soak.caller=${id}`);
  await sql(`CACHE TABLE mine AS SELECT id + ${id} AS n FROM numbers WHERE digit = 3`);
  assert.deepEqual(await sql(`SELECT count(*), min(n) - ${id} FROM mine`), [[1000, 3]]);
  await assert.rejects(sql(`SELECT ${id} / digit FROM numbers`), /DIVIDE_BY_ZERO/);
  if (id % RARE !== 1) return;
  await sql('SET firesteel.spill.always=true');
  await sql('SET firesteel.pool.always=true');
  assert.equal((await sql(`SELECT digit, sum(id + ${id}) FROM numbers GROUP BY 1 ORDER BY 2`)).length, 10);
  await sql(`CREATE TABLE t${id} USING parquet AS SELECT * FROM mine`);
  await sql(`DROP TABLE t${id}`);
}

export const CALLERS = {
  async thrift(address, id) {
    const client = await Client.open(Number(address.split(':')[1]));
    await work(id, (text) => client.sql(text));
    await client.call('GetTables');
    if (id % RARE !== 0) return client.close();
    await client.fetch(await client.start(HUGE));
    client.socket.destroy();
  },
  async connect(address, id) {
    const spark = SparkSession.builder().remote(`sc://${address}`).create();
    await work(id, async (text) => (await spark.sql(text).collect()).map(Object.values));
    if (id % RARE === 0) await spark.sql(HUGE)[Symbol.asyncIterator]().next();
    await spark.stop();
  },
};
