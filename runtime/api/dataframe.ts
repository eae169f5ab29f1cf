import type { UnresolvedExpression } from '../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../compiler/plan/unresolved.js';
import { Column, columnNode, type Operand } from './column/column.js';
import { patternReference, reference, requireName } from './column/nodes.js';
import { expressionOfText } from './column/text.js';
import { Actions } from './frame/actions.js';
import { type ByName, entriesOf, renamed, unpivoted, withColumns, without } from './frame/columns.js';
import { combined, joined, type JoinKeys, type JoinType } from './frame/combine.js';
import { type Aggregates, RelationalGroupedDataset } from './frame/grouped.js';
import { DataFrameNaFunctions } from './frame/na.js';
import type {
  ColumnIn,
  ColumnsIn,
  FieldOf,
  NameIn,
  Renamed,
  Selected,
  ValueOf,
  With,
  Without,
} from './frame/row-types.js';
import { hinted, limited, randomParts, repartitioned, sampled, sorted } from './frame/rows.js';
import { DataFrameStatFunctions } from './frame/stat.js';
import { DESCRIBED, summarized } from './frame/summary.js';
import { Query } from './session/query.js';
import type { Row } from './values/rows.js';
import { conformed, Encoder, encoderOf, type Encoding } from './dataset/encoders.js';
import { KeyValueGroupedDataset } from './dataset/grouped.js';
import { nothingToReduce, type RDD, rddOf } from './dataset/rdd.js';
import { filtered, flatMapped, mapped, partitionsMapped, reduced } from './dataset/row-functions.js';
import type { ActionOptions } from './session/actions.js';
import type { FunctionOptions } from './udf/functions.js';
import { refuseArgument, requireArray, requireFunction } from './checks.js';

type Seed = number | bigint;

/** A query that has not run, whose rows have the type `Shape`. Each transformation gives another at once. */
export class DataFrame<
  /** @ts-expect-error A typed DataFrame should pass for an untyped one, which the compiler cannot prove. */
  out Shape extends object = Row,
