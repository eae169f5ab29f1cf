import { lookupFunction } from '../../../codegen/functions/registry.js';
import { exampleQuery, usageOf } from '../../../codegen/functions/usage.js';
import { fail } from '../../../compiler/errors.js';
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
    `Usage: ${usageOf(record, name)} - ${record.summary}`,
  ];
  if (extended && record.example) {
    lines.push(
      `Extended Usage:\n    Examples:\n      > ${exampleQuery(record.example)};\n       ${record.example[1]}\n`,
    );
  }
  return CommandResult.column('function_desc', lines);
}
