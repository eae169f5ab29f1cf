import { lookupFunction } from '../../../codegen/functions/registry.js';
import { fail } from '../../../compiler/errors.js';
import type { Accepted, ParameterDetails, ParameterSpec } from '../../../compiler/plan/signature.js';
import { catalogString } from '../../../compiler/types/data-type.js';
import { printName } from '../../catalog/errors.js';
import type { CommandOf } from './context.js';
import { CommandResult } from './result.js';

export function describeFunction({ name: parts, extended }: CommandOf<'describeFunction'>): CommandResult {
  const name = parts[0].toLowerCase();
  const record = parts.length === 1 ? lookupFunction(name) : undefined;
  if (!record || record.internal) {
    fail('UNRESOLVED_ROUTINE', `There is no function ${printName(parts)}. SHOW FUNCTIONS lists those that exist.`);
  }
  const lines = [
    `Function: ${name}`,
    `Class: built-in ${record.kind} function`,
    `Usage: ${name}(${record.parameters.map(printParameter).join(', ')}) - ${record.summary}`,
  ];
  if (extended && record.example) {
    const [sql, result] = record.example;
    lines.push(
      `Extended Usage:\n    Examples:\n      > ${/^(SELECT|WITH)\b/i.test(sql) ? sql : `SELECT ${sql}`};\n       ${result}\n`,
    );
  }
  return CommandResult.column('function_desc', lines);
}

function printParameter(spec: ParameterSpec): string {
  const details: ParameterDetails = typeof spec === 'object' && 'accepts' in spec ? spec : { accepts: spec };
  const text = `${details.name ? `${details.name}: ` : ''}${printAccepted(details.accepts)}${details.repeats ? ', ...' : ''}`;
  return details.optional || details.default ? `[${text}]` : text;
}

function printAccepted(accepted: Accepted): string {
  if (typeof accepted === 'string') return accepted;
  return 'kind' in accepted ? catalogString(accepted) : accepted.map(printAccepted).join('|');
}
