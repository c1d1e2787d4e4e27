/** The heaviest set of intervals that do not overlap, by the recurrence for weighted interval scheduling. */
export class Chain {
  /** How many comparisons it has made since it was cleared. */
  steps = 0;
  private size = 0;
  /** The intervals, in order of end. */
  private readonly items: number[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly weights: number[] = [];
  /** For the first k intervals: the heaviest chain, and how many of them may come before the kth, or -1 if it is left out. */
  private readonly heaviest: number[] = [0];
  private readonly before: number[] = [-1];

  clear(): void {
    this.size = 0;
    this.steps = 0;
  }

  /** They come nearly in order, so each is put in its place at once. */
  add(item: number, start: number, end: number, weight: number): void {
    const { items, starts, ends, weights } = this;
    let at = this.size++;
    for (; at > 0 && ends[at - 1] > end; at--) {
      items[at] = items[at - 1];
      starts[at] = starts[at - 1];
      ends[at] = ends[at - 1];
      weights[at] = weights[at - 1];
    }
    this.steps += this.size - at;
    items[at] = item;
    starts[at] = start;
    ends[at] = end;
    weights[at] = weight;
  }

  /** Returns the weight of the heaviest chain. */
  solve(): number {
    const { starts, ends, weights, heaviest, before } = this;
    for (let k = 0; k < this.size; k++) {
      let earlier = k;
      while (earlier > 0 && ends[earlier - 1] > starts[k]) earlier--;
      this.steps += k - earlier;
      const total = heaviest[earlier] + weights[k];
      heaviest[k + 1] = Math.max(total, heaviest[k]);
      before[k + 1] = total > heaviest[k] ? earlier : -1;
    }
    return heaviest[this.size];
  }

  /** The items of the chain that `solve` found, in order. */
  chosen(): number[] {
    const { items, before } = this;
    const chosen: number[] = [];
    for (let k = this.size; k > 0; k = before[k] < 0 ? k - 1 : before[k]) if (before[k] >= 0) chosen.push(items[k - 1]);
    return chosen.reverse();
  }
}
