import { flagOption } from '../../../codegen/support/text-format/options.js';
import { withoutLengthLimits } from '../../../compiler/analyzer/bind-cast.js';
import { fail } from '../../../compiler/errors.js';
import { sameType, structField, type StructType, structType } from '../../../compiler/types/data-type.js';
import type { DataSource, ScanRequest } from '../source.js';
import { Database, type JdbcSpec } from './database.js';
import type { RemoteColumn } from './dialect.js';
import { Conditions } from './filters.js';
import { declaredTypes, selectFrom, tableNameOf } from './options.js';
import { type Part, partsOf } from './partitions.js';
import type { JdbcSplit } from './read.js';
import { foldCase } from '../../../compiler/settings.js';

/** Counting could take as long as reading. A large guess keeps the table from being broadcast. */
const GUESSED_ROWS = 1_000_000;
const GUESSED_CELL_BYTES = 16;

/** A table or a query in a database. Its columns are those of the moment when it was opened; its rows are read anew. */
export class JdbcSource implements DataSource {
  readonly format = 'jdbc';
  readonly name: string;
  readonly schema: StructType;
  readonly statistics;
  // Truly private, so that printing a plan or a DataFrame shows no password.
  readonly #spec: JdbcSpec;
  readonly #database: Database;
  readonly #columns: readonly RemoteColumn[];
  readonly #parts: readonly Part[];

  private constructor(spec: JdbcSpec, database: Database, columns: readonly RemoteColumn[]) {
    this.#spec = spec;
    this.#database = database;
    this.#columns = columns;
    this.#parts = partsOf(spec, columns, database.dialect);
    this.name = tableNameOf(spec.options, database.dialect)?.join('.') ?? 'query';
    this.schema = schemaOf(spec, columns);
    this.statistics = { rowCount: GUESSED_ROWS, sizeInBytes: GUESSED_ROWS * columns.length * GUESSED_CELL_BYTES };
  }

  static async open(spec: JdbcSpec): Promise<JdbcSource> {
    const database = await Database.of(spec);
    const connection = await database.connect();
    try {
      return new JdbcSource(spec, database, await database.columns(connection));
    } catch (error) {
      const errorClass = database.dialect.isMissingTable(error) ? 'TABLE_OR_VIEW_NOT_FOUND' : 'FAILED_JDBC.LOAD_TABLE';
      throw database.failure(errorClass, 'Finding the columns in', error);
    } finally {
      await connection.close();
    }
  }

  /** Gives this same source while the columns are unchanged. */
  async refresh(): Promise<JdbcSource> {
    const current = await JdbcSource.open(this.#spec);
    return JSON.stringify(current.#columns) === JSON.stringify(this.#columns) ? this : current;
  }

  async planSplits({ fields, ordinals, predicates, settings }: ScanRequest): Promise<JdbcSplit[]> {
    const { options } = this.#spec;
    const { dialect } = this.#database;
    const columns = ordinals.map((ordinal) => this.#columns[ordinal]);
    const selected = columns.map(({ name }) => dialect.quote(name)).join(', ') || '1';
    const pushed = flagOption(options, 'pushDownPredicate', true)
      ? predicates.filter(({ column }) => sameType(fields[column].type, columns[column].type))
      : [];
    return this.#parts.map((addPart) => {
      const conditions = new Conditions(dialect, settings);
      addPart(conditions);
      for (const predicate of pushed) conditions.push(columns[predicate.column], predicate);
      const sql = selectFrom(options, dialect, selected, conditions.sql);
      return { reader: 'jdbc', rowCount: GUESSED_ROWS, options, sql, parameters: conditions.parameters, columns };
    });
  }
}

function schemaOf(spec: JdbcSpec, columns: readonly RemoteColumn[]): StructType {
  const keys = columns.map(({ name }) => foldCase(name, spec.settings));
  const repeated = columns.find((_, index) => keys.indexOf(keys[index]) < index);
  if (repeated)
    fail('COLUMN_ALREADY_EXISTS', `Two columns are named ${repeated.name}. Rename one in the option query.`);
  const types = declaredTypes(spec, 'customSchema', columns);
  return structType(columns.map(({ name }, index) => structField(name, withoutLengthLimits(types[index]))));
}
