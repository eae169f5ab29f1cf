import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { partition } from '../analysis/expressions.js';
import { filter, join } from '../build.js';
import { includesAll, type JoinGraph, type Members, type Predicate } from './join-graph.js';

/** Spark's order: from left to right, but a relation waits while a later one has a condition to join by. */
export function joinInWrittenOrder(graph: JoinGraph): LogicalPlan {
  let pending: readonly Predicate[] = graph.predicates;
  const take = (members: Members): Expression[] => {
    const [ready, rest] = partition(pending, ({ reads }) => includesAll(members, reads));
    pending = rest;
    return ready.map(({ expression }) => expression);
  };
  const [first, ...waiting] = graph.relations.map((relation, index) => ({ ...relation, bit: 1n << BigInt(index) }));
  let members = first.bit;
  let plan = filter(first.plan, take(members));
  while (waiting.length > 0) {
    const position = waiting.findIndex(({ attachment, bit }) =>
      attachment
        ? includesAll(members, attachment.needs)
        : pending.some(({ reads }) => reads !== bit && (reads & bit) !== 0n && includesAll(members | bit, reads)),
    );
    const [{ plan: right, attachment, hint, bit }] = waiting.splice(Math.max(0, position), 1);
    const leftHint = members === first.bit ? first.hint : undefined;
    members |= bit;
    plan = attachment
      ? filter({ ...attachment.join, left: plan, right, leftHint }, take(members))
      : { ...join('inner', plan, filter(right, take(bit)), take(members)), leftHint, rightHint: hint };
  }
  return plan;
}