> extends Actions<Shape> {
  /** This DataFrame's column, as distinct from another's of the same name in a join. */
  col<Name extends NameIn<Shape>>(name: Name): Column<ValueOf<Shape, Name>, Name> {
    return new Column(reference(name, this.query.identify()));
  }

  /** The columns whose whole name matches a regular expression, which stands in backticks. */
  colRegex(pattern: string): Column {
    return new Column(patternReference(pattern));
  }

  select<const Given extends ColumnsIn<Shape>>(...columns: Given): DataFrame<Selected<Shape, Given>> {
    return this.derive({ kind: 'project', child: this.query.plan, items: columns.flat().map(columnNode) });
  }

  /** Computes SQL expressions, such as `'price * 2 AS doubled'`. */
  selectExpr(...expressions: readonly (string | readonly string[])[]): DataFrame {
    const items = expressions.flat().map((text) => this.#parse(text));
    return this.derive({ kind: 'project', child: this.query.plan, items });
  }

  /** Keeps the rows for which a column, a SQL condition or a function is true. */
  filter(condition: Column | string | ((row: Shape) => unknown), options?: FunctionOptions): DataFrame<Shape> {
    if (typeof condition === 'function') return new DataFrame(filtered(this.query, condition, options));
    const node = typeof condition === 'string' ? this.#parse(condition) : columnNode(condition);
    return this.derive({ kind: 'filter', child: this.query.plan, condition: node });
  }

  where(condition: Column | string | ((row: Shape) => unknown)): DataFrame<Shape> {
    return this.filter(condition);
  }

  /** Replaces the column of that name, or adds one. */
  withColumn<Name extends string, Value>(name: Name, column: Column<Value>): DataFrame<With<Shape, Name, Value>> {
    return this.derive(withColumns(this.query.plan, [[name, column]]));
  }

  withColumns(columns: ByName<Column>): DataFrame {
    return this.derive(withColumns(this.query.plan, entriesOf(columns)));
  }

  withColumnRenamed<From extends FieldOf<Shape>, To extends string>(
    from: From,
    to: To,
  ): DataFrame<Renamed<Shape, From, To>> {
    return this.derive(renamed(this.query.plan, [[from, to]]));
  }

  withColumnsRenamed(names: ByName<string>): DataFrame {
    return this.derive(renamed(this.query.plan, entriesOf(names)));
  }

  /** A name that matches no column is ignored. */
  drop<Name extends FieldOf<Shape>>(...names: Name[]): DataFrame<Without<Shape, Name>>;
  drop(...columns: ColumnsIn<Shape>): DataFrame;
  drop(...columns: ColumnsIn<Shape>): DataFrame<object> {
    return this.derive(without(this.query.plan, columns.flat()));
  }

  /** Names all the columns anew. */
  toDF(...names: readonly (string | readonly string[])[]): DataFrame {
    const columns = names.flat().map(requireName);
    return columns.length === 0
      ? new DataFrame(this.query)
      : this.derive({ kind: 'toDF', child: this.query.plan, columns });
  }

  /** With a name, it is `alias`. An encoder picks and casts the columns. With neither, it tells the compiler what the rows are, and checks nothing. */
  as(alias: string): DataFrame<Shape>;
  as<Typed extends object>(encoder?: Encoder<Typed>): DataFrame<Typed>;
  as(alias?: string | Encoder): DataFrame<object> {
    if (alias instanceof Encoder) return new DataFrame(conformed(this.query, alias));
    return alias === undefined ? new DataFrame(this.query) : this.alias(alias);
  }

  /** Lets `name.column` find its columns. */
  alias(name: string): DataFrame<Shape> {
    return this.derive({ kind: 'alias', child: this.query.plan, name: requireName(name) });
  }

  join<Other extends object>(other: DataFrame<Other>, on?: JoinKeys, type: JoinType = 'inner'): DataFrame {
    return this.derive(joined(this.query, other, on, type));
  }

  crossJoin<Other extends object>(other: DataFrame<Other>): DataFrame {
    return this.join(other, undefined, 'cross');
  }

  hint(name: string, ...parameters: Operand[]): DataFrame<Shape> {
    return this.derive(hinted(this.query.plan, name, parameters));
  }

  groupBy(...columns: ColumnsIn<Shape>): RelationalGroupedDataset {
    return new RelationalGroupedDataset(this, { keys: columns.flat().map(columnNode) });
  }

  rollup(...columns: ColumnsIn<Shape>): RelationalGroupedDataset {
    return new RelationalGroupedDataset(this, { keys: columns.flat().map(columnNode), sets: 'rollup' });
  }

  cube(...columns: ColumnsIn<Shape>): RelationalGroupedDataset {
    return new RelationalGroupedDataset(this, { keys: columns.flat().map(columnNode), sets: 'cube' });
  }

  groupingSets(sets: readonly (readonly ColumnIn<Shape>[])[], ...columns: ColumnsIn<Shape>): RelationalGroupedDataset {
    const keys = columns.flat().map(columnNode);
    const lists = requireArray(sets, 'The grouping sets').map((set) =>
      requireArray(set, 'The columns of a set').map(columnNode),
    );
    return new RelationalGroupedDataset(this, { keys, sets: lists });
  }

  /** Aggregates all rows as one group. */
  agg(...aggregates: Aggregates): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Turns columns into rows. With `null` for the values, it takes every column that is no id. */
  unpivot(
    ids: readonly ColumnIn<Shape>[],
    values: readonly ColumnIn<Shape>[] | null,
    nameColumn: string,
    valueColumn: string,
  ): DataFrame {
    return this.derive(unpivoted(this.query.plan, ids, values, [nameColumn, valueColumn]));
  }

  melt(...args: Parameters<DataFrame<Shape>['unpivot']>): DataFrame {
    return this.unpivot(...args);
  }

  orderBy(...columns: ColumnsIn<Shape>): DataFrame<Shape> {
    return this.derive(sorted(this.query.plan, columns.flat(), true));
  }

  sort(...columns: ColumnsIn<Shape>): DataFrame<Shape> {
    return this.orderBy(...columns);
  }

  sortWithinPartitions(...columns: ColumnsIn<Shape>): DataFrame<Shape> {
    return this.derive(sorted(this.query.plan, columns.flat(), false));
  }

  limit(count: number): DataFrame<Shape> {
    return this.derive(limited(this.query.plan, 'limit', count));
  }

  offset(count: number): DataFrame<Shape> {
    return this.derive(limited(this.query.plan, 'offset', count));
  }

  distinct(): DataFrame<Shape> {
    return this.dropDuplicates();
  }

  /** Keeps one row for each value of these columns, or of all. */
  dropDuplicates(...names: readonly (FieldOf<Shape> | readonly FieldOf<Shape>[])[]): DataFrame<Shape> {
    const columns = names.length === 0 ? undefined : names.flat().map(requireName);
    return this.derive({ kind: 'distinct', child: this.query.plan, columns });
  }

  /** Matches columns by position, and keeps duplicates. */
  union<Other extends object>(other: DataFrame<Other>): DataFrame<Shape> {
    return this.derive(combined(this.query, other, { operator: 'union', all: true }));
  }

  unionAll<Other extends object>(other: DataFrame<Other>): DataFrame<Shape> {
    return this.union(other);
  }

  unionByName<Other extends object>(other: DataFrame<Other>, allowMissingColumns = false): DataFrame<Shape> {
    return this.derive(
      combined(this.query, other, { operator: 'union', all: true, byName: true, allowMissingColumns }),
    );
  }

  intersect<Other extends object>(other: DataFrame<Other>): DataFrame<Shape> {
    return this.derive(combined(this.query, other, { operator: 'intersect', all: false }));
  }

  intersectAll<Other extends object>(other: DataFrame<Other>): DataFrame<Shape> {
    return this.derive(combined(this.query, other, { operator: 'intersect', all: true }));
  }

  except<Other extends object>(other: DataFrame<Other>): DataFrame<Shape> {
    return this.derive(combined(this.query, other, { operator: 'except', all: false }));
  }

  exceptAll<Other extends object>(other: DataFrame<Other>): DataFrame<Shape> {
    return this.derive(combined(this.query, other, { operator: 'except', all: true }));
  }

  sample(fraction: number, seed?: Seed): DataFrame<Shape>;
  sample(withReplacement: boolean, fraction: number, seed?: Seed): DataFrame<Shape>;
  sample(...args: unknown[]): DataFrame<Shape> {
    return this.derive(sampled(this.query.plan, args));
  }

  /** Each row goes to exactly one part. */
  randomSplit(weights: readonly number[], seed?: Seed): DataFrame<Shape>[] {
    return randomParts(this.query, weights, seed).map((plan) => this.derive(plan));
  }

  /** Takes a number of partitions, or keys, or both. */
  repartition(first: number | ColumnIn<Shape>, ...columns: ColumnsIn<Shape>): DataFrame<Shape> {
    return this.derive(repartitioned(this.query.plan, 'hash', [first, ...columns.flat()]));
  }

  repartitionByRange(first: number | ColumnIn<Shape>, ...columns: ColumnsIn<Shape>): DataFrame<Shape> {
    return this.derive(repartitioned(this.query.plan, 'range', [first, ...columns.flat()]));
  }

  coalesce(partitions: number): DataFrame<Shape> {
    if (typeof partitions !== 'number') refuseArgument('coalesce takes a number of partitions', partitions);
    return this.derive(repartitioned(this.query.plan, 'coalesce', [partitions]));
  }

  transform<Result, Args extends unknown[]>(change: (frame: this, ...args: Args) => Result, ...args: Args): Result {
    requireFunction(change, 'transform');
    return change(this, ...args);
  }

  /** The count, mean, standard deviation, minimum and maximum of numeric and string columns. */
  describe(...names: NameIn<Shape>[]): DataFrame {
    return this.derive(summarized((names.length === 0 ? this : this.select(names)).query, DESCRIBED));
  }

  /** Like `describe`, with quartiles, or with the statistics named, such as `'max'` and `'90%'`. */
  summary(...statistics: string[]): DataFrame {
    return this.derive(summarized(this.query, statistics));
  }

  /** Without an encoding it is `rdd.map(change).toDF()`. */
  map<Result extends object = Row>(
    change: (row: Shape) => unknown,
    encoding?: Encoding<Result>,
    options?: FunctionOptions,
  ): DataFrame<Result> {
    if (encoding === undefined) return this.rdd.map(change).toDF();
    return new DataFrame(mapped(this.query, change, encoderOf(encoding), options));
  }

  flatMap<Result extends object = Row>(
    expand: (row: Shape) => Iterable<unknown>,
    encoding?: Encoding<Result>,
    options?: FunctionOptions,
  ): DataFrame<Result> {
    if (encoding === undefined) return this.rdd.flatMap(expand).toDF();
    return new DataFrame(flatMapped(this.query, expand, encoderOf(encoding), options));
  }

  /** A partition's rows are in memory together. The function is not called for an empty one. */
  mapPartitions<Result extends object = Row>(
    change: (rows: Shape[]) => Iterable<unknown>,
    encoding: Encoding<Result>,
    options?: FunctionOptions,
  ): DataFrame<Result> {
    return new DataFrame(partitionsMapped(this.query, change, encoderOf(encoding), options));
  }

  /** An action. The function must be associative and commutative. */
  async reduce(
    combine: (one: Shape, other: Shape) => Shape,
    options?: FunctionOptions & ActionOptions,
  ): Promise<Shape> {
    return (await new DataFrame<Shape>(reduced(this.query, combine, options)).first(options)) ?? nothingToReduce();
  }

  groupByKey<Key>(
    keyOf: (row: Shape) => Key,
    keyEncoding?: Encoding,
    options?: FunctionOptions,
  ): KeyValueGroupedDataset<Key, Shape> {
    return new KeyValueGroupedDataset(this.query, keyOf, keyEncoding, options);
  }

  get rdd(): RDD<Shape> {
    return rddOf(this.query);
  }

  get na(): DataFrameNaFunctions<Shape> {
    return new DataFrameNaFunctions(this);
  }

  get stat(): DataFrameStatFunctions<Shape> {
    return new DataFrameStatFunctions(this);
  }

  /** @internal A transformation, which is read under the views and settings that hold now. */
  derive<Result extends object = Row>(plan: UnresolvedPlan): DataFrame<Result> {
    return new DataFrame(new Query(this.query.state, plan).after(this.query));
  }

  #parse(text: string): UnresolvedExpression {
    return expressionOfText(requireName(text), this.query.state.settings);
  }
}
