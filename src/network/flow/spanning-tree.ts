/**
 * The basis of the network simplex. The nodes are threaded in a circle, in preorder, so each subtree is one stretch of the
 * thread, from its top to its `last`. Moving a subtree takes a few splices for each node on the path that turns over.
 */
export class SpanningTree {
  readonly root: number;
  readonly parent: Int32Array;
  /** The arc between a node and its parent. */
  readonly arcUp: Int32Array;
  readonly size: Int32Array;
  readonly last: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;

  /** A star: node n hangs from a new root by arc `firstArc + n`. */
  constructor(nodes: number, firstArc: number) {
    const column = (value: (node: number) => number): Int32Array =>
      new Int32Array(nodes + 1).map((_, node) => value(node));
    this.root = nodes;
    this.parent = column((node) => (node < nodes ? nodes : -1));
    this.arcUp = column((node) => firstArc + node);
    this.size = column((node) => (node < nodes ? 1 : nodes + 1));
    this.next = column((node) => (node + 1) % (nodes + 1));
    this.previous = column((node) => (node + nodes) % (nodes + 1));
    this.last = column((node) => (node < nodes ? node : this.previous[nodes]));
  }

  /** Takes off the subtree of `cut`, turns it to have `inner` on top, and hangs it from `outer`. `apex` is above all three. */
  regraft(cut: number, inner: number, outer: number, arc: number, apex: number): void {
    const { parent, size, last, next, previous } = this;
    const moved = size[cut];
    const [before, oldLast] = [previous[cut], last[cut]];
    this.link(before, next[oldLast]);
    for (let node = parent[cut]; node !== apex; node = parent[node]) size[node] -= moved;
    for (let node = parent[cut]; node >= 0 && last[node] === oldLast; node = parent[node]) last[node] = before;

    const newLast = this.turn(cut, inner);
    this.link(newLast, next[outer]);
    this.link(outer, inner);
    parent[inner] = outer;
    this.arcUp[inner] = arc;
    for (let node = outer; node !== apex; node = parent[node]) size[node] += moved;
    for (let node = outer; node >= 0 && last[node] === outer; node = parent[node]) last[node] = newLast;
  }

  /**
   * Turns over the path from `inner` up to `top`. Each node on it follows the one that was its child, with what came before
   * and after that child's stretch. Returns the end of the new thread.
   */
  private turn(top: number, inner: number): number {
    const { parent, arcUp, size, last, next, previous } = this;
    const total = size[top];
    // What is known of the child is read before the splices overwrite it.
    let child = inner;
    let above = parent[child];
    let arc = arcUp[child];
    let childSize = size[child];
    let before = previous[child];
    let end = last[child];
    let after = next[end];
    while (child !== top) {
      const node = above;
      const nodeBefore = previous[node];
      const hasMore = last[node] !== last[child];
      const nodeAfter = hasMore ? next[last[node]] : after;
      this.link(end, node);
      if (hasMore) this.link(before, after);
      end = hasMore ? last[node] : before;
      before = nodeBefore;
      after = nodeAfter;

      const nodeArc = arcUp[node];
      const nodeSize = size[node];
      above = parent[node];
      parent[node] = child;
      arcUp[node] = arc;
      size[node] = total - childSize;
      arc = nodeArc;
      childSize = nodeSize;
      child = node;
    }
    size[inner] = total;
    for (let node = top; node !== inner; node = parent[node]) last[node] = end;
    last[inner] = end;
    return end;
  }

  private link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }
}
