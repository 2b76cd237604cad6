import { Branching } from '../bound/branching';
import { COLD_ITERATIONS, FLOW_PRICE_SHARE, Root, WARM_ITERATIONS } from '../bound/root';
import { Savings } from '../bound/savings';
import { Decoder } from '../network/decoder';
import { Repair } from '../network/repair';
import { Bytes, bytes, copy } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { Descent } from './descent';
import { Dive } from './dive';
import { Focus } from './focus';
import { Incumbent } from './incumbent';
import { SiteMoves } from './sites';
import { Window } from './window';

/** The shares of rounds that dive again, with this much noise, and that only descend; the rest move whole centers. */
const DIVE_SHARE: f64 = 0.1;
const DIVE_NOISE: f64 = 0.6;
const DESCENT_SHARE: f64 = 0.25;
/** Where branching has gone on since the last time, this share of rounds dives from its best branch instead. */
const BRANCH_DIVE_SHARE: f64 = 0.6;
const BRANCH_DIVE_NOISE: f64 = 0.1;
/** Fruitless windows for each period that a move of centers has changed. */
const LOCAL_PATIENCE: i32 = 2;
/** In typical fixed costs: the most by which the next round may start worse than the best. */
const TOLERANCE: f64 = 0.15;
/** The shares of the stage by which the root, the first dive and the descent on rough flows end. */
const ROOT_SHARE: f64 = 0.35;
const FIRST_DIVE_SHARE: f64 = 0.6;
const ROUGH_SHARE: f64 = 0.8;
/** After a root that took more than this share, a whole dive would not fit. */
const HURRIED_SHARE: f64 = 0.2;
/** Where cells take turns, the last draft is made again, with a backlog that suits its pattern. */
const REDRAFTS: i32 = 2;
/** For a brief search: the root's iterations, and the fruitless windows in each period. */
const BRIEF_ITERATIONS: i32 = 20;
const BRIEF_PATIENCE: i32 = 3;
const ANY_CENTER: i32 = -1;

/** The best plan for one weighting, with a proved bound: iterated local search, taking turns with branch and bound. */
export class Auto {
  /** Patterns of neighbouring weightings. */
  inherited: Bytes[];
  branching: Branching;
  focus: Focus;
  dive: Dive;

  private window: Window;
  private descent: Descent;
  private sites: SiteMoves;
  /** The pattern that rounds start from, and the one to decode next. */
  private current: Bytes;
  private candidate: Bytes;
  /** The best value when the last round ended. */
  private lastBest: f64 = Infinity;

  constructor(
    private decoder: Decoder,
    private repair: Repair,
    private root: Root,
    private incumbent: Incumbent,
    private random: Random,
  ) {
    const cells = decoder.pattern.length;
    const focus = new Focus(decoder, random);
    const window = new Window(decoder, new Savings(decoder, root.pricing), incumbent);
    const branching = new Branching(decoder, root, incumbent);
    this.focus = focus;
    this.window = window;
    this.branching = branching;
    this.descent = new Descent(decoder, focus, window, branching, incumbent);
    this.dive = new Dive(decoder, root, random);
    this.sites = new SiteMoves(decoder, focus, random);
    this.inherited = [bytes(cells), bytes(cells)];
    this.current = bytes(cells);
    this.candidate = bytes(cells);
  }

  /**
   * Runs until the search is over. Branching gets `proofShare` of the work. With `inheritedCount` above 0, the root has
   * inherited duals too.
   */
  run(proofShare: f64, inheritedCount: i32): void {
    const warm = inheritedCount > 0;
    this.window.isHasty = false;
    this.root.solve(warm, warm ? WARM_ITERATIONS : COLD_ITERATIONS, ROOT_SHARE);
    this.branching.begin(proofShare);
    this.construct(warm);
    if (!this.incumbent.isProved()) this.descendFirst(inheritedCount);
    while (!this.incumbent.isOver()) {
      this.decode(this.current);
      this.branching.takeTurn();
      if (this.incumbent.isOver()) break;
      this.perturbAndDescend();
      this.accept();
    }
  }

  /**
   * One descent from the rounded root, which must have inherited duals. From a neighbour's pattern, so short a search
   * would mostly find that pattern again.
   */
  runBriefly(): void {
    const decoder = this.decoder;
    this.window.isHasty = true;
    this.root.solve(true, BRIEF_ITERATIONS, ROOT_SHARE);
    this.branching.begin(0);
    this.dive.begin(0);
    this.dive.round(this.candidate, this.repair.preference);
    this.root.volume.certify();
    this.focus.learn(this.root.volume);
    decoder.guessPrices(this.root.pricing.price, FLOW_PRICE_SHARE);
    this.decodeAfresh(this.candidate, 0);
    this.root.tryFlowDuals();
    this.descent.credit.fill(BRIEF_PATIENCE);
    this.descent.run(BRIEF_PATIENCE, ANY_CENTER, Infinity);
  }

