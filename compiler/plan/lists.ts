/** Like `map`, but returns the list itself when no item changed. */
export function mapList<Item>(items: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  const mapped = items.map((item) => change(item));
  return mapped.every((item, index) => item === items[index]) ? items : mapped;
}

/** A copy with the changes, or the node itself when they change nothing. */
export function update<Node extends object>(node: Node, changes: Partial<Node>): Node {
  for (const key in changes) if (changes[key] !== node[key]) return { ...node, ...changes };
  return node;
}
