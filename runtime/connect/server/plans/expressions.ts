// Each kind of expression as an unresolved one.
import { fail, type Origin, unsupported } from '../../../../compiler/errors.js';
import { parseDataType, parseExpression, parseName } from '../../../../compiler/parser/index.js';
import type {
  Alias,
  UnresolvedBound,
  UnresolvedExpression,
  UnresolvedSortOrder,
  UnresolvedSubquery,
} from '../../../../compiler/plan/unresolved-expression.js';
import { changeField } from '../../../api/column/column.js';
import { cast, nameParts, patternReference, reference, withoutAlias } from '../../../api/column/nodes.js';
import { parseMetadata, typeFromProto } from '../../protocol/data-types.js';
import { literalFromProto } from '../../protocol/literals.js';
import * as proto from '../../protocol/messages.js';
import { malformed, required } from '../../protocol/wire.js';
import { whileParsing } from '../exceptions.js';
import { callOf, functionCall } from './calls.js';
import { refuseCode } from './refusals.js';
import type { Translation } from './translation.js';

export function expressionsOf(given: readonly proto.Expression[], translation: Translation): UnresolvedExpression[] {
  return given.map((expression) => expressionOf(expression, translation));
}

export function expressionOf(given: proto.Expression | undefined, translation: Translation): UnresolvedExpression {
  const { exprType, common } = required(given, 'an expression');
  const node = nodeOf(exprType, translation);
  const origin = node.origin ?? originOf(common?.origin);
  return origin === node.origin ? node : { ...node, origin };
}

/** PySpark says which line of the user's program made an expression. */
function originOf(origin: proto.Origin | undefined): Origin | undefined {
  if (origin?.function.case !== 'pythonOrigin') return undefined;
  const { callSite, fragment } = origin.function.value;
  return callSite && fragment ? { sql: callSite, start: 0, end: callSite.length, method: fragment } : undefined;
}

function nodeOf(given: proto.Expression['exprType'], translation: Translation): UnresolvedExpression {
  const inner = (expression: proto.Expression | undefined): UnresolvedExpression =>
    expressionOf(expression, translation);
  switch (given.case) {
    case 'literal':
      return literalFromProto(given.value);
    case 'unresolvedAttribute': {
      const { unparsedIdentifier, planId, isMetadataColumn } = given.value;
      if (isMetadataColumn) unsupported('metadata columns. For the name of a file, use input_file_name');
      const parts = nameParts(unparsedIdentifier);
      if (planId === undefined || translation.isSoleInput(planId)) return { kind: 'name', parts };
      return { kind: 'name', parts, planId: translation.identify(planId), hasPlan: translation.translated.has(planId) };
    }
    case 'unresolvedNamedLambdaVariable':
      return { kind: 'name', parts: nonEmpty(given.value.nameParts, 'the name of a variable') };
    case 'unresolvedStar': {
      const { unparsedTarget = '*', planId } = given.value;
      return reference(unparsedTarget, translation.identify(planId));
    }
    case 'unresolvedRegex':
      return patternReference(given.value.colName);
    case 'expressionString':
      return whileParsing(() => parseExpression(given.value.expression, translation.settings));
    case 'unresolvedFunction':
      return functionCall(given.value, translation);
    case 'callFunction':
      return callOf(parseName(given.value.functionName), given.value.arguments, translation);
    case 'alias':
      return aliasOf(given.value, translation);
    case 'cast':
      return castOf(given.value, translation);
    case 'unresolvedExtractValue':
      return { kind: 'extract', child: inner(given.value.child), key: inner(given.value.extraction) };
    case 'updateFields': {
      const { structExpression, fieldName, valueExpression } = given.value;
      return changeField(inner(structExpression), nameParts(fieldName), valueExpression && inner(valueExpression));
    }
    case 'lambdaFunction': {
      const parameters = nonEmpty(given.value.arguments, "a lambda's parameters").map((one) => one.nameParts.join('.'));
      return { kind: 'lambda', parameters, body: inner(given.value.function) };
    }
    case 'window':
      return windowOf(given.value, translation);
    case 'subqueryExpression':
      return subqueryOf(given.value, translation);
    case 'commonInlineUserDefinedFunction':
      return refuseCode(`the function ${given.value.functionName}`);
    case 'typedAggregateExpression':
      return refuseCode('a typed aggregate');
    case 'sortOrder':
      return fail('UNSUPPORTED_EXPR_FOR_OPERATOR', 'A column has a sort direction, which only a sort takes.');
    case 'directShufflePartitionId':
      return unsupported('repartitionById. Use repartition');
    case 'extension':
      return unsupported('the expressions of plugins');
    case 'namedArgumentExpression':
    case 'mergeAction':
      return malformed(`A ${given.case} stands where a value is needed.`);
    case undefined:
      return malformed('An expression is empty, or of a kind that Spark 4.1 does not have.');
  }
}

