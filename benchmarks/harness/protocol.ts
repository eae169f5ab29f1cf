// An engine runs in a process of its own. It reads a Setup and then SQL strings, each as a line of JSON, and answers
// every line with a Reply.

export const ENGINE_TITLES = {
  firesteel: 'Firesteel',
  duckdb: 'DuckDB',
  spark: 'Spark',
  sail: 'Sail',
  arquero: 'Arquero',
  alasql: 'AlaSQL',
} as const;
export type EngineName = keyof typeof ENGINE_TITLES;
export const FILE_ENGINES: readonly EngineName[] = ['firesteel', 'duckdb', 'spark', 'sail'];

export interface Table {
  readonly format: 'parquet' | 'csv' | 'json';
  readonly path: string;
  /** The type of each column of a text file. Without them, the engine infers the types. */
  readonly columns?: Readonly<Record<string, string>>;
}

export interface Setup {
  readonly engine: EngineName;
  readonly tables: Readonly<Record<string, Table>>;
  /** Where a query finds the rows: in the files, in the engine's own tables, or in arrays that it must first load. */
  readonly storage: 'files' | 'cached' | 'objects';
  readonly workers: number;
  readonly memoryBytes?: number;
  /** Firesteel's settings. */
  readonly settings: Readonly<Record<string, string>>;
}

/** Doubles and small integers are numbers. Decimals and dates are text. */
export type Cell = string | number | null;
export type Rows = readonly (readonly Cell[])[];

export interface Answer {
  /** From the SQL text to the last row. */
  readonly seconds: number;
  readonly rows: Rows;
  /** The most memory that the engine has had resident so far. Null where the system does not tell. */
  readonly peakBytes: number | null;
}

/** Runs a query to its last row. What it returns then spells the rows, which is not timed. */
export type Engine = (sql: string) => Promise<() => Rows>;

export type Reply = Answer | { readonly error: string };
