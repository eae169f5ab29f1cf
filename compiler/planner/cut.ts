import { unreachable } from '../errors.js';
import type { Attribute } from '../plan/expression.js';
import { ChainBuilder, type CutOptions } from './chains.js';
import { Fragment } from './fragment.js';
import { ascending } from './nodes.js';
import type {
  AggregateExec,
  ExchangeExec,
  JoinExec,
  PhysicalPlan,
  PhysicalQuery,
  RecursionExec,
  ReuseExec,
  ScanExec,
} from './physical.js';
import {
  filterGroups,
  positionOf,
  routingOf,
  scanBounds,
  sharingOf,
  sortKeys,
  tableShape,
  tailShape,
  typesOf,
} from './shapes.js';
import type { Checkpoint, GeneratedCode, Routing, StagedQuery, StageId, Step } from './stage.js';
import { StageGraph } from './stage-graph.js';

/** Cuts a plan into stages at its exchanges, and each stage into pipelines at the operators that hold rows. */
export function cutIntoStages<Code extends GeneratedCode>(
  query: PhysicalQuery,
  options: CutOptions<Code>,
): StagedQuery<Code> {
  const cutter = new Cutter(query, options);
  const result = cutter.stageFor(query.root);
  const { checkpoints, stageOf } = cutter;
  const { pipelineOf, stepOf } = cutter.chains;
  stageOf.set(query.root, result);
  return { stages: cutter.graph.stages, result, checkpoints, pipelineOf, stageOf, stepOf };
}

class Cutter<Code extends GeneratedCode> {
  readonly graph = new StageGraph<Code>();
  readonly checkpoints: Checkpoint[] = [];
  readonly stageOf = new Map<PhysicalPlan, StageId>();
  private readonly tables = new Map<number, StageId>();
  private readonly feedbacks = new Map<number, StageId>();
  readonly chains: ChainBuilder<Code>;

  constructor(
    private readonly query: PhysicalQuery,
    options: CutOptions<Code>,
  ) {
    this.chains = new ChainBuilder(options, this.tables);
  }

  stageFor(plan: PhysicalPlan, routing: Routing = { kind: 'none' }, enoughRows = Infinity): StageId {
    const { branches, needs, needsFirst, parameters } = this.closed(plan);
    const [{ input, steps }] = branches;
    const onlyCopies = branches.length === 1 && steps.length === 0 && routing.kind === 'none';
    if (onlyCopies && input.kind === 'stage' && input.sharing === 'any') return input.stage;
    const subqueries = new Map<string, StageId>();
    for (const name of parameters) {
      const subquery = this.query.subqueries.get(name);
      if (subquery)
        subqueries.set(
          name,
          this.once(subquery, () => this.stageFor(subquery)),
        );
    }
    const links = { needs: [...needs, ...subqueries.values()], needsFirst: [...needsFirst], subqueries };
    return this.graph.add(
      { kind: 'tasks', branches, routing, enoughRows, types: typesOf(plan.output), ...links },
      this.query.deterministic,
    );
  }

  private once(plan: PhysicalPlan, make: () => StageId): StageId {
    const stage = this.stageOf.get(plan) ?? make();
    this.stageOf.set(plan, stage);
    return stage;
  }

  /** The fragment that puts out the plan's rows, with no operator waiting. */
  private closed(plan: PhysicalPlan): Fragment<Code> {
    return this.chains.close(this.open(plan));
  }

  private open(plan: PhysicalPlan): Fragment<Code> {
    const single = plan.partitioning.kind === 'single';
    const types = typesOf(plan.output);
    switch (plan.kind) {
      case 'scan':
        return this.openScan(plan);
      case 'local':
        return Fragment.reading({ kind: 'local', types, rows: plan.rows, single }, plan.output);
      case 'range': {
        const { start, end, step, slices } = plan;
        return Object.assign(Fragment.reading<Code>({ kind: 'range', start, end, step, slices, single }, plan.output), {
          leaf: plan,
        });
      }
      case 'exchange':
        return Fragment.reading(
          { kind: 'stage', stage: this.exchangeStage(plan), sharing: sharingOf(plan.distribution) },
          plan.output,
        );
      case 'reuse':
        return this.openReuse(plan);
      case 'recursion':
        return Fragment.reading({ kind: 'stage', stage: this.recursionStage(plan), sharing: 'any' }, plan.output);
      case 'union': {
        const union = new Fragment<Code>(plan.output);
        for (const child of plan.children) union.absorb(this.closed(child));
        return union;
      }
      case 'filter':
      case 'project':
      case 'expand':
      case 'generate':
        return this.chains.fuse(this.open(plan.child), plan);
      case 'join':
        return plan.table === 'shared' ? this.openSharedJoin(plan) : this.openLocalJoin(plan);
      case 'aggregate':
        return this.openAggregate(plan);
      case 'sort':
        return this.after(plan, {
          kind: 'sort',
          types: typesOf(plan.child.output),
          keys: sortKeys(plan.child.output, plan.ordering),
          limit: plan.limit,
          output: plan.output.map((column) => positionOf(plan.child.output, column)),
        });
      case 'limit':
        return this.after(plan, { kind: 'limit', limit: plan.limit, offset: plan.offset });
      case 'sample':
        return this.after(plan, { kind: 'sample', sampling: plan.sampling });
      case 'window':
        return this.after(plan, { kind: 'window', input: plan.child.output, functions: plan.functions });
      case 'groupLimit': {
        const [partitionBy, orderBy] = [plan.partitionBy.map(ascending), plan.orderBy].map((orders) =>
          sortKeys(plan.output, orders),
        );
        return this.after(plan, {
          kind: 'groupLimit',
          types,
          partitionBy,
          orderBy,
          ranking: plan.ranking,
          limit: plan.limit,
        });
      }
      default:
        return unreachable(plan);
    }
  }

