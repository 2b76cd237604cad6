/** A directed graph whose arcs need not be stored. */
export interface Graph {
  size: number;
  /** The head of a node's k-th arc; −1 past the last. */
  head(node: number, k: number): number;
}

/** Labels the nodes so that two have the same label just if each reaches the other: Tarjan's search, without recursion. */
export function strongComponents({ size, head }: Graph): Int32Array {
  const [order, low, nextArc] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
  const labels = new Int32Array(size).fill(-1);
  const [path, unlabelled]: number[][] = [[], []];
  let visits = 0;
  const enter = (node: number): void => {
    order[node] = low[node] = ++visits;
    path.push(node);
    unlabelled.push(node);
  };
  for (let root = 0; root < size; root++) {
    if (order[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const next = head(node, nextArc[node]);
      if (next < 0) {
        path.pop();
        while (low[node] === order[node] && labels[node] < 0) labels[unlabelled.pop()!] = node;
      } else if (order[next] === 0) {
        // The arc is met again on the way back, and then passes on `low`.
        enter(next);
      } else {
        if (labels[next] < 0 && low[next] < low[node]) low[node] = low[next];
        nextArc[node]++;
      }
    }
  }
  return labels;
}
