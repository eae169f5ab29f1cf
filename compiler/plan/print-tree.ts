/** Draws a tree as Spark's EXPLAIN does, one node a line, without a final line break. */
export function drawTree<Node>(
  root: Node,
  label: (node: Node) => string,
  children: (node: Node) => readonly Node[],
): string {
  const lines: string[] = [];
  const draw = (node: Node, branch: string, indent: string): void => {
    lines.push(branch + label(node));
    const below = children(node);
    below.forEach((child, position) => {
      const isLast = position === below.length - 1;
      draw(child, indent + (isLast ? '+- ' : ':- '), indent + (isLast ? '   ' : ':  '));
    });
  };
  draw(root, '', '');
  return lines.join('\n');
}

const MAX_LISTED = 25;

/** A comma-separated list, cut short where it would swamp a plan. */
export function printList<Item>(items: readonly Item[], print: (item: Item) => string): string {
  const shown = items.slice(0, MAX_LISTED).map((item) => print(item));
  if (items.length > MAX_LISTED) shown.push(`... ${items.length - MAX_LISTED} more fields`);
  return shown.join(', ');
}
