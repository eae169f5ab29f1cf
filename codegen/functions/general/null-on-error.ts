import { FiresteelError } from '../../../compiler/errors.js';
import { mayFail } from '../../../compiler/optimizer/analysis/errors.js';
import type { Expression, Lambda } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import type { Value } from '../../../compiler/types/value.js';
import { scalar } from '../record.js';

/** The value, or NULL if computing it fails. A few of Spark's `try_` functions swallow their arguments' errors too. */
export function nullOnError(value: Expression, context: BindContext): Expression {
  if (!mayFail(value)) return value;
  const lambda: Lambda = { kind: 'lambda', parameters: [], body: value, type: value.type, nullable: true };
  return context.call('null_on_error', lambda);
}

export const NULL_ON_ERROR = scalar('null_on_error', {
  summary: 'Calls a lambda, and gives NULL if it fails.',
  internal: true,
  parameters: ['lambda'],
  returns: ([lambda]) => lambda.type,
  nulls: 'handle',
  nullable: true,
  call: (compute: () => Value) => {
    try {
      return compute();
    } catch (error) {
      if (error instanceof FiresteelError) return null;
      throw error;
    }
  },
});
