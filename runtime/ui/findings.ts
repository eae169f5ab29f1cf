// What is worth a user's attention in a run, in plain words.
import type { StuckFunction } from '../api/session/explain.js';
import { sum } from '../scheduler/progress.js';
import { counted, formatBytes, formatCount, formatDuration, formatPercent } from './format.js';
import type { Finding, OperatorMeasures, StageReport } from './model.js';
import type { PlanGraph } from './plan-graph.js';

interface MeasuredPlan {
  readonly graph: PlanGraph;
  readonly measures: readonly OperatorMeasures[];
}

interface Evidence {
  readonly stages: readonly StageReport[];
  readonly plans: readonly MeasuredPlan[];
  readonly stuckFunctions: readonly StuckFunction[];
  readonly workers: number;
}

/** A skewed partition is this many times as large as the median one. */
const SKEW_FACTOR = 4;
const MIN_SKEWED_ROWS = 10_000;
/** A smaller share of a stage still fits beside the other partitions on a few workers. */
const MIN_SKEWED_SHARE = 0.1;
/** A shorter task may be slow only because its code was not optimized yet. */
const MIN_SLOW_TASK_MILLISECONDS = 1000;
const SLOW_TASK_FACTOR = 10;
const MANY_FILES = 32;
const SMALL_FILE_BYTES = 2 ** 20;

export function findingsOf({ stages, plans, stuckFunctions, workers }: Evidence): Finding[] {
  return [
    ...stages.flatMap((stage) => skewedPartition(stage, workers) ?? []),
    ...stages.flatMap((stage) => slowTask(stage) ?? []),
    ...plans.slice(-1).flatMap(cartesianProducts),
    ...spilling(stages),
    ...plans.flatMap(smallFiles),
    ...stuckFunctions.map(stuckFunction),
  ];
}

function skewedPartition({ id, number, partitions, end }: StageReport, workers: number): Finding | undefined {
  if (!partitions || end === undefined) return undefined;
  const sizes = partitions.rows.toSorted((one, other) => one - other);
  const [median, largest] = [sizes[(sizes.length - 1) >> 1], sizes[sizes.length - 1]];
  const share = largest / sum(sizes);
  if (largest < MIN_SKEWED_ROWS || largest < SKEW_FACTOR * median || share < Math.min(MIN_SKEWED_SHARE, 1 / workers))
    return undefined;
  return {
    kind: 'skew',
    stage: id,
    title: `Skew: one partition holds ${formatPercent(share)} of the rows`,
    evidence:
      `Stage ${number} divides its rows by ${partitions.key}. The largest of ${counted(sizes.length, 'partition')} ` +
      `has ${counted(largest, 'row')}, and the median one ${formatCount(median)}.`,
    advice:
      'Count the rows by that key to find the frequent values, and filter out NULLs or placeholders first. A join ' +
      'splits such a partition where it can, and needs no partitions at all if a BROADCAST hint names its small ' +
      'side. Otherwise add a second column to the key.',
  };
}

function slowTask({ id, number, tasks, totals }: StageReport): Finding | undefined {
  const [slowest, ...others] = tasks.toSorted((one, other) => other.milliseconds - one.milliseconds);
  if (others.length === 0 || slowest.milliseconds < Math.max(MIN_SLOW_TASK_MILLISECONDS, totals.milliseconds / 2))
    return undefined;
  const usual = sum(others.map((task) => task.milliseconds)) / sum(others.map((task) => task.assignedRows));
  const factor = slowest.milliseconds / slowest.assignedRows / usual;
  if (!Number.isFinite(factor) || factor < SLOW_TASK_FACTOR) return undefined;
  return {
    kind: 'skew',
    stage: id,
    title: `Skew: one task took ${formatPercent(slowest.milliseconds / totals.milliseconds)} of its stage's time`,
    evidence: `A task of stage ${number} ran for ${formatDuration(slowest.milliseconds)}, and took ${formatCount(factor)} times as long for each row as the others.`,
    advice:
      'Look for a key that is frequent on both sides of a join, or for a few very large values. Remove duplicates ' +
      'before the join, or spread the costly rows with a REPARTITION hint.',
  };
}

function cartesianProducts({ graph, measures }: MeasuredPlan): Finding[] {
  const { operators } = graph.plan;
  return graph.loopJoins.flatMap(({ operator, hasCondition }): Finding | [] => {
    const { name, inputs, summary } = operators[operator];
    const [left, right] = inputs.map((input) => measures[input].rows);
    if (right === undefined || right <= 1 || (left !== undefined && left <= 1)) return [];
    const pairs =
      left === undefined
        ? `each row with all ${formatCount(right)} rows of the other side`
        : `${formatCount(left)} rows with ${formatCount(right)}, which makes ${formatCount(left * right)} pairs`;
    return {
      kind: 'cartesian',
      title: 'A Cartesian product',
      evidence: `${name} combines ${pairs}. ${hasCondition ? `Its condition has no equality to look up: ${summary}.` : 'It has no condition.'}`,
      advice: hasCondition
        ? 'Add an equality between the two sides, such as on a day or a bucket that both fall in, or write an OR as a UNION of joins.'
        : 'If not every pair is wanted, add the missing join condition. Otherwise filter both sides first.',
    };
  });
}

function spilling(stages: readonly StageReport[]): Finding[] {
  const spilled = stages.filter(({ totals }) => totals.spilledBytes > 0);
  if (spilled.length === 0) return [];
  const most = spilled.reduce((one, other) => (other.totals.spilledBytes > one.totals.spilledBytes ? other : one));
  return [
    {
      kind: 'spill',
      stage: most.id,
      title: `${formatBytes(sum(spilled.map(({ totals }) => totals.spilledBytes)))} spilled to disk`,
      evidence: `The rows of ${counted(spilled.length, 'stage')} did not fit in memory. Stage ${most.number} wrote most: ${formatBytes(most.totals.spilledBytes)}.`,
      advice:
        'Select fewer columns and filter earlier, raise firesteel.memory.limit, or point spark.local.dir at a faster disk.',
    },
  ];
}

function smallFiles({ graph, measures }: MeasuredPlan): Finding[] {
  return measures.flatMap(({ files = 0, fileBytes = 0 }, position): Finding | [] => {
    if (files < MANY_FILES || fileBytes / files > SMALL_FILE_BYTES) return [];
    return {
      kind: 'smallFiles',
      title: 'Many small files',
      evidence: `The scan of ${graph.plan.operators[position].summary} opened ${counted(files, 'file')} of ${formatBytes(fileBytes / files)} on average.`,
      advice:
        'Merge them with OPTIMIZE, or write them again with coalesce. If each is a partition of its own, partition by a coarser column.',
    };
  });
}

function stuckFunction({ name, obstacle }: StuckFunction): Finding {
  const [, cause = obstacle, remedy = 'Change that'] = /^(.*?)\. (.*)$/s.exec(obstacle) ?? [];
  return {
    kind: 'callingThread',
    title: `The function ${name} is stuck on the calling thread`,
    evidence: `It ${cause}. So no worker can run it, and its tasks run one at a time.`,
    advice: `${remedy}, and it runs in parallel.`,
  };
}
