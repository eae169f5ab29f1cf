import { megabytes, printTable, sum } from '../table.js';
import { agrees, type Contest, finishedBy } from './contest.js';
import { type EngineResult, firstSeconds, type QueryResult, warmSeconds } from './measure.js';

function cell(result: QueryResult): string {
  if (result.error !== undefined) return 'failed';
  return `${result.difference === undefined ? '' : 'differs '}${warmSeconds(result).toFixed(3)}`;
}

/** Prints every query's time. Totals cover the queries that every engine finished. */
export function report(contest: Contest): void {
  const { title, results, reference } = contest;
  const names = Object.keys(results[0].queries);
  const finished = finishedBy(results);
  const total = (time: typeof warmSeconds) => (engine: EngineResult) =>
    sum(finished.map((name) => time(engine.queries[name]))).toFixed(2);
  const checked = (engine: EngineResult): string => {
    if (!reference || engine === reference) return reference ? 'reference' : 'unchecked';
    return `${names.filter((name) => agrees(contest, engine, name)).length} of ${names.length}`;
  };
  const row = (label: string, value: (engine: EngineResult) => string): string[] => [label, ...results.map(value)];
  console.log(`\n${title}\n`);
  printTable(
    row('Seconds', ({ engine }) => engine),
    [
      ...names.map((name) => row(name, ({ queries }) => cell(queries[name]))),
      row(`Total of ${finished.length}`, total(warmSeconds)),
      row('Total, first pass', total(firstSeconds)),
      row('Start', ({ startSeconds }) => startSeconds.toFixed(2)),
      row('Peak memory, MB', ({ peakBytes }) => megabytes(peakBytes)),
      row('Answers that agree', checked),
    ],
  );
  for (const { engine, queries } of results) {
    for (const [name, { error, difference }] of Object.entries(queries)) {
      const problem = error ?? difference;
      if (problem !== undefined) console.log(`${engine} ${name}: ${problem.split('\n')[0].slice(0, 400)}`);
    }
  }
}
