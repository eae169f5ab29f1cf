import type { JsonDocument } from '../../../codegen/support/json/document.js';
import { mergeJsonTypes } from '../../../codegen/support/json/infer.js';
import { childTypes, type DataType } from '../../../compiler/types/data-type.js';
import { fitTest, type FitTest } from './fit.js';

/** One more type may wait for each so many parts that the settled type has. */
const PARTS_PER_WAITING = 16;

/**
 * The type of all values so far. Merging costs as much as the type is large, and objects keyed by ids add a field with
 * each record. So what does not fit waits, and is merged once there is enough of it.
 */
export class GrowingType {
  private waiting: DataType[] = [];
  private mostWaiting = 0;
  private fits: FitTest | undefined;

  constructor(
    /** May lack the latest values. */
    public settled: DataType,
    private readonly infer: (document: JsonDocument, node: number) => DataType,
  ) {}

  addValue(document: JsonDocument, node: number): void {
    if (!(this.fits ??= fitTest(this.settled))(document, node)) this.addType(this.infer(document, node));
  }

  addType(type: DataType): void {
    if (this.waiting.push(type) > this.mostWaiting) this.settle();
  }

  settle(): DataType {
    const merged = mergeJsonTypes([this.settled, ...this.waiting]);
    this.waiting = [];
    if (merged !== this.settled) {
      this.settled = merged;
      this.fits = undefined;
      this.mostWaiting = Math.floor(partCount(merged) / PARTS_PER_WAITING);
    }
    return merged;
  }
}

function partCount(type: DataType): number {
  return childTypes(type).reduce((count, child) => count + partCount(child), 1);
}
