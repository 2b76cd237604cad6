import { Decoder } from '../network/decoder';
import { OFF, ON } from '../network/rules';
import { Value } from '../runtime/quantities';
import { Incumbent } from '../search/incumbent';
import { Fixer } from './fixer';
import { FlowBound } from './flow-bound';
import { Root } from './root';
import { NO_DECISION, Selector, sideOf } from './selector';
import { Tree } from './tree';
import { Volume } from './volume';

/** The volume algorithm goes on in a branch from its parent's duals, in rounds of this many iterations. */
const ROUND: i32 = 4;
const LEAST_ROUNDS: i32 = 3;
const MOST_ROUNDS: i32 = 30;
const STEP: f64 = 0.003;
/** How many iterations the averages that a branch finds are taken to be worth. */
const AGE: f64 = 20;
/** A further round is worth it while the last one closed this share of the branch's gap. */
const WORTHWHILE: f64 = 0.2;
const ROOT_ROUND: i32 = 20;
const ROOT_AGE: f64 = 60;
const ROOT_WORTHWHILE: f64 = 0.02;

/** A search that has stalled leaves branching up to this many times its share. */
const STALLED_FACTOR: f64 = 3.6;
const MOST_SHARE: f64 = 0.93;

/** Best-first branch and bound on the relaxation. It raises the proved bound, and on small networks closes the gap. */
export class Branching {
  private volume: Volume;
  private tree: Tree;
  private flowBound: FlowBound;
  private fixer: Fixer;
  private selector: Selector;
  private share: f64 = 0;
  private work: f64 = 0;
  private explored: f64 = 0;
  private exploredAtVisit: f64 = 0;

  constructor(
    private decoder: Decoder,
    private root: Root,
    private incumbent: Incumbent,
  ) {
    this.volume = root.volume;
    this.tree = new Tree(root.volume);
    this.flowBound = new FlowBound(decoder, root.volume.relaxation, incumbent);
    this.fixer = new Fixer(decoder, root.volume.relaxation);
    this.selector = new Selector(decoder, root.volume);
  }

  /** Call once the root is solved. Branching gets `share` of the work, and more while the plan does not improve. */
  begin(share: f64): void {
    this.share = share;
    this.fixer.leastClosed = Infinity;
    this.work = 0;
    this.explored = this.exploredAtVisit = 0;
    this.selector.reset();
    this.root.restore();
    this.tree.begin(this.incumbent.bound);
  }

  /** Branches until it has had its share. The decoder must be settled, and keeps its pattern. */
  takeTurn(): void {
    const clock = this.decoder.clock;
    const tree = this.tree;
    const stalled = 1 - this.incumbent.improvedAt / clock.workOfStage();
    const share = this.share + stalled * (min(MOST_SHARE, STALLED_FACTOR * this.share) - this.share);
    while (
      this.work < max(share, this.share) * clock.workOfStage() &&
      tree.size > 0 &&
      !tree.isFull() &&
      !this.incumbent.isOver()
    ) {
      const before = clock.work;
      this.explore();
      this.incumbent.raiseBound(min(this.fixer.leastClosed, tree.leastBound()));
      clock.work += 50;
      this.work += clock.work - before;
      this.explored++;
    }
  }

  /** Solves the relaxation of the most promising branch, for a dive to go on from. False if there is no new one. */
  visitBest(): bool {
    if (this.tree.size < 2 || this.explored == this.exploredAtVisit) return false;
    this.exploredAtVisit = this.explored;
    this.tree.peek();
    this.ascend(this.incumbent.cutoff(), false);
    return true;
  }

  /** Closes or splits the branch with the least bound. */
  private explore(): void {
    const branch = this.tree.pop();
    let parentBound = branch.bound;
    const cutoff = this.incumbent.cutoff();
    if (parentBound >= cutoff) return this.fixer.close(parentBound);
    if (!this.fixer.isPossible()) return;
    if (this.explored > 0 && this.root.pricedOut.isNeeded) {
      // Prices of very different sizes are in play, and the volume algorithm finds only one size at a time.
      parentBound = max(parentBound, this.flowBound.bound(Infinity));
      if (parentBound >= cutoff) return this.fixer.close(parentBound);
    }
    const value = this.ascend(cutoff, this.explored == 0);
    const bound = max(parentBound, value);
    this.selector.learn(branch.side, branch.distance, min(bound, cutoff) - parentBound);
    if (bound >= cutoff) return this.fixer.close(bound);
    this.fixer.fixByReducedCosts(value, cutoff);
    const decision = this.selector.choose();
    if (decision == NO_DECISION) return this.fixer.close(max(bound, this.flowBound.bound(this.incumbent.bestValue)));
    const share = this.selector.shareOf(decision);
    this.selector.fix(decision, OFF);
    this.tree.push(bound, sideOf(decision, OFF), share);
    this.selector.fix(decision, ON);
    this.tree.push(bound, sideOf(decision, ON), 1 - share);
  }

  /** Returns the bound. The root goes on for longer, since every branch gains by it, and its bound counts at once. */
  private ascend(cutoff: Value, isRoot: bool): Value {
    const volume = this.volume;
    const leastRounds = LEAST_ROUNDS * volume.slowness() * volume.slowness();
    volume.begin(STEP * f64(volume.slowness()), isRoot ? ROOT_AGE : AGE);
    for (let round = 1; round <= MOST_ROUNDS && volume.value < cutoff; round++) {
      const before = volume.value;
      volume.ascend(isRoot ? ROOT_ROUND : ROUND, cutoff);
      if (isRoot) this.incumbent.raiseBound((volume.value = volume.certify()));
      const isWorthwhile = volume.value - before >= (isRoot ? ROOT_WORTHWHILE : WORTHWHILE) * (cutoff - before);
      if (!isWorthwhile && !volume.isRacing() && (isRoot || round >= leastRounds)) break;
    }
    return isRoot ? volume.value : volume.certify();
  }
}
