import { anyOf, type Expression, newAttribute, type Subquery, TRUE } from '../../plan/expression.js';
import { replaceExpressions, someExpression } from '../../plan/expression-tree.js';
import type { JoinType, LogicalPlan } from '../../plan/logical.js';
import { asNullable, outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { BOOLEAN } from '../../types/data-type.js';
import { isCallOf, isStable } from '../analysis/expressions.js';
import { hasSubquery, outerReferences } from '../analysis/plans.js';
import { define, extend, filter, isNotNull, join, limit, not, project, scalarSubquery } from '../build.js';
import { copyPlan } from '../copy.js';
import { decorrelateJoin } from './dependent-join.js';
import { exactProbe, possibleMatchProbes, type Probe } from './existence.js';
import { pushNegations } from './negation.js';

/** Whether the expression holds a subquery that the planner does not run by itself. */
export function needsJoin(expression: Expression): boolean {
  return hasSubquery(expression) && someExpression(expression, (node) => node.kind === 'subquery' && !runsOnce(node));
}

function runsOnce({ mode, plan }: Subquery): boolean {
  return mode === 'scalar' && outerReferences(plan).size === 0;
}

/**
 * The input of a node with subqueries, which grows by a join for each.
 * As in Spark, IN and NOT IN give false where the standard gives null: the difference does not show in a condition.
 */
export class SubqueryHost {
  constructor(
    public plan: LogicalPlan,
    private readonly context: CompileContext,
  ) {}

  /** Keeps only the rows for which the condition holds. */
  require(condition: Expression): void {
    const test = pushNegations(condition, this.context);
    const isNegated = isCallOf(test, 'not');
    const subquery = isNegated ? test.args[0] : test;
    if (subquery.kind === 'subquery' && isPerRowTest(subquery)) {
      this.probe(subquery, isNegated, (probe) => this.attach(isNegated ? 'anti' : 'semi', probe));
    } else {
      const rewritten = this.rewrite(test);
      this.plan = filter(this.plan, [rewritten]);
    }
  }

  /** The same expression on the columns of the grown plan. */
  rewrite(expression: Expression): Expression {
    return replaceExpressions(pushNegations(expression, this.context), (node) => {
      if (!needsJoin(node)) return node;
      if (isCallOf(node, 'not') && node.args[0].kind === 'subquery' && isPerRowTest(node.args[0])) {
        return not(this.mark(node.args[0], true), this.context);
      }
      if (node.kind !== 'subquery') return undefined;
      if (node.mode === 'scalar') return this.scalar(node);
      if (isPerRowTest(node)) return this.mark(node, false);
      return isNotNull(scalarSubquery(limit(project(node.plan, [define('exists', TRUE)]), 1)), this.context);
    });
  }

  private scalar(subquery: Subquery): Expression {
    const plan = copyPlan(subquery.plan);
    this.attach('single', { plan, conditions: [] });
    return asNullable(outputOf(plan)[0]);
  }

  private mark(subquery: Subquery, isNegated: boolean): Expression {
    const marks: Expression[] = [];
    this.probe(subquery, isNegated, ({ plan, conditions }) => {
      const mark = newAttribute('exists', BOOLEAN, false);
      this.plan = decorrelateJoin({ ...join('mark', this.plan, plan, conditions), mark }, this.context);
      marks.push(mark);
    });
    return anyOf(marks);
  }

  /** Calls `visit` for each search that may find a row for the subquery. */
  private probe(original: Subquery, isNegated: boolean, visit: (probe: Probe) => void): void {
    // One subquery can stand in several places, as under BETWEEN.
    const subquery = {
      ...original,
      plan: copyPlan(original.plan),
      values: original.values.map((value) => this.operand(value)),
    };
    if (!isNegated) return visit(exactProbe(subquery, this.context));
    const { probes, enclose } = possibleMatchProbes(subquery, this.context);
    probes.forEach(visit);
    this.plan = enclose(this.plan);
  }

  private operand(value: Expression): Expression {
    const rewritten = this.rewrite(value);
    if (isStable(rewritten)) return rewritten;
    const draw = define('draw', rewritten);
    this.plan = extend(this.plan, [draw]);
    return draw.column;
  }

  private attach(type: JoinType, { plan, conditions }: Probe): void {
    this.plan = decorrelateJoin(join(type, this.plan, plan, conditions), this.context);
  }
}

/** An EXISTS without outer references has the same answer for every row. */
function isPerRowTest({ mode, plan }: Subquery): boolean {
  return mode === 'in' || (mode === 'exists' && outerReferences(plan).size > 0);
}
