// Usage: node crash-writer.js WAREHOUSE FATAL_CALL STATEMENT...
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const [warehouse, fatalCall, ...statements] = process.argv.slice(2);
const die = () => process.kill(process.pid, 'SIGKILL');

let callsLeft = Number(fatalCall);
for (const name of ['renameSync', 'rmSync', 'writeFile', 'writeSync']) {
  const original = fs[name];
  fs[name] = (...args) => (--callsLeft === 0 ? die() : original(...args));
}
syncBuiltinESMExports();

const { SparkSession } = await import('firesteel');
const spark = SparkSession.builder().config('spark.sql.warehouse.dir', warehouse).create();
for (const statement of statements) await spark.sql(statement);
if (callsLeft > 0) die();
