// A real Spark on loopback: a master, two workers and a driver that speaks Spark Connect.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installSpark } from './tools/install.js';
import { freePort, HOST, reachPort, startServer } from './tools/processes.js';

/** These JVMs are short-lived and small, so they start faster without the optimizing compiler. */
const JVM_OPTIONS = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';
const START_SECONDS = 600;
const QUIET_LOG = `rootLogger.level = warn
rootLogger.appenderRef.console.ref = console
appender.console.type = Console
appender.console.name = console
`;

export async function startCluster(folder) {
  const { home, env } = installSpark();
  writeFileSync(join(folder, 'log4j2.properties'), QUIET_LOG);
  const servers = [];
  const stop = async () => {
    for (const server of servers.toReversed()) await server.stop();
  };
  const start = async (script, args, port) => {
    const server = await startServer(join(home, 'bin', script), args.map(String), {
      ready: () => reachPort(port),
      seconds: START_SECONDS,
      cwd: folder,
      env: {
        ...env,
        JAVA_TOOL_OPTIONS: JVM_OPTIONS,
        SPARK_MASTER_OPTS: '-Dspark.master.rest.enabled=false',
        SPARK_CONF_DIR: folder,
        SPARK_LOCAL_DIRS: folder,
      },
    });
    servers.push(server);
  };
  const startDaemon = async (className, ...args) => {
    const [port, pagePort] = [await freePort(), await freePort()];
    await start(
      'spark-class',
      [className, '--host', HOST, '--port', port, '--webui-port', pagePort, ...args],
      pagePort,
    );
    return { port, pagePort };
  };
  try {
    const { port, pagePort } = await startDaemon('org.apache.spark.deploy.master.Master');
    const master = `spark://${HOST}:${port}`;
    for (const name of ['first', 'second']) {
      await startDaemon(
        'org.apache.spark.deploy.worker.Worker',
        '--cores',
        1,
        '--memory',
        '1g',
        '--work-dir',
        join(folder, name),
        master,
      );
    }
    const connectPort = await freePort();
    const settings = {
      'spark.ui.enabled': false,
      'spark.driver.host': HOST,
      'spark.executor.extraJavaOptions': JVM_OPTIONS,
      'spark.locality.wait': 0,
      'spark.sql.shuffle.partitions': 2,
      'spark.sql.warehouse.dir': join(folder, 'warehouse'),
      'spark.connect.grpc.binding.address': HOST,
      'spark.connect.grpc.binding.port': connectPort,
    };
    const flags = Object.entries(settings).flatMap(([key, value]) => ['-c', `${key}=${value}`]);
    await start(
      'spark-submit',
      ['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', '--master', master, ...flags],
      connectPort,
    );
    const status = async () => (await fetch(`http://${HOST}:${pagePort}/json/`)).json();
    return { address: `sc://${HOST}:${connectPort}`, status, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
