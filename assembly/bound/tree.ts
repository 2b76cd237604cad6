import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Volume } from './volume';

/** The tree stops growing at this many bytes, or branches. */
const MOST_BYTES: f64 = 48e6;
const MOST_BRANCHES: f64 = 20000;

/** A set of plans, given by fixings, with a bound on their value and the duals to go on from. */
class Branch {
  bound: Value = 0;
  siteFixing: Bytes;
  cellFixing: Bytes;
  duals: Doubles;

  constructor(volume: Volume) {
    this.siteFixing = bytes(volume.builtShare.length);
    this.cellFixing = bytes(volume.onShare.length);
    this.duals = doubles(volume.duals.length);
  }
}

/** The open branches of branch and bound, least bound first. */
export class Tree {
  size: i32 = 0;
  /** A heap of the open branches, then the spare ones. */
  private branches: Branch[] = [];
  private mostBranches: i32;

  constructor(private volume: Volume) {
    const branchBytes = 8 * f64(volume.duals.length) + f64(volume.onShare.length) + 200;
    this.mostBranches = i32(max(4, min(MOST_BRANCHES, MOST_BYTES / branchBytes)));
  }

  isFull(): bool {
    return this.size >= this.mostBranches;
  }

  leastBound(): Value {
    return this.size > 0 ? this.branches[0].bound : Infinity;
  }

  /** Stores the volume algorithm's present fixings and duals as a branch. */
  push(bound: Value): void {
    const branches = this.branches;
    if (this.size == branches.length) branches.push(new Branch(this.volume));
    let at = this.size++;
    const branch = branches[at];
    branch.bound = bound;
    copy(branch.siteFixing, this.volume.relaxation.siteFixing);
    copy(branch.cellFixing, this.volume.relaxation.cellFixing);
    copy(branch.duals, this.volume.duals);
    for (; at > 0 && branches[(at - 1) >> 1].bound > bound; at = (at - 1) >> 1) branches[at] = branches[(at - 1) >> 1];
    branches[at] = branch;
  }

  /** Moves the branch with the least bound into the volume algorithm, and returns that bound. */
  pop(): Value {
    const branches = this.branches;
    const first = branches[0];
    copy(this.volume.relaxation.siteFixing, first.siteFixing);
    copy(this.volume.relaxation.cellFixing, first.cellFixing);
    copy(this.volume.duals, first.duals);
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
    return first.bound;
  }
}
