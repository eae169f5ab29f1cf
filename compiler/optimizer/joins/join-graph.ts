import { type ColumnId, conjunctsOf, type Expression } from '../../plan/expression.js';
import type { Join, JoinHint, LogicalPlan } from '../../plan/logical.js';
import { outputOf, type PlanChange } from '../../plan/logical-tree.js';
import { isEquality } from '../analysis/comparisons.js';
import { factorOut } from '../analysis/disjunctions.js';
import { mayFail } from '../analysis/errors.js';
import { isPassThrough, isStable, summaryOf } from '../analysis/expressions.js';
import { hidesRight, isHinted, mapSubqueriesIn } from '../analysis/plans.js';

/** A set of a graph's relations, one bit for each. */
export type Members = bigint;

export function includesAll(set: Members, subset: Members): boolean {
  return (set & subset) === subset;
}

export interface Relation {
  readonly plan: LogicalPlan;
  readonly hint?: JoinHint;
  /** The right side of a left, semi, anti or mark join, which may join any tree that has what its condition needs. */
  readonly attachment?: { readonly join: Join; readonly needs: Members };
}

export interface Predicate {
  readonly expression: Expression;
  readonly reads: Members;
  /** The relations that had been joined where it stood. They may keep from it the rows that would make it fail. */
  readonly guards: Members;
}

/** A tree of joins taken apart, to be put together in any order. */
export class JoinGraph {
  readonly relations: Relation[] = [];
  readonly predicates: Predicate[] = [];
  private readonly owners = new Map<ColumnId, number>();

  /** `changeInput` is applied to each relation and subquery. */
  constructor(
    root: LogicalPlan,
    private readonly changeInput: PlanChange,
  ) {
    this.add(root);
  }

  /** Undefined for a column of a query further out. */
  ownerOf(id: ColumnId): number | undefined {
    return this.owners.get(id);
  }

  membersRead(expression: Expression): Members {
    let members = 0n;
    for (const id of summaryOf(expression).columns) {
      const owner = this.owners.get(id);
      if (owner !== undefined) members |= 1n << BigInt(owner);
    }
    return members;
  }

  /** Whether the query's own order must stay: for its hints, or because a key may fail on rows that it now never sees. */
  get isOrderFixed(): boolean {
    return (
      this.relations.some(({ hint }) => hint) ||
      this.predicates.some(({ expression }) => isEquality(expression) && mayFail(expression))
    );
  }

  private add(plan: LogicalPlan): Members {
    if (!isJoinTree(plan)) return this.addRelation({ plan: this.changeInput(plan) });
    if (plan.kind === 'project') return this.add(plan.child);
    if (plan.kind === 'filter') return this.addPredicates(plan.condition, this.add(plan.child));
    if (plan.type !== 'inner') return this.addAttachment(plan, this.add(plan.left));
    const addSide = (side: LogicalPlan, hint: JoinHint | undefined): Members =>
      hint ? this.addRelation({ plan: this.changeInput(side), hint }) : this.add(side);
    return this.addPredicates(plan.condition, addSide(plan.left, plan.leftHint) | addSide(plan.right, plan.rightHint));
  }

  private addRelation(relation: Relation): Members {
    const index = this.relations.push(relation) - 1;
    const mark = relation.attachment?.join.mark;
    for (const { id } of [...outputOf(relation.plan), ...(mark ? [mark] : [])]) this.owners.set(id, index);
    return 1n << BigInt(index);
  }

  private addAttachment(original: Join, left: Members): Members {
    const condition = original.condition && mapSubqueriesIn(original.condition, this.changeInput);
    const reads = condition && !mayFail(condition) ? this.membersRead(condition) : 0n;
    const attachment = { join: { ...original, condition }, needs: reads || left };
    return left | this.addRelation({ plan: this.changeInput(original.right), attachment });
  }

  private addPredicates(condition: Expression | undefined, below: Members): Members {
    for (const conjunct of conjunctsOf(condition).flatMap(factorOut)) {
      const expression = mapSubqueriesIn(conjunct, this.changeInput);
      this.predicates.push({
        expression,
        reads: this.membersRead(expression) || below,
        guards: mayFail(expression) ? below : 0n,
      });
    }
    return below;
  }
}

export function isJoinTree(plan: LogicalPlan): plan is Extract<LogicalPlan, { kind: 'join' | 'filter' | 'project' }> {
  switch (plan.kind) {
    case 'project':
      return plan.items.every(isPassThrough) && isJoinTree(plan.child);
    case 'filter':
      return isStable(plan.condition) && isJoinTree(plan.child);
    case 'join':
      if (plan.condition && !isStable(plan.condition)) return false;
      return plan.type === 'inner' || ((plan.type === 'left' || hidesRight(plan)) && !isHinted(plan));
    default:
      return false;
  }
}
