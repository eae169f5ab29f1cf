// Unresolved expressions as the protocol states them.
import { create } from '@bufbuild/protobuf';
import { unreachable, unsupported } from '../../../compiler/errors.js';
import { printUnresolved } from '../../../compiler/plan/print-unresolved-expression.js';
import type {
  UnresolvedBound,
  UnresolvedCall,
  UnresolvedExpression,
  UnresolvedSortOrder,
  UnresolvedWindow,
} from '../../../compiler/plan/unresolved-expression.js';
import type { Wide } from '../../../compiler/types/value.js';
import { writtenText } from '../../api/column/text.js';
import { typeToProto } from '../protocol/data-types.js';
import { literalToProto } from '../protocol/literals.js';
import * as proto from '../protocol/messages.js';
import { expressionOf, type ExpressionType } from './messages.js';
import { quoteName } from '../../../compiler/analyzer/names.js';

type Node = UnresolvedExpression;

/** Spark has these only in its registry for clients, since its SQL has special syntax for them. */
const INTERNAL_FUNCTIONS = new Set(['timestampadd', 'timestampdiff']);

export class ExpressionWriter {
  constructor(
    /** Learns of each piece of SQL text that is sent. */
    private readonly noteText: (text: string) => void,
    private readonly lambdaParameters: readonly string[] = [],
  ) {}

  one(node: Node): proto.Expression {
    const text = writtenText(node);
    return expressionOf(text === undefined ? this.contentOf(node) : this.asText(text));
  }

  all(nodes: readonly Node[]): proto.Expression[] {
    return nodes.map((node) => this.one(node));
  }

  order({ expression, ascending, nullsFirst }: UnresolvedSortOrder): proto.Expression_SortOrder {
    const { ASCENDING, DESCENDING } = proto.Expression_SortOrder_SortDirection;
    const { SORT_NULLS_FIRST, SORT_NULLS_LAST } = proto.Expression_SortOrder_NullOrdering;
    return create(proto.Expression_SortOrderSchema, {
      child: this.one(expression),
      direction: ascending ? ASCENDING : DESCENDING,
      nullOrdering: nullsFirst ? SORT_NULLS_FIRST : SORT_NULLS_LAST,
    });
  }

  private contentOf(node: Node): ExpressionType {
    switch (node.kind) {
      case 'literal':
        return { case: 'literal', value: literalToProto(node.value, node.type) };
      case 'name':
        return this.lambdaParameters.includes(node.parts[0])
          ? { case: 'unresolvedNamedLambdaVariable', value: { nameParts: [...node.parts] } }
          : {
              case: 'unresolvedAttribute',
              value: { unparsedIdentifier: quoteName(node.parts), planId: idOf(node.planId) },
            };
      case 'star': {
        const unparsedTarget = node.qualifier.length === 0 ? undefined : `${quoteName(node.qualifier)}.*`;
        return node.except
          ? this.asWritten(node)
          : { case: 'unresolvedStar', value: { unparsedTarget, planId: idOf(node.planId) } };
      }
      case 'columnPattern':
        return { case: 'unresolvedRegex', value: { colName: [...node.qualifier, `\`${node.pattern}\``].join('.') } };
      case 'call':
        return this.call(node);
      case 'and':
      case 'or':
        return this.logical(node.kind, node.args);
      case 'cast': {
        const evalMode = node.try ? proto.Expression_Cast_EvalMode.TRY : undefined;
        return {
          case: 'cast',
          value: { expr: this.one(node.child), castToType: { case: 'type', value: typeToProto(node.type) }, evalMode },
        };
      }
      case 'case':
        return this.function('when', [
          ...node.branches.flatMap(({ when, then }) => [when, then]),
          ...(node.otherwise ? [node.otherwise] : []),
        ]);
      case 'in':
        return this.function('in', [node.value, ...node.list]);
      case 'extract':
        return {
          case: 'unresolvedExtractValue',
          value: { child: this.one(node.child), extraction: this.one(node.key) },
        };
      case 'struct':
        return this.function('struct', node.items);
      case 'lambda': {
        const body = new ExpressionWriter(this.noteText, [...this.lambdaParameters, ...node.parameters]).one(node.body);
        return {
          case: 'lambdaFunction',
          value: { function: body, arguments: node.parameters.map((name) => ({ nameParts: [name] })) },
        };
      }
      case 'window':
        return this.window(node);
      case 'alias':
        return { case: 'alias', value: { expr: this.one(node.child), name: [...node.names] } };
      case 'temporalLiteral':
      case 'intervalLiteral':
      case 'parameter':
      case 'subquery':
        return this.asWritten(node);
      default:
        return unreachable(node);
    }
  }

