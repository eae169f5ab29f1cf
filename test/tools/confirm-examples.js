// Runs the example of every function record on Apache Spark, and lists those where Spark prints something else.
// Usage: npm run confirm:examples
import { BUILT_IN_FUNCTIONS } from '../../dist/codegen/functions/registry.js';
import { exampleQuery } from '../../dist/codegen/functions/usage.js';
import { askSpark } from './ask-spark.js';

const records = BUILT_IN_FUNCTIONS.filter((record) => record.example);
const [replies] = askSpark([records.map((record) => exampleQuery(record.example))]);

let confirmed = 0;
for (const [index, { name, example }] of records.entries()) {
  const { rows, message } = replies[index];
  const printed = rows?.join('\n') ?? message;
  if (rows && printed === example[1]) confirmed++;
  else console.log(`${name}: ${example[0]}\n  record: ${example[1]}\n  Spark:  ${printed}`);
}
console.log(`Spark confirms ${confirmed} of ${records.length} examples.`);
if (confirmed < records.length) process.exitCode = 1;
