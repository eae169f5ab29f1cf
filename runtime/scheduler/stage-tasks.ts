import type { CompiledCode } from '../../codegen/bindings.js';
import type { Branch, Input, LocalJoinStep, ScanBound, StageId, TaskStage } from '../../compiler/planner/stage.js';
import type { Settings } from '../../compiler/settings.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import type { Owner } from '../columns/arena.js';
import type { SharedTable } from '../kernels/join/shared-table.js';
import { rowCountOf, type StoredBatch } from '../kernels/storage.js';
import type { ColumnPredicate, DataSource } from '../sources/source.js';
import {
  cutEvenly,
  divideRange,
  divideStored,
  packRuns,
  type Partitioned,
  rangeLength,
  type Share,
  type Sizing,
} from './divide.js';
import type { ChainTask, Feed, TaskInput } from './task.js';

export interface StageOutput extends Partitioned {
  readonly types: readonly DataType[];
  readonly shared?: SharedTable;
  /** The attempts whose memory and files hold it. */
  readonly owners: readonly Owner[];
}

interface StageContext {
  /** In a recursion, the tasks' numbers start at the round's, so that each round draws other random values. */
  readonly round: number;
  readonly settings: Settings;
  readonly sizing: Sizing;
  readonly hashPartitions: number;
  /** The user's, and the values of the stage's scalar subqueries. */
  readonly parameters: ReadonlyMap<string, Value>;
  outputOf(stage: StageId): StageOutput;
}

interface PlannedTask {
  readonly task: ChainTask;
  readonly phase: number;
}

interface Piece {
  readonly input: TaskInput;
  readonly builds?: readonly (readonly StoredBatch[])[];
}

/** A lazy list, since a range under a LIMIT may have more tasks than could be listed. */
interface Division {
  readonly tasks: Iterable<readonly Piece[]>;
  readonly rowCount: number;
}

/** A stage's tasks in order, and an estimate of the rows that they handle in all. */
export async function tasksOf(
  stage: TaskStage<CompiledCode>,
  context: StageContext,
): Promise<{ tasks: Iterable<PlannedTask>; work: number; inputRows: number }> {
  const branches = stage.branches.toSorted((one, other) => one.phase - other.phase);
  const divisions = await Promise.all(branches.map((branch) => divide(branch, context)));
  const routing =
    stage.routing.kind === 'hash' ? { ...stage.routing, partitions: context.hashPartitions } : stage.routing;
  const { parameters } = context;

  function* tasks(): Iterable<PlannedTask> {
    let partitionIndex = context.round;
    for (const [index, branch] of branches.entries()) {
      const { steps, phase } = branch;
      const tables = new Map(tablesOf(branch).map((table) => [table, context.outputOf(table).shared as SharedTable]));
      for (const pieces of divisions[index].tasks) {
        const feeds = pieces.map(({ input, builds = [] }) => ({
          input,
          partitionIndex: partitionIndex++,
          builds: buildsOf(branch, builds, context),
        }));
        yield { phase, task: { kind: 'chain', feeds, steps, types: stage.types, routing, parameters, tables } };
      }
    }
  }
  return {
    tasks: tasks(),
    inputRows: divisions.reduce((sum, division) => sum + division.rowCount, 0),
    work: branches.reduce((sum, branch, index) => sum + workOf(branch, divisions[index].rowCount, context), 0),
  };
}

function localJoinsOf({ steps }: Branch<CompiledCode>): LocalJoinStep[] {
  return steps.filter((step) => step.kind === 'localJoin');
}

function probedTables({ steps }: Branch<CompiledCode>): StageId[] {
  return steps.flatMap((step) =>
    'code' in step
      ? step.code.bindings.flatMap((binding) => (binding.kind === 'sharedTable' ? [binding.stage] : []))
      : [],
  );
}

function tablesOf(branch: Branch<CompiledCode>): StageId[] {
  const { input } = branch;
  const read =
    input.kind === 'tail'
      ? [input.table]
      : input.kind === 'scan'
        ? input.shape.keyFilters.map((filter) => filter.table)
        : [];
  return [...read, ...probedTables(branch)];
}

function buildsOf(
  { steps }: Branch<CompiledCode>,
  partitioned: readonly (readonly StoredBatch[])[],
  context: StageContext,
): Feed['builds'] {
  const builds = new Map<number, readonly StoredBatch[]>();
  let next = 0;
  steps.forEach((step, position) => {
    if (step.kind === 'localJoin')
      builds.set(position, step.reads === 'whole' ? context.outputOf(step.build).batches : partitioned[next++]);
  });
  return builds;
}