  private call(node: UnresolvedCall): ExpressionType {
    const { name, args, builtIn, distinct } = node;
    if (node.argumentNames || node.filter || node.withinGroup || node.ignoreNulls !== undefined)
      return this.asWritten(node);
    if (!builtIn && !distinct)
      return { case: 'callFunction', value: { functionName: quoteName(name), arguments: this.all(args) } };
    const [struct, field, value] = args;
    if ((name[0] !== 'with_field' && name[0] !== 'drop_field') || field?.kind !== 'literal')
      return this.function(name[0], args, distinct);
    const fieldName = quoteName(String(field.value));
    return {
      case: 'updateFields',
      value: { structExpression: this.one(struct), fieldName, valueExpression: value && this.one(value) },
    };
  }

  private function(functionName: string, args: readonly Node[], isDistinct?: boolean): ExpressionType {
    const isInternal = INTERNAL_FUNCTIONS.has(functionName);
    return { case: 'unresolvedFunction', value: { functionName, arguments: this.all(args), isDistinct, isInternal } };
  }

  /** The server's operators take two operands, and its depth of messages is limited. */
  private logical(kind: 'and' | 'or', args: readonly Node[]): ExpressionType {
    if (args.length === 1) return this.one(args[0]).exprType;
    const middle = Math.ceil(args.length / 2);
    return this.function(
      kind,
      [args.slice(0, middle), args.slice(middle)].map((half) => ({ kind, args: half })),
    );
  }

  private window({ function: call, partitionBy, orderBy, frame }: UnresolvedWindow): ExpressionType {
    const { ROW, RANGE } = proto.Expression_Window_WindowFrame_FrameType;
    return {
      case: 'window',
      value: {
        windowFunction: this.one(call),
        partitionSpec: this.all(partitionBy),
        orderSpec: orderBy.map((order) => this.order(order)),
        frameSpec: frame && {
          frameType: frame.unit === 'rows' ? ROW : RANGE,
          lower: this.bound(frame.start, 'unboundedPreceding'),
          upper: this.bound(frame.end, 'unboundedFollowing'),
        },
      },
    };
  }

  /** `open` is what the protocol's one mark for "unbounded" means at this end. */
  private bound(
    bound: UnresolvedBound,
    open: UnresolvedBound['kind'],
  ): proto.Expression_Window_WindowFrame_FrameBoundary {
    const schema = proto.Expression_Window_WindowFrame_FrameBoundarySchema;
    if (bound.kind === 'current') return create(schema, { boundary: { case: 'currentRow', value: true } });
    if (bound.kind === open) return create(schema, { boundary: { case: 'unbounded', value: true } });
    if (!('offset' in bound) || bound.offset.kind !== 'literal')
      return unsupported('this window frame in a remote session');
    const distance = bound.offset.value as Wide;
    const value = this.one({ ...bound.offset, value: bound.kind === 'preceding' ? -distance : distance });
    return create(schema, { boundary: { case: 'value', value } });
  }

  /** For what only SQL can say. */
  private asWritten(node: Node): ExpressionType {
    const { origin } = node;
    return origin
      ? this.asText(origin.sql.slice(origin.start, origin.end))
      : unsupported(`${printUnresolved(node)} in a remote session`);
  }

  private asText(expression: string): ExpressionType {
    this.noteText(expression);
    return { case: 'expressionString', value: { expression } };
  }
}

function idOf(planId: number | undefined): bigint | undefined {
  return planId === undefined ? undefined : BigInt(planId);
}
