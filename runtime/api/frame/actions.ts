import { inspect } from 'node:util';
import type { Table } from 'apache-arrow';
import { catalogString } from '../../../compiler/types/data-type.js';
import { call, constant } from '../column/nodes.js';
import { StructType } from '../schema.js';
import { endingWhenDropped } from '../session/abandoned.js';
import { abortable, type ActionOptions, type Signal, optionsOf, printRows, streamRows } from '../session/actions.js';
import type { StorageLevel } from '../session/cache.js';
import type { ExplainMode } from '../session/explain.js';
import type { Query } from '../session/query.js';
import { hivePrinter } from '../text/hive.js';
import type { RowOptions } from '../values/rows.js';
import { DataFrameWriter } from '../writer.js';
import { firstRows, lastRows, rowsOf } from './fetch.js';
import { type ShowOptions, showString } from './show.js';
import { refuseConstruction, requireFunction, requireText } from '../checks.js';

export type CollectOptions = ActionOptions & RowOptions;

type Collect = CollectOptions | AbortSignal;

/** The half of a DataFrame that runs its query, names it or caches it. */
export class Actions<Shape extends object> implements AsyncIterable<Shape> {
  /** @internal */
  declare readonly query: Query;

  /** @internal */
  constructor(query: Query) {
    if (!query?.plan) refuseConstruction('DataFrame', 'spark.createDataFrame, spark.read or spark.sql');
    Object.defineProperty(this, 'query', { value: query });
  }

  /** @internal */
  [inspect.custom](): string {
    return 'DataFrame { await its show(), collect() or printSchema() }';
  }

  /** Describes a write of the rows to files or to a table. */
  get write(): DataFrameWriter {
    return new DataFrameWriter(this.query);
  }

  collect(options: CollectOptions & { readonly arrays: true }): Promise<unknown[][]>;
  collect<Typed extends object = Shape>(options?: Collect): Promise<NoInfer<Typed>[]>;
  collect(options?: Collect): Promise<object[]> {
    return rowsOf(this.query, options);
  }

  take(count: number, options?: Collect): Promise<Shape[]> {
    return firstRows(this.query, count, options) as Promise<Shape[]>;
  }

  /** The first row, or undefined if there is none. */
  async first(options?: Collect): Promise<Shape | undefined> {
    return (await this.take(1, options))[0];
  }

  /** With a count it is `take`, and without it `first`. */
  head(options?: Collect): Promise<Shape | undefined>;
  head(count: number, options?: Collect): Promise<Shape[]>;
  head(given?: number | Collect, options?: Collect): Promise<Shape | Shape[] | undefined> {
    return typeof given === 'number' ? this.take(given, options) : this.first(given);
  }

  tail(count: number, options?: Collect): Promise<Shape[]> {
    return lastRows(this.query, count, options) as Promise<Shape[]>;
  }

  /** The rows one by one. The query runs only a little ahead of its reader, and ends when the reader does. */
  toLocalIterator(options: CollectOptions & { readonly arrays: true }): AsyncGenerator<unknown[]>;
  toLocalIterator<Typed extends object = Shape>(options?: Collect): AsyncGenerator<NoInfer<Typed>>;
  toLocalIterator(options?: Collect): AsyncGenerator<object> {
    return endingWhenDropped(streamRows((signal) => this.query.result(signal), options));
  }

  [Symbol.asyncIterator](): AsyncGenerator<Shape> {
    return this.toLocalIterator();
  }

  /** Calls a function on this thread for each row in order, and waits for any promise that it gives. */
  async foreach(visit: (row: Shape) => unknown, options?: Collect): Promise<void> {
    requireFunction(visit, 'foreach');
    for await (const row of this.toLocalIterator(options)) await visit(row);
  }

  /** All rows as a table of the package apache-arrow. */
  async toArrow(options?: Signal): Promise<Table> {
    const { signal } = optionsOf(options);
    const [result, { arrowTable }] = await Promise.all([
      abortable(this.query.result(signal), signal),
      import('../arrow/write.js'),
    ]);
    return arrowTable(result, { signal });
  }

  async count(options?: Signal): Promise<number> {
    const items = [call('count', constant(1))];
    const counted = this.query.step({ kind: 'aggregate', child: this.query.plan, groupBy: [], items });
    const [row] = await rowsOf(counted, { signal: optionsOf(options).signal });
    return Number(Object.values(row)[0]);
  }

