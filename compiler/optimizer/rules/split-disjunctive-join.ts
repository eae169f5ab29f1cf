import { allOf, anyOf, conjunctsOf, type Expression, newAttribute, TRUE } from '../../plan/expression.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { BOOLEAN } from '../../types/data-type.js';
import { asJoinKey } from '../analysis/comparisons.js';
import { mayFail } from '../analysis/errors.js';
import { byPosition, isStable, substitute } from '../analysis/expressions.js';
import { hidesRight, isHinted, joinKeysOf, outputIds, padsLeft, padsRight } from '../analysis/plans.js';
import { compare, define, extend, filter, join, not, nullLike, project, select } from '../build.js';
import { copyPlan, share, type SharedPlan } from '../copy.js';
import { nodeRule } from '../rule.js';
import { estimate } from '../statistics.js';

/** Below this many pairs of rows, a nested loop is as quick. */
const MIN_PAIRS = 100_000;
const MAX_BRANCHES = 8;

/** Runs `ON a = b OR c = d` as one hash join for each branch. Every branch must have a key, and the join none. */
export const splitDisjunctiveJoin = nodeRule('SplitDisjunctiveJoin', ['join'], (plan, context) => {
  const branches = keyedBranches(plan);
  if (!branches || estimate(plan.left).rowCount * estimate(plan.right).rowCount < MIN_PAIRS) return undefined;
  if (!hidesRight(plan)) return asUnion(plan, branches, context);
  const right = share(plan.right, 'right');
  const { plan: marked, matches } = markMatches(plan.left, right, branches);
  const result = plan.mark
    ? extend(marked, [{ column: plan.mark, expression: matches }])
    : filter(marked, [plan.type === 'semi' ? matches : not(matches, context)]);
  return right.enclose(select(result, outputOf(plan)));
});

/** The whole condition as an OR of conjuncts. */
function keyedBranches(plan: Join): Expression[][] | undefined {
  const { condition, left, right } = plan;
  if (!condition || plan.type === 'single' || isHinted(plan) || joinKeysOf(plan).length > 0) return undefined;
  const hasKey = (branch: Expression): boolean =>
    conjunctsOf(branch).some((test) => asJoinKey(test, outputIds(left), outputIds(right)));
  const conjuncts = conjunctsOf(condition);
  const found = conjuncts.find(
    (test) => test.kind === 'or' && test.args.length <= MAX_BRANCHES && test.args.every(hasKey),
  );
  if (found?.kind !== 'or' || !isStable(condition) || mayFail(found)) return undefined;
  return found.args.map((branch) => conjuncts.flatMap((test) => (test === found ? conjunctsOf(branch) : [test])));
}

function markMatches(
  kept: LogicalPlan,
  other: SharedPlan,
  branches: readonly Expression[][],
): { plan: LogicalPlan; matches: Expression } {
  const marks = branches.map(() => newAttribute('matches', BOOLEAN, false));
  const plan = branches.reduce((input: LogicalPlan, branch, index) => {
    const rows = other.another();
    const columns = byPosition(outputOf(other.first), outputOf(rows));
    return {
      ...join(
        'mark',
        input,
        rows,
        branch.map((test) => substitute(test, columns)),
      ),
      mark: marks[index],
    };
  }, kept);
  return { plan, matches: anyOf(marks) };
}

function asUnion(plan: Join, branches: readonly Expression[][], context: CompileContext): LogicalPlan {
  const [left, right] = [share(plan.left, 'left'), share(plan.right, 'right')];
  // A pair comes from the first branch that it meets.
  const pairs = branches.map((branch, index) => {
    const earlier = branches.slice(0, index).map((tests) => not(compare(allOf(tests), '<=>', TRUE, context), context));
    return join('inner', left.first, right.first, [...branch, ...earlier]);
  });
  const unmatched = (kept: SharedPlan, other: SharedPlan): LogicalPlan => {
    const marked = markMatches(kept.first, other, branches);
    const columns = outputOf(plan).map((column) =>
      define(column.name, outputIds(kept.first).has(column.id) ? column : nullLike(column)),
    );
    return project(filter(marked.plan, [not(marked.matches, context)]), columns);
  };
  const parts = [
    ...pairs,
    ...(padsRight(plan) ? [unmatched(left, right)] : []),
    ...(padsLeft(plan) ? [unmatched(right, left)] : []),
  ];
  return left.enclose(right.enclose({ kind: 'union', children: parts.map(copyPlan), output: outputOf(plan) }));
}