  /** Dives for a first pattern. Where flows are slow, drafts give plans on the way, at longer and longer intervals. */
  private construct(warm: bool): void {
    const drafts = this.decoder.usualRoughness() > 0 && this.decoder.leastOverflow.isTight;
    const isHurried = !warm && this.decoder.clock.usedOfStage() > HURRIED_SHARE;
    this.sites.reset(this.root.volume);
    this.dive.begin(0);
    let stage = 0;
    let draftAt = 0;
    do {
      if (drafts && !warm && stage++ == draftAt) {
        this.draft();
        draftAt = 2 * draftAt + 1;
      }
      if (this.incumbent.isProved()) return;
    } while (this.decoder.clock.usedOfStage() < FIRST_DIVE_SHARE && this.dive.nextStage(isHurried));
    this.dive.round(this.candidate, this.repair.preference);
    this.root.volume.certify();
    this.focus.learn(this.root.volume);
    if (!drafts) return;
    this.draft();
    for (let i = 0; i < REDRAFTS && this.dive.takesTurns; i++) {
      this.dive.adoptPattern();
      this.draft();
    }
    copy(this.candidate, this.incumbent.best.pattern);
    if (!this.dive.takesTurns) this.branching.takeTurn();
  }

  /** From the best of that pattern and the inherited ones: on rough flows where they are slow, then on exact ones. */
  private descendFirst(inheritedCount: i32): void {
    const decoder = this.decoder;
    const roughness = decoder.usualRoughness();
    decoder.guessPrices(this.root.pricing.price, FLOW_PRICE_SHARE);
    this.decodeAfresh(this.candidate, roughness);
    for (let i = 0; i < inheritedCount; i++) this.decode(this.inherited[i]);
    if (inheritedCount > 0) this.decode(this.incumbent.best.pattern);
    if (roughness > 0) {
      this.root.tryFlowDuals();
      this.descendEverywhere(ROUGH_SHARE);
      if (this.incumbent.isProved()) return;
      decoder.guessPrices(decoder.state.price, 0.9);
      this.decodeAfresh(this.incumbent.best.pattern, 0);
    }
    this.root.tryFlowDuals();
    this.descendEverywhere(Infinity);
    this.lastBest = Infinity;
    this.accept();
  }

  /** The next round starts from this one's pattern if that is nearly as good as the best, which branching may have found. */
  private accept(): void {
    const best = this.incumbent.bestValue;
    const tolerance = TOLERANCE * this.focus.typicalFixed * this.random.uniform();
    if (this.decoder.value() <= best + tolerance) copy(this.current, this.decoder.pattern);
    else if (best < this.lastBest) copy(this.current, this.incumbent.best.pattern);
    this.lastBest = best;
  }

  private draft(): void {
    this.dive.round(this.candidate, this.repair.preference);
    this.decoder.guessPrices(this.root.pricing.price, FLOW_PRICE_SHARE);
    this.repair.draft(this.candidate, this.root.volume.likelyBacklog());
    this.incumbent.offer();
  }

  private perturbAndDescend(): void {
    const draw = this.random.uniform();
    if (this.random.uniform() < BRANCH_DIVE_SHARE && this.branching.visitBest()) this.diveAndDescend(BRANCH_DIVE_NOISE);
    else if (draw < DIVE_SHARE) {
      this.root.restore();
      this.diveAndDescend(DIVE_NOISE);
    } else if (draw < DIVE_SHARE + DESCENT_SHARE) {
      this.descent.credit.fill(1);
      this.descent.run(LOCAL_PATIENCE, ANY_CENTER, Infinity);
    } else this.moveCenters();
  }

  private diveAndDescend(noise: f64): void {
    this.dive.begin(noise);
    while (this.dive.nextStage()) continue;
    this.dive.round(this.candidate, this.repair.preference);
    this.decode(this.candidate);
    this.descendWhereChanged(this.fullPatience(), ANY_CENTER);
  }

  private moveCenters(): void {
    const sites = this.sites;
    const bestBefore = this.incumbent.bestValue;
    sites.propose(this.candidate, this.repair.preference);
    this.decode(this.candidate);
    this.descendWhereChanged(LOCAL_PATIENCE, sites.dropped >= 0 ? sites.dropped : sites.added);
    this.focus.banned.fill(0);
    if (this.incumbent.bestValue < bestBefore * (1 - 1e-9)) this.descendWhereChanged(this.fullPatience(), ANY_CENTER);
  }

  private descendEverywhere(untilUsed: f64): void {
    this.descent.credit.fill(this.fullPatience());
    this.descent.run(this.fullPatience(), ANY_CENTER, untilUsed);
  }

  /** In the periods that differ from the current pattern. */
  private descendWhereChanged(patience: i32, middle: i32): void {
    const decoder = this.decoder;
    const credit = this.descent.credit;
    credit.fill(0);
    for (let cell = 0; cell < this.current.length; cell++) {
      if (this.current[cell] != decoder.pattern[cell]) credit[decoder.network.periodOf[cell]] = patience;
    }
    this.descent.run(patience, middle, Infinity);
  }

  private fullPatience(): i32 {
    return i32(ceil(sqrt(f64(this.decoder.network.C))));
  }

  private decode(pattern: Bytes): void {
    this.repair.moveTo(pattern);
    this.incumbent.offer();
  }

  private decodeAfresh(pattern: Bytes, roughness: f64): void {
    this.repair.restart(pattern, roughness);
    this.incumbent.offer();
  }
}
