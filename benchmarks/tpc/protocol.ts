// An engine runs in a process of its own. It reads a Setup and then SQL strings, each as a line of JSON, and answers
// every line with a Reply.

export const ENGINES = ['firesteel', 'duckdb', 'spark', 'sail'] as const;
export type EngineName = (typeof ENGINES)[number];

export interface Setup {
  readonly engine: EngineName;
  /** The Parquet file of each table. */
  readonly tables: Readonly<Record<string, string>>;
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

export type Reply = Answer | { readonly error: string };
