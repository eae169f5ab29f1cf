/** What the higher-order functions share. */
import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { rejectType } from '../arguments.js';

export type Lambda = (...args: Value[]) => Value;

export interface LambdaParameter {
  readonly type: DataType;
  readonly nullable: boolean;
}

export const orNull = (type: DataType): LambdaParameter => ({ type, nullable: true });

export function requirePredicate(args: readonly Expression[], context: BindContext): readonly Expression[] {
  const { kind } = args[1].type;
  return kind === 'boolean' || kind === 'null' ? args : rejectType(args[1], 'a lambda that gives a BOOLEAN', context);
}
