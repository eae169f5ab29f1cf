import { fail } from '../../compiler/errors.js';
import { parseExpression, parseName } from '../../compiler/parser/index.js';
import type { UnresolvedExpression } from '../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../compiler/plan/unresolved.js';
import { INT, structType } from '../../compiler/types/data-type.js';
import { Schema } from './schema.js';
import { abortable, type ActionOptions, collectRows, optionsOf, printRows, streamRows } from './session/actions.js';
import { Analysis } from './session/analysis.js';
import type { ExplainMode } from './session/explain.js';
import { Query } from './session/query.js';
import { addTemporaryView, temporaryViewName } from './session/views.js';
import { hivePrinter } from './text/hive.js';
import { describeValue } from './values/properties.js';
import type { Row, RowOptions } from './values/rows.js';

export type CollectOptions = ActionOptions & RowOptions;

export interface ShowOptions extends ActionOptions {
  /** How many rows to print. The default is 20. */
  readonly rows?: number;
  /** The longest cell. `true`, the default, is 20 characters, and `false` no limit. */
  readonly truncate?: boolean | number;
  /** Prints a line for each column of each row. */
  readonly vertical?: boolean;
}

const DEFAULT_SHOWN_ROWS = 20;
const DEFAULT_CELL_WIDTH = 20;
const MAX_LIMIT = 2 ** 31 - 1;

const integer = (value: number): UnresolvedExpression => ({ kind: 'literal', type: INT, value });

/** A query that has not run. Transformations give another DataFrame at once, and actions give promises. */
export class DataFrame implements AsyncIterable<Row> {
  /** @internal */
  declare readonly query: Query;

  /** @internal */
  constructor(query: Query) {
    // Hidden, so that logging a DataFrame does not print its whole session.
    Object.defineProperty(this, 'query', { value: query });
  }

  /** Keeps the rows for which a SQL condition is true. */
  filter(condition: string): DataFrame {
    return this.derive({ kind: 'filter', child: this.query.plan, condition: this.parse(condition) });
  }

  where(condition: string): DataFrame {
    return this.filter(condition);
  }

  /** Computes SQL expressions, such as `'price * 2 AS doubled'`. */
  selectExpr(...expressions: string[]): DataFrame {
    return this.derive({ kind: 'project', child: this.query.plan, items: expressions.map((text) => this.parse(text)) });
  }

  limit(count: number): DataFrame {
    checkRowCount(count);
    return this.derive({ kind: 'limit', child: this.query.plan, count: integer(Math.min(count, MAX_LIMIT)) });
  }

  collect(options: CollectOptions & { readonly arrays: true }): Promise<unknown[][]>;
  collect<Shape extends object = Row>(options?: CollectOptions | AbortSignal): Promise<Shape[]>;
  async collect(given?: CollectOptions | AbortSignal): Promise<object[]> {
    const options = optionsOf(given);
    return collectRows(await abortable(this.query.result(), options.signal), options);
  }

  /** The rows one by one. The query runs only a little ahead of its reader, and ends when the reader does. */
  toLocalIterator(options: CollectOptions & { readonly arrays: true }): AsyncGenerator<unknown[]>;
  toLocalIterator<Shape extends object = Row>(options?: CollectOptions | AbortSignal): AsyncGenerator<Shape>;
  toLocalIterator(options?: CollectOptions | AbortSignal): AsyncGenerator<object> {
    return streamRows(() => this.query.result(), options);
  }

  [Symbol.asyncIterator](): AsyncGenerator<Row> {
    return this.toLocalIterator();
  }

