import { fail } from '../../compiler/errors.js';
import { parseName } from '../../compiler/parser/index.js';
import type { StructType } from '../../compiler/types/data-type.js';
import { type SettingValue, settingText } from './conf.js';
import { DataFrame } from './dataframe.js';
import { schemaOf } from './schema.js';
import { Query } from './session/query.js';
import type { SessionState } from './session/state.js';
import { describeValue } from '../../codegen/values/properties.js';

export type ReadOptions = Readonly<Record<string, SettingValue>>;

/** Paths, each a file, a folder or a glob, and after them perhaps options. */
type PathsAndOptions = readonly (string | readonly string[] | ReadOptions)[];

/** Describes files to read. They are opened by the first action that needs them. */
export class DataFrameReader {
  readonly #state: SessionState;
  /** By the key in lower case, since a later option replaces an earlier one in any case. */
  readonly #options = new Map<string, readonly [key: string, value: string]>();
  #format: string | undefined;
  #schema: StructType | undefined;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
  }

  format(name: string): this {
    this.#format = name;
    return this;
  }

  option(key: string, value: SettingValue): this {
    const text = settingText(key, value);
    this.#options.set(key.toLowerCase(), [key, text]);
    return this;
  }

  options(options: ReadOptions): this {
    for (const [key, value] of Object.entries(options)) this.option(key, value);
    return this;
  }

  /** DDL text such as `'id INT, name STRING'`, or another DataFrame's schema. */
  schema(schema: string | StructType): this {
    this.#schema = schemaOf(schema, this.#state.settings);
    return this;
  }

  load(...args: PathsAndOptions): DataFrame {
    const paths: string[] = [];
    for (const argument of args.flat()) {
      if (typeof argument === 'string') paths.push(argument);
      else if (argument?.constructor === Object) this.options(argument);
      else fail('INVALID_PARAMETER_VALUE', `A path is a string, but got ${describeValue(argument)}.`);
    }
    const [, pathOption] = this.#options.get('path') ?? [];
    if (pathOption !== undefined) paths.push(pathOption);
    const format = this.#format ?? this.#state.settings.values.get('spark.sql.sources.default') ?? 'parquet';
    const options = new Map(this.#options.values());
    return new DataFrame(new Query(this.#state, { kind: 'files', format, paths, options, schema: this.#schema }));
  }

  parquet(...args: PathsAndOptions): DataFrame {
    return this.format('parquet').load(...args);
  }

  orc(...args: PathsAndOptions): DataFrame {
    return this.format('orc').load(...args);
  }

  csv(...args: PathsAndOptions): DataFrame {
    return this.format('csv').load(...args);
  }

  json(...args: PathsAndOptions): DataFrame {
    return this.format('json').load(...args);
  }

  text(...args: PathsAndOptions): DataFrame {
    return this.format('text').load(...args);
  }

  /** Each of the `predicates`, a condition in the database's SQL, is read on a connection of its own. */
  jdbc(url: string, table: string, options: ReadOptions = {}, predicates?: readonly string[]): DataFrame {
    if (predicates) this.option('predicates', JSON.stringify(predicates));
    return this.format('jdbc').options(options).option('url', url).option('dbtable', table).load();
  }

  table(name: string): DataFrame {
    const options = new Map(this.#options.values());
    return new DataFrame(new Query(this.#state, { kind: 'relation', name: parseName(name), options }));
  }
}
