import { fail, unreachable } from '../errors.js';
import { checkPassedColumns } from '../limits.js';
import { estimate } from '../optimizer/statistics.js';
import type { ColumnId, Expression } from '../plan/expression.js';
import { expressionKey, referencedColumns, replaceExpressions } from '../plan/expression-tree.js';
import type { CteScan, LogicalPlan, Project, Range, Recursion, WithCte } from '../plan/logical.js';
import { mapPlanExpressions, outputOf } from '../plan/logical-tree.js';
import { booleanSetting } from '../settings.js';
import { leafPartitioning, type Planner, type PlannerContext, type Size } from './context.js';
import { isReproducible } from './determinism.js';
import { above, exchange, project } from './nodes.js';
import { type ExchangeExec, type PhysicalPlan, type PhysicalQuery, SINGLE, UNKNOWN } from './physical.js';
import { planAggregate } from './plan-aggregate.js';
import { planJoin } from './plan-join.js';
import { planLimit, planRepartition, planSort } from './plan-order.js';
import { narrowOutput, planFilter, planScan } from './plan-scan.js';
import { planWindow } from './plan-window.js';

export function planQuery(logical: LogicalPlan, context: PlannerContext): PhysicalQuery {
  const planner = new QueryPlanner(context, isReproducible(logical));
  const root = planner.plan(logical);
  const { subqueries, deterministic, shuffleBytes } = planner;
  return { root, subqueries, deterministic, shuffleBytes };
}

class QueryPlanner implements Planner {
  readonly subqueries = new Map<string, PhysicalPlan>();
  shuffleBytes = 0;
  private readonly subqueryNames = new Map<string, string>();
  private readonly ctes = new Map<number, { definition: LogicalPlan; rows?: ExchangeExec }>();
  private joinCount = 0;
  private passedColumns = 0;
  private recursionDepth = 0;

  constructor(
    readonly context: PlannerContext,
    readonly deterministic: boolean,
  ) {}

  /** A new plan repeats unfinished work, which must then give the same rows. */
  get adaptive(): boolean {
    return (
      this.recursionDepth === 0 &&
      this.deterministic &&
      booleanSetting(this.context.settings, 'spark.sql.adaptive.enabled', true)
    );
  }

  plan(logical: LogicalPlan): PhysicalPlan {
    if (logical.kind === 'join' || logical.kind === 'window')
      checkPassedColumns((this.passedColumns += outputOf(logical).length));
    const finished = this.context.finished.get(logical);
    if (!finished) return this.planNode(this.withoutSubqueries(logical));
    const output = outputOf(logical);
    const source = { kind: 'finished', stage: finished.stage } as const;
    const partitioning = leafPartitioning(finished.rowCount, this.context);
    return {
      kind: 'reuse',
      name: `stage ${finished.stage}`,
      source,
      output,
      ordinals: [...output.keys()],
      partitioning,
      ordering: [],
    };
  }

  sizeOf(logical: LogicalPlan): Size {
    return this.context.finished.get(logical) ?? estimate(logical);
  }

  noteShuffle(logical: LogicalPlan): void {
    this.shuffleBytes = Math.max(this.shuffleBytes, this.sizeOf(logical).sizeInBytes);
  }

  nextJoinId(): number {
    return ++this.joinCount;
  }

  withoutSubqueries<Node extends LogicalPlan>(logical: Node): Node {
    return mapPlanExpressions(logical, (expression) =>
      replaceExpressions(expression, (node) => this.parameterFor(node)),
    ) as Node;
  }

  private parameterFor(node: Expression): Expression | undefined {
    if (node.kind !== 'subquery') return undefined;
    let name = this.subqueryNames.get(expressionKey(node));
    if (!name) {
      name = `subquery#${this.subqueryNames.size + 1}`;
      this.subqueryNames.set(expressionKey(node), name);
      this.subqueries.set(name, this.plan(node.plan));
    }
    return { kind: 'parameter', name, type: node.type, nullable: true };
  }

