import { fail } from '../../compiler/errors.js';
import { parseName } from '../../compiler/parser/index.js';
import type { SaveMode } from './commands/write/commit.js';
import { type SettingValue, settingText } from './conf.js';
import { type ActionOptions, optionsOf } from './session/actions.js';
import type { WriteTarget } from './session/backend.js';
import type { Query } from './session/query.js';
import { describeValue } from '../../codegen/values/properties.js';

export type WriteOptions = Readonly<Record<string, SettingValue>>;

type Names = readonly (string | readonly string[])[];

const SAVE_MODES = new Map<string, SaveMode>([
  ['append', 'append'],
  ['overwrite', 'overwrite'],
  ['ignore', 'ignore'],
  ['error', 'errorifexists'],
  ['errorifexists', 'errorifexists'],
  ['default', 'errorifexists'],
]);

/** Writes a DataFrame's rows, whole or not at all. Like a command, a write takes effect before any later action. */
export class DataFrameWriter {
  readonly #query: Query;
  /** By the key in lower case, since a later option replaces an earlier one in any case. */
  readonly #options = new Map<string, readonly [key: string, value: string]>();
  #mode: SaveMode = 'errorifexists';
  #format: string | undefined;
  #partitionBy: readonly string[] | undefined;
  #buckets: { readonly count: number; readonly columns: readonly string[] } | undefined;
  #sortBy: readonly string[] = [];

  /** @internal */
  constructor(query: Query) {
    this.#query = query;
  }

  /** What to do when the path or table exists: `errorifexists` (the default), `append`, `overwrite` or `ignore`. */
  mode(mode: string): this {
    this.#mode =
      SAVE_MODES.get(String(mode).toLowerCase()) ??
      fail(
        'INVALID_SAVE_MODE',
        `The mode is append, overwrite, ignore or errorifexists, but got ${describeValue(mode)}.`,
      );
    return this;
  }

  format(name: string): this {
    this.#format = checkedText(name, 'A format');
    return this;
  }

  option(key: string, value: SettingValue): this {
    const text = settingText(key, value);
    this.#options.set(key.toLowerCase(), [key, text]);
    return this;
  }

  options(options: WriteOptions): this {
    for (const [key, value] of Object.entries(options)) this.option(key, value);
    return this;
  }

  /** Gives each value of these columns a folder, such as `day=2024-01-01`. */
  partitionBy(...columns: Names): this {
    this.#partitionBy = columnNames(columns);
    return this;
  }

  /** Spreads the rows over files by a hash of these columns. It goes with `saveAsTable`. */
  bucketBy(count: number, ...columns: Names): this {
    this.#buckets = { count, columns: columnNames(columns) };
    if (this.#buckets.columns.length === 0) fail('INVALID_PARAMETER_VALUE', 'bucketBy needs at least one column.');
    return this;
  }

  /** Sorts the rows within each bucket. */
  sortBy(...columns: Names): this {
    this.#sortBy = columnNames(columns);
    return this;
  }

  /** Writes a folder of files. The path may also be given as the option `path`. */
  save(path?: string, options?: ActionOptions | AbortSignal): Promise<void> {
    if (path !== undefined) this.option('path', checkedText(path, 'A path'));
    return this.#start(options, () => ({ method: 'save' }));
  }

  /** Creates a table. With `append` and a table that exists, columns match by name. */
  saveAsTable(name: string, options?: ActionOptions | AbortSignal): Promise<void> {
    return this.#start(options, () => ({ method: 'saveAsTable', table: parseName(name) }));
  }

  /** Inserts into a table that exists. Columns match by position. */
  insertInto(name: string, options?: ActionOptions | AbortSignal): Promise<void> {
    return this.#start(options, () => ({ method: 'insertInto', table: parseName(name) }));
  }

  parquet(path: string, options: WriteOptions = {}): Promise<void> {
    return this.format('parquet').options(options).save(path);
  }

  orc(path: string, options: WriteOptions = {}): Promise<void> {
    return this.format('orc').options(options).save(path);
  }

  csv(path: string, options: WriteOptions = {}): Promise<void> {
    return this.format('csv').options(options).save(path);
  }

  json(path: string, options: WriteOptions = {}): Promise<void> {
    return this.format('json').options(options).save(path);
  }

  text(path: string, options: WriteOptions = {}): Promise<void> {
    return this.format('text').options(options).save(path);
  }

  jdbc(url: string, table: string, options: WriteOptions = {}): Promise<void> {
    return this.format('jdbc').options(options).option('url', url).option('dbtable', table).save();
  }

  #start(given: ActionOptions | AbortSignal | undefined, target: () => WriteTarget): Promise<void> {
    const { state, plan, command } = this.#query;
    const [buckets, sortColumns] = [this.#buckets, this.#sortBy];
    const request = {
      query: plan,
      mode: this.#mode,
      format: this.#format,
      options: new Map(this.#options.values()),
      partitionBy: this.#partitionBy,
      bucketing: buckets && { ...buckets, sortColumns },
    };
    return state.command(async (scope) => {
      const { signal } = optionsOf(given);
      if (sortColumns.length > 0 && !buckets)
        fail(
          'SORT_BY_WITHOUT_BUCKETING',
          'sortBy goes only with bucketBy. To sort the files of a folder, sort the DataFrame.',
        );
      await command;
      await state.backend.write(target(), { ...request, signal }, scope);
    });
  }
}

function columnNames(given: Names): string[] {
  return given.flat().map((name) => checkedText(name, "A column's name"));
}

function checkedText(value: string, subject: string): string {
  return typeof value === 'string'
    ? value
    : fail('INVALID_PARAMETER_VALUE', `${subject} is a string, but got ${describeValue(value)}.`);
}
