import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { Address } from './address.js';

/** A value as a driver gives or takes it. Only arrays of PostgreSQL nest. */
export type Cell = string | number | Uint8Array | null | readonly Cell[];

/** Plain data. */
export interface RemoteColumn {
  readonly name: string;
  readonly type: DataType;
  /** How cells become values, where the type alone does not say. */
  readonly spelling?: 'time' | 'year' | 'bits';
  /**
   * Which of the database's comparisons keep every row that Spark's would: all, only `=` (a collation may order
   * differently, but finds equal bytes equal), or those of a clock's readings, which lie within a day of the instants.
   */
  readonly comparison?: 'exact' | 'equality' | 'clock';
}

export interface Connection {
  execute(sql: string, parameters?: readonly Cell[]): Promise<void>;
  /** The columns of a query that gives no rows. */
  describe(sql: string, prefersNtz: boolean): Promise<RemoteColumn[]>;
  /** Gives up to `fetchSize` rows at a time. The connection serves for nothing else afterwards. */
  stream(sql: string, parameters: readonly Cell[], fetchSize: number): AsyncIterable<readonly Cell[][]>;
  close(): Promise<void>;
}

/** A database is one module that exports this as `dialect`, and a line in address.ts. */
export interface Dialect {
  connect(address: Address, session: { timeZone: string; timeoutSeconds: number }): Promise<Connection>;
  /** Whether an error of `connect` says that the server has no TLS. */
  lacksTls(error: unknown): boolean;
  isMissingTable(error: unknown): boolean;
  quote(name: string): string;
  /** The name that a word without quotes stands for. */
  fold(word: string): string;
  /** Counts from 1. With a type, the value is about to be compared with a column of it. */
  placeholder(position: number, compared?: DataType): string;
  /** Undefined for a type that the database cannot hold. */
  columnType(type: DataType): string | undefined;
  /** Undefined where the usual text serves. */
  encoder(type: DataType, timeZone: string): ((value: Value) => Cell) | undefined;
  /** Gives a finished table its name in one step, in which any table of that name goes. Ends the transaction. */
  publish(connection: Connection, staged: readonly string[], name: readonly string[], replaces: boolean): Promise<void>;
}

export function quoteName(dialect: Dialect, parts: readonly string[]): string {
  return parts.map((part) => dialect.quote(part)).join('.');
}

export function errorCodeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}
