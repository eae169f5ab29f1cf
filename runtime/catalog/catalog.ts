import type { Bucketing, CreateView } from '../../compiler/plan/command.js';
import type { StructField } from '../../compiler/types/data-type.js';
import type { Transaction } from './commit/transaction.js';

export const CATALOG_NAME = 'spark_catalog';
export const DEFAULT_DATABASE = 'default';

export type Properties = ReadonlyMap<string, string>;

export interface Database {
  readonly name: string;
  readonly comment?: string;
  /** The folder for its managed tables. Absent for the usual place in the warehouse. */
  readonly location?: string;
  readonly properties: Properties;
}

/** Both parts are in lower case, unless names are case-sensitive. */
export interface TableName {
  readonly database: string;
  readonly name: string;
}

export interface CatalogColumn extends StructField {
  /** The SQL text after DEFAULT. */
  readonly defaultSql?: string;
}

interface Described extends TableName {
  readonly columns: readonly CatalogColumn[];
  readonly comment?: string;
  readonly properties: Properties;
  /** Milliseconds since 1970. The catalog sets it. */
  readonly created?: number;
}

/** What ANALYZE TABLE found in a column. The bounds are text. */
export interface AnalyzedColumn {
  readonly name: string;
  readonly min?: string;
  readonly max?: string;
  readonly nullCount: number;
  readonly distinctCount?: number;
  readonly averageLength?: number;
  readonly maxLength?: number;
}

export interface AnalyzedStatistics {
  readonly sizeInBytes: number;
  readonly rowCount?: number;
  readonly columns?: readonly AnalyzedColumn[];
}

/** How rows lie in files: those of a table, or of a folder that is written without one. */
export interface FolderLayout {
  readonly columns: readonly CatalogColumn[];
  /** As the user spelled it. */
  readonly format: string;
  readonly options: Properties;
  readonly location: string;
  /** They are the last of the columns, in this order. */
  readonly partitionBy: readonly string[];
  readonly bucketing?: Bucketing;
}

export interface TableDefinition extends Described, FolderLayout {
  readonly kind: 'table';
  /** Dropping an external table keeps its data. */
  readonly external: boolean;
  readonly statistics?: AnalyzedStatistics;
}

export interface ViewDefinition extends Described {
  readonly kind: 'view';
  readonly sql: string;
  /** For each column, its name in the query's result. */
  readonly queryColumnNames: readonly string[];
  /** The current database and the settings under which the text is read. */
  readonly queryDatabase: string;
  readonly settings: Properties;
  /** What happens when the query's columns change. Absent for `compensation`. */
  readonly schemaMode?: CreateView['schemaMode'];
}

export type CatalogEntry = TableDefinition | ViewDefinition;

/** A permanent function. */
export interface StoredFunction extends TableName {
  /** Where a relative path in the statement starts. */
  readonly folder?: string;
  /** The CREATE FUNCTION statement that defines it. */
  readonly sql: string;
  /** The current database and the settings under which the text is read. */
  readonly queryDatabase: string;
  readonly settings: Properties;
}

/** The text of a value for each partition column. It is empty for a table without partitions. */
export type PartitionValues = readonly (string | null)[];

export interface Partition {
  readonly values: PartitionValues;
  /** Absent for the usual place under the table's folder. */
  readonly location?: string;
  readonly statistics?: AnalyzedStatistics;
}

/**
 * Holds definitions, and no rows. Each method takes effect whole or not at all. A method that is given a name fails
 * with Spark's error class when the name is missing or taken, since another process may have come first.
 */
export interface Catalog {
  /** The folder for managed tables. */
  readonly warehouse: string;
  /**
   * Locks the catalog, and gives one whose changes take effect with the transaction's. Until that ends, this one
   * waits, and so does every query.
   */
  join(transaction: Transaction): Promise<Catalog>;

  listDatabases(): Promise<readonly string[]>;
  findDatabase(name: string): Promise<Database | undefined>;
  createDatabase(database: Database): Promise<void>;
  alterDatabase(database: Database): Promise<void>;
  /** Fails unless the database is empty. */
  dropDatabase(name: string): Promise<void>;

  listEntries(database: string): Promise<readonly CatalogEntry[]>;
  /** Gives the same object for as long as the entry is unchanged, by which a compiled query knows that it holds. */
  findEntry(name: TableName): Promise<CatalogEntry | undefined>;
  createEntry(entry: CatalogEntry): Promise<void>;
  /** The entry may have another name. Its partitions stay with it. */
  alterEntry(name: TableName, entry: CatalogEntry): Promise<void>;
  dropEntry(name: TableName): Promise<void>;

  listFunctions(database: string): Promise<readonly StoredFunction[]>;
  /** Gives the same object for as long as the function is unchanged. */
  findFunction(name: TableName): Promise<StoredFunction | undefined>;
  createFunction(definition: StoredFunction, replace: boolean): Promise<void>;
  /** Says whether there was one. */
  dropFunction(name: TableName): Promise<boolean>;

  listPartitions(table: TableName): Promise<readonly Partition[]>;
  /** Drops, then adds. A partition that is already there stays as it is. */
  changePartitions(table: TableName, dropped: readonly PartitionValues[], added: readonly Partition[]): Promise<void>;
}

export function partitionKey(values: PartitionValues): string {
  return JSON.stringify(values);
}

export function partitionColumns({ columns, partitionBy }: FolderLayout): readonly CatalogColumn[] {
  return columns.slice(columns.length - partitionBy.length);
}

/** The columns that the files hold. */
export function storedColumns({ columns, partitionBy }: FolderLayout): readonly CatalogColumn[] {
  return columns.slice(0, columns.length - partitionBy.length);
}

/** The keys of options match in any case. */
export function optionOf(options: Properties, name: string): string | undefined {
  return [...options].findLast(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

export function withoutOption(options: Properties, name: string): Properties {
  return new Map([...options].filter(([key]) => key.toLowerCase() !== name.toLowerCase()));
}

export function fullName({ database, name }: TableName): string[] {
  return [CATALOG_NAME, database, name];
}
