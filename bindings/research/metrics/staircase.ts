/** The points of a plane that no other covers, by rising x and so by falling y. */
export class Staircase {
  /** What the points dominate, up to the corner. */
  area = 0;

  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  constructor(
    private readonly cornerX = 0,
    private readonly cornerY = 0,
  ) {}

  /** Adds a point and drops those that it covers. False if it is covered itself. */
  add(x: number, y: number): boolean {
    const { xs, ys } = this;
    const first = this.firstFrom(x);
    if ((first > 0 && ys[first - 1] <= y) || (xs[first] === x && ys[first] <= y)) return false;
    // The new area is a row of strips, each from y up to the old step above it.
    let [left, top, end] = [x, first > 0 ? ys[first - 1] : this.cornerY, first];
    for (; end < xs.length && ys[end] >= y; end++) {
      this.area += (xs[end] - left) * (top - y);
      [left, top] = [xs[end], ys[end]];
    }
    this.area += ((xs[end] ?? this.cornerX) - left) * (top - y);
    xs.splice(first, end - first, x);
    ys.splice(first, end - first, y);
    return true;
  }

  private firstFrom(x: number): number {
    let [low, high] = [0, this.xs.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.xs[middle] < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
