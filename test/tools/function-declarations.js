// Makes the text of runtime/api/functions/declarations.ts from the function records.
import { format, resolveConfig } from 'prettier';
import { builtInFunctions } from '../../dist/codegen/evaluate.js';
import { parameterDetails } from '../../dist/compiler/analyzer/bind-arguments.js';
import { takesText } from '../../dist/runtime/api/functions/arguments.js';
import * as special from '../../dist/runtime/api/functions/special.js';

export const DECLARATIONS_FILE = new URL('../../runtime/api/functions/declarations.ts', import.meta.url);

const HEAD = `// Written by \`npm run docs:functions\` from the records in codegen/functions. Do not edit.
import type { Column } from '../column/column.js';
import type { Argument, Lambda, Text } from './argument-types.js';`;

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'];
const RESERVED_WORDS = new Set(['default', 'function', 'in']);
const VALUE_TYPES = {
  boolean: 'boolean',
  string: 'string',
  date: 'string',
  int: 'number',
  double: 'number',
  long: 'number | bigint',
  timestamp: 'Date',
  binary: 'Uint8Array',
};

export async function functionDeclarations() {
  const names = builtInFunctions.names().filter((name) => /^\w+$/.test(name) && !(name in special));
  const text = `${HEAD}\n\nexport interface BuiltInFunctions {\n${names.sort().map(declaration).join('\n')}\n}\n`;
  return format(text, { ...(await resolveConfig(DECLARATIONS_FILE)), parser: 'typescript' });
}

function declaration(name) {
  const record = builtInFunctions.lookup(name);
  const parameters = record.parameters.map((_, position) => parameter(record, name, position));
  const value = VALUE_TYPES[record.returns?.kind];
  const summary = record.summary.replaceAll('*/', '*\\/');
  return `/** ${summary} */\n${name}(${parameters.join(', ')}): Column${value ? `<${value} | null>` : ''};`;
}

function parameter(record, functionName, position) {
  const { accepts, name, optional, repeats, default: fallback } = parameterDetails(record.parameters[position]);
  const type = accepts === 'lambda' ? 'Lambda' : takesText(record, functionName, position) ? 'Text' : 'Argument';
  if (repeats) return `...rest: ${type}[]`;
  const label = name && !RESERVED_WORDS.has(name) ? name : ORDINALS[position];
  return `${label}${optional || fallback ? '?' : ''}: ${type}`;
}
