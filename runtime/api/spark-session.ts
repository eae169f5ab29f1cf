import { availableParallelism } from 'node:os';
import type { Table } from 'apache-arrow';
import { fail, unsupported } from '../../compiler/errors.js';
import type { UnresolvedExpression } from '../../compiler/plan/unresolved-expression.js';
import { LONG, type StructType } from '../../compiler/types/data-type.js';
import { REMOTE, RemoteSessionState } from '../connect/client/state.js';
import { arrowSource, isArrowTable } from './arrow/read.js';
import { Catalog } from './catalog/index.js';
import type { CompiledQuery } from './compiled-query.js';
import { RuntimeConfig, settingText, type SettingValue } from './conf.js';
import { DataFrame } from './dataframe.js';
import { PendingDataFrame } from './pending-dataframe.js';
import { DataFrameReader } from './reader.js';
import { schemaOf } from './schema.js';
import { makeActive } from './session/active.js';
import { Query } from './session/query.js';
import { SessionState } from './session/state.js';
import { encoderFor } from '../../codegen/values/from-javascript.js';
import { localSource } from './values/local-data.js';
import type { QueryParameters } from './values/parameters.js';
import type { Row } from './values/rows.js';
import { UDFRegistration } from './udf/registration.js';
import { encoderOf, type Encoding } from './dataset/encoders.js';
import { SparkContext } from './dataset/spark-context.js';
import { SparkSessionExtensions } from './extensions/extensions.js';
import { refuseArgument, refuseConstruction, requireArray, requireObject } from './checks.js';

const MASTER = 'spark.master';

/** The sessions that `getOrCreate` gives: the first for each connection string, and under undefined the first local one. */
const defaultSessions = new Map<string | undefined, SparkSession>();

export class SparkSession {
  /** The release of Apache Spark whose answers it gives. */
  readonly version = '4.1.1';
  readonly conf: RuntimeConfig;
  readonly catalog: Catalog;
  readonly #state: SessionState;

  /** @internal */
  constructor(state: SessionState) {
    if (!(state instanceof SessionState)) refuseConstruction('SparkSession', 'SparkSession.builder().getOrCreate()');
    this.#state = state;
    makeActive(state);
    this.catalog = new Catalog(state);
    this.conf = new RuntimeConfig(state);
  }

  static builder(): SparkSessionBuilder {
    return new SparkSessionBuilder();
  }