  async count(options?: ActionOptions | AbortSignal): Promise<number> {
    const items: UnresolvedExpression[] = [{ kind: 'call', name: ['count'], args: [integer(1)], builtIn: true }];
    const counted = this.wrap({ kind: 'aggregate', child: this.query.plan, groupBy: [], items });
    const [[count]] = await counted.collect({ signal: optionsOf(options).signal, arrays: true });
    return Number(count);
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
  async showString(given?: ShowOptions | AbortSignal): Promise<string> {
    const { rows: count = DEFAULT_SHOWN_ROWS, truncate = true, vertical = false, signal } = optionsOf(given);
    if (count !== Infinity) checkRowCount(count);
    const { query } =
      count >= MAX_LIMIT ? this : this.wrap({ kind: 'limit', child: this.query.plan, count: integer(count + 1) });
    const [result, { prettyPrinter }, { layOutTable }] = await Promise.all([
      abortable(query.result(), signal),
      import('./text/pretty.js'),
      import('./text/table.js'),
    ]);
    const rows = await printRows(result, prettyPrinter, query.scope.settings, { signal });
    const names = result.fields.map((field) => field.name);
    const style = { truncate: truncate === true ? DEFAULT_CELL_WIDTH : Number(truncate), vertical };
    const footer = rows.length > count ? `only showing top ${count} ${count === 1 ? 'row' : 'rows'}\n` : '';
    return `${layOutTable(names, rows.slice(0, count), style)}\n${footer}`;
  }

  /** One tab-separated string for each row, as the `spark-sql` shell prints it. */
  async hiveResultString(options?: ActionOptions | AbortSignal): Promise<string[]> {
    const { signal } = optionsOf(options);
    const result = await abortable(this.query.result(), signal);
    const lines = this.query.command?.take().hiveLines;
    if (lines) return [...lines];
    return (await printRows(result, hivePrinter, this.query.scope.settings, { signal })).map((row) => row.join('\t'));
  }

  async schema(options?: ActionOptions | AbortSignal): Promise<Schema> {
    const { signal } = optionsOf(options);
    return new Schema((await abortable(this.query.result(), signal)).fields);
  }

  /** Prints the plan. `true` stands for `'extended'`. */
  async explain(mode?: ExplainMode | boolean, options?: ActionOptions | AbortSignal): Promise<void> {
    console.log(await this.explainString(mode, options));
  }

  /** What `explain` prints. */
  async explainString(mode: ExplainMode | boolean = 'simple', options?: ActionOptions | AbortSignal): Promise<string> {
    const { signal } = optionsOf(options);
    const [analysis, { explain }] = await Promise.all([
      abortable(this.query.analyze(), signal),
      import('./session/explain.js'),
    ]);
    return explain(analysis, mode === true ? 'extended' : mode || 'simple', signal);
  }

  /** Like every command, it takes effect before any later action, whether or not it is awaited. */
  createOrReplaceTempView(name: string): Promise<void> {
    return this.createView(name, { global: false, replace: true });
  }

  createTempView(name: string): Promise<void> {
    return this.createView(name, { global: false, replace: false });
  }

  /** Queries name the view as `global_temp.name`. */
  createOrReplaceGlobalTempView(name: string): Promise<void> {
    return this.createView(name, { global: true, replace: true });
  }

  createGlobalTempView(name: string): Promise<void> {
    return this.createView(name, { global: true, replace: false });
  }

  private createView(text: string, { global, replace }: { global: boolean; replace: boolean }): Promise<void> {
    const { state, plan, scope: own } = this.query;
    return state.command(async (scope) => {
      const name = temporaryViewName(parseName(text), global);
      const schema = structType((await Analysis.of(state, plan, own)).fields);
      const { database } = own.names.value;
      addTemporaryView(scope, { name, plan, schema, database, settings: own.settings, follows: new Set() }, replace);
    });
  }

  /** A transformation, which is read under the views and settings that hold now. */
  private derive(plan: UnresolvedPlan): DataFrame {
    return new DataFrame(new Query(this.query.state, plan));
  }

  /** A step of one of this DataFrame's own actions. */
  private wrap(plan: UnresolvedPlan): DataFrame {
    return new DataFrame(new Query(this.query.state, plan, this.query.scope));
  }

  private parse(text: string): UnresolvedExpression {
    return parseExpression(text, this.query.state.settings);
  }
}

function checkRowCount(count: number): void {
  if (Number.isInteger(count) && count >= 0) return;
  fail(
    'INVALID_LIMIT_LIKE_EXPRESSION',
    `A number of rows is a whole number of 0 or more, but got ${describeValue(count)}.`,
  );
}
