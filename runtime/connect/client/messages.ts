// Short ways to write the protocol's relations and expressions.
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import * as proto from '../protocol/messages.js';

export type RelationType = MessageInitShape<typeof proto.RelationSchema>['relType'];
export type ExpressionType = MessageInitShape<typeof proto.ExpressionSchema>['exprType'];

export function relationOf(relType: RelationType): proto.Relation {
  return create(proto.RelationSchema, { relType });
}

export function expressionOf(exprType: ExpressionType): proto.Expression {
  return create(proto.ExpressionSchema, { exprType });
}
