import { parseSchema } from '../../../compiler/parser/index.js';
import { settingsOf } from '../../../compiler/settings.js';
import type { Value } from '../../../compiler/types/value.js';
import { CommandResult } from '../../api/commands/result.js';

/** A row by the names of its columns. One that is left out is null. */
export type NamedRow = Readonly<Record<string, Value | undefined>>;

/** `columns` is DDL text in which a column without a type holds strings. */
export function answer(columns: string, rows: readonly NamedRow[]): CommandResult {
  const ddl = columns.split(',').map((column) => (column.trim().includes(' ') ? column : `${column} STRING`));
  const { fields } = parseSchema(ddl.join(), settingsOf(new Map()));
  return new CommandResult(
    fields,
    rows.map((row) => fields.map(({ name }) => row[name] ?? null)),
  );
}
