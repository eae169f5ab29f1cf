// Short ways to write the protocol's relations and expressions.
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import * as proto from '../protocol/messages.js';

export type RelationType = MessageInitShape<typeof proto.RelationSchema>['relType'];
export type ExpressionType = MessageInitShape<typeof proto.ExpressionSchema>['exprType'];

export function relationOf(relType: RelationType): proto.Relation {
  return create(proto.RelationSchema, { relType });
}

export function expressionOf(exprType: ExpressionType): proto.Expression {
  return create(proto.ExpressionSchema, { exprType });
}

/** A dotted name as the server parses it. Every part is quoted, so that none is read as a keyword. */
export function quoted(name: Name): string {
  return name.map((part) => `\`${part.replaceAll('`', '``')}\``).join('.');
}
