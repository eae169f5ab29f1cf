// How DESCRIBE FUNCTION and the reference page spell a record.
import { parameterDetails } from '../../compiler/analyzer/bind-arguments.js';
import type { Accepted, ParameterSpec } from '../../compiler/plan/signature.js';
import { catalogString } from '../../compiler/types/data-type.js';
import type { Example, FunctionRecord } from './record.js';

/** Such as `round(numeric, [int])`. */
export function usageOf(record: FunctionRecord, name = record.name): string {
  return `${name}(${record.parameters.map(printParameter).join(', ')})`;
}

export function exampleQuery([sql]: Example): string {
  return /^(SELECT|WITH)\b/i.test(sql) ? sql : `SELECT ${sql}`;
}

function printParameter(spec: ParameterSpec): string {
  const details = parameterDetails(spec);
  const text = `${details.name ? `${details.name}: ` : ''}${printAccepted(details.accepts)}${details.repeats ? ', ...' : ''}`;
  return details.optional || details.default ? `[${text}]` : text;
}

function printAccepted(accepted: Accepted): string {
  if (typeof accepted === 'string') return accepted;
  return 'kind' in accepted ? catalogString(accepted) : accepted.map(printAccepted).join('|');
}
