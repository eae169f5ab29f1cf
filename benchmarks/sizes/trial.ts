// Runs one shape at one size in a process of its own, and prints its CPU time or the class of its refusal.
import { FiresteelError, SparkSession } from 'firesteel';
import { SHAPES, totalOf } from './shapes.js';

const [name, sizeText, folder] = process.argv.slice(2);
const shape = SHAPES[name];
const spark = SparkSession.builder().master('local[1]').create();
const trial = { spark, size: Number(sizeText), folder };
shape.prepare?.(trial);
await spark.sql('SELECT id + 1 FROM range(3)').collect();

const before = process.cpuUsage();
let remark = '';
try {
  const total = totalOf(await (await shape.query(trial)).collect());
  const expected = shape.total(trial.size);
  if (total !== expected) throw new Error(`The result adds up to ${total} instead of ${expected}.`);
} catch (error) {
  if (!(error instanceof FiresteelError) || error.errorClass !== 'FAILED_TO_PARSE_TOO_COMPLEX') throw error;
  remark = 'refused in ';
}
const { user, system } = process.cpuUsage(before);
console.log(`${remark}${((user + system) / 1e6).toFixed(2)}`);
await spark.stop();
