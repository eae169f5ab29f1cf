import type { ColumnId } from '../../plan/expression.js';
import { update } from '../../plan/lists.js';
import type { Aggregate, Join, LogicalPlan } from '../../plan/logical.js';
import { mapPlanChildren, outputOf, planExpressions } from '../../plan/logical-tree.js';
import { columnsReadBy, isStable } from '../analysis/expressions.js';
import { hidesRight, isHinted, mapInputs, mapSubqueries, outputIds } from '../analysis/plans.js';
import { planRule } from '../rule.js';

/**
 * Where repeated rows make no difference, as under DISTINCT, `max` or EXISTS, an inner join with a side that gives no
 * column becomes a semi join, which does not multiply rows.
 */
export const convertToSemiJoin = planRule('ConvertToSemiJoin', (plan) => new Converter().visit(plan, undefined));

/** The columns that are read from a plan whose rows count only as a set. Undefined where each row counts. */
type SetReading = ReadonlySet<ColumnId> | undefined;

class Converter {
  /** The CTEs that have a reader for which each row counts. */
  private readonly countedCtes = new Set<number>();

  visit(plan: LogicalPlan, reading: SetReading): LogicalPlan {
    if (plan.kind === 'cteScan' && !reading) this.countedCtes.add(plan.id);
    const expressions = planExpressions(plan);
    if (!expressions.every(isStable)) return this.visitAsIs(plan);
    const withOwn = (above?: ReadonlySet<ColumnId>): Set<ColumnId> => columnsReadBy(expressions, new Set(above));
    switch (plan.kind) {
      case 'aggregate':
        return this.visitChildren(plan, () => (ignoresRepeats(plan) ? withOwn() : undefined));
      case 'project':
        return this.visitChildren(plan, () => reading && withOwn());
      case 'filter':
        return this.visitChildren(plan, () => reading && withOwn(reading));
      case 'union':
        return this.visitChildren(plan, (child) => reading && outputIds(child));
      case 'join': {
        const join = reading ? asSemiJoin(plan, reading) : plan;
        if (join.type === 'single') return this.visitAsIs(join);
        return this.visitChildren(join, (side) =>
          reading || (side === join.right && hidesRight(join)) ? withOwn(reading) : undefined,
        );
      }
      case 'with': {
        const body = this.visit(plan.body, reading);
        const definition = this.visit(
          plan.definition,
          this.countedCtes.has(plan.id) ? undefined : outputIds(plan.definition),
        );
        return update(plan, { definition, body });
      }
      default:
        return this.visitAsIs(plan);
    }
  }

  private visitAsIs(plan: LogicalPlan): LogicalPlan {
    return mapInputs(plan, (input) => this.visit(input, undefined));
  }

  private visitChildren(plan: LogicalPlan, readingOf: (child: LogicalPlan) => SetReading): LogicalPlan {
    const visited = mapPlanChildren(plan, (child) => this.visit(child, readingOf(child)));
    return mapSubqueries(visited, (subquery) => this.visit(subquery, undefined));
  }
}

function ignoresRepeats({ aggregates }: Aggregate): boolean {
  return aggregates.every(({ expression }) => expression.name === 'min' || expression.name === 'max');
}

function asSemiJoin(join: Join, read: ReadonlySet<ColumnId>): Join {
  if (join.type !== 'inner' || isHinted(join)) return join;
  const isRead = (side: LogicalPlan): boolean => outputOf(side).some(({ id }) => read.has(id));
  if (!isRead(join.right)) return { ...join, type: 'semi' };
  return isRead(join.left) ? join : { ...join, type: 'semi', left: join.right, right: join.left };
}
