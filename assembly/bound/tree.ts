import { Bytes, bytes, copy, Doubles, doubles, Floats, floats } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Volume } from './volume';

/** The tree stops growing at this many bytes, or branches. */
const MOST_BYTES: f64 = 48e6;
const MOST_BRANCHES: f64 = 20000;
/** On a network this large, the few branches that fit would prove next to nothing. */
const LARGE_BRANCH_BYTES: f64 = 4e5;

/** A set of plans, given by fixings, with a bound on their value and the duals to go on from. */
export class Branch {
  bound: Value = 0;
  /** The side of the decision that made it, and how far that was from the parent's average. */
  side: i32 = 0;
  distance: f64 = 0;
  siteFixing: Bytes;
  cellFixing: Bytes;
  /** Less the root's, so that single precision is enough for a start. */
  duals: Floats;

  constructor(volume: Volume) {
    this.siteFixing = bytes(volume.builtShare.length);
    this.cellFixing = bytes(volume.onShare.length);
    this.duals = floats(volume.duals.length);
  }
}

/** The open branches of branch and bound, least bound first. */
export class Tree {
  size: i32 = 0;
  /** A heap of the open branches, then the spare ones. */
  private branches: Branch[] = [];
  private mostBranches: i32;
  private rootDuals: Doubles;

  constructor(private volume: Volume) {
    this.rootDuals = doubles(volume.duals.length);
    const branchBytes = 4 * f64(volume.duals.length) + f64(volume.onShare.length) + 200;
    this.mostBranches = branchBytes > LARGE_BRANCH_BYTES ? 4 : i32(min(MOST_BRANCHES, MOST_BYTES / branchBytes));
  }

  /** Leaves one branch: what the volume algorithm holds, which proves `bound`. */
  begin(bound: Value): void {
    this.size = 0;
    copy(this.rootDuals, this.volume.duals);
    this.push(bound, -1, 0);
  }

  isFull(): bool {
    return this.size >= this.mostBranches;
  }

  leastBound(): Value {
    return this.size > 0 ? this.branches[0].bound : Infinity;
  }

  /** Stores the volume algorithm's present fixings and duals as a branch. */
  push(bound: Value, side: i32, distance: f64): void {
    const branches = this.branches;
    if (this.size == branches.length) branches.push(new Branch(this.volume));
    let at = this.size++;
    const branch = branches[at];
    branch.bound = bound;
    branch.side = side;
    branch.distance = distance;
    copy(branch.siteFixing, this.volume.relaxation.siteFixing);
    copy(branch.cellFixing, this.volume.relaxation.cellFixing);
    const duals = this.volume.duals;
    const rootDuals = this.rootDuals;
    for (let part = 0; part < duals.length; part++) branch.duals[part] = f32(duals[part] - rootDuals[part]);
    for (; at > 0 && branches[(at - 1) >> 1].bound > bound; at = (at - 1) >> 1) branches[at] = branches[(at - 1) >> 1];
    branches[at] = branch;
  }

  /** Copies the branch with the least bound into the volume algorithm. */
  peek(): void {
    const first = this.branches[0];
    copy(this.volume.relaxation.siteFixing, first.siteFixing);
    copy(this.volume.relaxation.cellFixing, first.cellFixing);
    const duals = this.volume.duals;
    const rootDuals = this.rootDuals;
    for (let part = 0; part < duals.length; part++) duals[part] = rootDuals[part] + f64(first.duals[part]);
    for (let part = this.volume.relaxation.pricing.parts.overflow; part < duals.length; part++)
      duals[part] = max(0, duals[part]);
  }

  /** Moves the branch with the least bound into the volume algorithm. What it returns is valid until the next `push`. */
  pop(): Branch {
    const branches = this.branches;
    const first = branches[0];
    this.peek();
    const last = branches[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && branches[child + 1].bound < branches[child].bound) child++;
      if (branches[child].bound >= last.bound) break;
      branches[at] = branches[child];
      at = child;
    }
    branches[at] = last;
    branches[this.size] = first;
    return first;
  }
}