  private after(plan: PhysicalPlan & { child: PhysicalPlan }, step: Step<Code>): Fragment<Code> {
    return this.chains.append(this.closed(plan.child), plan, step);
  }

  private openScan(scan: ScanExec): Fragment<Code> {
    const { table, columns, ordinals } = scan;
    const fragment = new Fragment<Code>(scan.output);
    const positions = (subset: readonly Attribute[]): number[] => subset.map((column) => positionOf(columns, column));
    const filters = filterGroups(scan).map(({ input, condition }) => ({
      columns: positions(input),
      code: this.chains.generate(fragment, {
        input,
        knowsNulls: true,
        operators: [],
        sink: { kind: 'selection', condition },
      }),
    }));
    const keyFilters = scan.keyFilters.map(({ column, join, key }) => ({
      column: positionOf(columns, column),
      table: this.tables.get(join) as StageId,
      key,
    }));
    for (const filter of keyFilters) fragment.needs.add(filter.table);
    const fields = columns.map(({ type }, index) => ({ ...table.schema.fields[ordinals[index]], type }));
    const shape = { fields, ordinals, output: positions(scan.output), filters, keyFilters };
    fragment.addBranch(
      { kind: 'scan', table, shape, bounds: scanBounds(scan), single: scan.partitioning.kind === 'single' },
      0,
    );
    fragment.leaf = scan;
    return fragment;
  }

  private openReuse(plan: ReuseExec): Fragment<Code> {
    const { source } = plan;
    const stage =
      source.kind === 'exchange'
        ? this.exchangeStage(source)
        : source.kind === 'finished'
          ? source.stage
          : (this.feedbacks.get(source.recursion) as StageId);
    const fragment = Fragment.reading<Code>(
      { kind: 'stage', stage, sharing: plan.partitioning.kind === 'single' ? 1 : 'any' },
      plan.output,
    );
    return this.chains.append(fragment, plan, { kind: 'select', columns: plan.ordinals });
  }

  private openAggregate(plan: AggregateExec): Fragment<Code> {
    const fragment = this.open(plan.child);
    const code = this.chains.generateWaiting(fragment, { kind: 'aggregate', grouping: plan.grouping });
    this.chains.pipelineOf.set(plan, this.chains.pipelineCount);
    return this.chains.append(fragment, plan, { kind: 'aggregate', code, grouping: plan.grouping });
  }

  private openSharedJoin(join: JoinExec): Fragment<Code> {
    const input = this.exchangeStage(join.build);
    const shape = tableShape(join);
    const table = this.graph.add(
      { kind: 'table', input, shape, types: shape.types, needs: [input], needsFirst: [] },
      !join.tail,
    );
    this.tables.set(join.id, table);
    const fragment = this.chains.fuse(this.open(join.stream), join);
    fragment.needs.add(table);
    const tail = tailShape(join);
    if (!tail) return fragment;
    this.chains
      .close(fragment)
      .addBranch(
        { kind: 'tail', table, shape: tail },
        1 + Math.max(...fragment.branches.map((branch) => branch.phase)),
      );
    return fragment;
  }

  private openLocalJoin(join: JoinExec): Fragment<Code> {
    const build = this.exchangeStage(join.build);
    const fragment = this.closed(join.stream);
    const { columns } = fragment;
    const streamKeys =
      join.method === 'merge' ? join.keys.map((key) => positionOf(columns, key.stream as Attribute)) : [];
    const reads = join.table === 'partition' ? 'partition' : 'whole';
    const shapes = { table: tableShape(join), tail: tailShape(join), streamTypes: typesOf(columns), streamKeys };
    fragment.append({ kind: 'localJoin', build, reads, isInner: join.type === 'inner', ...shapes }, columns);
    (join.build.expectation ? fragment.needsFirst : fragment.needs).add(build);
    this.chains.fuse(fragment, join);
    return join.tail ? this.chains.close(fragment) : fragment;
  }

  private exchangeStage(plan: ExchangeExec): StageId {
    return this.once(plan, () => {
      const { distribution, logical, expectation, output } = plan;
      const stage = this.stageFor(plan.child, routingOf(distribution, output), plan.enoughRows);
      if (logical && this.feedbacks.size === 0) this.checkpoints.push({ stage, logical, expectation });
      if (distribution.kind !== 'range') return stage;
      const { orders, partitions } = distribution;
      return this.graph.add(
        {
          kind: 'range',
          input: stage,
          keys: sortKeys(output, orders),
          partitions,
          types: typesOf(output),
          needs: [stage],
          needsFirst: [],
        },
        true,
      );
    });
  }

  private recursionStage(plan: RecursionExec): StageId {
    const common = { types: typesOf(plan.output), needs: [], needsFirst: [] };
    const anchor = this.stageFor(plan.anchor);
    const feedback = this.graph.add({ kind: 'given', ...common }, false);
    this.feedbacks.set(plan.id, feedback);
    const step = this.stageFor(plan.step);
    this.feedbacks.delete(plan.id);
    return this.graph.add(
      { kind: 'recursion', anchor, step, feedback, limits: plan.limits, ...common, needs: [anchor] },
      false,
    );
  }
}
