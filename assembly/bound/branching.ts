import { Decoder } from '../network/decoder';
import { FREE, OFF, ON } from '../network/rules';
import { Value } from '../runtime/quantities';
import { Incumbent } from '../search/incumbent';
import { Leaf } from './leaf';
import { Root } from './root';
import { Tree } from './tree';
import { Volume } from './volume';

/** How the volume algorithm goes on in a branch, from its parent's duals. */
const ITERATIONS: i32 = 30;
const STEP: f64 = 0.01;

/** Best-first branch and bound on the relaxation. It raises the proved bound, and on small networks closes the gap. */
export class Branching {
  private volume: Volume;
  private tree: Tree;
  private leaf: Leaf;
  /** The least bound of all that was given up as too near the best plan to matter. */
  private leastClosed: Value = Infinity;
  private work: f64 = 0;

  constructor(
    private decoder: Decoder,
    private root: Root,
    private incumbent: Incumbent,
  ) {
    this.volume = root.volume;
    this.tree = new Tree(root.volume);
    this.leaf = new Leaf(decoder, root.volume.relaxation, incumbent);
  }

  /** Call once the root is solved. */
  begin(): void {
    this.tree.size = 0;
    this.leastClosed = Infinity;
    this.work = 0;
    this.root.restore();
    this.tree.push(this.incumbent.bound);
  }

  /** Branches until it has had this share of all work so far. The decoder must be settled, and keeps its pattern. */
  workUpTo(share: f64): void {
    const clock = this.decoder.clock;
    const tree = this.tree;
    while (this.work < share * clock.work && tree.size > 0 && !tree.isFull() && !this.incumbent.isProved()) {
      const before = clock.work;
      this.explore(tree.pop());
      this.incumbent.raiseBound(min(this.leastClosed, tree.leastBound()));
      clock.work += 50;
      this.work += clock.work - before;
    }
  }

  /** Closes or splits the branch that the volume algorithm holds. */
  private explore(parentBound: Value): void {
    const cutoff = this.incumbent.cutoff();
    this.volume.begin(STEP, 0);
    this.volume.ascend(ITERATIONS, cutoff);
    const value = this.volume.certify();
    const bound = max(parentBound, value);
    if (bound >= cutoff) this.close(bound);
    else {
      this.ruleByReducedCosts(value, cutoff);
      if (!this.split(bound)) this.close(max(bound, this.leaf.bound()));
    }
  }

  private close(bound: Value): void {
    this.leastClosed = min(this.leastClosed, bound);
  }

  /** Rules out each decision that would by itself lift the relaxation's value to the cutoff. */
  private ruleByReducedCosts(value: f64, cutoff: f64): void {
    const network = this.decoder.network;
    const relaxation = this.volume.relaxation;
    const fixings = relaxation.cellFixing;
    const weighting = this.decoder.weighting;
    for (let c = 0; c < network.C; c++) {
      const siteCost = relaxation.siteCost[c];
      const built = relaxation.built[c] != 0;
      for (let cell = c; cell < fixings.length; cell += network.W)
        if (fixings[cell] == ON) relaxation.siteFixing[c] = ON;
      const free = relaxation.siteFixing[c] == FREE;
      // A center that is paid for and costs nothing to run may as well be open.
      const isPaid = relaxation.siteFixing[c] == ON || weighting.build[c] == 0;
      const freeToRun = isPaid && weighting.given[0] * network.operatingCost[c] == 0;
      for (let cell = c; cell < fixings.length; cell += network.W) {
        if (relaxation.siteFixing[c] == OFF) fixings[cell] = OFF;
        if (fixings[cell] != FREE) continue;
        if (freeToRun) {
          fixings[cell] = ON;
          continue;
        }
        const reduced = relaxation.reducedCost[cell];
        const on = relaxation.on[cell] != 0;
        const rise = on ? (free ? min(-reduced, -siteCost) : -reduced) : max(0, reduced) + (built ? 0 : siteCost);
        if (value + rise < cutoff) continue;
        fixings[cell] = on ? ON : OFF;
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
    let fixings = relaxation.cellFixing;
    let chosen = -1;
    let most: f64 = -1;
    for (let c = 0; c < network.C; c++) {
      for (let cell = c; cell < volume.onShare.length; cell += network.W) {
        if (relaxation.cellFixing[cell] != FREE) continue;
        const share = volume.onShare[cell];
        const built = volume.builtShare[c];
        const cellDoubt = weighting.operating[c] * (share * (1 - share) + 1e-3);
        const siteDoubt = relaxation.siteFixing[c] == FREE ? weighting.build[c] * (built * (1 - built) + 1e-3) : 0;
        if (max(cellDoubt, siteDoubt) <= most) continue;
        most = max(cellDoubt, siteDoubt);
        fixings = siteDoubt > cellDoubt ? relaxation.siteFixing : relaxation.cellFixing;
        chosen = siteDoubt > cellDoubt ? c : cell;
      }
    }
    if (chosen < 0) return false;
    fixings[chosen] = OFF;
    this.tree.push(bound);
    fixings[chosen] = ON;
    this.tree.push(bound);
    fixings[chosen] = FREE;
    return true;
  }
}
