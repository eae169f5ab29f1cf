import type { DataType, StructField } from '../types/data-type.js';
import type { Name, Placed, UnresolvedExpression } from './unresolved-expression.js';
import type { Options, UnresolvedPlan } from './unresolved.js';

/** An expression or a query with its source, for what the catalog stores as text. */
export interface Written<Node> {
  readonly node: Node;
  readonly text: string;
}

export interface ColumnDefinition extends StructField {
  readonly default?: Written<UnresolvedExpression>;
}

/** `PARTITION (a = 1, b)`. A value is a literal's text, null for NULL, and undefined where there is none. */
export type PartitionSpec = ReadonlyMap<string, string | null | undefined>;

export interface Bucketing {
  readonly count: number;
  readonly columns: readonly string[];
  readonly sortColumns: readonly string[];
}

export interface Storage {
  /** After USING. */
  readonly provider?: string;
  /** After STORED AS, in lower case. */
  readonly storedAs?: string;
  /** From ROW FORMAT, under Hive's keys such as `field.delim`. A SERDE's class is under `serde`. */
  readonly rowFormat?: Options;
  readonly options: Options;
  readonly location?: string;
}

export interface CreateTable extends Storage {
  readonly kind: 'createTable';
  readonly name: Name;
  readonly ifNotExists: boolean;
  readonly replace: boolean;
  readonly external: boolean;
  /** Columns that PARTITIONED BY declares with a type come last. Empty when the query or the files decide. */
  readonly columns: readonly ColumnDefinition[];
  readonly partitionBy: readonly string[];
  readonly clusterBy?: readonly Name[];
  readonly bucketing?: Bucketing;
  readonly comment?: string;
  readonly properties: Options;
  readonly query?: UnresolvedPlan;
  readonly like?: Name;
}

export interface CreateView {
  readonly kind: 'createView';
  readonly name: Name;
  readonly lifetime: 'permanent' | 'temporary' | 'globalTemporary';
  readonly ifNotExists: boolean;
  readonly replace: boolean;
  readonly columns?: readonly { readonly name: string; readonly comment?: string }[];
  readonly comment?: string;
  readonly properties: Options;
  readonly schemaMode?: 'binding' | 'compensation' | 'evolution' | 'type evolution';
  /** With USING it is a `files` relation, and its text is empty. */
  readonly query: Written<UnresolvedPlan>;
}

export interface InsertIntoTable {
  readonly kind: 'insert';
  readonly table: Name;
  readonly overwrite: boolean;
  readonly partition?: PartitionSpec;
  readonly ifPartitionNotExists: boolean;
  readonly columns?: readonly string[];
  readonly byName: boolean;
  readonly options?: Options;
  /** It holds the statement's WITH. The word DEFAULT arrives as a column name. */
  readonly query: UnresolvedPlan;
}

export interface InsertIntoDirectory extends Storage {
  readonly kind: 'insertDirectory';
  readonly query: UnresolvedPlan;
}

export type Insert = Placed & (InsertIntoTable | InsertIntoDirectory);

export type ColumnPosition = 'first' | { readonly after: string };

export interface ColumnChange {
  readonly column: Name;
  /** Only Hive's `CHANGE old new type` gives it. */
  readonly newName?: string;
  readonly type?: DataType;
  readonly nullable?: boolean;
  readonly comment?: string;
  readonly position?: ColumnPosition;
  /** Null drops the default. */
  readonly default?: Written<UnresolvedExpression> | null;
}

export interface NewColumn extends ColumnDefinition {
  /** The struct that gets the field. Empty for a column of the table. */
  readonly parent: Name;
  readonly position?: ColumnPosition;
}

export type Alteration =
  | { readonly kind: 'rename'; readonly to: Name }
  | { readonly kind: 'setProperties'; readonly properties: Options }
  | { readonly kind: 'unsetProperties'; readonly keys: readonly string[]; readonly ifExists: boolean }
  | { readonly kind: 'addColumns' | 'replaceColumns'; readonly columns: readonly NewColumn[] }
  | { readonly kind: 'dropColumns'; readonly columns: readonly Name[]; readonly ifExists: boolean }
  | { readonly kind: 'clusterBy'; readonly columns: readonly Name[] }
  | { readonly kind: 'renameColumn'; readonly column: Name; readonly to: string }
  | { readonly kind: 'changeColumns'; readonly changes: readonly ColumnChange[] }
  | {
      readonly kind: 'addPartitions';
      readonly partitions: readonly { readonly spec: PartitionSpec; readonly location?: string }[];
      readonly ifNotExists: boolean;
    }
  | { readonly kind: 'dropPartitions'; readonly partitions: readonly PartitionSpec[]; readonly ifExists: boolean }
  | { readonly kind: 'renamePartition'; readonly from: PartitionSpec; readonly to: PartitionSpec }
  | { readonly kind: 'setLocation'; readonly location: string; readonly partition?: PartitionSpec }
  | { readonly kind: 'setSerde'; readonly rowFormat: Options; readonly partition?: PartitionSpec }
  | { readonly kind: 'setQuery'; readonly query: Written<UnresolvedPlan> }
  | { readonly kind: 'setSchemaMode'; readonly schemaMode: NonNullable<CreateView['schemaMode']> };

export interface CreateFunction {
  readonly kind: 'createFunction';
  readonly name: Name;
  readonly temporary: boolean;
  readonly ifNotExists: boolean;
  readonly replace: boolean;
  readonly definition: ExternalFunction | SqlFunction;
}

/** `AS 'name' USING FILE 'path'`. */
export interface ExternalFunction {
  readonly kind: 'external';
  readonly className: string;
  readonly resources: readonly { readonly type: string; readonly path: string }[];
}

