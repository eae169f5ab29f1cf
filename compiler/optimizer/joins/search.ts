import type { JoinTree, JoinTrees } from './join-trees.js';

/** Up to this many trees, every bushy order is tried. */
const MAX_EXHAUSTIVE = 8;

/** Joins greedily until few enough trees are left, and those by dynamic programming. */
export function cheapestTree(trees: JoinTrees): JoinTree {
  const greedy = new GreedySearch(trees);
  while (greedy.parts.length > 1) {
    const best = greedy.parts.length <= MAX_EXHAUSTIVE ? cheapestConnected(greedy.parts, trees) : undefined;
    if (best) return best;
    greedy.joinBestPair();
  }
  return greedy.parts[0];
}

/** Undefined if the parts cannot all be joined without a Cartesian product. */
function cheapestConnected(parts: readonly JoinTree[], trees: JoinTrees): JoinTree | undefined {
  const best = new Array<JoinTree | undefined>(1 << parts.length);
  parts.forEach((part, index) => (best[1 << index] = part));
  for (let set = 3; set < best.length; set++) {
    for (let subset = (set - 1) & set; subset > (set ^ subset); subset = (subset - 1) & set) {
      const [first, second, known] = [best[subset], best[set ^ subset], best[set]];
      if (!first || !second || (known && first.cost + second.cost >= known.cost)) continue;
      const tree = trees.combine(first, second);
      if (tree?.isConnected && (!known || tree.cost < known.cost)) best[set] = tree;
    }
  }
  return best.at(-1);
}

class GreedySearch {
  parts: readonly JoinTree[];
  private candidates: { readonly inputs: readonly JoinTree[]; readonly tree: JoinTree }[] | undefined;

  constructor(private readonly trees: JoinTrees) {
    this.parts = trees.leaves;
  }

  joinBestPair(): void {
    const candidates =
      this.candidates ?? this.parts.flatMap((part, index) => this.pairsOf(part, this.parts.slice(0, index)));
    const { inputs, tree } = candidates.reduce((best, other) => (isBetter(other.tree, best.tree) ? other : best));
    const others = this.parts.filter((part) => !inputs.includes(part));
    this.candidates = [
      ...candidates.filter((other) => !other.inputs.some((part) => inputs.includes(part))),
      ...this.pairsOf(tree, others),
    ];
    this.parts = [...others, tree];
  }

  private pairsOf(part: JoinTree, others: readonly JoinTree[]): { inputs: JoinTree[]; tree: JoinTree }[] {
    return others.flatMap((other) => {
      const tree = this.trees.combine(other, part);
      return tree ? [{ inputs: [other, part], tree }] : [];
    });
  }
}

function isBetter(tree: JoinTree, other: JoinTree): boolean {
  return tree.isConnected === other.isConnected ? tree.rowCount < other.rowCount : tree.isConnected;
}
