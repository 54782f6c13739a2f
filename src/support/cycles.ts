/**
 * Tarjan's algorithm: calls `finish` for each strongly connected component reachable from `root`, dependencies first.
 * Nodes that are `isDone` are skipped, so a graph can be processed one root at a time.
 */
export function forEachComponent<Node>(
  root: Node,
  successorsOf: (node: Node) => readonly Node[],
  isDone: (node: Node) => boolean,
  finish: (members: Node[]) => void,
): void {
  const open: Node[] = [];
  const places = new Map<Node, number>();
  // An explicit stack, since a chain of types may be too long for recursion.
  const path: { readonly place: number; readonly pending: Node[]; lowest: number }[] = [];
  const enter = (node: Node): void => {
    const place = open.push(node) - 1;
    places.set(node, place);
    path.push({ place, lowest: place, pending: [...successorsOf(node)] });
  };
  if (!isDone(root)) enter(root);
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const next = step.pending.pop();
    if (next === undefined) {
      path.pop();
      const caller = path.at(-1);
      if (step.lowest === step.place) finish(open.splice(step.place));
      else if (caller) caller.lowest = Math.min(caller.lowest, step.lowest);
    } else if (isDone(next)) continue;
    else if (places.has(next)) step.lowest = Math.min(step.lowest, places.get(next) as number);
    else enter(next);
  }
}

/** The start nodes and every node reachable from them. */
export function reachableFrom<Node>(start: Iterable<Node>, successorsOf: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(start);
  for (const node of reached) for (const next of successorsOf(node)) reached.add(next);
  return reached;
}