export interface SqlFunction {
  readonly kind: 'sql';
  readonly parameters: readonly ColumnDefinition[];
  /** A table's columns are empty where the query decides. */
  readonly returns?: DataType | { readonly kind: 'table'; readonly columns: readonly ColumnDefinition[] };
  readonly comment?: string;
  /** A query arrives as a scalar subquery, or for a table function as a subquery of mode `table`. */
  readonly body: Written<UnresolvedExpression>;
}

export type ExplainMode = 'simple' | 'extended' | 'formatted' | 'cost' | 'codegen' | 'analyze';

type SessionCommand =
  | { readonly kind: 'explain'; readonly mode: ExplainMode; readonly statement: Statement }
  /** With no key it lists the settings, and with no value it shows one. `verbose` is `SET -v`. */
  | { readonly kind: 'set'; readonly key?: string; readonly value?: string; readonly verbose?: boolean }
  | { readonly kind: 'reset'; readonly key?: string }
  /** A string or an interval. Absent for LOCAL. */
  | { readonly kind: 'setTimeZone'; readonly zone?: UnresolvedExpression }
  | { readonly kind: 'use' | 'setCatalog'; readonly name: Name }
  | {
      readonly kind: 'cache';
      readonly name: Name;
      readonly lazy: boolean;
      readonly options: Options;
      readonly query?: Written<UnresolvedPlan>;
    }
  | { readonly kind: 'uncache'; readonly name: Name; readonly ifExists: boolean }
  | { readonly kind: 'clearCache' }
  | { readonly kind: 'refreshTable' | 'refreshFunction'; readonly name: Name }
  | { readonly kind: 'refreshPath'; readonly path: string };

type DatabaseCommand =
  | {
      readonly kind: 'createDatabase';
      readonly name: Name;
      readonly ifNotExists: boolean;
      readonly comment?: string;
      readonly location?: string;
      readonly properties: Options;
    }
  | {
      readonly kind: 'alterDatabase';
      readonly name: Name;
      readonly change: Extract<Alteration, { kind: 'setProperties' | 'unsetProperties' | 'setLocation' }>;
    }
  | { readonly kind: 'dropDatabase'; readonly name: Name; readonly ifExists: boolean; readonly cascade: boolean }
  | { readonly kind: 'commentOnDatabase'; readonly name: Name; readonly comment: string | null };

type TableCommand =
  | CreateTable
  | CreateView
  | InsertIntoTable
  | InsertIntoDirectory
  | { readonly kind: 'multiInsert'; readonly inserts: readonly Insert[] }
  | { readonly kind: 'alterTable' | 'alterView'; readonly name: Name; readonly change: Alteration }
  | { readonly kind: 'dropTable' | 'dropView'; readonly name: Name; readonly ifExists: boolean }
  | { readonly kind: 'truncate'; readonly name: Name; readonly partition?: PartitionSpec }
  /** Merges small files. The name is a table's, or a format and a path. */
  | { readonly kind: 'optimize'; readonly name: Name; readonly partition?: PartitionSpec }
  | { readonly kind: 'commentOnTable'; readonly name: Name; readonly comment: string | null }
  /** MSCK REPAIR TABLE and ALTER TABLE RECOVER PARTITIONS. */
  | { readonly kind: 'repairTable'; readonly name: Name; readonly add: boolean; readonly drop: boolean }
  | {
      readonly kind: 'analyzeTable';
      readonly name: Name;
      readonly partition?: PartitionSpec;
      readonly noScan: boolean;
      readonly columns?: readonly string[] | 'all';
    }
  | { readonly kind: 'analyzeTables'; readonly database?: Name; readonly noScan: boolean }
  | {
      readonly kind: 'loadData';
      readonly name: Name;
      readonly path: string;
      readonly local: boolean;
      readonly overwrite: boolean;
      readonly partition?: PartitionSpec;
    };

type FunctionCommand =
  | CreateFunction
  | { readonly kind: 'dropFunction'; readonly name: Name; readonly temporary: boolean; readonly ifExists: boolean };

type DescribeCommand =
  | {
      readonly kind: 'describeTable';
      readonly name: Name;
      readonly extended: boolean;
      readonly partition?: PartitionSpec;
      readonly column?: Name;
      readonly json: boolean;
    }
  | { readonly kind: 'describeQuery'; readonly query: Written<UnresolvedPlan> }
  | { readonly kind: 'describeDatabase' | 'describeFunction'; readonly name: Name; readonly extended: boolean };

interface Listing {
  readonly database?: Name;
  readonly pattern?: string;
}

type ShowCommand =
  | (Listing & { readonly kind: 'showCatalogs' | 'showDatabases' | 'showTables' | 'showViews' })
  | (Listing & { readonly kind: 'showTableExtended'; readonly partition?: PartitionSpec })
  | (Listing & { readonly kind: 'showFunctions'; readonly scope: 'all' | 'user' | 'system' })
  | { readonly kind: 'showColumns'; readonly name: Name; readonly database?: Name }
  | { readonly kind: 'showPartitions'; readonly name: Name; readonly partition?: PartitionSpec }
  | { readonly kind: 'showProperties'; readonly name: Name; readonly key?: string }
  | { readonly kind: 'showCreateTable'; readonly name: Name; readonly asSerde: boolean }
  | { readonly kind: 'showCurrentDatabase' };

export type Command = Placed &
  (SessionCommand | DatabaseCommand | TableCommand | FunctionCommand | DescribeCommand | ShowCommand);

interface QueryStatement extends Placed {
  readonly kind: 'query';
  readonly plan: UnresolvedPlan;
}

export type Statement = QueryStatement | Command;
