import type { Expression } from '../../compiler/plan/expression.js';
import type { BindContext } from '../../compiler/plan/signature.js';
import { typeSql, type DataType } from '../../compiler/types/data-type.js';

/** For a parameter that takes no implicit casts: the argument is NULL or of one of the kinds, and becomes the type. */
export function widenOnly(
  arg: Expression,
  kinds: readonly DataType['kind'][],
  type: DataType,
  context: BindContext,
): Expression {
  if (arg.type.kind !== 'null' && !kinds.includes(arg.type.kind)) {
    context.mismatch(`${context.name} needs ${typeSql(type)} here, and ${typeSql(arg.type)} takes a CAST to become that.`);
  }
  return context.cast(arg, type);
}
