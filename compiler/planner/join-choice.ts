import { fail } from '../errors.js';
import type { Join, JoinHint, LogicalPlan } from '../plan/logical.js';
import { planChildren } from '../plan/logical-tree.js';
import { booleanSetting, byteSizeSetting } from '../settings.js';
import type { Planner, Size } from './context.js';
import type { Expectation, JoinExec, JoinMethod } from './physical.js';
import { estimate } from '../optimizer/statistics.js';
import type { Expression } from '../plan/expression.js';
import { isIntegral } from '../types/data-type.js';
import { spanOf } from '../optimizer/statistics/column-estimate.js';

type Side = JoinExec['buildSide'];

export interface JoinChoice {
  readonly method: JoinMethod;
  readonly shared: boolean;
  readonly buildSide: Side;
  /** Absent when a hint or a setting made the choice, which no size then changes. */
  readonly expectation?: Expectation;
}

const THRESHOLD = 'spark.sql.autoBroadcastJoinThreshold';
const PREFER_MERGE = 'spark.sql.join.preferSortMergeJoin';
/** A build side must pass this many rows, and this many times the other side's estimate, to be worth a new plan. */
const SURPRISING_ROWS = 100_000;
const SURPRISING_FACTOR = 3;
/** What a table costs for each row, beside the row's columns. */
const INDEX_BYTES = 16;
const LARGE_PRODUCT = 1e9;
/** A hash table of more rows is far larger than the processor's cache. */
const UNCACHED_ROWS = 500_000;

export function chooseJoin(join: Join, keys: readonly Record<Side, Expression>[], planner: Planner): JoinChoice {
  const hasKeys = keys.length > 0;
  return (
    chooseByHint(join, hasKeys, planner) ??
    chooseBySetting(join, hasKeys, planner) ??
    chooseForCache(join, keys, planner) ??
    chooseBySize(join, hasKeys, planner)
  );
}

function tableBytes({ rowCount, sizeInBytes }: Size): number {
  return sizeInBytes + INDEX_BYTES * rowCount;
}

/** A scalar subquery's side is always built, because a second match must be seen from the outer row. */
function smallerSide(join: Join, planner: Planner, sides: readonly Side[] = ['right', 'left']): Side | undefined {
  const allowed = sides.filter((side) => join.type !== 'single' || side === 'right');
  return allowed.sort(
    (one, other) => tableBytes(planner.sizeOf(join[one])) - tableBytes(planner.sizeOf(join[other])),
  )[0];
}

/** In Spark's order of precedence. */
const HINTS: readonly JoinHint[] = ['broadcast', 'merge', 'shuffleHash', 'shuffleReplicateNl'];

function chooseByHint(join: Join, hasKeys: boolean, planner: Planner): JoinChoice | undefined {
  for (const hint of HINTS) {
    const sides = (['right', 'left'] as const).filter((side) => join[`${side}Hint`] === hint);
    if (sides.length === 0) continue;
    const buildSide = smallerSide(join, planner, hint === 'broadcast' || hint === 'shuffleHash' ? sides : undefined);
    const obstacle = buildSide
      ? hintObstacle(hint, join, hasKeys)
      : 'only the subquery of a scalar subquery can be built';
    if (!buildSide || obstacle) {
      planner.context.warn(`The join hint ${hint} was ignored: ${obstacle}.`);
    } else if (hint === 'broadcast') {
      return { method: hasKeys ? 'hash' : 'nestedLoop', shared: true, buildSide };
    } else {
      return {
        method: hint === 'merge' ? 'merge' : hint === 'shuffleHash' ? 'hash' : 'nestedLoop',
        shared: false,
        buildSide,
      };
    }
  }
  return undefined;
}

function hintObstacle(hint: JoinHint, join: Join, hasKeys: boolean): string | undefined {
  if (hint === 'shuffleReplicateNl') return join.type === 'inner' ? undefined : 'it serves only inner joins';
  return hint === 'broadcast' || hasKeys ? undefined : 'the join has no equality between its two sides';
}

