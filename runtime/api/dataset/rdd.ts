// RDDs on the SQL engine. Steps in a row become one table function, and values cross an exchange as packed text.
import { adapted, codeOf, valueCode } from '../../../codegen/closures/code.js';
import { unpack } from '../../../codegen/closures/pack.js';
import { fail } from '../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { UserCode } from '../../../compiler/plan/user-function.js';
import { arrayType, type DataType, STRING } from '../../../compiler/types/data-type.js';
import { aliased, call, constant, named } from '../column/nodes.js';
import { DataFrame } from '../dataframe.js';
import { analyzeNow, deferred } from '../frame/deferred.js';
import { type Signal, collectRows } from '../session/actions.js';
import { Query } from '../session/query.js';
import { callOf, userSignature } from '../udf/functions.js';
import { localSource } from '../values/local-data.js';
import type { Row } from '../values/rows.js';
import { Encoder, encoderOf, type Encoding, rowReviver } from './encoders.js';
import { generated, partitionLists, rowNode, spread, stepOver } from './row-functions.js';

const VALUE = named('value');

export class RDD<Item> {
  readonly #query: Query;
  readonly #items: UserCode;

  /** @internal `items` turns the query's column `value` into a list of items. */
  constructor(query: Query, items: UserCode) {
    this.#query = query;
    this.#items = items;
  }

  map<Result>(change: (item: Item) => Result): RDD<Result> {
    return this.#step(adapted('each', codeOf(change)));
  }

  flatMap<Result>(expand: (item: Item) => Iterable<Result>): RDD<Result> {
    return this.#step(adapted('eachFlat', codeOf(expand)));
  }

  filter(test: (item: Item) => unknown): RDD<Item> {
    return this.#step(adapted('only', codeOf(test)));
  }

  /** A partition's items are in memory together. The function is not called for an empty one. */
  mapPartitions<Result>(change: (items: Item[]) => Iterable<Result>): RDD<Result> {
    const lists = this.#derive({
      kind: 'project',
      child: partitionLists(this.#packed(), VALUE),
      items: [aliased(named('items'), 'value')],
    });
    return new RDD(lists, adapted('given', codeOf(change), adapted('each', adapted('unpack'))));
  }

  /** For pairs `[key, value]`. Keys are equal if their contents are. */
  reduceByKey<Key, Value>(
    this: RDD<readonly [Key, Value]>,
    combine: (one: Value, other: Value) => Value,
  ): RDD<[Key, Value]> {
    const part = (position: number, adapter: 'pack' | 'packKey'): UserCode =>
      adapted('then', adapted('half', valueCode(position)), adapted(adapter));
    const pairs = this.#column(adapted('all', part(0, 'packKey'), part(1, 'pack')), arrayType(STRING));
    const [key, value] = [1, 2].map((position) => call('element_at', VALUE, constant(position)));
    const code = adapted('reduction', codeOf(combine), adapted('pack'), adapted('unpack'));
    const total = callOf(userSignature('aggregate', code, STRING, { name: combine.name || 'reduceByKey' }), value);
    const totals = this.#derive({
      kind: 'aggregate',
      child: pairs,
      groupBy: [key],
      items: [aliased(call('array', key, total), 'value')],
    });
    return new RDD(totals, adapted('all', adapted('each', adapted('unpack'))));
  }

  async collect(options?: Signal): Promise<Item[]> {
    return itemsIn(await this.#frame().collect(options));
  }

  async take(count: number, options?: Signal): Promise<Item[]> {
    return itemsIn(await this.#frame().take(count, options));
  }

  count(options?: Signal): Promise<number> {
    return this.#frame().count(options);
  }

  async reduce(combine: (one: Item, other: Item) => Item, options?: Signal): Promise<Item> {
    const pairs = this.#step<[null, Item]>(
      adapted('each', adapted('all', adapted('constant', valueCode(null)), adapted('same'))),
    );
    return ((await pairs.reduceByKey(combine).collect(options))[0] ?? nothingToReduce())[1];
  }

  /** Without an encoding, or with only names, it computes all items once, and keeps them to infer their types. */
  toDF<Shape extends object = Row>(encoding?: Encoding<Shape> | readonly string[]): DataFrame<Shape> {
    if (encoding === undefined || Array.isArray(encoding)) return new DataFrame(this.#inferred(encoding));
    const { type, rowPrototype } = encoderOf(encoding as Encoding);
    const query = this.#derive(spread(this.#column(adapted('same'), type), type));
    query.rowPrototype = rowPrototype;
    return new DataFrame(query);
  }

  #inferred(names: readonly string[] | undefined): Query {
    const packed = this.#derive(this.#packed());
    const build = async (): Promise<UnresolvedPlan> => {
      const items = itemsIn(await collectRows(await analyzeNow(packed), {}));
      const isRow = (item: unknown): item is object =>
        Array.isArray(item) || Object.prototype.toString.call(item) === '[object Object]';
      const { settings } = packed.scope;
      const table = items.every(isRow)
        ? localSource(items, names, settings)
        : localSource(
            items.map((item) => [item]),
            names ?? ['value'],
            settings,
          );
      return { kind: 'source', table };
    };
    return this.#derive(deferred(packed, 'InferSchema', build));
  }

  #step<Result>(change: UserCode): RDD<Result> {
    return new RDD(this.#query, adapted('then', this.#items, change));
  }

  #column(encode: UserCode, type: DataType): UnresolvedPlan {
    return generated(this.#query.plan, adapted('then', this.#items, adapted('each', encode)), [VALUE], type, {
      name: 'rdd',
    });
  }

  #packed(): UnresolvedPlan {
    return this.#column(adapted('pack'), STRING);
  }

  #frame(): DataFrame {
    return new DataFrame(this.#derive(this.#packed()));
  }

  #derive(plan: UnresolvedPlan): Query {
    return new Query(this.#query.state, plan);
  }
}

export function rddOf<Shape>(query: Query): RDD<Shape> {
  const project = (child: UnresolvedPlan, row: UnresolvedExpression): UnresolvedPlan => ({
    kind: 'project',
    child,
    items: [aliased(row, 'value')],
  });
  const rows = stepOver(query, 'Rows', (input) => project(input.child, rowNode(input)), new Encoder(STRING));
  return new RDD(rows, adapted('all', rowReviver(query)));
}

export function nothingToReduce(): never {
  return fail('EMPTY_COLLECTION', 'There is nothing to reduce. Check isEmpty() or count() first.');
}

function itemsIn<Item>(rows: readonly object[]): Item[] {
  return rows.map((row) => unpack((row as { value: string }).value) as Item);
}
