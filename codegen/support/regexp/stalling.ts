import { FiresteelError } from '../../../compiler/errors.js';
import type { Value } from '../../../compiler/types/value.js';
import { parsePattern } from './parser.js';
import { childrenOf, type PatternNode } from './tree.js';

/** A search with this many open repeats takes at worst the next power of the text's length. */
const MOST_OPEN_REPEATS = 3;
/** An optional part or a choice only multiplies the ways to match. */
const WEIGHT_OF_A_CHOICE = 1 / 4;

/** Whether a search may backtrack for hours on a short text. `source` is undefined if each row brings its own. */
export function mayBacktrackLong(source: Value | undefined): boolean {
  if (typeof source !== 'string') return source === undefined;
  try {
    return freedomOf(parsePattern(source).root) > MOST_OPEN_REPEATS;
  } catch (error) {
    // The search reports what is wrong with the pattern, before it begins.
    if (error instanceof FiresteelError || error instanceof RangeError) return false;
    throw error;
  }
}

function freedomOf(node: PatternNode): number {
  const inner = childrenOf(node).reduce((sum, child) => sum + freedomOf(child), 0);
  if (node.kind === 'choice') return inner + WEIGHT_OF_A_CHOICE * Math.log2(node.items.length);
  if (node.kind !== 'repeat') return inner;
  if (node.most > 1 && inner > 0) return Infinity;
  return inner + Math.min(1, WEIGHT_OF_A_CHOICE * Math.log2(node.most - node.least + 1));
}
