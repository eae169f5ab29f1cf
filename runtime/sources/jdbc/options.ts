import { type FormatOptions, invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import { fail } from '../../../compiler/errors.js';
import { parseSchema } from '../../../compiler/parser/index.js';
import type { DataType, StructField } from '../../../compiler/types/data-type.js';
import type { JdbcSpec } from './database.js';
import { type Dialect, quoteName } from './dialect.js';
import { foldCase } from '../../../compiler/settings.js';

const NAME_PART = /\s*([\p{L}_][\p{L}\p{N}_$]*|"(?:[^"]|"")+"|`(?:[^`]|``)+`)\s*(\.(?!$)|$)/guy;

export function countOption(options: FormatOptions, name: string, fallback: number): number {
  const text = textOption(options, name) ?? '0';
  return /^\d+$/.test(text) ? Number(text) || fallback : invalidOption(name, text, 'a whole number');
}

/** The parts of the option dbtable, or undefined if it is SQL of another kind, such as a query in parentheses. */
export function tableNameOf(options: FormatOptions, dialect: Dialect): string[] | undefined {
  const matches = [...(textOption(options, 'dbtable') ?? '').matchAll(NAME_PART)];
  if (matches.at(-1)?.[2] !== '') return undefined;
  return matches.map(([, part]) =>
    /^["`]/.test(part) ? part.slice(1, -1).replaceAll(part[0].repeat(2), part[0]) : dialect.fold(part),
  );
}

/** Makes statements that read the table or the query that the options name. */
export function selectFrom(
  options: FormatOptions,
  dialect: Dialect,
  columns: string,
  conditions: readonly string[],
): string {
  const [table, query] = ['dbtable', 'query'].map((name) => textOption(options, name)?.trim() || undefined);
  if ((table === undefined) === (query === undefined)) {
    fail('INVALID_OPTIONS', 'The format jdbc needs either the option dbtable or the option query.');
  }
  const name = tableNameOf(options, dialect);
  // The line breaks end any comment that closes the user's text.
  const relation = name ? quoteName(dialect, name) : (table ?? `(${query?.replace(/;$/, '')}\n) AS given_query`);
  const where =
    conditions.length === 0 ? '' : `\nWHERE ${conditions.map((condition) => `(${condition}\n)`).join(' AND ')}`;
  return `${textOption(options, 'prepareQuery') ?? ''} SELECT ${columns} FROM ${relation}${where}`;
}

/** The columns' types, but for those that an option such as `a INT, b VARCHAR(9)` declares otherwise. */
export function declaredTypes(
  { options, settings }: JdbcSpec,
  option: string,
  columns: readonly Pick<StructField, 'name' | 'type'>[],
): DataType[] {
  const text = textOption(options, option);
  const keys = columns.map(({ name }) => foldCase(name, settings));
  const types = columns.map(({ type }) => type);
  for (const { name, type } of text ? parseSchema(text, settings).fields : []) {
    const index = keys.indexOf(foldCase(name, settings));
    if (index < 0) invalidOption(option, name, `about the columns ${columns.map((column) => column.name).join(', ')}`);
    types[index] = type;
  }
  return types;
}
