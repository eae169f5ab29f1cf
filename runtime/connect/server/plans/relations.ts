// Each kind of relation as an unresolved plan. An input is translated before the expressions that name its columns.
import { unsupported } from '../../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import { booleanSetting } from '../../../../compiler/settings.js';
import { toWide } from '../../../../compiler/types/value.js';
import { constant } from '../../../api/column/nodes.js';
import type { DataFrame } from '../../../api/dataframe.js';
import type * as proto from '../../protocol/messages.js';
import { malformed } from '../../protocol/wire.js';
import { aggregate, observed } from './aggregates.js';
import { parsed, unpivot, withColumns } from './columns.js';
import { conformed } from './conform.js';
import { expressionOf, expressionsOf, sortOrderOf } from './expressions.js';
import { asOfJoin, join, lateralJoin, setOperation } from './joins.js';
import { cachedLocalRelation, chunkedLocalRelation, localRelation } from './local-data.js';
import { refuseCode, refuseMachineLearning, refuseStreaming } from './refusals.js';
import { repartition, sample, tail } from './rows.js';
import { structFromProto } from './schemas.js';
import { createdTable, read, tableFunction } from './sources.js';
import { sqlFrame } from './sql.js';
import { dropMissing, fillMissing, replaceValues, sampleBy } from './statistics.js';
import type { Translation } from './translation.js';
import { transposed } from './transpose.js';

export function translateRelation(relation: proto.Relation, translation: Translation): UnresolvedPlan | DataFrame {
  const { relType: given } = relation;
  const planId = relation.common?.planId;
  const { spark, checkpoints } = translation.session;
  switch (given.case) {
    case 'read':
      return read(given.value, planId, translation);
    case 'range': {
      const { start = 0n, end, step, numPartitions } = given.value;
      return spark.range(toWide(start), toWide(end), toWide(step), numPartitions);
    }
    case 'unresolvedTableValuedFunction':
      return tableFunction(given.value, translation);
    case 'localRelation':
      return localRelation(given.value, translation);
    case 'cachedLocalRelation':
      return cachedLocalRelation(given.value, translation);
    case 'chunkedCachedLocalRelation':
      return chunkedLocalRelation(given.value, translation);
    case 'cachedRemoteRelation':
      return { kind: 'source', table: checkpoints.get(given.value.relationId) };
    case 'catalog':
      return createdTable(given.value, translation);
    case 'sql':
      return sqlFrame(given.value, [], translation);
    case 'withRelations': {
      const { root, references } = given.value;
      if (root?.relType.case === 'sql') return sqlFrame(root.relType.value, references, translation);
      translation.addReferences(references);
      return translation.frame(root);
    }
    case 'join':
      return join(given.value, translation);
    case 'lateralJoin':
      return lateralJoin(given.value, translation);
    case 'asOfJoin':
      return asOfJoin(given.value, translation);
    case 'setOp':
      return setOperation(given.value, translation);
    case 'project': {
      const { input, expressions } = given.value;
      const child: UnresolvedPlan = input ? translation.plan(input) : { kind: 'oneRow' };
      return { kind: 'project', child, items: expressionsOf(expressions, translation) };
    }
    case 'mapPartitions':
    case 'groupMap':
    case 'coGroupMap':
    case 'applyInPandasWithState':
      return refuseCode(`the function ${given.value.func?.functionName ?? 'over partitions or groups'}`);
    case 'commonInlineUserDefinedTableFunction':
      return refuseCode(`the function ${given.value.functionName}`);
    case 'commonInlineUserDefinedDataSource':
      return refuseCode(`the data source ${given.value.name}`);
    case 'mlRelation':
      return refuseMachineLearning();
    case 'extension':
      return unsupported('the relations of plugins');
    case 'unknown':
    case undefined:
      return malformed('A relation is empty, or of a kind that Spark 4.1 does not have.');
    default:
      return transform(given, translation.frame(given.value.input), planId, translation);
  }
}

