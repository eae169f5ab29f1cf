import { callSiteOf } from '../../../codegen/bindings.js';
import { accumulatorOf, skipsNulls } from '../../../codegen/layout/accumulator.js';
import type { AggregateCall } from '../../../compiler/plan/expression.js';
import type { Value } from '../../../compiler/types/value.js';
import { type Fold, foldOf } from './fold.js';
import type { Partition } from './partition.js';

/** A frame this short is simply added up again, which also rounds doubles exactly as Spark does. */
const SHORT_FRAME = 8;

/**
 * An aggregate over a moving frame, in constant time a row. The frame is a front part, with the state of each of its
 * suffixes ready, and a back part with one growing state. When the front is used up, the back becomes the front.
 */
export class FrameAggregate {
  private readonly fold: Fold;
  private readonly add: (state: unknown, row: number) => unknown;
  /** A state that holds its rows is no smaller than the frame, so keeping one for each suffix would not pay. */
  private readonly keepsSuffixes: boolean;
  private suffixes: unknown[] = [];
  private back: unknown;
  private backStart = 0;
  private start = 0;
  private end = 0;
  private result: Value | undefined;

  constructor(
    call: AggregateCall,
    private readonly partition: Partition,
  ) {
    const site = callSiteOf(call);
    const accumulator = accumulatorOf(site);
    const fold = (this.fold = foldOf(accumulator, site));
    const skips = skipsNulls(call, accumulator);
    const filter = call.filter && partition.readerOf(call.filter);
    this.keepsSuffixes =
      accumulator.kind !== 'object' || !['array', 'map', 'binary'].includes(accumulator.savedType.kind);
    const readers = call.args.map((arg) => partition.readerOf(arg));
    const [first] = readers;
    const addOne = (state: unknown, row: number): unknown => {
      const value = first(row);
      return skips && value === null ? state : fold.update(state, value);
    };
    const addSeveral = (state: unknown, row: number): unknown => {
      const args = readers.map((read) => read(row));
      return skips && args.includes(null) ? state : fold.update(state, ...args);
    };
    const add = readers.length === 1 ? addOne : addSeveral;
    this.add = filter ? (state, row): unknown => (filter(row) === true ? add(state, row) : state) : add;
  }

  /** Rows come in order, and row 0 starts a partition. */
  valueAt(row: number): Value {
    const start = this.partition.frameStart(row);
    const end = Math.max(start, this.partition.frameEnd(row));
    if (row === 0 || (start > this.backStart && (end - start <= SHORT_FRAME || !this.keepsSuffixes)))
      this.restart(start);
    else if (start > this.backStart) this.makeFront(start, end);
    else if (start === this.start && end === this.end && this.result !== undefined) return this.result;

    while (this.end < end) this.back = this.add(this.back, this.end++);
    this.start = start;
    const { fold } = this;
    const state =
      start === this.backStart
        ? this.back
        : fold.merge(fold.merge(fold.create(), this.suffixes[this.backStart - 1 - start]), this.back);
    return (this.result = fold.finish(state));
  }

  private restart(at: number): void {
    this.back = this.fold.create();
    this.backStart = this.end = at;
  }

  /** `suffixes[n]` covers the last n + 1 rows before the back part. */
  private makeFront(start: number, end: number): void {
    const { fold } = this;
    this.suffixes = [];
    for (let row = end - 1; row >= start; row--) {
      const own = this.add(fold.create(), row);
      this.suffixes.push(row === end - 1 ? own : fold.merge(own, this.suffixes.at(-1)));
    }
    this.restart(end);
  }
}
