import { fail } from '../../compiler/errors.js';
import { shortFormatName } from '../../compiler/format-names.js';
import { parseName } from '../../compiler/parser/index.js';
import type { SaveMode } from './commands/write/commit.js';
import type { SettingValue } from './conf.js';
import { FormatOptionList } from './format-options.js';
import { type ActionOptions, optionsOf } from './session/actions.js';
import type { WriteTarget } from './session/backend.js';
import type { Query } from './session/query.js';
import { describeValue } from '../../codegen/values/properties.js';
import { requireName } from './column/nodes.js';
import { requireObject, requireText } from './checks.js';

export type WriteOptions = Readonly<Record<string, SettingValue>>;

/** What the call that starts a write takes: more options, among which `signal` cancels it, or only a signal. */
type Finish = ActionOptions | Readonly<Record<string, SettingValue | AbortSignal | undefined>> | AbortSignal;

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
  readonly #options = new FormatOptionList();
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
    this.#format = shortFormatName(requireText(name, 'A format'));
    return this;
  }

  option(key: string, value: SettingValue): this {
    this.#options.set(key, value);
    return this;
  }

  options(options: WriteOptions): this {
    this.#options.setAll(options);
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
  save(path?: string, options?: Finish): Promise<void> {
    const place = path === undefined ? undefined : { path: requireText(path, 'A path') };
    return this.#start(options, () => ({ method: 'save' }), place);
  }

  /** Creates a table. With `append` and a table that exists, columns match by name. */
  saveAsTable(name: string, options?: Finish): Promise<void> {
    return this.#start(options, () => ({ method: 'saveAsTable', table: parseName(requireName(name)) }));
  }

  /** Inserts into a table that exists. Columns match by position. */
  insertInto(name: string, options?: Finish): Promise<void> {
    return this.#start(options, () => ({ method: 'insertInto', table: parseName(requireName(name)) }));
  }

  parquet(path: string, options?: Finish): Promise<void> {
    return this.format('parquet').save(path, options);
  }

  orc(path: string, options?: Finish): Promise<void> {
    return this.format('orc').save(path, options);
  }

  csv(path: string, options?: Finish): Promise<void> {
    return this.format('csv').save(path, options);
  }

  json(path: string, options?: Finish): Promise<void> {
    return this.format('json').save(path, options);
  }

  text(path: string, options?: Finish): Promise<void> {
    return this.format('text').save(path, options);
  }

  jdbc(url: string, table: string, options?: Finish): Promise<void> {
    return this.format('jdbc').#start(options, () => ({ method: 'save' }), { url, dbtable: table });
  }

  /** `place` holds the arguments that are options too, and win over those given. */
  #start(given: Finish = {}, target: () => WriteTarget, place: WriteOptions = {}): Promise<void> {
    const { signal: givenSignal, ...options } =
      given instanceof AbortSignal ? { signal: given } : requireObject(given, 'Options');
    refuseMethodsAsOptions(options);
    this.options(options as WriteOptions).options(place);
    const { state, plan, command } = this.#query;
    const [buckets, sortColumns] = [this.#buckets, this.#sortBy];
    const request = {
      query: plan,
      mode: this.#mode,
      format: this.#format,
      options: this.#options.toMap(),
      partitionBy: this.#partitionBy,
      bucketing: buckets && { ...buckets, sortColumns },
    };
    return state.command(async (scope) => {
      const { signal } = optionsOf({ signal: givenSignal } as ActionOptions);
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
  return given.flat().map((name) => requireText(name, "A column's name"));
}

/** PySpark takes these beside the options. As options they would be ignored, and the wrong files written. */
function refuseMethodsAsOptions(options: Readonly<Record<string, unknown>>): void {
  const isSaveMode = SAVE_MODES.has(String(options.mode).toLowerCase());
  const method = isSaveMode ? 'mode' : ['format', 'partitionBy'].find((name) => name in options);
  if (method)
    fail(
      'INVALID_OPTIONS',
      `${method} is no option, but a method: df.write.${method}(${describeValue(options[method])}).`,
    );
}
