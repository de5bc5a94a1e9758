/** Reduced costs within this of 0 are rounding noise, for costs of size 1. */
const TOLERANCE = 1e-12;
const SMALLEST_BLOCK = 16;
const MOST_PIVOTS_PER_ARC = 1000;

/**
 * Minimum cost flow on arcs with no upper bound, for one aim after another. The last node is the root, and arc `n`
 * joins node `n` to it: these arcs take up the supplies at the start. Cunningham's choice of the leaving arc keeps
 * the tree strongly feasible, so that ties cannot make it cycle.
 */
export class NetworkSimplex {
  readonly #tail: Int32Array;
  readonly #head: Int32Array;
  readonly #root: number;
  /** The arcs that may still enter the tree. */
  #open: Int32Array;
  #nextOpen = 0;
  // The spanning tree, by node. Arcs outside it carry nothing.
  readonly #parent: Int32Array;
  readonly #parentArc: Int32Array;
  readonly #flow: Float64Array;
  readonly #depth: Int32Array;
  readonly #firstChild: Int32Array;
  readonly #nextSibling: Int32Array;
  readonly #potential: Float64Array;

  /** `amounts` are the positive flows that the first arcs start with. */
  constructor(tail: Int32Array, head: Int32Array, amounts: Float64Array) {
    const root = amounts.length;
    this.#tail = tail;
    this.#head = head;
    this.#root = root;
    this.#open = new Int32Array(tail.length);
    for (let arc = 0; arc < tail.length; arc++) this.#open[arc] = arc;
    const nodes = new Int32Array(5 * (root + 1));
    const column = (at: number): Int32Array => nodes.subarray(at * (root + 1), (at + 1) * (root + 1));
    this.#parent = column(0);
    this.#parentArc = column(1);
    this.#depth = column(2);
    this.#firstChild = column(3).fill(-1);
    this.#nextSibling = column(4);
    this.#flow = amounts.slice();
    this.#potential = new Float64Array(root + 1);
    for (let node = 0; node < root; node++) {
      this.#attach(node, root);
      this.#parentArc[node] = node;
    }
  }

  minimise(cost: Float64Array): void {
    for (let child = this.#firstChild[this.#root]; child >= 0; child = this.#nextSibling[child])
      this.#relabel(child, cost);
    for (let pivots = MOST_PIVOTS_PER_ARC * cost.length; pivots > 0; pivots--) {
      const arc = this.#enteringArc(cost);
      if (arc < 0) return;
      this.#relabel(this.#pivot(arc), cost);
    }
    throw new Error('The network simplex did not converge.');
  }

  /** Minimises `cost`, then closes each arc that would raise it, so that later aims only choose among its optima. */
  minimiseAndHold(cost: Float64Array): void {
    this.minimise(cost);
    const [open, tail, head, potential] = [this.#open, this.#tail, this.#head, this.#potential];
    let kept = 0;
    for (let at = 0; at < open.length; at++) {
      const arc = open[at];
      if (cost[arc] + potential[tail[arc]] - potential[head[arc]] <= TOLERANCE) open[kept++] = arc;
    }
    this.#open = open.subarray(0, kept);
    this.#nextOpen = 0;
  }

  /** The arcs that carry something. */
  flows(): { arc: number; amount: number }[] {
    const flows = [];
    for (let node = 0; node < this.#root; node++)
      if (this.#flow[node] > 0) flows.push({ arc: this.#parentArc[node], amount: this.#flow[node] });
    return flows;
  }

  /** The best arc of the next block that has a gain, or -1. */
  #enteringArc(cost: Float64Array): number {
    const [open, tail, head, potential] = [this.#open, this.#tail, this.#head, this.#potential];
    const block = Math.max(SMALLEST_BLOCK, Math.ceil(Math.sqrt(open.length)));
    let best = -1;
    let lowest = -TOLERANCE;
    let at = this.#nextOpen;
    for (let seen = 0; seen < open.length && (best < 0 || seen < block); seen++) {
      const arc = open[at];
      const reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]];
      if (reduced < lowest) {
        lowest = reduced;
        best = arc;
      }
      if (++at === open.length) at = 0;
    }
    this.#nextOpen = at;
    return best;
  }

  /** Sends all that it can around the cycle that `arc` closes. Returns the top of the subtree that moved. */
  #pivot(arc: number): number {
    const [tail, parent, parentArc, flow] = [this.#tail, this.#parent, this.#parentArc, this.#flow];
    const from = tail[arc];
    const to = this.#head[arc];
    const apex = this.#commonAncestor(from, to);
    let amount = Infinity;
    let leaving = -1;
    let moved = from;
    for (let node = from; node !== apex; node = parent[node]) {
      if (tail[parentArc[node]] !== node || flow[node] >= amount) continue;
      amount = flow[node];
      leaving = node;
    }
    for (let node = to; node !== apex; node = parent[node]) {
      if (tail[parentArc[node]] === node || flow[node] > amount) continue;
      amount = flow[node];
      leaving = node;
      moved = to;
    }
    for (let node = from; node !== apex; node = parent[node])
      flow[node] += tail[parentArc[node]] === node ? -amount : amount;
    for (let node = to; node !== apex; node = parent[node])
      flow[node] += tail[parentArc[node]] === node ? amount : -amount;
    this.#rehang(moved, moved === from ? to : from, arc, amount, leaving);
    return moved;
  }

  #commonAncestor(a: number, b: number): number {
    while (a !== b) {
      if (this.#depth[a] > this.#depth[b]) a = this.#parent[a];
      else b = this.#parent[b];
    }
    return a;
  }

  /** Hangs `node` from `above` by `arc`, and turns the path from `node` up to `last` upside down. */
  #rehang(node: number, above: number, arc: number, amount: number, last: number): void {
    while (above !== last) {
      const oldParent = this.#parent[node];
      const oldArc = this.#parentArc[node];
      const oldAmount = this.#flow[node];
      this.#detach(node);
      this.#attach(node, above);
      this.#parentArc[node] = arc;
      this.#flow[node] = amount;
      above = node;
      node = oldParent;
      arc = oldArc;
      amount = oldAmount;
    }
  }

  #attach(node: number, parent: number): void {
    this.#parent[node] = parent;
    this.#nextSibling[node] = this.#firstChild[parent];
    this.#firstChild[parent] = node;
  }

  #detach(node: number): void {
    const next = this.#nextSibling;
    let before = this.#firstChild[this.#parent[node]];
    if (before === node) this.#firstChild[this.#parent[node]] = next[node];
    else {
      while (next[before] !== node) before = next[before];
      next[before] = next[node];
    }
  }

  /** Depths and potentials below `top`, each afresh from its parent's, so that rounding does not pile up. */
  #relabel(top: number, cost: Float64Array): void {
    const [parent, potential, depth] = [this.#parent, this.#potential, this.#depth];
    for (let node = top; ;) {
      const arc = this.#parentArc[node];
      potential[node] = potential[parent[node]] + (this.#tail[arc] === node ? -cost[arc] : cost[arc]);
      depth[node] = depth[parent[node]] + 1;
      if (this.#firstChild[node] >= 0) {
        node = this.#firstChild[node];
        continue;
      }
      while (node !== top && this.#nextSibling[node] < 0) node = parent[node];
      if (node === top) return;
      node = this.#nextSibling[node];
    }
  }
}
