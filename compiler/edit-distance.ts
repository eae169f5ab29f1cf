/** The number of insertions, deletions and substitutions of characters that turn one string into the other. */
export function editDistance(left: string, right: string): number {
  const targets = [...right];
  const costs = Int32Array.from({ length: targets.length + 1 }, (_, index) => index);
  for (const character of left) {
    let diagonal = costs[0]++;
    for (let index = 1; index < costs.length; index++) {
      const substituted = diagonal + Number(character !== targets[index - 1]);
      diagonal = costs[index];
      costs[index] = Math.min(substituted, diagonal + 1, costs[index - 1] + 1);
    }
  }
  return costs[targets.length];
}