  async isEmpty(options?: Signal): Promise<boolean> {
    const narrow = this.query.step({ kind: 'project', child: this.query.plan, items: [constant(1)] });
    return (await firstRows(narrow, 1, options)).length === 0;
  }

  /** Prints the first rows as a table: `show(5)`, `show(5, false)`, `show(false)` or `show({ vertical: true })`. */
  async show(
    rows?: number | boolean | ShowOptions | AbortSignal,
    truncate?: boolean | number,
    vertical?: boolean,
  ): Promise<void> {
    const positional = typeof rows === 'boolean' ? { truncate: rows } : { rows, truncate, vertical };
    console.log(await this.showString(typeof rows === 'object' ? rows : (positional as ShowOptions)));
  }

  /** What `show` prints. */
  async showString(options?: ShowOptions | AbortSignal): Promise<string> {
    return showString(this.query, optionsOf(options));
  }

  /** One tab-separated string for each row, as the `spark-sql` shell prints it. */
  async hiveResultString(options?: Signal): Promise<string[]> {
    const { signal } = optionsOf(options);
    const result = await abortable(this.query.result(signal), signal);
    const lines = this.query.command?.take().hiveLines;
    if (lines) return [...lines];
    return (await printRows(result, hivePrinter, this.query.scope.settings, { signal })).map((row) => row.join('\t'));
  }

  async schema(options?: Signal): Promise<StructType> {
    const { signal } = optionsOf(options);
    return new StructType(await abortable(this.query.fields(signal), signal));
  }

  async columns(options?: Signal): Promise<string[]> {
    return (await this.schema(options)).fieldNames;
  }

  /** Each column's name, and its type as SQL spells it. */
  async dtypes(options?: Signal): Promise<[name: string, type: string][]> {
    return (await this.schema(options)).fields.map(({ name, type }) => [name, catalogString(type)]);
  }

  async printSchema(depth?: number | Signal, options?: Signal): Promise<void> {
    if (typeof depth === 'object') return this.printSchema(undefined, depth);
    console.log((await this.schema(options)).treeString(depth));
  }

  /** Prints the plan. `true` stands for `'extended'`. */
  async explain(mode?: ExplainMode | boolean | Signal, options?: Signal): Promise<void> {
    console.log(await this.explainString(mode, options));
  }

  /** What `explain` prints. */
  async explainString(mode: ExplainMode | boolean | Signal = 'simple', options?: Signal): Promise<string> {
    if (mode instanceof AbortSignal || (typeof mode === 'object' && mode?.signal))
      return this.explainString('simple', mode);
    const name = typeof mode === 'boolean' ? (mode ? 'extended' : 'simple') : requireText(mode, 'The mode of explain');
    const { signal } = optionsOf(options);
    return this.query.state.backend.explain(this.query, name, signal);
  }

  /** The next action keeps the rows in shared memory, where later queries over this DataFrame find them. */
  cache(): this {
    return this.persist();
  }

  /** `'DISK_ONLY'` keeps them in a file. Every other level is `cache`. */
  persist(level?: StorageLevel): this {
    this.query.state.backend.persist(this.query, level);
    return this;
  }

  unpersist(): this {
    this.query.state.backend.unpersist(this.query);
    return this;
  }

  /** `'NONE'` unless it is cached. */
  storageLevel(): Promise<StorageLevel> {
    return this.query.state.backend.storageLevel(this.query);
  }

  /** Like every command, it takes effect before any later action, whether or not it is awaited. */
  createOrReplaceTempView(name: string): Promise<void> {
    return this.query.state.backend.createView(this.query, name, { global: false, replace: true });
  }

  createTempView(name: string): Promise<void> {
    return this.query.state.backend.createView(this.query, name, { global: false, replace: false });
  }

  /** Queries name the view as `global_temp.name`. */
  createOrReplaceGlobalTempView(name: string): Promise<void> {
    return this.query.state.backend.createView(this.query, name, { global: true, replace: true });
  }

  createGlobalTempView(name: string): Promise<void> {
    return this.query.state.backend.createView(this.query, name, { global: true, replace: false });
  }
}