  /** A command starts at once, and a query waits for an action. Parameters are values, and never become SQL text. */
  sql(text: string, parameters?: QueryParameters): PendingDataFrame {
    return new PendingDataFrame(this.#state.backend.sql(text, parameters));
  }

  /** Compiles a statement, to be run many times with other parameters. */
  compile(text: string): Promise<CompiledQuery> {
    return this.#state.backend.compile(text);
  }

  get sparkContext(): SparkContext {
    return new SparkContext(this, this.#state);
  }

  get extensions(): SparkSessionExtensions {
    return new SparkSessionExtensions(this.#state);
  }

  /** Like `createDataFrame`, for an encoder's values. */
  createDataset<Shape extends object>(values: readonly unknown[], encoding: Encoding<Shape>): DataFrame<Shape> {
    requireArray(values, "A Dataset's values");
    const { type, rowPrototype } = encoderOf(encoding);
    const { query } =
      type.kind === 'struct'
        ? this.createDataFrame(values as readonly object[], type)
        : this.createDataFrame(
            values.map((value) => [value]),
            { kind: 'struct', fields: [{ name: 'value', type, nullable: true }] },
          );
    return new DataFrame(Object.assign(query, { rowPrototype }));
  }

  get udf(): UDFRegistration {
    return new UDFRegistration(this.#state);
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this.#state);
  }

  table(name: string): DataFrame {
    return this.read.table(name);
  }

  /** A BIGINT column `id` from `start` up to, and without, `end`. */
  range(end: number | bigint): DataFrame;
  range(start: number | bigint, end: number | bigint, step?: number | bigint, partitions?: number): DataFrame;
  range(...given: (number | bigint | undefined)[]): DataFrame {
    const [start, end, step = 1, partitions] = given[1] === undefined ? [0, given[0]] : given;
    const encode = encoderFor(LONG, false, this.#state.settings);
    const args = [start, end, step, ...(partitions === undefined ? [] : [partitions])].map(
      (bound): UnresolvedExpression => ({ kind: 'literal', type: LONG, value: encode(requireWhole(bound)) }),
    );
    return new DataFrame(
      new Query(this.#state, { kind: 'tableFunction', call: { kind: 'call', name: ['range'], args } }),
    );
  }

  /**
   * Copies objects, or arrays of values by position, into columns. The schema is DDL text such as
   * `'id INT, name STRING'`, another DataFrame's schema, or only the names. What it leaves open is inferred.
   */
  createDataFrame<Shape extends object>(
    rows: readonly Shape[],
  ): DataFrame<Shape extends readonly unknown[] ? Row : Shape>;
  createDataFrame(rows: readonly object[], schema?: string | StructType | readonly string[]): DataFrame;
  /** Copies a table of the package apache-arrow. */
  createDataFrame(table: Table): DataFrame;
  createDataFrame(
    rows: readonly object[] | Table,
    schema?: string | StructType | readonly string[],
  ): DataFrame<object> {
    if (isArrowTable(rows)) return new DataFrame(new Query(this.#state, { kind: 'source', table: arrowSource(rows) }));
    const { settings } = this.#state;
    const given = schema === undefined || isNameList(schema) ? schema : schemaOf(schema, settings);
    return new DataFrame(new Query(this.#state, { kind: 'source', table: localSource(rows, given, settings) }));
  }

  /** It shares tables, global temporary views, the cache and the workers. Settings and other views are its own. */
  newSession(): SparkSession {
    return new SparkSession(this.#state.newSession());
  }

  /** Waits for the commands that were called, and ends the workers. An idle session never keeps the process alive. */
  stop(): Promise<void> {
    const stopping = this.#state.stop();
    for (const [remote, session] of defaultSessions) if (session.#state.stopped) defaultSessions.delete(remote);
    return stopping;
  }
}

/** For the front doors, which need more of a session than users do. */
export function stateOf(session: SparkSession): SessionState {
  return session.range(0).query.state;
}

function requireWhole(bound: unknown): unknown {
  return typeof bound === 'bigint' || Number.isInteger(bound)
    ? bound
    : refuseArgument('range takes whole numbers', bound);
}

function isNameList(schema: unknown): schema is readonly string[] {
  return Array.isArray(schema) && schema.every((name) => typeof name === 'string');
}

export class SparkSessionBuilder {
  readonly #values = new Map<string, string>();

  /** `local[4]` runs on four worker threads, `local` on one, and `local[*]`, the default, on one for each core. */
  master(master: string): this {
    return this.config(MASTER, master);
  }

  /** Runs everything on a Spark Connect server, such as `sc://host:15002/;token=...`. */
  remote(connectionString: string): this {
    return this.config(REMOTE, connectionString);
  }

  appName(name: string): this {
    return this.config('spark.app.name', name);
  }

  /** Makes the Hive metastore that `hive.metastore.uris` or a hive-site.xml names the catalog, if there is one. */
  enableHiveSupport(): this {
    return this.config('spark.sql.catalogImplementation', 'hive');
  }

  config(key: string, value: SettingValue): this;
  config(values: Readonly<Record<string, SettingValue>>): this;
  config(given: string | Readonly<Record<string, SettingValue>>, value?: SettingValue): this {
    const entries =
      typeof given === 'string'
        ? [[given, value as SettingValue] as const]
        : Object.entries(requireObject(given, 'Settings'));
    for (const [key, setting] of entries) this.#values.set(key, settingText(key, setting));
    return this;
  }

  /** A new session that shares nothing with any other. */
  create(): SparkSession {
    const [remote, master] = [REMOTE, MASTER].map((key) => this.#values.get(key));
    if (remote !== undefined && master !== undefined) {
      fail(
        'CANNOT_CONFIGURE_SPARK_CONNECT_MASTER',
        `A session has a master or a remote server, and not both. Leave out the master ${master}.`,
      );
    }
    const session = new SparkSession(
      remote === undefined
        ? new SessionState(workerCount(master), this.#values)
        : RemoteSessionState.open(remote, this.#values),
    );
    if (!defaultSessions.has(remote)) defaultSessions.set(remote, session);
    return session;
  }

  /**
   * The first session that has not been stopped, with this builder's settings added, or else a new one. A builder
   * that names a server, or a master, takes only a session that runs there.
   */
  getOrCreate(): SparkSession {
    const namesPlace = this.#values.has(REMOTE) || this.#values.has(MASTER);
    const [session] = namesPlace ? [defaultSessions.get(this.#values.get(REMOTE))] : defaultSessions.values();
    if (!session) return this.create();
    for (const [key, value] of this.#values) if (key !== MASTER && key !== REMOTE) session.conf.set(key, value);
    return session;
  }
}

function workerCount(master = 'local[*]'): number {
  if (/^(yarn$|\w+:\/\/)/.test(master))
    unsupported(`the master ${master}: it runs on one machine with local[N], or on a cluster with remote('sc://host')`);
  const [matched, count = '1'] = /^local(?:\[([1-9]\d*|\*)(?:\s*,\s*\d+)?\])?$/.exec(master) ?? [];
  if (!matched) fail('INVALID_CONF_VALUE', `${master} is no master. Write local, local[4] or local[*].`);
  return count === '*' ? availableParallelism() : Number(count);
}
