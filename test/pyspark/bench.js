// Times one PySpark test suite on Firesteel and on a local Spark, from the start of pytest to its end.
//
//   --runs N   how often each runs, in turns; the default is 3
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { installSpark } from '../integration/tools/install.js';
import { ROOT } from '../tools/fixtures.js';
import { runSuite } from './suite.js';

const { values } = parseArgs({ options: { runs: { type: 'string', default: '3' } } });
const { python, env } = installSpark('pytest');
const engines = {
  Firesteel: { env },
  Spark: { env, conftest: join(ROOT, 'test/pyspark/spark_conftest.py') },
};

const times = { Firesteel: [], Spark: [] };
for (let round = 0; round < Number(values.runs); round++) {
  for (const [engine, options] of Object.entries(engines)) {
    const { seconds, summary } = runSuite(python, options);
    times[engine].push(seconds);
    console.log(`${engine}: ${seconds.toFixed(1)} s (${summary})`);
  }
}
console.log(`Medians on ${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}:`);
for (const [engine, seconds] of Object.entries(times)) {
  console.log(`  ${engine}: ${seconds.sort((one, other) => one - other)[seconds.length >> 1].toFixed(1)} s`);
}
