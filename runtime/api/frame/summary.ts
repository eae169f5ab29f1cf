// `describe` and `summary`: one pass computes every cell, and `stack` lays them out with a row for each statistic.
import { fail } from '../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { DOUBLE, isNumeric, STRING } from '../../../compiler/types/data-type.js';
import { aliased, call, cast, constant, named } from '../column/nodes.js';
import type { Query } from '../session/query.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { deferred, numberColumns } from './deferred.js';

export const DESCRIBED = ['count', 'mean', 'stddev', 'min', 'max'];
const SUMMARIZED = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];

/** `number` is the column too, but with text read as a number where it is one. */
type Statistic = (column: UnresolvedExpression, number: UnresolvedExpression) => UnresolvedExpression;

const STATISTICS = new Map<string, Statistic>([
  ['count', (column) => call('count', column)],
  ['count_distinct', (column) => ({ kind: 'call', name: ['count'], args: [column], builtIn: true, distinct: true })],
  ['approx_count_distinct', (column) => call('approx_count_distinct', column)],
  ['mean', (_, number) => call('avg', number)],
  ['stddev', (_, number) => call('stddev_samp', number)],
  ['min', (column) => call('min', column)],
  ['max', (column) => call('max', column)],
]);

export function summarized(query: Query, given: readonly string[]): UnresolvedPlan {
  const labels = given.length === 0 ? SUMMARIZED : given;
  const statistics = labels.map(statisticNamed);
  return deferred(query, 'Summary', (fields) => {
    const isCovered = ({ type }: (typeof fields)[number]): boolean => isNumeric(type) || type.kind === 'string';
    const { plan, distinct } = numberColumns(query.plan, fields);
    const cells = statistics.flatMap((statistic, row) => [
      constant(labels[row]),
      ...distinct.filter(isCovered).map(({ name, type }) => {
        const column = named(name);
        return cast(statistic(column, type.kind === 'string' ? cast(column, DOUBLE, true) : column), STRING);
      }),
    ]);
    const items = cells.map((cell, position) => aliased(cell, String(position)));
    const stack = call('stack', constant(labels.length), ...cells.map((_, position) => named(String(position))));
    const child: UnresolvedPlan = {
      kind: 'project',
      child: { kind: 'aggregate', child: plan, groupBy: [], items },
      items: [stack],
    };
    return { kind: 'toDF', child, columns: ['summary', ...fields.filter(isCovered).map(({ name }) => name)] };
  });
}

function statisticNamed(label: string): Statistic {
  const known = STATISTICS.get(String(label).toLowerCase());
  if (known) return known;
  const share = /^[\d.]+%$/.test(label) ? Number(label.slice(0, -1)) / 100 : NaN;
  if (share <= 1) return (_, number) => percentile(number, share);
  const choices = `${[...STATISTICS.keys()].join(', ')}, or a percentile from 0% to 100%`;
  return fail('UNRECOGNIZED_STATISTIC', `There is no statistic ${describeValue(label)}. Choose from ${choices}.`);
}

/** Spark prints a DECIMAL percentile without the zeros that end it, but for one after the point. */
function percentile(number: UnresolvedExpression, share: number): UnresolvedExpression {
  const text = cast(call('approx_percentile', number, cast(constant(share), DOUBLE)), STRING);
  return call('regexp_replace', text, constant('(\\.\\d+?)0+$'), constant('$1'));
}
