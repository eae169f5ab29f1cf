import { update } from '../../plan/lists.js';
import type { CteScan, LogicalPlan, WithCte } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { inputsOf, isRepeatable, mapInputs, someNode } from '../analysis/plans.js';
import { project } from '../build.js';
import { copyPlan } from '../copy.js';
import { planRule, required } from '../rule.js';

/**
 * Puts a definition in the place of its readers if it has at most one, or is cheap to repeat. The others move to the
 * top of the plan, where they stand in no rule's way, unless they read the previous round of a recursion.
 */
export const inlineCte = required(
  planRule('InlineCTE', (root) => (someNode(root, ({ kind }) => kind === 'with') ? hoist(inline(root)) : undefined)),
);

function inline(root: LogicalPlan): LogicalPlan {
  const readers = new Map<number, number>();
  countReaders(root, readers);
  const inlined = new Map<number, LogicalPlan>();
  const visit = (plan: LogicalPlan): LogicalPlan => {
    if (plan.kind === 'cteScan') {
      const rows = inlined.get(plan.id);
      return rows ? readInPlace(plan, readers.get(plan.id) === 1 ? rows : copyPlan(rows)) : plan;
    }
    if (plan.kind !== 'with') return mapInputs(plan, visit);
    const count = readers.get(plan.id);
    if (count === undefined) return visit(plan.body);
    const definition = visit(plan.definition);
    if (count > 1 && !isCheap(definition)) return update(plan, { definition, body: visit(plan.body) });
    inlined.set(plan.id, definition);
    return visit(plan.body);
  };
  return visit(root);
}

/** Readers in a definition that nothing reads do not count. One in a recursion's step counts for many. */
function countReaders(plan: LogicalPlan, readers: Map<number, number>, weight = 1): void {
  if (plan.kind === 'cteScan') {
    readers.set(plan.id, (readers.get(plan.id) ?? 0) + weight);
  } else if (plan.kind === 'with') {
    countReaders(plan.body, readers, weight);
    if (readers.has(plan.id)) countReaders(plan.definition, readers, weight);
  } else {
    for (const input of inputsOf(plan))
      countReaders(input, readers, plan.kind === 'recursion' && input === plan.step ? 2 : weight);
  }
}

export function readInPlace(reader: CteScan, rows: LogicalPlan): LogicalPlan {
  return project(
    rows,
    reader.output.map((column, position) => ({ column, expression: outputOf(rows)[reader.ordinals[position]] })),
  );
}

const STREAMING = new Set<LogicalPlan['kind']>(['scan', 'local', 'range', 'project', 'filter', 'union', 'hint']);

/** Also stops a chain of definitions that each read the last one twice from doubling the plan at each step. */
const MAX_REPEATED_NODES = 24;

/** Scanning again costs less than storing the rows, and each reader's filters and join keys then reach the scan. */
function isCheap(definition: LogicalPlan): boolean {
  let nodes = 0;
  return (
    !someNode(definition, ({ kind }) => !STREAMING.has(kind) || ++nodes > MAX_REPEATED_NODES) &&
    isRepeatable(definition)
  );
}

function hoist(root: LogicalPlan): LogicalPlan {
  const hoisted = new Map<number, WithCte>();
  const visit = (plan: LogicalPlan): LogicalPlan => {
    if (plan.kind !== 'with') return mapInputs(plan, visit);
    const definition = visit(plan.definition);
    if (!readsOnlyHoisted(definition, hoisted)) return update(plan, { definition, body: visit(plan.body) });
    hoisted.set(plan.id, { ...plan, definition });
    return visit(plan.body);
  };
  const body = visit(root);
  return [...hoisted.values()].reduceRight((inner: LogicalPlan, node) => ({ ...node, body: inner }), body);
}

function readsOnlyHoisted(definition: LogicalPlan, hoisted: ReadonlyMap<number, WithCte>): boolean {
  const own = new Set<number>();
  return !someNode(definition, (node) => {
    if (node.kind === 'with' || node.kind === 'recursion') own.add(node.id);
    return node.kind === 'cteScan' && !own.has(node.id) && !hoisted.has(node.id);
  });
}
