// The two servers that PySpark's client is pointed at, each on a free port of loopback.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { installPython, installSpark } from '../integration/tools/install.js';
import { freePort, HOST, reachPort, startServer } from '../integration/tools/processes.js';
import { ROOT } from '../tools/fixtures.js';

export const ANSWERS = join(ROOT, 'test/pyspark/answers.json');
/** The zone of the clients and the servers. It is not UTC, so that a lost offset shows. */
export const CLOCK = { TZ: 'America/Los_Angeles' };

/** The Python of an environment that has PySpark's client alone, with no jars. */
export function installClient() {
  return installPython('pyspark-client', 'pyspark-client==4.1.1', 'pandas<3', 'pytest');
}

async function listen(program, argsFor, options) {
  const port = await freePort();
  const { stop } = await startServer(program, argsFor(port), { ...options, ready: () => reachPort(port) });
  return { address: `sc://${HOST}:${port}`, stop };
}

export function startFiresteel(cli, cwd, env = {}) {
  const args = (port) => [cli, 'serve', '--port', String(port)];
  return listen(process.execPath, args, { cwd, env: { ...process.env, ...env } });
}

export function startSpark(cwd, env = {}) {
  const spark = installSpark();
  const settings = (port) => [
    'spark.ui.enabled=false',
    `spark.driver.host=${HOST}`,
    `spark.connect.grpc.binding.address=${HOST}`,
    `spark.connect.grpc.binding.port=${port}`,
  ];
  const args = (port) => [
    ...['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', '--master', 'local[4]'],
    ...['--driver-java-options', '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'],
    ...settings(port).flatMap((setting) => ['--conf', setting]),
  ];
  return listen(join(spark.home, 'bin/spark-submit'), args, { cwd, env: { ...spark.env, ...env } });
}

/** The server's answer to each line of cases.txt. It must not block: a server stalls when nobody reads its log. */
export async function askCases(python, address) {
  const args = [join(ROOT, 'test/pyspark/ask_cases.py'), address];
  const { stdout } = await promisify(execFile)(python, args, { env: { ...process.env, ...CLOCK } });
  return JSON.parse(stdout);
}
