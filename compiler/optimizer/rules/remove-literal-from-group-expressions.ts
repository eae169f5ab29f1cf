import { passThrough } from '../../plan/logical.js';
import { columnsOf, outputOf } from '../../plan/logical-tree.js';
import { byPosition, isLiteral, partition } from '../analysis/expressions.js';
import { project } from '../build.js';
import { nodeRule } from '../rule.js';

/** Takes literals out of the grouping keys, unless no key would be left: no input must still give no row. */
export const removeLiteralFromGroupExpressions = nodeRule(
  'RemoveLiteralFromGroupExpressions',
  ['aggregate'],
  (plan) => {
    const [constants, keys] = partition(plan.keys, ({ expression }) => isLiteral(expression));
    if (constants.length === 0 || keys.length === 0) return undefined;
    const definitions = byPosition(columnsOf(constants), constants);
    return project(
      { ...plan, keys },
      outputOf(plan).map((column) => definitions.get(column.id) ?? passThrough(column)),
    );
  },
);
