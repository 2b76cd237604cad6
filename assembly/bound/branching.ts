import { Decoder } from '../network/decoder';
import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { FREE, OFF, ON } from './relaxation';
import { Volume } from './volume';

/** The tree stops growing at this many bytes, or branches. */
const MOST_BYTES: f64 = 48e6;
const MOST_BRANCHES: f64 = 20000;
/** How the volume algorithm goes on in a branch, from its parent's duals. */
const ITERATIONS: i32 = 30;
const STEP: f64 = 0.01;

/** A set of plans, given by rulings, with a bound on their value and the duals that prove it. */
class Branch {
  bound: f64 = 0;
  siteRuling: Bytes;
  cellRuling: Bytes;
  duals: Doubles;

  constructor(volume: Volume) {
    this.siteRuling = bytes(volume.builtShare.length);
    this.cellRuling = bytes(volume.onShare.length);
    this.duals = doubles(volume.center.length);
  }
}

/** What a step of the branching came to. */
export const WORKING: i32 = 0;
export const BRANCHED: i32 = 1;
export const LEAF: i32 = 2;

/** Best-first branch and bound on the relaxation. It raises the proved bound, and on small networks closes the gap. */
export class Branching {
  /** A heap of the open branches by bound, then the spare ones. */
  private branches: Branch[] = [];
  private openCount: i32 = 0;
  private mostBranches: i32;
  /** The least bound of the branches given up as too near the best plan to matter. */
  private leastClosed: f64 = Infinity;
  /** The bound of the branch in hand; Infinity if there is none. */
  private inHand: f64 = Infinity;

  constructor(
    private decoder: Decoder,
    private volume: Volume,
  ) {
    const size = 8 * f64(volume.center.length) + f64(volume.onShare.length) + 200;
    this.mostBranches = i32(max(4, min(MOST_BRANCHES, MOST_BYTES / size)));
  }

  /** Starts from the volume's present duals and rulings, which prove `bound`. */
  begin(bound: f64): void {
    this.openCount = 0;
    this.leastClosed = this.inHand = Infinity;
    this.push(bound);
  }

  /** No plan's value is below this. */
  bound(): f64 {
    return min(min(this.leastClosed, this.inHand), this.openCount > 0 ? this.branches[0].bound : Infinity);
  }

  canGoOn(): bool {
    return this.inHand < Infinity || (this.openCount > 0 && this.openCount < this.mostBranches);
  }

  /**
   * One iteration on the branch with the least bound; branches with a bound of at least `cutoff` are closed.
   * After LEAF the rulings leave one pattern, whose flows give the caller a bound for `closeLeaf`.
   */
  step(cutoff: f64): i32 {
    const volume = this.volume;
    if (this.inHand == Infinity) {
      this.pop();
      if (this.inHand >= cutoff) return this.close(this.inHand);
      volume.begin(STEP, 0);
    }
    if (volume.iterations < ITERATIONS && volume.value < cutoff) {
      volume.iterate();
      return WORKING;
    }
    const value = volume.certify();
    const bound = max(this.inHand, value);
    if (bound >= cutoff) return this.close(bound);
    this.ruleByReducedCosts(value, cutoff);
    if (!this.split(bound)) return LEAF;
    this.inHand = Infinity;
    return BRANCHED;
  }

  closeLeaf(bound: f64): void {
    this.close(max(bound, this.inHand));
  }

  private close(bound: f64): i32 {
    this.leastClosed = min(this.leastClosed, bound);
    this.inHand = Infinity;
    return BRANCHED;
  }

