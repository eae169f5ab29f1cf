import { newAttribute, type Expression, type Lambda } from '../../../compiler/plan/expression.js';
import { isDeterministic } from '../../../compiler/plan/expression-tree.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import type { Value } from '../../../compiler/types/value.js';
import { scalar } from '../record.js';

/** Builds an expression that mentions a value more than once, so that a random value is still drawn only once. */
export function readingOnce(
  value: Expression,
  context: BindContext,
  build: (value: Expression) => Expression,
): Expression {
  if (isDeterministic(value)) return build(value);
  const parameter = newAttribute('value', value.type, value.nullable);
  const body = build(parameter);
  const lambda: Lambda = { kind: 'lambda', parameters: [parameter], body, type: body.type, nullable: body.nullable };
  return context.call('with_value', value, lambda);
}

export const WITH_VALUE = scalar('with_value', {
  summary: 'Passes a value to a lambda.',
  internal: true,
  parameters: ['any', 'lambda'],
  returns: ([, lambda]) => lambda.type,
  nulls: 'handle',
  nullable: ([, lambda]) => lambda.nullable,
  call: (value: Value, compute: (value: Value) => Value) => compute(value),
});
