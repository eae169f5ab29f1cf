// DataFrame calls that a loop has chained. They are resolved in a loop too, and in a long chain neighbours of one kind
// share a plan node: one for each would cost stack, and list every column again.
import { allOf, type Expression } from '../../plan/expression.js';
import { isDeterministic, someExpression } from '../../plan/expression-tree.js';
import type { Filter } from '../../plan/logical.js';
import type {
  DropColumns,
  RenameColumns,
  UnresolvedFilter,
  UnresolvedPlan,
  WithColumns,
} from '../../plan/unresolved.js';
import type { Environment } from '../environment.js';
import type { Scope } from '../scope.js';
import { resolveFilter } from './clauses.js';
import { addColumns } from './column-chains.js';
import { dropColumns, renameColumns, withColumns } from './column-operations.js';
import { enterScope, resolvePlan } from './resolve.js';

/** A shorter chain keeps a node for each step, as its author wrote it. */
const LONG_CHAIN = 16;

type Link = WithColumns | RenameColumns | DropColumns | UnresolvedFilter;

export type Step<Node = Link> = readonly [node: Node, environment: Environment];

export function resolveChain(last: Link, outermost: Environment): Scope {
  const steps: Step[] = [[last, outermost]];
  let [below, environment]: [UnresolvedPlan, Environment] = [last.child, outermost];
  while (below.kind === 'scoped' && isLink(below.child) && !outermost.context.watcher?.watches(below)) {
    environment = enterScope(below, environment);
    steps.push([below.child, environment]);
    below = below.child.child;
  }
  const input = resolvePlan(below, environment);
  steps.reverse();
  return steps.length < LONG_CHAIN ? steps.reduce(applyStep, input) : runsOf(steps).reduce(applyRun, input);
}

function isLink(node: UnresolvedPlan): node is Link {
  return node.kind === 'withColumns' || node.kind === 'rename' || node.kind === 'drop' || node.kind === 'filter';
}

function applyStep(input: Scope, [node, environment]: Step): Scope {
  environment.size.addStep(input.columns);
  if (node.kind === 'withColumns') return withColumns(node, input, environment);
  if (node.kind === 'rename') return renameColumns(node, input, environment);
  return node.kind === 'drop' ? dropColumns(node, input, environment) : resolveFilter(node, input, environment);
}

/** Neighbours of one kind, under the same settings. */
function runsOf(steps: readonly Step[]): Step[][] {
  const runs: Step[][] = [];
  for (const step of steps) {
    const run = runs.at(-1);
    const [node, { context }] = step;
    if (run?.[0][0].kind === node.kind && run[0][1].context.settings === context.settings) run.push(step);
    else runs.push([step]);
  }
  return runs;
}

function applyRun(input: Scope, run: readonly Step[]): Scope {
  const [[first, environment]] = run;
  if (run.every((step): step is Step<WithColumns> => step[0].kind === 'withColumns')) return addColumns(input, run);
  if (first.kind === 'filter') return applyFilters(input, run);
  const renames = run.flatMap(([node]) => (node.kind === 'rename' ? node.renames : []));
  const columns = run.flatMap(([node]) => (node.kind === 'drop' ? node.columns : []));
  if (first.kind === 'rename' && !renamesTwice(renames)) return applyStep(input, [{ ...first, renames }, environment]);
  // What a Column means can depend on the drops before it.
  const dropsByName = first.kind === 'drop' && columns.every((column) => typeof column === 'string');
  return dropsByName ? applyStep(input, [{ ...first, columns }, environment]) : run.reduce(applyStep, input);
}

/** A later filter can still read a name that a column had in between, which then needs its projection. */
function renamesTwice(renames: RenameColumns['renames']): boolean {
  const given = new Set<string>();
  for (const [from, to] of renames) {
    if (given.has(from.toLowerCase())) return true;
    given.add(to.toLowerCase());
  }
  return false;
}

function applyFilters(input: Scope, run: readonly Step[]): Scope {
  let below = input;
  let shared: Filter[] = [];
  const closed = (): Scope =>
    shared.length === 0
      ? below
      : { ...below, plan: { ...shared[0], condition: allOf(shared.map(({ condition }) => condition)) } };
  for (const step of run) {
    const { plan } = applyStep(below, step);
    if (plan.kind === 'filter' && plan.child === below.plan && isPlain(plan.condition)) {
      shared.push(plan);
    } else {
      below = applyStep(closed(), step);
      shared = [];
    }
  }
  return closed();
}

function isPlain(condition: Expression): boolean {
  return isDeterministic(condition) && !someExpression(condition, ({ kind }) => kind === 'subquery');
}
