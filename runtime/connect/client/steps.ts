// The steps of a DataFrame that have one input, as the protocol states them.
import { fail, unsupported } from '../../../compiler/errors.js';
import { printUnresolved } from '../../../compiler/plan/print-unresolved-expression.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type {
  Pivot,
  UnresolvedAggregate,
  UnresolvedPlan,
  UnresolvedRepartition,
} from '../../../compiler/plan/unresolved.js';
import { withoutAlias } from '../../api/column/nodes.js';
import { literalToProto } from '../protocol/literals.js';
import * as proto from '../protocol/messages.js';
import type { ExpressionWriter } from './expressions.js';
import { keysOf } from './grouping.js';
import { expressionOf, relationOf, type RelationType } from './messages.js';

export type Step = Extract<UnresolvedPlan, { child: UnresolvedPlan }>;

const { GROUPBY, GROUPING_SETS, PIVOT } = proto.Aggregate_GroupType;

export function stepOf(step: Step, input: proto.Relation, write: ExpressionWriter): proto.Relation {
  return relationOf(contentOf(step, input, write));
}

function contentOf(step: Step, input: proto.Relation, write: ExpressionWriter): RelationType {
  switch (step.kind) {
    case 'project':
      return { case: 'project', value: { input, expressions: write.all(step.items) } };
    case 'filter':
      return { case: 'filter', value: { input, condition: write.one(step.condition) } };
    case 'aggregate':
      return aggregate(step, input, write);
    case 'pivot':
      return pivot(step, input, write);
    case 'sort':
      return {
        case: 'sort',
        value: { input, order: step.orders.map((order) => write.order(order)), isGlobal: step.global },
      };
    case 'limit':
      return { case: 'limit', value: { input, limit: countOf(step.count) } };
    case 'offset':
      return { case: 'offset', value: { input, offset: countOf(step.count) } };
    case 'distinct':
      return {
        case: 'deduplicate',
        value: { input, columnNames: step.columns?.slice(), allColumnsAsKeys: !step.columns?.length },
      };
    case 'alias':
      return { case: 'subqueryAlias', value: { input, alias: step.name } };
    case 'unpivot': {
      const values = step.groups && { values: write.all(step.groups.flatMap(({ columns }) => columns)) };
      const names = { variableColumnName: step.nameColumn, valueColumnName: step.valueColumns[0] };
      return { case: 'unpivot', value: { input, ids: write.all(step.ids ?? []), values, ...names } };
    }
    case 'hint':
      return { case: 'hint', value: { input, name: step.name, parameters: write.all(step.parameters) } };
    case 'sample': {
      const { lower: lowerBound, upper: upperBound, withReplacement, seed } = step;
      return {
        case: 'sample',
        value: { input, lowerBound, upperBound, withReplacement, seed: seed === undefined ? undefined : BigInt(seed) },
      };
    }
    case 'repartition':
      return repartition(step, input, write);
    case 'withColumns':
      return {
        case: 'withColumns',
        value: {
          input,
          aliases: step.columns.map(({ name, expression }) => ({ expr: write.one(expression), name: [name] })),
        },
      };
    case 'drop': {
      const columnNames = step.columns.filter((column) => typeof column === 'string');
      const columns = write.all(step.columns.filter((column) => typeof column !== 'string'));
      return { case: 'drop', value: { input, columnNames, columns } };
    }
    case 'rename':
      return {
        case: 'withColumnsRenamed',
        value: { input, renames: step.renames.map(([colName, newColName]) => ({ colName, newColName })) },
      };
    case 'toDF':
      return { case: 'toDf', value: { input, columnNames: [...step.columns] } };
    default:
      // Only the parser makes the others, and SQL goes to the server as text.
      return unsupported(`the plan ${step.kind} in a remote session`);
  }
}

function countOf(count: UnresolvedExpression | undefined): number {
  return count?.kind === 'literal' ? Number(count.value) : unsupported('this count of rows in a remote session');
}

/** The items begin with the keys, as `withPlainKeys` makes sure. */
function aggregate(step: UnresolvedAggregate, input: proto.Relation, write: ExpressionWriter): RelationType {
  const sets = step.groupBy.find((key) => key.kind === 'groupingSets');
  const keyCount = keysOf(step).length;
  return {
    case: 'aggregate',
    value: {
      input,
      groupType: sets ? GROUPING_SETS : GROUPBY,
      groupingExpressions: write.all(step.items.slice(0, keyCount)),
      aggregateExpressions: write.all(step.items.slice(keyCount)),
      groupingSets: sets?.sets.map((set) => ({ groupingSet: write.all(set.map(withoutAlias)) })),
    },
  };
}

function pivot(
  { groupBy = [], column, values, aggregates }: Pivot,
  input: proto.Relation,
  write: ExpressionWriter,
): RelationType {
  const literalOf = (value: UnresolvedExpression): proto.Expression_Literal =>
    value.kind === 'literal'
      ? literalToProto(value.value, value.type)
      : fail('UNSUPPORTED_FEATURE', `In a remote session, pivot takes plain values, unlike ${printUnresolved(value)}.`);
  return {
    case: 'aggregate',
    value: {
      input,
      groupType: PIVOT,
      groupingExpressions: write.all(groupBy),
      aggregateExpressions: write.all(aggregates),
      pivot: { col: write.one(column), values: values.map(literalOf) },
    },
  };
}

function repartition(
  { method, partitions: numPartitions, keys }: UnresolvedRepartition,
  input: proto.Relation,
  write: ExpressionWriter,
): RelationType {
  if (keys.length === 0)
    return { case: 'repartition', value: { input, numPartitions, shuffle: method !== 'coalesce' } };
  const partitionExprs = keys.map((key) =>
    method === 'range' ? expressionOf({ case: 'sortOrder', value: write.order(key) }) : write.one(key.expression),
  );
  return { case: 'repartitionByExpression', value: { input, partitionExprs, numPartitions } };
}
