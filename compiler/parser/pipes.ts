import type { UnresolvedPlan } from '../plan/unresolved.js';
import { expressionOf, itemsIn } from './expressions.js';
import { aggregateOf } from './grouping.js';
import { identifierOf, nameOf } from './names.js';
import { applyTrailingPivots } from './pivots.js';
import { applyOrganization, combine, queryPrimaryOf } from './queries.js';
import { applyJoin } from './relations.js';
import { applySample } from './samples.js';
import { applyFilter, applySelect } from './select.js';
import type { Syntax } from './syntax.js';

/** One operator after `|>`. */
export function applyPipe(child: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  const { origin } = node;
  switch (node.rule) {
    case 'pipeSelect':
      return applySelect(child, node);
    case 'pipeExtend':
      return extend(child, node);
    case 'pipeSet':
      return node.all('assignment').reduce(assign, child);
    case 'pipeDrop': {
      const except = node.all('identifier').map(nameOf);
      return { kind: 'project', child, items: [{ kind: 'star', qualifier: [], except, origin }], origin };
    }
    case 'pipeAs':
      return { kind: 'alias', child, name: identifierOf(node.last), origin };
    case 'pipeWhere':
      node.find('windowClause')?.fail('NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE', 'Compute windows in an earlier SELECT.');
      return applyFilter({ kind: 'pipeBoundary', child }, node.first);
    case 'pipePivot':
      return applyTrailingPivots(child, node);
    case 'pipeAggregate':
      return aggregate(child, node);
    case 'sample':
      return applySample(child, node);
    case 'join':
      return applyJoin(child, node);
    case 'setOperation':
      return combine(child, node, queryPrimaryOf(node.last));
    default:
      return organize(child, node.first);
  }
}

function extend(child: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  const { origin } = node;
  const added = itemsIn(node);
  if (added.some(({ kind }) => kind === 'star')) {
    node.fail('INVALID_USAGE_OF_STAR_OR_REGEX', 'EXTEND already keeps every column, so it takes no star.');
  }
  return { kind: 'project', child, items: [{ kind: 'star', qualifier: [], origin }, ...added], pipe: 'EXTEND', origin };
}

/** Each assignment sees those before it. */
function assign(child: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  const [name, ...fields] = nameOf(node.first);
  if (fields.length > 0) node.first.reject('SET changes a whole column, named without a table or a field.');
  const columns = [{ name, expression: expressionOf(node.last) }];
  return { kind: 'withColumns', child, columns, pipe: true, origin: node.origin };
}

function aggregate(child: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  if (node.children.length === 1) node.reject('AGGREGATE needs aggregate functions, a GROUP BY clause or both.');
  const plan = aggregateOf(child, itemsIn(node), node.find('groupBy'), node);
  const isPlain = plan.groupBy.every(
    (key) => key.kind !== 'groupingSets' && !(key.kind === 'name' && key.parts.join().toUpperCase() === 'ALL'),
  );
  if (isPlain) return plan;
  return node.fail(
    'UNSUPPORTED_FEATURE.PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE',
    'The operator AGGREGATE takes a plain list of keys. Use SELECT with GROUP BY for ALL, ROLLUP, CUBE and sets.',
  );
}

function organize(child: UnresolvedPlan, node: Syntax | undefined): UnresolvedPlan {
  const clauses = node?.children.map(({ rule }) => rule) ?? [];
  const isPair = ['limit,offset', 'distributeBy,sortBy'].includes(clauses.join());
  if (clauses.length > 1 && !isPair) {
    node?.fail('MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS', 'Put |> between these clauses.');
  }
  if (clauses.includes('windowClause')) {
    node?.fail('UNSUPPORTED_FEATURE.CLAUSE_WITH_PIPE_OPERATORS', 'Put WINDOW after the SELECT that uses it.');
  }
  return applyOrganization({ kind: 'pipeBoundary', child }, node);
}
