import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Random } from '../runtime/random';

export const REFUSED: i32 = -1;

/** Objectives this close count as equal. */
const SLACK: f64 = 1 + 1e-11;

/**
 * A bounded set of points of which none dominates another. When it is full, one of the closest pair goes, never the
 * best in an objective. Each point has a slot below `capacity + 1`, under which callers keep what belongs to it.
 */
export class Archive {
  size: i32 = 0;
  /** `[i]` the slots of the points, then the free ones. */
  slots: Ints;
  /** `[3·slot + k]`. */
  points: Doubles;

  /** `[slot]` the squared distance to its nearest neighbour, and that neighbour; −1 where it is not known. */
  private gap: Doubles;
  private neighbour: Ints;
  /** `[k]` 1 / the range that distances were last scaled to. */
  private scale: Doubles = doubles(3);
  /** `[k]` the slot that is best in objective k. */
  private extremes: Ints = ints(3);

  constructor(public capacity: i32) {
    this.slots = ints(capacity + 1);
    this.points = doubles(3 * (capacity + 1));
    this.gap = doubles(capacity + 1);
    this.neighbour = ints(capacity + 1);
    this.clear();
  }

  clear(): void {
    this.size = 0;
    this.scale.fill(0);
    for (let i = 0; i <= this.capacity; i++) this.slots[i] = i;
  }

  /** The slot that the point was given, or REFUSED. Of two equal points the earlier stays. */
  offer(cost: f64, risk: f64, co2: f64): i32 {
    const points = this.points;
    for (let i = 0; i < this.size; i++) {
      const at = 3 * this.slots[i];
      if (points[at] <= cost * SLACK && points[at + 1] <= risk * SLACK && points[at + 2] <= co2 * SLACK) return REFUSED;
    }
    for (let i = this.size - 1; i >= 0; i--) {
      const at = 3 * this.slots[i];
      if (cost <= points[at] * SLACK && risk <= points[at + 1] * SLACK && co2 <= points[at + 2] * SLACK) this.remove(i);
    }
    const slot = this.slots[this.size++];
    points[3 * slot] = cost;
    points[3 * slot + 1] = risk;
    points[3 * slot + 2] = co2;
    this.findNeighbour(slot);
    if (this.size <= this.capacity) return slot;
    const crowded = this.mostCrowded();
    const dropped = this.slots[crowded];
    this.remove(crowded);
    return dropped == slot ? REFUSED : slot;
  }

  /** A slot drawn by roulette, each in proportion to the distance to its nearest neighbour. */
  drawSparse(random: Random): i32 {
    this.measure();
    let total: f64 = 0;
    for (let i = 0; i < this.size; i++) total += sqrt(min(this.gap[this.slots[i]], 3));
    let drawn = random.uniform() * total;
    for (let i = 0; i < this.size - 1; i++) {
      drawn -= sqrt(min(this.gap[this.slots[i]], 3));
      if (drawn < 0) return this.slots[i];
    }
    return this.slots[this.size - 1];
  }

  private remove(i: i32): void {
    const slot = this.slots[i];
    this.slots[i] = this.slots[--this.size];
    this.slots[this.size] = slot;
    for (let j = 0; j < this.size; j++) if (this.neighbour[this.slots[j]] == slot) this.neighbour[this.slots[j]] = -1;
  }

  /** The index of the point nearest another, extremes aside; the later of a pair, so that the set settles. */
  private mostCrowded(): i32 {
    this.measure();
    const extremes = this.extremes;
    let crowded = this.size - 1;
    let least: f64 = Infinity;
    for (let i = 0; i < this.size; i++) {
      const slot = this.slots[i];
      if (this.gap[slot] > least || slot == extremes[0] || slot == extremes[1] || slot == extremes[2]) continue;
      least = this.gap[slot];
      crowded = i;
    }
    return crowded;
  }

  /** Brings the extremes and all gaps up to date. The scale follows the range only in steps, which keeps most gaps. */
  private measure(): void {
    let rescaled = false;
    for (let k = 0; k < 3; k++) {
      let least: f64 = Infinity;
      let most: f64 = 0;
      for (let i = 0; i < this.size; i++) {
        const value = this.points[3 * this.slots[i] + k];
        if (value > most) most = value;
        if (value < least) {
          least = value;
          this.extremes[k] = this.slots[i];
        }
      }
      const scale = most - least > 1e-9 * most ? 1 / (most - least) : 0;
      if (abs(scale - this.scale[k]) <= 0.1 * scale) continue;
      this.scale[k] = scale;
      rescaled = true;
    }
    for (let i = 0; i < this.size; i++) {
      if (rescaled || this.neighbour[this.slots[i]] < 0) this.findNeighbour(this.slots[i]);
    }
  }

  private findNeighbour(slot: i32): void {
    const points = this.points;
    const scale = this.scale;
    let least: f64 = Infinity;
    let nearest = -1;
    for (let i = 0; i < this.size; i++) {
      const other = this.slots[i];
      if (other == slot) continue;
      const x = (points[3 * slot] - points[3 * other]) * scale[0];
      const y = (points[3 * slot + 1] - points[3 * other + 1]) * scale[1];
      const z = (points[3 * slot + 2] - points[3 * other + 2]) * scale[2];
      const squared = x * x + y * y + z * z;
      if (squared < least) {
        least = squared;
        nearest = other;
      }
      if (squared < this.gap[other] && this.neighbour[other] >= 0) {
        this.gap[other] = squared;
        this.neighbour[other] = slot;
      }
    }
    this.gap[slot] = least;
    this.neighbour[slot] = nearest;
  }
}
