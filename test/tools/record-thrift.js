// Starts Spark's own Thrift server, asks it test/thrift/questions.js, and writes what it answers.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installSpark } from '../integration/tools/install.js';
import { freePort, HOST, startServer } from '../integration/tools/processes.js';
import { Client } from '../thrift/client.js';
import { answerOf, QUESTIONS, SETUP } from '../thrift/questions.js';
import { ROOT } from './fixtures.js';

const { home, env } = installSpark();
const port = await freePort();
const cwd = mkdtempSync(join(tmpdir(), 'firesteel-thrift-'));
const args = `
  --class org.apache.spark.sql.hive.thriftserver.HiveThriftServer2 --master local[1]
  --driver-java-options -XX:TieredStopAtLevel=1
  -c spark.ui.enabled=false -c spark.sql.shuffle.partitions=1 -c spark.sql.session.timeZone=UTC spark-internal
  --hiveconf hive.server2.thrift.bind.host=${HOST} --hiveconf hive.server2.thrift.port=${port}`;
const { client, stop } = await startServer(join(home, 'bin/spark-submit'), args.trim().split(/\s+/), {
  cwd,
  env,
  ready: () => Client.open(port),
});
try {
  for (const statement of SETUP) await client.sql(statement);
  const answers = {};
  for (const [name, ask] of QUESTIONS) answers[name] = await answerOf(ask, client, port);
  writeFileSync(join(ROOT, 'test/thrift/spark-answers.json'), `${JSON.stringify(answers, null, 2)}\n`);
} finally {
  client.socket.destroy();
  await stop();
  rmSync(cwd, { recursive: true, force: true });
}
