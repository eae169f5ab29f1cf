import type { Block } from '../emit/block.js';
import type { Row } from '../expressions/row.js';
import { js } from '../emit/template.js';

/**
 * Emits what the rest of the pipeline does with one row. The block is the body of a loop that turns once for that
 * row, so `continue` drops it. An operator calls its consumer exactly once, so code grows in step with the plan.
 */
export type Consumer = (block: Block, row: Row) => void;

export interface Sink {
  readonly consume: Consumer;
  /** Its code is a few statements with no branch. */
  readonly isStraight?: boolean;
  /** Emits what follows the loop over the batch. */
  readonly finish?: (top: Block) => void;
}

/** The position of the current row in the pipeline's input batch. */
export const INPUT_ROW = js`row`;
