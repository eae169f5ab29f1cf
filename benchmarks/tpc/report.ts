import { median, printTable } from '../table.js';
import type { EngineResult, QueryResult } from './measure.js';

const first = ({ seconds }: QueryResult): number => seconds[0];
/** The median of the passes after the first, if there are any. */
const warm = ({ seconds }: QueryResult): number => median(seconds.length > 1 ? seconds.slice(1) : seconds);

function cell(result: QueryResult): string {
  if (result.error !== undefined) return 'failed';
  return `${result.difference === undefined ? '' : 'differs '}${warm(result).toFixed(3)}`;
}

/** Totals cover the queries that every engine finished, so that they can be compared. */
export function report(results: readonly EngineResult[], reference: EngineResult | undefined): void {
  const resultOf = (engine: EngineResult, name: string): QueryResult => engine.queries.get(name) as QueryResult;
  const names = [...results[0].queries.keys()];
  const finished = names.filter((name) => results.every((engine) => resultOf(engine, name).error === undefined));
  const total = (time: typeof warm) => (engine: EngineResult) =>
    finished.reduce((sum, name) => sum + time(resultOf(engine, name)), 0).toFixed(2);
  const checked = (engine: EngineResult): string => {
    if (!reference || engine === reference) return reference ? 'reference' : 'unchecked';
    const agrees = (name: string): boolean =>
      resultOf(reference, name).rows !== undefined &&
      (resultOf(engine, name).error ?? resultOf(engine, name).difference) === undefined;
    return `${names.filter(agrees).length} of ${names.length}`;
  };
  const row = (label: string, value: (engine: EngineResult) => string): string[] => [label, ...results.map(value)];
  printTable(
    row('Seconds', ({ engine }) => engine),
    [
      ...names.map((name) => row(name, (engine) => cell(resultOf(engine, name)))),
      row(`Total of ${finished.length}`, total(warm)),
      row('Total, first pass', total(first)),
      row('Start', ({ startSeconds }) => startSeconds.toFixed(2)),
      row('Peak memory, MB', ({ peakBytes }) => (peakBytes > 0 ? (peakBytes / 2 ** 20).toFixed(0) : 'unknown')),
      row('Answers that agree', checked),
    ],
  );
  for (const { engine, queries } of results) {
    for (const [name, { error, difference }] of queries) {
      const problem = error ?? difference;
      if (problem !== undefined) console.log(`${engine} ${name}: ${problem.split('\n')[0].slice(0, 400)}`);
    }
  }
}
