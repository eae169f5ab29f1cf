import type { Bucketing, CreateView } from '../../compiler/plan/command.js';
import type { StructField } from '../../compiler/types/data-type.js';
import type { Transaction } from './commit/transaction.js';
import type { ColumnPredicate } from '../sources/source.js';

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
  /** The SQL text of its value in files that lack the column. Absent for NULL. */
  readonly absentSql?: string;
}

/** Why something that another program has put into the catalog can be listed and described, but not used. */
export interface Obstacle {
  readonly errorClass: string;
  readonly reason: string;
  /** False where more than a definition and its files would have to go. */
  readonly allowsDropping: boolean;
}

interface Described extends TableName {
  readonly columns: readonly CatalogColumn[];
  readonly comment?: string;
  readonly properties: Properties;
  /** Milliseconds since 1970. The catalog sets it. */
  readonly created?: number;
  readonly obstacle?: Obstacle;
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

export interface FileFormatting {
  /** As the user spelled it. */
  readonly format: string;
  readonly options: Properties;
}

/** How rows lie in files: those of a table, or of a folder that is written without one. */
export interface FolderLayout extends FileFormatting {
  readonly columns: readonly CatalogColumn[];
  readonly location: string;
  /** They are the last of the columns, in this order. */
  readonly partitionBy: readonly string[];
  readonly bucketing?: Bucketing;
}

export interface TableDefinition extends Described, FolderLayout {
  readonly kind: 'table';
  /** Dropping an external table keeps its data. */
  readonly external: boolean;
  /** Whether it is STORED AS one of Hive's formats, and not USING one of Spark's. */
  readonly isHiveFormat?: boolean;
  readonly statistics?: AnalyzedStatistics;
}

export interface ViewDefinition extends Described {
  readonly kind: 'view';
  readonly sql: string;
  /** For each column, its name in the query's result. Empty where they match by position. */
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
  /** What a function in SQL gives, for a catalog that must store that where the statement leaves it open. */
  readonly resultFields?: readonly StructField[];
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
  /** Absent where its files have the table's format. */
  readonly formatting?: FileFormatting;
  readonly obstacle?: Obstacle;
}

export interface PartitionSelection {
  matches(values: PartitionValues): boolean;
  /** Tests that every match passes, which a server may apply. Each column is a position among the partition columns. */
  readonly predicates?: readonly ColumnPredicate[];
}

/** What stands in for a table's partitions when its size is estimated. */
export interface PartitionSample {
  readonly count: number;
  some(): Promise<readonly Partition[]>;
}

/**
 * Holds definitions, and no rows. Each method takes effect whole or not at all. A method that is given a name fails
 * with Spark's error class when the name is missing or taken, since another process may have come first.
 */
export interface Catalog {
  /** The folder for managed tables. */
  readonly warehouse: string;
  /** Whether Hive may read its tables, and so expects its own buckets in those of its formats. */
  readonly isReadByHive?: boolean;
  /**
   * Gives a catalog whose changes take effect with the transaction's. It locks this one if it can: until the
   * transaction ends, this one then waits, and so does every query.
   */
  join(transaction: Transaction): Promise<Catalog>;
  /** Frees what it holds while idle. It can still be used. */
  close?(): void;

  listDatabases(): Promise<readonly string[]>;
  findDatabase(name: string): Promise<Database | undefined>;
  createDatabase(database: Database): Promise<void>;
  alterDatabase(database: Database): Promise<void>;
  /** Fails unless the database is empty. */
  dropDatabase(name: string): Promise<void>;

  /** Those of the tables and views, or of the views alone. */
  listNames(database: string, kind?: 'view'): Promise<readonly string[]>;
  listEntries(database: string): Promise<readonly CatalogEntry[]>;
  /** Gives the same object for as long as the entry is unchanged, by which a compiled query knows that it holds. */
  findEntry(name: TableName): Promise<CatalogEntry | undefined>;
  createEntry(entry: CatalogEntry): Promise<void>;
  /** The entry may have another name. Its partitions stay with it. */
  alterEntry(old: CatalogEntry, entry: CatalogEntry): Promise<void>;
  dropEntry(name: TableName): Promise<void>;

  listFunctions(database: string): Promise<readonly TableName[]>;
  /** Gives the same object for as long as the function is unchanged. */
  findFunction(name: TableName): Promise<StoredFunction | undefined>;
  createFunction(definition: StoredFunction, replace: boolean): Promise<void>;
  /** Says whether there was one. */
  dropFunction(name: TableName): Promise<boolean>;

  listPartitions(table: TableName, selection?: PartitionSelection): Promise<readonly Partition[]>;
  /** Given by a catalog for which a list of all partitions is costly. Each scan then asks for those that it needs. */
  samplePartitions?(table: TableName): Promise<PartitionSample | undefined>;
  /** Drops, then adds. A partition that is already there stays, and counts as one whose rows have changed. */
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
