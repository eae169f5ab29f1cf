import { allOf, type Attribute, conjunctsOf, type Expression } from '../plan/expression.js';
import { isDeterministic, referencedColumns } from '../plan/expression-tree.js';
import type { Join, JoinType } from '../plan/logical.js';
import { outputOf } from '../plan/logical-tree.js';
import type { Planner } from './context.js';
import { checkProduct, chooseJoin, type JoinChoice, otherSide } from './join-choice.js';
import { addKeyFilters } from './key-filters.js';
import { ascending, computeColumns, exchange, gather, sortWithinTasks } from './nodes.js';
import { type ExchangeExec, type JoinExec, type PhysicalPlan, UNKNOWN } from './physical.js';

interface Equality {
  readonly left: Expression;
  readonly right: Expression;
  readonly nullSafe: boolean;
}

const LARGE_JOIN_ROWS = 1_000_000;

type Roles = Pick<JoinExec, 'role' | 'tail'>;

const KEEPS_STREAM: Roles = { role: 'outer', tail: undefined };
const KEEPS_BUILD: Roles = { role: 'inner', tail: 'unmatched' };
const INNER: Roles = { role: 'inner', tail: undefined };
const FULL: Roles = { role: 'outer', tail: 'unmatched' };
const SINGLE_MATCH: Roles = { role: 'single', tail: undefined };

/** By join type and build side. */
const ROLES: Record<JoinType, Record<JoinExec['buildSide'], Roles>> = {
  inner: { left: INNER, right: INNER },
  left: { left: KEEPS_BUILD, right: KEEPS_STREAM },
  right: { left: KEEPS_STREAM, right: KEEPS_BUILD },
  full: { left: FULL, right: FULL },
  semi: { left: { role: 'none', tail: 'matched' }, right: { role: 'semi', tail: undefined } },
  anti: { left: { role: 'none', tail: 'unmatched' }, right: { role: 'anti', tail: undefined } },
  mark: { left: { role: 'none', tail: 'marked' }, right: { role: 'mark', tail: undefined } },
  single: { left: SINGLE_MATCH, right: SINGLE_MATCH },
};

export function planJoin(join: Join, planner: Planner): PhysicalPlan {
  const split = splitCondition(join);
  if (split.equalities.length === 0) checkProduct(join, planner);
  const choice = chooseJoin(join, split.equalities, planner);
  const { equalities, others } =
    choice.method === 'nestedLoop' ? { equalities: [], others: conjunctsOf(join.condition) } : split;
  const { buildSide, method } = choice;
  const streamSide = otherSide(buildSide);
  const roles = ROLES[join.type][buildSide];

  const build = computeColumns(
    planner.plan(join[buildSide]),
    equalities.map((equality) => equality[buildSide]),
  );
  const streamKeys = equalities.map((equality) => equality[streamSide]);
  const input = spreadIfLarge(planner.plan(join[streamSide]), join, planner);
  const { table, stream, keys } = arrangeStream(input, streamKeys, choice, roles);
  if (table === 'partition') for (const side of [join.left, join.right]) planner.noteShuffle(side);

  const watched = planner.adaptive && !planner.context.finished.has(join[buildSide]);
  const buildExchange: ExchangeExec = {
    ...exchange(build.plan, table === 'partition' ? { kind: 'hash', keys: build.columns } : { kind: 'any' }),
    logical: join[buildSide],
    expectation: watched ? choice.expectation : undefined,
  };
  return addKeyFilters({
    kind: 'join',
    id: planner.nextJoinId(),
    type: join.type,
    method,
    table,
    buildSide,
    stream,
    build: buildExchange,
    keys: equalities.map(({ nullSafe }, index) => ({ stream: keys[index], build: build.columns[index], nullSafe })),
    condition: others.length === 0 ? undefined : allOf(others),
    ...roles,
    mark: join.mark,
    filtersScans: false,
    output: outputOf(join),
    // Rows of the build side that come alone have nulls for the streamed side's keys.
    partitioning: roles.tail && stream.partitioning.kind !== 'single' ? UNKNOWN : stream.partitioning,
    ordering: table === 'shared' && !roles.tail ? stream.ordering : [],
  });
}

/** Few rows that each meet many are worth several tasks. */
function spreadIfLarge(stream: PhysicalPlan, join: Join, planner: Planner): PhysicalPlan {
  const isWorthIt = stream.partitioning.kind === 'single' && planner.sizeOf(join).rowCount > LARGE_JOIN_ROWS;
  return isWorthIt ? exchange(stream, { kind: 'any' }) : stream;
}

function arrangeStream(
  input: PhysicalPlan,
  keys: readonly Expression[],
  { shared, method }: JoinChoice,
  { tail }: Roles,
): Pick<JoinExec, 'table' | 'stream'> & { keys: readonly Expression[] } {
  // A shared table's tail runs in tasks of its own, which would end the promise of a single task.
  if (shared) return { table: tail && input.partitioning.kind === 'single' ? 'whole' : 'shared', stream: input, keys };
  if (method === 'nestedLoop') return { table: 'whole', stream: tail ? gather(input) : input, keys };
  const { plan, columns } = computeColumns(input, keys);
  const partitioned = isHashedBy(plan, columns) ? plan : exchange(plan, { kind: 'hash', keys: columns });
  return {
    table: 'partition',
    stream: method === 'merge' ? sortWithinTasks(partitioned, columns.map(ascending)) : partitioned,
    keys: columns,
  };
}

function isHashedBy({ partitioning }: PhysicalPlan, keys: readonly Attribute[]): boolean {
  return (
    partitioning.kind === 'clustered' &&
    partitioning.hashed &&
    partitioning.keys.join() === keys.map(({ id }) => id).join()
  );
}

function splitCondition(join: Join): { equalities: Equality[]; others: Expression[] } {
  const leftIds = new Set(outputOf(join.left).map(({ id }) => id));
  const sideOf = (expression: Expression): 'left' | 'right' | undefined => {
    const sides = new Set(
      [...referencedColumns(expression)].map((id) => (leftIds.has(id) ? 'left' : 'right') as 'left' | 'right'),
    );
    return sides.size === 1 && isDeterministic(expression) ? [...sides][0] : undefined;
  };
  const equalities: Equality[] = [];
  const others = conjunctsOf(join.condition).filter((test) => {
    if (test.kind !== 'call' || (test.name !== '=' && test.name !== '<=>')) return true;
    const [first, second] = test.args.map(sideOf);
    if (!first || !second || first === second) return true;
    const [left, right] = first === 'left' ? test.args : test.args.toReversed();
    equalities.push({ left, right, nullSafe: test.name === '<=>' });
    return false;
  });
  return { equalities, others };
}
