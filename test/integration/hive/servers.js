import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { freePort, HOST, reachPort, startServer } from '../tools/processes.js';

const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

export async function startMetastore(folder) {
  assert.deepEqual(Object.keys(networkInterfaces()), ['lo'], 'The metastore must run in a network of its own.');
  const port = await freePort();
  const properties = {
    'hive.async.log.enabled': false,
    'datanucleus.schema.autoCreateAll': true,
    'hive.metastore.schema.verification': false,
    'hive.metastore.warehouse.dir': `file://${folder}/warehouse`,
    'derby.system.durability': 'test',
  };
  const options = [...QUICK_START, ...Object.entries(properties).map(([key, value]) => `-D${key}=${value}`)];
  const main = ['-cp', `${process.env.SPARK_HOME}/jars/*`, 'org.apache.hadoop.hive.metastore.HiveMetaStore'];
  const ready = () => reachPort(port);
  const { stop } = await startServer('java', ['-Xmx1g', ...options, ...main, '-p', port], {
    cwd: folder,
    ready,
    seconds: 600,
  });
  return { uri: `thrift://${HOST}:${port}`, stop };
}

/** Its `sql` runs statements, and gives the last one's rows as sorted lines. */
export function startSpark(folder, settings) {
  const all = {
    ...settings,
    'spark.ui.enabled': 'false',
    'spark.ui.showConsoleProgress': 'false',
    'spark.sql.shuffle.partitions': '1',
    'spark.driver.extraJavaOptions': QUICK_START.join(' '),
    'hive.exec.dynamic.partition.mode': 'nonstrict',
  };
  const script = fileURLToPath(new URL('spark.py', import.meta.url));
  const options = { cwd: folder, stdio: ['pipe', 'pipe', 'inherit'] };
  const child = spawn(process.env.PYSPARK_PYTHON, [script, JSON.stringify(all)], options);
  const exit = once(child, 'exit');
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const sql = async (...statements) => {
    let answer;
    for (const statement of statements) {
      child.stdin.write(`${JSON.stringify(statement)}\n`);
      answer = JSON.parse((await answers.next()).value ?? '{"error": "It has ended."}');
      if (answer.error) throw new Error(`Spark failed at ${statement}: ${answer.error}`);
    }
    return answer.rows.map((row) => row.replaceAll('\t', ' ')).sort();
  };
  return { sql, stop: () => (child.stdin.end(), exit) };
}
