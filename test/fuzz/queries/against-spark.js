// Compares Firesteel with Apache Spark on generated queries, and shrinks each difference.
// Usage: npm run fuzz:spark -- [--seed N] [--count N] [--first N] [--answers FOLDER] [--no-shrink]
import { parseArgs } from 'node:util';
import { Comparison } from './comparison.js';
import { Firesteel } from './firesteel.js';
import { DIFFERENT } from './judge.js';
import { generateQuery } from './queries.js';
import { describeDifference } from './report.js';
import { SparkAnswers } from './spark-answers.js';
import { SparkProcess } from './spark-process.js';
import { tableQueries } from './tables.js';

const { values: options } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '10000' },
    first: { type: 'string', default: '0' },
    answers: { type: 'string', default: '.spark-answers' },
    'no-shrink': { type: 'boolean', default: false },
  },
});

function wholeNumber(name) {
  if (!/^\d{1,9}$/.test(options[name])) throw new Error(`--${name} takes a whole number, not "${options[name]}".`);
  return Number(options[name]);
}

/** The numbers of the queries under each label. */
class Tally extends Map {
  add(label, number) {
    if (!this.has(label)) this.set(label, []);
    this.get(label).push(number);
  }

  print(title, total) {
    console.log(`\n${title}`);
    for (const [label, numbers] of [...this].sort(([, a], [, b]) => b.length - a.length)) {
      const share = ((100 * numbers.length) / total).toFixed(1);
      const which = numbers.length <= 30 ? `: ${numbers.join(' ')}` : '';
      console.log(`${String(numbers.length).padStart(7)} ${share.padStart(5)}%  ${label}${which}`);
    }
  }
}

const [seed, count, first] = ['seed', 'count', 'first'].map(wholeNumber);
const tables = tableQueries(seed);
const spark = new SparkProcess();
const firesteel = await Firesteel.open(tables);
const comparison = new Comparison(new SparkAnswers(spark, tables, options.answers), firesteel);
const [results, verdicts] = [new Tally(), new Tally()];
try {
  for (let number = first; number < first + count; number++) {
    const outcome = await comparison.compare(generateQuery(seed, number));
    const { error, rows } = outcome.expected;
    results.add(error ? 'an error' : rows.length > 0 ? 'rows' : 'no rows', number);
    verdicts.add(outcome.verdict, number);
    if (outcome.verdict === DIFFERENT) {
      const { query, expected, actual } = options['no-shrink'] ? outcome : await comparison.shrink(outcome);
      console.log(`${describeDifference(query, ['Spark', expected], ['Firesteel', actual])}\n`);
    }
    if ((number + 1 - first) % 500 === 0) console.error(`${number + 1 - first} of ${count}`);
  }
} finally {
  await Promise.all([firesteel.close(), spark.stop()]);
}
results.print('Spark gave', count);
verdicts.print('The answers compared', count);
process.exitCode = verdicts.has(DIFFERENT) ? 1 : 0;
