// The server of the soak test, in a process of its own. It measures itself at each message.
import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startConnectServer } from '../../dist/runtime/connect/server/index.js';
import { ServedSessions } from '../../dist/runtime/serving/index.js';
import { startThriftServer } from '../../dist/runtime/thrift/index.js';

const MEGABYTE = 2 ** 20;
const [protocol, folder] = process.argv.slice(2);
const settings = {
  'spark.master': 'local[2]',
  'spark.local.dir': `${folder}/spill`,
  'spark.sql.warehouse.dir': `${folder}/warehouse`,
};
const sessions = new ServedSessions({ settings });
await sessions.operator.sql('CREATE TABLE numbers USING parquet AS SELECT id, id % 10 AS digit FROM range(10000)');
const start = { thrift: startThriftServer, connect: startConnectServer }[protocol];
const server = await start({ host: '127.0.0.1', port: 0, sessions });

async function measure() {
  // A session ends a little after its caller has left.
  for (let waits = 0; waits < 100 && sessions.size > 0; waits++) await sleep(100);
  await sleep(500);
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  return {
    sessions: sessions.size,
    heapMB: Number((heapUsed / MEGABYTE).toFixed(1)),
    residentMB: Math.round(rss / MEGABYTE),
    sharedBytes: sessions.operator.range(0).query.state.engine.arena.usedBytes,
    descriptors: readdirSync('/dev/fd').length,
    handles: process.getActiveResourcesInfo().length,
    files: readdirSync(folder, { recursive: true }).length,
  };
}

process.on('message', async () => process.send(await measure()));
process.on('disconnect', () => server.close().then(() => sessions.close()));
process.send(server.address);
