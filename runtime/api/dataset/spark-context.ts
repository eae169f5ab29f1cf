import { adapted } from '../../../codegen/closures/code.js';
import { Broadcast, pack } from '../../../codegen/closures/pack.js';
import type { SessionState } from '../session/state.js';
import type { SparkSession } from '../spark-session.js';
import { RDD } from './rdd.js';
import { refuseArgument } from '../checks.js';

/** Where RDDs start. */
export class SparkContext {
  readonly #spark: SparkSession;
  readonly #state: SessionState;

  /** @internal */
  constructor(spark: SparkSession, state: SessionState) {
    this.#spark = spark;
    this.#state = state;
  }

  /** The address of the web page once it listens, or undefined without `spark.ui.enabled`. */
  get uiWebUrl(): Promise<string | undefined> {
    return this.#state.webPageUrl();
  }

  parallelize<Item>(items: Iterable<Item>, partitions?: number): RDD<Item> {
    if (typeof items?.[Symbol.iterator] !== 'function') refuseArgument('parallelize takes an iterable', items);
    const frame = this.#spark.createDataFrame(
      Array.from(items, (item) => [pack(item)]),
      'value STRING',
    );
    return new RDD(
      (partitions === undefined ? frame : frame.repartition(partitions)).query,
      adapted('all', adapted('unpack')),
    );
  }

  /** The lines of a file, a folder or a glob. */
  textFile(path: string): RDD<string> {
    return new RDD(this.#spark.read.text(path).query, adapted('all', adapted('same')));
  }

  /** A copy of plain data. A function that reads its `value` still runs on the workers. */
  broadcast<Value>(value: Value): Broadcast<Value> {
    return new Broadcast(value);
  }
}