  /** Rules out each decision that would by itself lift the relaxation's value to the cutoff. */
  private ruleByReducedCosts(value: f64, cutoff: f64): void {
    const network = this.decoder.network;
    const relaxation = this.volume.relaxation;
    const rulings = relaxation.cellRuling;
    const weighting = this.decoder.weighting;
    for (let c = 0; c < network.C; c++) {
      const siteCost = relaxation.siteCost[c];
      const built = relaxation.built[c] != 0;
      for (let cell = c; cell < rulings.length; cell += network.W)
        if (rulings[cell] == ON) relaxation.siteRuling[c] = ON;
      const free = relaxation.siteRuling[c] == FREE;
      // A center that is paid for and costs nothing to run may as well be open.
      const isPaid = relaxation.siteRuling[c] == ON || weighting.build[c] == 0;
      const freeToRun = isPaid && weighting.given[0] * network.operatingCost[c] == 0;
      for (let cell = c; cell < rulings.length; cell += network.W) {
        if (relaxation.siteRuling[c] == OFF) rulings[cell] = OFF;
        if (rulings[cell] != FREE) continue;
        if (freeToRun) {
          rulings[cell] = ON;
          continue;
        }
        const reduced = relaxation.reducedCost[cell];
        const on = relaxation.on[cell] != 0;
        const rise = on ? (free ? min(-reduced, -siteCost) : -reduced) : max(0, reduced) + (built ? 0 : siteCost);
        if (value + rise < cutoff) continue;
        rulings[cell] = on ? ON : OFF;
        this.leastClosed = min(this.leastClosed, value + rise);
      }
    }
  }

  /** Branches on the decision with the most fixed cost in doubt; false if every cell is ruled. */
  private split(bound: f64): bool {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const volume = this.volume;
    const relaxation = volume.relaxation;
    let rulings = relaxation.cellRuling;
    let chosen = -1;
    let most: f64 = -1;
    for (let c = 0; c < network.C; c++) {
      for (let cell = c; cell < volume.onShare.length; cell += network.W) {
        if (relaxation.cellRuling[cell] != FREE) continue;
        const share = volume.onShare[cell];
        const built = volume.builtShare[c];
        const cellDoubt = weighting.operating[c] * (share * (1 - share) + 1e-3);
        const siteDoubt = relaxation.siteRuling[c] == FREE ? weighting.build[c] * (built * (1 - built) + 1e-3) : 0;
        if (max(cellDoubt, siteDoubt) <= most) continue;
        most = max(cellDoubt, siteDoubt);
        rulings = siteDoubt > cellDoubt ? relaxation.siteRuling : relaxation.cellRuling;
        chosen = siteDoubt > cellDoubt ? c : cell;
      }
    }
    if (chosen < 0) return false;
    rulings[chosen] = OFF;
    this.push(bound);
    rulings[chosen] = ON;
    this.push(bound);
    rulings[chosen] = FREE;
    return true;
  }

  private push(bound: f64): void {
    const branches = this.branches;
    if (this.openCount == branches.length) branches.push(new Branch(this.volume));
    let at = this.openCount++;
    const branch = branches[at];
    branch.bound = bound;
    copy(branch.siteRuling, this.volume.relaxation.siteRuling);
    copy(branch.cellRuling, this.volume.relaxation.cellRuling);
    copy(branch.duals, this.volume.center);
    for (; at > 0 && branches[(at - 1) >> 1].bound > bound; at = (at - 1) >> 1) branches[at] = branches[(at - 1) >> 1];
    branches[at] = branch;
  }

  private pop(): void {
    const branches = this.branches;
    const first = branches[0];
    this.inHand = first.bound;
    copy(this.volume.relaxation.siteRuling, first.siteRuling);
    copy(this.volume.relaxation.cellRuling, first.cellRuling);
    copy(this.volume.center, first.duals);
    const last = branches[--this.openCount];
    let at = 0;
    for (let child = 1; child < this.openCount; child = 2 * at + 1) {
      if (child + 1 < this.openCount && branches[child + 1].bound < branches[child].bound) child++;
      if (branches[child].bound >= last.bound) break;
      branches[at] = branches[child];
      at = child;
    }
    branches[at] = last;
    branches[this.openCount] = first;
  }
}
