/**
 * Walks a directed graph breadth first, and maps each node that it reaches to the one before it on a
 * shortest path. A root maps to undefined. Ties go to the earlier root or child, and cycles end.
 */
export function shortestPaths<Node>(
  roots: Iterable<Node>,
  childrenOf: (node: Node) => Iterable<Node>,
): Map<Node, Node | undefined> {
  const previous = new Map<Node, Node | undefined>();
  for (const root of roots) previous.set(root, undefined);
  // A map's iterator also visits the entries that are added on the way.
  for (const node of previous.keys()) {
    for (const child of childrenOf(node)) if (!previous.has(child)) previous.set(child, node);
  }
  return previous;
}

/** The nodes from a root to `target`, both included. It is empty if no root leads there. */
export function pathIn<Node>(previous: ReadonlyMap<Node, Node | undefined>, target: Node): Node[] {
  const path: Node[] = [];
  let node = previous.has(target) ? target : undefined;
  for (; node !== undefined; node = previous.get(node)) path.push(node);
  return path.reverse();
}