  private planNode(node: LogicalPlan): PhysicalPlan {
    switch (node.kind) {
      case 'scan':
        return planScan(node, this.context);
      case 'local':
        return {
          ...node,
          partitioning:
            node.rows.length <= 1 || !this.deterministic ? SINGLE : leafPartitioning(node.rows.length, this.context),
          ordering: [],
        };
      case 'range':
        return this.planRange(node);
      case 'project':
        return this.planProject(node);
      case 'filter':
        return planFilter(this.plan(node.child), node.condition);
      case 'join':
        return planJoin(node, this);
      case 'aggregate':
        return planAggregate(node, this);
      case 'window':
        return planWindow(node, this);
      case 'sort':
        return planSort(node, this);
      case 'limit':
        return planLimit(node, this);
      case 'repartition':
        return planRepartition(node, this);
      case 'expand': {
        const child = this.plan(node.child);
        return { ...node, child, partitioning: child.partitioning.kind === 'single' ? SINGLE : UNKNOWN, ordering: [] };
      }
      case 'generate':
        return { ...node, ...above(this.plan(node.child)), output: outputOf(node) };
      case 'sample': {
        const { lower, upper, withReplacement, seed } = node;
        return { kind: 'sample', ...above(this.plan(node.child)), sampling: { lower, upper, withReplacement, seed } };
      }
      case 'union':
        return {
          ...node,
          children: node.children.map((child) => this.plan(child)),
          partitioning: UNKNOWN,
          ordering: [],
        };
      case 'with':
        return this.planWith(node);
      case 'cteScan':
        return this.planCteScan(node);
      case 'recursion':
        return this.planRecursion(node);
      case 'hint':
      case 'setOperation':
        return fail('INTERNAL_ERROR', `The optimizer left a ${node.kind} node in the plan.`);
      default:
        return unreachable(node);
    }
  }

  /** Seeded random numbers and partition ids equal Spark's only if a range is cut where Spark cuts it. */
  private planRange(node: Range): PhysicalPlan {
    const slices = node.slices ?? (this.deterministic ? undefined : 'default');
    const partitioning =
      slices === undefined ? leafPartitioning(estimate(node).rowCount, this.context) : slices === 1 ? SINGLE : UNKNOWN;
    return { ...node, slices, partitioning, ordering: [] };
  }

  private planProject({ child, items }: Project): PhysicalPlan {
    const wanted = new Set<ColumnId>();
    for (const { expression } of items) referencedColumns(expression, wanted);
    return project(narrowOutput(this.plan(child), wanted), items);
  }

  private planWith({ id, definition, body }: WithCte): PhysicalPlan {
    this.ctes.set(id, { definition });
    return this.plan(body);
  }

  private planCteScan(node: CteScan): PhysicalPlan {
    const { id, name, output, ordinals } = node;
    const cte = this.ctes.get(id);
    const source = cte
      ? (cte.rows ??= { ...exchange(this.plan(cte.definition), { kind: 'any' }), logical: cte.definition })
      : ({ kind: 'feedback', recursion: id } as const);
    const partitioning = leafPartitioning(this.sizeOf(cte?.definition ?? node).rowCount, this.context);
    return { kind: 'reuse', name, source, output, ordinals, partitioning, ordering: [] };
  }

  private planRecursion({
    id,
    anchor,
    step,
    output,
    maxLevels,
    maxRows,
    enoughRows = Infinity,
  }: Recursion): PhysicalPlan {
    this.recursionDepth++;
    const parts = { anchor: this.plan(anchor), step: this.plan(step) };
    this.recursionDepth--;
    return {
      kind: 'recursion',
      id,
      ...parts,
      output,
      limits: { maxLevels, maxRows, enoughRows },
      partitioning: UNKNOWN,
      ordering: [],
    };
  }
}