function nonEmpty<Item>(items: readonly Item[], subject: string): readonly Item[] {
  return required(items.length > 0 ? items : undefined, subject);
}

export function aliasOf({ expr, name, metadata }: proto.Expression_Alias, translation: Translation): Alias {
  return {
    kind: 'alias',
    child: withoutAlias(expressionOf(expr, translation)),
    names: nonEmpty(name, 'the name of an alias'),
    metadata: metadata ? parseMetadata(metadata) : undefined,
  };
}

function castOf({ expr, castToType, evalMode }: proto.Expression_Cast, translation: Translation): UnresolvedExpression {
  const { settings } = translation;
  const { ANSI, LEGACY, TRY } = proto.Expression_Cast_EvalMode;
  if (evalMode === (settings.ansi ? LEGACY : ANSI)) unsupported("a cast whose ANSI mode is not the session's");
  const type =
    castToType.case === 'typeStr'
      ? whileParsing(() => parseDataType(castToType.value, settings))
      : typeFromProto(castToType.value);
  return cast(expressionOf(expr, translation), type, evalMode === TRY);
}

export function sortOrderOf(given: proto.Expression_SortOrder, translation: Translation): UnresolvedSortOrder {
  const ascending = given.direction !== proto.Expression_SortOrder_SortDirection.DESCENDING;
  const { SORT_NULLS_UNSPECIFIED, SORT_NULLS_FIRST } = proto.Expression_SortOrder_NullOrdering;
  const nullsFirst =
    given.nullOrdering === SORT_NULLS_UNSPECIFIED ? ascending : given.nullOrdering === SORT_NULLS_FIRST;
  return { expression: expressionOf(given.child, translation), ascending, nullsFirst };
}

function windowOf(given: proto.Expression_Window, translation: Translation): UnresolvedExpression {
  const { windowFunction, partitionSpec, orderSpec, frameSpec } = given;
  return {
    kind: 'window',
    function: expressionOf(windowFunction, translation),
    partitionBy: expressionsOf(partitionSpec, translation),
    orderBy: orderSpec.map((order) => sortOrderOf(order, translation)),
    frame: frameSpec && {
      unit: frameSpec.frameType === proto.Expression_Window_WindowFrame_FrameType.ROW ? 'rows' : 'range',
      start: boundOf(frameSpec.lower, 'unboundedPreceding', translation),
      end: boundOf(frameSpec.upper, 'unboundedFollowing', translation),
    },
  };
}

function boundOf(
  given: proto.Expression_Window_WindowFrame_FrameBoundary | undefined,
  unbounded: 'unboundedPreceding' | 'unboundedFollowing',
  translation: Translation,
): UnresolvedBound {
  const { boundary } = required(given, 'a bound of a window frame');
  if (boundary.case === 'currentRow') return { kind: 'current' };
  if (boundary.case === 'unbounded') return { kind: unbounded };
  // An offset before the current row is negative.
  return { kind: 'following', offset: expressionOf(boundary.value, translation) };
}

const Subquery = proto.SubqueryExpression_SubqueryType;
const SUBQUERY_MODES = new Map<number, UnresolvedSubquery['mode']>([
  [Subquery.SCALAR, 'scalar'],
  [Subquery.EXISTS, 'exists'],
  [Subquery.IN, 'in'],
  [Subquery.TABLE_ARG, 'table'],
]);

function subqueryOf(given: proto.SubqueryExpression, translation: Translation): UnresolvedExpression {
  const mode = required(SUBQUERY_MODES.get(given.subqueryType), 'the kind of a subquery');
  const values = expressionsOf(given.inSubqueryValues, translation);
  return { kind: 'subquery', mode, plan: translation.referenced(given.planId), values };
}
