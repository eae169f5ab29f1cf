import { fail } from '../../compiler/errors.js';
import { shortFormatName } from '../../compiler/format-names.js';
import { parseName } from '../../compiler/parser/index.js';
import type { StructType } from '../../compiler/types/data-type.js';
import type { SettingValue } from './conf.js';
import { FormatOptionList } from './format-options.js';
import { DataFrame } from './dataframe.js';
import { schemaOf } from './schema.js';
import { Query } from './session/query.js';
import type { SessionState } from './session/state.js';
import { requireName } from './column/nodes.js';
import { refuseArgument, requireText } from './checks.js';
import { isFileFormat } from '../sources/formats.js';

export type ReadOptions = Readonly<Record<string, SettingValue>>;

/** Paths, each a file, a folder or a glob, and after them perhaps options. */
type PathsAndOptions = readonly (string | readonly string[] | ReadOptions)[];

/** Describes files to read. They are opened by the first action that needs them. */
export class DataFrameReader {
  readonly #state: SessionState;
  readonly #options = new FormatOptionList();
  #format: string | undefined;
  #schema: StructType | undefined;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
  }

  format(name: string): this {
    this.#format = shortFormatName(requireText(name, 'A format'));
    return this;
  }

  option(key: string, value: SettingValue): this {
    this.#options.set(key, value);
    return this;
  }

  options(options: ReadOptions): this {
    this.#options.setAll(options);
    return this;
  }

  /** DDL text such as `'id INT, name STRING'`, or another DataFrame's schema. */
  schema(schema: string | StructType): this {
    this.#schema = schemaOf(schema, this.#state.settings);
    return this;
  }

  load(...args: PathsAndOptions): DataFrame {
    const format = this.#format ?? this.#state.settings.values.get('spark.sql.sources.default') ?? 'parquet';
    const paths: string[] = [];
    for (const argument of args.flat()) {
      if (typeof argument === 'string') paths.push(argument);
      else if (argument?.constructor !== Object) refuseArgument('A path is a string', argument);
      else if (isFileFormat(format) && 'schema' in argument)
        fail('INVALID_OPTIONS', 'schema is no option, but a method: spark.read.schema(...).');
      else this.options(argument);
    }
    const pathOption = this.#options.get('path');
    if (pathOption !== undefined) paths.push(pathOption);
    const options = this.#options.toMap();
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
    const options = this.#options.toMap();
    return new DataFrame(new Query(this.#state, { kind: 'relation', name: parseName(requireName(name)), options }));
  }
}