function chooseBySetting(join: Join, hasKeys: boolean, planner: Planner): JoinChoice | undefined {
  const strategy = planner.context.settings.values.get('firesteel.join.strategy')?.toLowerCase() ?? 'auto';
  if (strategy === 'auto') return undefined;
  const buildSide = smallerSide(join, planner) as Side;
  const shared = strategy === 'broadcast' || strategy === 'nestedloop';
  if (!hasKeys || strategy === 'nestedloop' || strategy === 'cartesian')
    return { method: 'nestedLoop', shared, buildSide };
  return { method: strategy === 'merge' ? 'merge' : 'hash', shared, buildSide };
}

/**
 * Many probes all over a large table cost more than dividing both sides, after which each part's table is cached.
 * Integer keys of a modest range are left out: they filter the scan, index the table, and often come in order.
 */
function chooseForCache(
  join: Join,
  keys: readonly Record<Side, Expression>[],
  planner: Planner,
): JoinChoice | undefined {
  const buildSide = smallerSide(join, planner) as Side;
  const [build, stream] = [join[buildSide], join[otherSide(buildSide)]].map((side) => planner.sizeOf(side).rowCount);
  if (
    keys.length === 0 ||
    build < UNCACHED_ROWS ||
    stream < 2 * build ||
    planner.context.settings.values.has(THRESHOLD)
  )
    return undefined;
  const isModestInteger = (key: Expression): boolean => {
    const span = key.kind === 'column' ? spanOf(estimate(join[buildSide]).column(key.id) ?? {}) : undefined;
    return (isIntegral(key.type) || key.type.kind === 'date') && (span ?? 0) < 2 ** 32;
  };
  return keys.some((key) => isModestInteger(key[buildSide])) ? undefined : { method: 'hash', shared: false, buildSide };
}

export function otherSide(side: Side): Side {
  return side === 'left' ? 'right' : 'left';
}

function chooseBySize(join: Join, hasKeys: boolean, planner: Planner): JoinChoice {
  const { settings, broadcastLimit } = planner.context;
  const buildSide = smallerSide(join, planner) as Side;
  const threshold = Math.min(broadcastLimit, byteSizeSetting(settings, THRESHOLD, broadcastLimit));
  const shared = planner.sizeOf(join[buildSide]).sizeInBytes <= threshold;
  if (!shared) {
    const prefersMerge = booleanSetting(settings, PREFER_MERGE, settings.values.has(THRESHOLD));
    const expectation = { minBytes: threshold, maxBytes: Infinity, maxRows: Infinity };
    return { method: !hasKeys ? 'nestedLoop' : prefersMerge ? 'merge' : 'hash', shared, buildSide, expectation };
  }
  const streamRows = planner.sizeOf(join[otherSide(buildSide)]).rowCount;
  const maxRows = join.type === 'single' ? Infinity : Math.max(SURPRISING_ROWS, SURPRISING_FACTOR * streamRows);
  return {
    method: hasKeys ? 'hash' : 'nestedLoop',
    shared,
    buildSide,
    expectation: { minBytes: 0, maxBytes: threshold, maxRows },
  };
}

/** Warns of a large join without keys, or refuses it if the user asked for that. */
export function checkProduct(join: Join, planner: Planner): void {
  const [left, right] = [join.left, join.right].map((side) => planner.sizeOf(side).rowCount);
  if (Math.min(left, right) <= 1 || left * right < LARGE_PRODUCT) return;
  const message = `The join of ${tableNames(join.left)} with ${tableNames(join.right)} has no equality between its sides, so it tries about ${(left * right).toPrecision(2)} pairs of rows.`;
  if (!booleanSetting(planner.context.settings, 'spark.sql.crossJoin.enabled', true)) {
    fail('CARTESIAN_PRODUCT_DISABLED', `${message} Add a condition, or set spark.sql.crossJoin.enabled to true.`);
  }
  planner.context.warn(`${message} Is a join condition missing?`);
}

function tableNames(plan: LogicalPlan): string {
  const names = (node: LogicalPlan): string[] => {
    if (node.kind === 'scan') return [node.table.name];
    if (node.kind === 'cteScan') return [node.name];
    const children = planChildren(node);
    return children.length === 0 ? [node.kind === 'range' ? 'a range' : 'inline rows'] : children.flatMap(names);
  };
  return [...new Set(names(plan))].join(', ');
}
