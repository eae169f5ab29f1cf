import { type Contest, finishedBy, ownResult } from '../harness/contest.js';
import { type EngineResult, firstSeconds, warmSeconds } from '../harness/measure.js';
import { ENGINE_TITLES, type EngineName } from '../harness/protocol.js';
import { sum } from '../table.js';

export interface Timing {
  readonly seconds: number;
  readonly firstSeconds: number;
  /** Of the whole process. Zero where it is not known. */
  readonly peakBytes: number;
}

/** Firesteel beside one rival. `work` and `rival` together name it. */
export interface Figure {
  readonly work: string;
  readonly rival: string;
  /** What may change from run to run, such as which query was the worst. */
  readonly note?: string;
  readonly ours: Timing;
  readonly theirs: Timing;
  /** The highest ratio that the project aims for. */
  readonly target?: number;
}

export interface RecordedFigure extends Figure {
  readonly command: string;
  readonly machine: string;
}

type Targets = Readonly<Partial<Record<EngineName, number>>>;

/** Makes one time of several queries' times. */
type Combine = (seconds: readonly number[]) => number;

export function ratioOf({ ours, theirs }: Pick<Figure, 'ours' | 'theirs'>): number {
  return ours.seconds / theirs.seconds;
}

export function timingOf(
  { queries, peakBytes }: EngineResult,
  names: readonly string[],
  combine: Combine = sum,
): Timing {
  return {
    seconds: combine(names.map((name) => warmSeconds(queries[name]))),
    firstSeconds: combine(names.map((name) => firstSeconds(queries[name]))),
    peakBytes,
  };
}

interface Comparison {
  /** The contest's title by default. */
  readonly work?: string;
  /** The queries that count; all by default. */
  readonly names?: readonly string[];
  readonly combine?: Combine;
}

/** A figure for each rival, over the queries that both it and Firesteel finished. */
export function againstRivals(contest: Contest, targets: Targets, comparison: Comparison = {}): Figure[] {
  const own = ownResult(contest);
  if (!own) return [];
  const { work = contest.title, names = Object.keys(own.queries), combine } = comparison;
  return contest.results.flatMap((rival) => {
    const finished = finishedBy([own, rival]).filter((name) => names.includes(name));
    if (rival === own || finished.length === 0) return [];
    return {
      work,
      rival: ENGINE_TITLES[rival.engine],
      note: finished.length < names.length ? `the ${finished.length} of ${names.length} that both finish` : undefined,
      ours: timingOf(own, finished, combine),
      theirs: timingOf(rival, finished, combine),
      target: targets[rival.engine],
    };
  });
}

/** The figure with the highest ratio, if there are any. */
export function worstOf(figures: readonly Figure[]): Figure[] {
  return figures.toSorted((left, right) => ratioOf(right) - ratioOf(left)).slice(0, 1);
}

/** The query on which Firesteel does worst beside DuckDB. */
export function worstQuery(contest: Contest, target?: number): Figure[] {
  const work = `${contest.title}, worst query`;
  const figures = Object.keys(contest.results[0].queries).flatMap((name) =>
    againstRivals(contest, { duckdb: target }, { work, names: [name] }).map((figure) => ({ ...figure, note: name })),
  );
  return worstOf(figures.filter(({ rival }) => rival === ENGINE_TITLES.duckdb));
}
