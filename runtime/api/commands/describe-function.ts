import { lookupFunction } from '../../../codegen/functions/registry.js';
import { exampleQuery, usageOf } from '../../../codegen/functions/usage.js';
import { fail } from '../../../compiler/errors.js';
import type { CommandContext, CommandOf } from './context.js';
import { CommandResult } from './result.js';
import type { Routine } from '../../../compiler/analyzer/context.js';
import { type DataType, type StructField, typeSql } from '../../../compiler/types/data-type.js';
import { printName } from '../../catalog/names.js';

export async function describeFunction(
  { name: parts, extended }: CommandOf<'describeFunction'>,
  context: CommandContext,
): Promise<CommandResult> {
  const own = await findOwn(parts, context);
  if (own) return CommandResult.column('function_desc', describeOwn(own));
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

async function findOwn(name: readonly string[], context: CommandContext): Promise<Routine | undefined> {
  const { findFunction } = context.analysisContext();
  for (let found = findFunction?.(name); ; found = findFunction?.(name)) {
    if (found?.kind !== 'unfetched') return found;
    await found.fetch();
  }
}

function describeOwn(routine: Routine): string[] {
  if (routine.kind !== 'sql') {
    const returns = typeSql(routine.returns as DataType);
    return [`Function: ${routine.user?.name}`, `Class: JavaScript ${routine.kind} function`, `Returns: ${returns}`];
  }
  const { name, parameters, returns } = routine;
  const list = (fields: readonly StructField[]): string =>
    fields.map((field) => `${field.name} ${typeSql(field.type)}`).join(', ');
  const result = returns?.kind === 'table' ? list(returns.columns) : returns && typeSql(returns);
  const type = returns?.kind === 'table' ? 'TABLE' : 'SCALAR';
  return [
    `Function: ${name}`,
    `Type: ${type}`,
    `Input: ${list(parameters) || '()'}`,
    `Returns: ${result || 'what its body gives'}`,
  ];
}
