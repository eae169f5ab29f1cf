import { childrenOf, type PatternNode } from './tree.js';

/** JavaScript source that matches and captures exactly as the Java pattern does, or undefined if there is none. */
export function translate(node: PatternNode): string | undefined {
  const parts = childrenOf(node).map(translate);
  if (parts.includes(undefined)) return undefined;
  switch (node.kind) {
    case 'character':
    case 'assertion':
      return node.source;
    case 'sequence':
      return parts.join('');
    case 'choice':
      return `(?:${parts.join('|')})`;
    case 'capture':
      return `(${parts[0]})`;
    case 'look':
      // JavaScript runs a lookbehind from right to left, so its groups would capture other text.
      if (node.behind && hasCapture(node)) return undefined;
      return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${parts[0]})`;
    case 'repeat':
      // JavaScript rejects a round that matches nothing, and forgets the captures of earlier rounds.
      if (canBeEmpty(node.body) || (node.most > 1 && canSkipCapture(node.body))) return undefined;
      // Node 20 misses some matches of a repeated group that holds a positive lookahead.
      if (parts[0]?.includes('(?=')) return undefined;
      return `(?:${parts[0]}){${node.least},${node.most === Infinity ? '' : node.most}}${node.lazy ? '?' : ''}`;
    default:
      // It has no atomic groups and no \G, and lets a reference to a group that took no part succeed.
      return undefined;
  }
}

function hasCapture(node: PatternNode): boolean {
  return node.kind === 'capture' || childrenOf(node).some(hasCapture);
}

function canSkipCapture(node: PatternNode): boolean {
  return childrenOf(node).some(node.kind === 'sequence' || node.kind === 'capture' ? canSkipCapture : hasCapture);
}

function canBeEmpty(node: PatternNode): boolean {
  switch (node.kind) {
    case 'character':
      return false;
    case 'choice':
      return node.items.some(canBeEmpty);
    case 'repeat':
      return node.least === 0 || canBeEmpty(node.body);
    case 'look':
      return true;
    default:
      return childrenOf(node).every(canBeEmpty);
  }
}
