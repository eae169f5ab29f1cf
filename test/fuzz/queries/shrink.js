import { descendants, print } from './tree.js';

/** Makes the query smaller, one piece at a time, while `stillDiffers` holds and the tries last. */
export async function shrink(query, stillDiffers, mostTries = 200) {
  const tried = new Set();
  let best = query;
  let hasShrunk = true;
  while (hasShrunk) {
    hasShrunk = false;
    for (const tree of smallerTrees(best.tree)) {
      const text = print(tree);
      if (tried.has(text)) continue;
      if (tried.size === mostTries) return best;
      tried.add(text);
      const candidate = { ...best, tree, text };
      if (await stillDiffers(candidate)) {
        best = candidate;
        hasShrunk = true;
        break;
      }
    }
  }
  return best;
}

/** Every tree that one cut gives, the shortest first. */
function smallerTrees(tree) {
  return [...descendants(tree)]
    .flatMap((piece) =>
      standIns(piece).map((standIn) => ({ piece, standIn, saved: print(piece).length - print(standIn).length })),
    )
    .filter(({ saved }) => saved > 0)
    .sort((a, b) => b.saved - a.saved)
    .map(({ piece, standIn }) => replace(tree, piece, standIn));
}

function standIns(piece) {
  const { isOptional, separator, type, parts } = piece;
  if (isOptional) return [''];
  if (type) return [...descendants(piece)].filter((inner) => inner !== piece && inner.type === type);
  if (!separator || parts.length < 2) return [];
  const half = parts.length >> 1;
  const subsets = [parts.slice(0, half), parts.slice(half), ...parts.map((_, index) => parts.toSpliced(index, 1))];
  return subsets.map((subset) => ({ separator, parts: subset }));
}

/** Keeps the pieces that do not change, since one piece may stand in several places, as a grouping key does. */
function replace(tree, piece, standIn, copies = new Map([[piece, standIn]])) {
  if (typeof tree !== 'object') return tree;
  if (!copies.has(tree))
    copies.set(tree, { ...tree, parts: tree.parts.map((part) => replace(part, piece, standIn, copies)) });
  return copies.get(tree);
}