/** Joins can make far more rows than they are given. */
function workOf(branch: Branch<CompiledCode>, rowCount: number, context: StageContext): number {
  return localJoinsOf(branch).reduce(
    (rows, join) => {
      const buildRows = rowCountOf(context.outputOf(join.build).batches);
      return join.table.method === 'nestedLoop' ? Math.max(1, rows) * Math.max(1, buildRows) : rows + buildRows;
    },
    rowCount * workOfOneRow(branch, context),
  );
}

async function divide(branch: Branch<CompiledCode>, context: StageContext): Promise<Division> {
  const { input } = branch;
  // A row that meets many others makes a task of fewer rows worth having.
  const sizing = { ...context.sizing, minRows: Math.ceil(context.sizing.minRows / workOfOneRow(branch, context)) };
  switch (input.kind) {
    case 'scan':
      return divideScan(input, sizing, context);
    case 'local': {
      const { types, rows, single } = input;
      const cuts = single ? [{ start: 0, end: rows.length }] : [...cutEvenly(rows.length, sizing)];
      return {
        rowCount: rows.length,
        tasks: eachAlone(cuts, ({ start, end }) => ({ kind: 'rows', types, rows: rows.slice(start, end) })),
      };
    }
    case 'range': {
      const slices = input.single ? 1 : input.slices === 'default' ? sizing.workers : input.slices;
      return {
        rowCount: Number(rangeLength(input)),
        tasks: eachAlone(divideRange(input, slices, sizing), (piece) => ({ kind: 'range', ...piece })),
      };
    }
    case 'stage': {
      const output = context.outputOf(input.stage);
      const builds = localJoinsOf(branch).flatMap((join) =>
        join.reads === 'partition' ? [context.outputOf(join.build)] : [],
      );
      const pieceOf = (share: Share): Piece => ({
        input: { kind: 'stored', types: output.types, batches: share.batches },
        builds: share.builds,
      });
      return {
        rowCount: rowCountOf(output.batches),
        tasks: divideStored(output, builds, input.sharing, branch.splits, sizing).map((shares) => shares.map(pieceOf)),
      };
    }
    case 'tail': {
      const rowCount = rowCountOf(context.outputOf(input.table).batches);
      return { rowCount, tasks: eachAlone(cutEvenly(rowCount, sizing), (cut) => ({ ...input, ...cut })) };
    }
  }
}

function workOfOneRow(branch: Branch<CompiledCode>, context: StageContext): number {
  return probedTables(branch).reduce(
    (rows, table) => rows * Math.max(1, context.outputOf(table).shared?.table.fanOut ?? 1),
    1,
  );
}

function* eachAlone<Item>(items: Iterable<Item>, inputOf: (item: Item) => TaskInput): Iterable<Piece[]> {
  for (const item of items) yield [{ input: inputOf(item) }];
}

async function divideScan(
  { table, shape, bounds, single }: Extract<Input<CompiledCode>, { kind: 'scan' }>,
  sizing: Sizing,
  context: StageContext,
): Promise<Division> {
  const predicates = bounds.flatMap((bound) => predicatesOf(bound, context.parameters));
  let isEmpty = false;
  for (const { column, table: stage, key } of shape.keyFilters) {
    const keys = context.outputOf(stage).shared?.keySets[key];
    if (keys)
      predicates.push({ column, operator: '>=', value: keys.lowest }, { column, operator: '<=', value: keys.highest });
    isEmpty ||= keys !== undefined && keys.lowest > keys.highest;
  }
  const request = { fields: shape.fields, ordinals: shape.ordinals, predicates, settings: context.settings };
  const splits = isEmpty ? [] : await (table as DataSource).planSplits(request);
  const runs = single ? [splits] : packRuns(splits, sizing);
  return {
    rowCount: splits.reduce((sum, split) => sum + split.rowCount, 0),
    tasks: eachAlone(runs, (run) => ({ kind: 'scan', shape, request, splits: run })),
  };
}

function predicatesOf(
  { column, operator, operands }: ScanBound,
  parameters: ReadonlyMap<string, Value>,
): ColumnPredicate[] {
  if (operator === 'isNull' || operator === 'isNotNull') return [{ column, operator }];
  const values = operands
    .map((operand) =>
      operand.kind === 'literal'
        ? operand.value
        : operand.kind === 'parameter'
          ? (parameters.get(operand.name) ?? null)
          : null,
    )
    .filter((value) => value !== null);
  return operator === 'in' ? [{ column, operator, values }] : values.map((value) => ({ column, operator, value }));
}