type Unary = Exclude<
  Extract<proto.Relation['relType'], { value: { input?: proto.Relation; $typeName: string } }>,
  { case: 'project' | 'mapPartitions' | 'groupMap' | 'coGroupMap' | 'applyInPandasWithState' }
>;

function transform(
  given: Unary,
  input: DataFrame,
  planId: bigint | undefined,
  translation: Translation,
): UnresolvedPlan | DataFrame {
  const child = input.query.plan;
  switch (given.case) {
    case 'filter':
      return { kind: 'filter', child, condition: expressionOf(given.value.condition, translation) };
    case 'withColumns':
      return withColumns(given.value, input, translation);
    case 'drop': {
      const { columns, columnNames } = given.value;
      return { kind: 'drop', child, columns: [...expressionsOf(columns, translation), ...columnNames] };
    }
    case 'withColumnsRenamed': {
      const { renames, renameColumnsMap } = given.value;
      const listed = renames.map(({ colName, newColName }) => [colName, newColName] as const);
      return { kind: 'rename', child, renames: listed.length > 0 ? listed : Object.entries(renameColumnsMap) };
    }
    case 'toDf':
      return { kind: 'toDF', child, columns: given.value.columnNames };
    case 'toSchema':
      return conformed(input.query, structFromProto(given.value.schema));
    case 'subqueryAlias':
      return { kind: 'alias', child, name: given.value.alias };
    case 'unpivot':
      return unpivot(given.value, child, translation);
    case 'transpose':
      return transposed(input.query, expressionsOf(given.value.indexColumns, translation), translation.signal);
    case 'parse':
      return parsed(given.value, child);
    case 'aggregate':
      return aggregate(given.value, input, translation);
    case 'collectMetrics':
      return observed(given.value, input, planId, translation);
    case 'sort': {
      const orders = given.value.order.map((order) => sortOrderOf(order, translation));
      const ordinals = booleanSetting(translation.settings, 'spark.sql.orderByOrdinal', true);
      return { kind: 'sort', child, orders, global: given.value.isGlobal === true, ordinals };
    }
    case 'limit':
      return { kind: 'limit', child, count: constant(given.value.limit) };
    case 'offset':
      return { kind: 'offset', child, count: constant(given.value.offset) };
    case 'tail':
      return tail(input.query, given.value.limit, translation.signal);
    case 'deduplicate': {
      const { columnNames, allColumnsAsKeys, withinWatermark } = given.value;
      if (withinWatermark) refuseStreaming();
      return { kind: 'distinct', child, columns: allColumnsAsKeys ? undefined : columnNames };
    }
    case 'sample':
      return sample(given.value, input.query);
    case 'repartition': {
      const { numPartitions: partitions, shuffle } = given.value;
      return { kind: 'repartition', child, method: shuffle ? 'roundRobin' : 'coalesce', partitions, keys: [] };
    }
    case 'repartitionByExpression':
      return repartition(given.value, child, translation);
    case 'hint':
      return {
        kind: 'hint',
        child,
        name: given.value.name,
        parameters: expressionsOf(given.value.parameters, translation),
      };
    case 'withWatermark':
      // As in Spark, it means nothing to a batch query.
      return child;
    case 'fillNa':
      return fillMissing(given.value, input);
    case 'dropNa':
      return dropMissing(given.value, input);
    case 'replace':
      return replaceValues(given.value, input);
    case 'summary':
      return input.summary(...given.value.statistics);
    case 'describe':
      return input.describe(...given.value.cols);
    case 'crosstab':
      return input.stat.crosstab(given.value.col1, given.value.col2);
    case 'freqItems':
      return input.stat.freqItems(given.value.cols, given.value.support);
    case 'sampleBy':
      return sampleBy(given.value, input, translation);
    default:
      return unsupported(`${given.case} as the input of another step, or without running it`);
  }
}
