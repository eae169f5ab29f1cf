// One connection and one transaction take all the rows, so a write happens whole or not at all.
import { randomBytes } from 'node:crypto';
import type { Batch } from '../../../codegen/layout/column.js';
import { flagOption, textOption } from '../../../codegen/support/text-format/options.js';
import { fail } from '../../../compiler/errors.js';
import { type DataType, type StructField, typeSql } from '../../../compiler/types/data-type.js';
import { Database, type JdbcSpec } from './database.js';
import { type Dialect, quoteName, type RemoteColumn } from './dialect.js';
import { type Destination, insertRows } from './insert.js';
import { declaredTypes, tableNameOf } from './options.js';
import { foldCase } from '../../../compiler/settings.js';

interface JdbcWrite extends JdbcSpec {
  readonly mode: 'append' | 'overwrite' | 'ignore' | 'errorifexists';
  readonly fields: readonly StructField[];
  /** Starts the query. */
  batches(): AsyncIterable<Batch>;
}

export async function writeJdbc(write: JdbcWrite): Promise<void> {
  const { options, mode, fields } = write;
  const database = await Database.of(write);
  const { dialect } = database;
  const table =
    tableNameOf(options, dialect) ?? fail('INVALID_OPTIONS', "To write, the option dbtable must be a table's name.");
  for (const { name, type } of fields) if (type.kind !== 'null') columnTypeOf(name, type, dialect);
  const connection = await database.connect();
  try {
    const existing = await database.columns(connection).catch((error: unknown) => {
      if (!dialect.isMissingTable(error)) throw error;
    });
    const destination = { dialect, connection, table, fields };
    if (!existing) await createTable(destination, write, false);
    else if (mode === 'errorifexists') {
      fail(
        'TABLE_OR_VIEW_ALREADY_EXISTS',
        `The database has a table ${table.join('.')}. Choose the mode append or overwrite.`,
      );
    } else if (mode === 'overwrite' && !flagOption(options, 'truncate', false))
      await createTable(destination, write, true);
    else if (mode !== 'ignore') await fillTable({ ...destination, fields: matchedFields(write, existing) }, write);
  } catch (error) {
    throw isAbort(error) ? error : database.failure('FAILED_JDBC.UNCLASSIFIED', `Writing ${table.join('.')} to`, error);
  } finally {
    // This rolls back whatever was not committed.
    await connection.close();
  }
}

function isAbort(error: unknown): boolean {
  return error instanceof Error && (error.name === 'AbortError' || error.name === 'TimeoutError');
}

/** DELETE, since MySQL cannot roll back TRUNCATE, and PostgreSQL's would block a query that reads the table. */
async function fillTable(destination: Destination, write: JdbcWrite): Promise<void> {
  const { dialect, connection, table } = destination;
  await connection.execute('BEGIN');
  if (write.mode === 'overwrite') await connection.execute(`DELETE FROM ${quoteName(dialect, table)}`);
  await insertRows(destination, write.batches(), write);
  await connection.execute('COMMIT');
}

/** The table is filled under another name, so the query may read the one that it replaces. */
async function createTable(destination: Destination, write: JdbcWrite, replaces: boolean): Promise<void> {
  const { dialect, connection, table, fields } = destination;
  const staged = [...table.slice(0, -1), `firesteel_${randomBytes(8).toString('hex')}`];
  const types = declaredTypes(write, 'createTableColumnTypes', fields);
  const columns = fields.map(
    ({ name }, index) => `${dialect.quote(name)} ${columnTypeOf(name, types[index], dialect)}`,
  );
  const ending = textOption(write.options, 'createTableOptions') ?? '';
  try {
    await connection.execute('BEGIN');
    await connection.execute(`CREATE TABLE ${quoteName(dialect, staged)} (${columns.join(', ')}) ${ending}`);
    await insertRows({ ...destination, table: staged }, write.batches(), write);
    await dialect.publish(connection, staged, table, replaces);
  } catch (error) {
    // MySQL has committed CREATE TABLE by itself. If the connection is lost, the first error says so.
    for (const sql of ['ROLLBACK', `DROP TABLE IF EXISTS ${quoteName(dialect, staged)}`]) {
      await connection.execute(sql).catch(() => {});
    }
    throw error;
  }
}

function columnTypeOf(name: string, type: DataType, dialect: Dialect): string {
  return (
    dialect.columnType(type) ??
    fail(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `The database has no type for the column ${name}, which is ${typeSql(type)}. Cast it, or use to_json.`,
    )
  );
}

function matchedFields({ fields, settings }: JdbcWrite, columns: readonly RemoteColumn[]): StructField[] {
  return fields.map((field) => {
    const column =
      columns.find(({ name }) => name === field.name) ??
      columns.find(({ name }) => foldCase(name, settings) === foldCase(field.name, settings)) ??
      fail(
        'COLUMN_NOT_DEFINED_IN_TABLE',
        `The table has no column ${field.name}. It has ${columns.map(({ name }) => name).join(', ')}.`,
      );
    return { ...field, name: column.name };
  });
}
