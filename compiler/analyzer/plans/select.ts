import { fail } from '../../errors.js';
import type { UnresolvedProject } from '../../plan/unresolved.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';
import { hasAggregate, refuseAggregates } from '../expressions/placement.js';
import { isStar } from '../expressions/stars.js';
import type { Scope } from '../scope.js';
import { aggregateItems } from './aggregates.js';
import { Grouping } from './grouping.js';
import { project } from './projection.js';
import { resolveSelectList, type SelectEntry } from './select-list.js';
import { addTimeWindows } from './time-windows.js';

/** A select list without GROUP BY. If an item holds an aggregate function, all rows are one group. */
export function select(
  child: Scope,
  entries: readonly SelectEntry[],
  environment: Environment,
  pipe?: UnresolvedProject['pipe'] | 'SET',
): Scope {
  const written = entries.filter((entry) => 'kind' in entry);
  const extraStar = pipe === 'EXTEND' ? written.slice(1).find(isStar) : undefined;
  if (extraStar)
    fail('INVALID_USAGE_OF_STAR_OR_REGEX', '|> EXTEND adds new columns, and takes no star.', extraStar.origin);
  const { input, site } = addTimeWindows(child, written, [], environment);
  const items = resolveSelectList(entries, site);
  const aggregating = items.find(({ expression }) => hasAggregate(expression))?.expression;
  if (!aggregating) {
    for (const { expression } of items) refuseAggregates(expression, 'this select list');
    return project(input, items);
  }
  if (pipe) {
    const reason = `|> ${pipe} cannot compute ${displayOf(aggregating)}. Use |> AGGREGATE for aggregate functions.`;
    fail('PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION', reason, aggregating.origin);
  }
  return aggregateItems(new Grouping(input, { keys: [] }, environment), items, environment);
}
