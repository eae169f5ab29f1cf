import { fail } from '../../../compiler/errors.js';
import { isIntegral, isNumeric, typeSql, type DataType } from '../../../compiler/types/data-type.js';
import type { Column, Operand } from '../column/column.js';
import type { DataFrame } from '../dataframe.js';
import { functions as F } from '../functions/index.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { entriesOf } from './columns.js';
import type { ColumnIn, NameIn } from './row-types.js';
import { MAX_LIMIT } from './rows.js';
import { BloomFilter, CountMinSketch, type SketchItem } from './sketches.js';
import { refuseArgument, requireArray } from '../checks.js';
import { optionsOf, type Signal } from '../session/actions.js';

type Fractions = ReadonlyMap<Operand, number> | Readonly<Record<string, number>>;

/** What `df.stat` gives. */
export class DataFrameStatFunctions<Shape extends object> {
  readonly #frame: DataFrame;

  /** @internal */
  constructor(frame: DataFrame<Shape>) {
    this.#frame = frame.toDF();
  }

  /** A value for each probability, whose rank is off by at most `relativeError` of the rows. NULL and NaN do not count. */
  approxQuantile(
    name: NameIn<Shape>,
    probabilities: readonly number[],
    relativeError: number,
    options?: Signal,
  ): Promise<number[]>;
  approxQuantile(
    names: readonly NameIn<Shape>[],
    probabilities: readonly number[],
    relativeError: number,
    options?: Signal,
  ): Promise<number[][]>;
  async approxQuantile(
    given: string | readonly string[],
    probabilities: readonly number[],
    relativeError: number,
    options?: Signal,
  ): Promise<unknown> {
    for (const probability of requireArray(probabilities, 'The probabilities'))
      checkRange('A probability', probability, 0, 1);
    checkRange('The relative error', relativeError, 0, Infinity);
    const accuracy = Math.min(MAX_LIMIT, Math.max(1, Math.ceil(1 / relativeError)));
    const shares = F.lit(probabilities).cast('array<double>');
    const columns = await this.#doubles('approxQuantile', [given].flat());
    const row = await this.#aggregate(
      columns.map((column) => F.approx_percentile(F.nanvl(column, null), shares, accuracy)),
      options,
    );
    const quantiles = row.map((values) => values ?? []);
    return typeof given === 'string' ? quantiles[0] : quantiles;
  }

  /** The sample covariance. As in Spark, NULL counts as 0. */
  async cov(first: NameIn<Shape>, second: NameIn<Shape>, options?: Signal): Promise<number> {
    return (await this.#overPairs('cov', F.covar_samp, [first, second], options)) ?? 0;
  }

  /** Pearson's coefficient. As in Spark, NULL counts as 0. */
  async corr(
    first: NameIn<Shape>,
    second: NameIn<Shape>,
    method: 'pearson' = 'pearson',
    options?: Signal,
  ): Promise<number> {
    if (method !== 'pearson')
      fail('VALUE_NOT_PEARSON', `The only method is 'pearson', but got ${describeValue(method)}.`);
    return (await this.#overPairs('corr', F.corr, [first, second], options)) ?? NaN;
  }

  /** Counts each pair of values, with a row for each of the first column's and a column for each of the second's. */
  crosstab(first: NameIn<Shape>, second: NameIn<Shape>): DataFrame {
    const textOf = (name: string): Column => F.when(F.col(name).isNull(), 'null').otherwise(F.col(name).cast('string'));
    const grouped = this.#frame.groupBy(textOf(first).as(`${first}_${second}`));
    return grouped
      .pivot(F.replace(textOf(second), F.lit('`')))
      .count()
      .na.fill(0);
  }

  /** For each column, its `1 / support` commonest values, which include all that make up more than that share. */
  freqItems(names: readonly NameIn<Shape>[], support = 0.01): DataFrame {
    checkRange('The support', support, 1e-4, 1);
    if (requireArray(names, 'The columns').length === 0)
      fail('CANNOT_BE_EMPTY', 'freqItems needs at least one column.');
    const commonest = names.map((name) =>
      this.#frame
        .groupBy(F.col(name).as('item'))
        .count()
        .orderBy(F.desc('count'), 'item')
        .limit(Math.floor(1 / support))
        // A list of structs keeps NULL, which collect_list drops.
        .agg(F.collect_list(F.struct('item')).getField('item').as(`${name}_freqItems`)),
    );
    return commonest.reduce((all, next) => all.crossJoin(next));
  }

  /** Samples each value of the column by its own fraction, and the values that have none not at all. */
  sampleBy(column: ColumnIn<Shape>, fractions: Fractions, seed?: number | bigint): DataFrame<Shape> {
    const stratum = typeof column === 'string' ? F.col(column) : column;
    const shares = entriesOf(fractions as ReadonlyMap<string, number>).reduce(
      (cases, [value, fraction]) => {
        checkRange('A fraction', fraction, 0, 1);
        return cases.when(stratum.eqNullSafe(value), fraction);
      },
      F.when(F.lit(false), 0),
    );
    return this.#frame.filter(F.rand(seed).lt(shares.otherwise(0))).as<Shape>();
  }

  /** Takes the relative error and the confidence, or as whole numbers the depth and the width. */
  async countMinSketch(
    column: ColumnIn<Shape>,
    first: number,
    second: number,
    seed: number,
    options?: Signal,
  ): Promise<CountMinSketch> {
    // The halves keep rounding from adding a row or a column.
    const [error, confidence] = second >= 1 ? [2 / (second - 0.5), 1 - 2 ** (0.5 - first)] : [first, second];
    const doubles = [error, confidence].map((number) => F.lit(number).cast('double'));
    const [bytes] = await this.#aggregate([F.count_min_sketch(column, doubles[0], doubles[1], seed)], options);
    return new CountMinSketch(bytes as Uint8Array, error, confidence, seed | 0);
  }

  /** `size` is the share of false claims to aim for, or from 1 up, the number of bits. */
  async bloomFilter(
    column: ColumnIn<Shape>,
    expectedItems: number,
    size: number,
    options?: Signal,
  ): Promise<BloomFilter> {
    const filter = new BloomFilter(expectedItems, size);
    const items = this.#frame.select(column);
    await checkTypes(
      items,
      'bloomFilter',
      (type) => isIntegral(type) || type.kind === 'string' || type.kind === 'binary',
    );
    for await (const [item] of items.toLocalIterator({ arrays: true, signal: optionsOf(options).signal }))
      if (item !== null) filter.put(item as SketchItem);
    return filter;
  }

  async #overPairs(
    method: string,
    aggregate: (one: Column, other: Column) => Column,
    names: readonly string[],
    options: Signal | undefined,
  ): Promise<number | null> {
    const [one, other] = (await this.#doubles(method, names)).map((column) => F.coalesce(column, 0));
    return (await this.#aggregate([aggregate(one, other)], options))[0] as number | null;
  }

  async #doubles(method: string, names: readonly string[]): Promise<Column[]> {
    await checkTypes(this.#frame.select(names), method, isNumeric);
    return names.map((name) => F.col(name).cast('double'));
  }

  async #aggregate(aggregates: readonly Column[], options: Signal | undefined): Promise<unknown[]> {
    return (await this.#frame.agg(aggregates).collect({ arrays: true, signal: optionsOf(options).signal }))[0];
  }
}

async function checkTypes(frame: DataFrame, method: string, fits: (type: DataType) => boolean): Promise<void> {
  const misfit = (await frame.schema()).fields.find(({ type }) => !fits(type));
  if (!misfit) return;
  fail(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    `${method} cannot take ${misfit.name}, which is ${typeSql(misfit.type)}. Cast it first.`,
  );
}

function checkRange(subject: string, value: number, least: number, most: number): void {
  if (typeof value === 'number' && value >= least && value <= most) return;
  refuseArgument(`${subject} is a number from ${least} to ${most}`, value);
}
