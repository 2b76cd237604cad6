import { Branching } from '../bound/branching';
import { Root } from '../bound/root';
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
/** Fruitless windows for each period that a move of centers has changed. */
const LOCAL_PATIENCE: i32 = 2;
/** In typical fixed costs: the most by which the next round may start worse than the best. */
const TOLERANCE: f64 = 0.15;
/**
 * Storage joins the periods into one large flow. With more nodes than this, the first descent works on rough flows,
 * which are several times faster and a few hundredths of a percent off, for at most this share of the allowance.
 */
const ROUGH_NODES: i32 = 300;
const ROUGHNESS: f64 = 0.04;
const ROUGH_SHARE: f64 = 0.8;
const ANY_CENTER: i32 = -1;

/** The best plan for one weighting, with a proved bound: iterated local search, taking turns with branch and bound. */
export class Auto {
  /** Patterns of neighbouring weightings. */
  inherited: Bytes[];

  private branching: Branching;
  private focus: Focus;
  private descent: Descent;
  private dive: Dive;
  private sites: SiteMoves;
  /** The pattern that rounds start from, and the one to decode next. */
  private current: Bytes;
  private candidate: Bytes;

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
    this.focus = focus;
    this.branching = new Branching(decoder, root, incumbent);
    this.descent = new Descent(decoder, focus, window, incumbent);
    this.dive = new Dive(decoder, root, random);
    this.sites = new SiteMoves(decoder, focus, random);
    this.inherited = [bytes(cells), bytes(cells)];
    this.current = bytes(cells);
    this.candidate = bytes(cells);
  }

  /**
   * Runs until the gap is closed. Branching gets `proofShare` of the work. With `inheritedCount` above 0, the root has
   * inherited duals too.
   */
  run(proofShare: f64, inheritedCount: i32): void {
    const incumbent = this.incumbent;
    this.root.solve(inheritedCount > 0);
    this.branching.begin();
    this.findFirstPlan(inheritedCount);
    while (!incumbent.isProved()) {
      const bestBefore = incumbent.bestValue;
      this.branching.workUpTo(proofShare);
      if (incumbent.isProved()) break;
      if (incumbent.bestValue < bestBefore) copy(this.current, incumbent.best.pattern);
      this.decode(this.current);
      this.perturbAndDescend();
      const tolerance = TOLERANCE * this.focus.typicalFixed * this.random.uniform();
      if (this.decoder.value() <= incumbent.bestValue + tolerance) copy(this.current, this.decoder.pattern);
    }
  }

  /** Descends from the best of the rounded relaxation and the inherited patterns. */
  private findFirstPlan(inheritedCount: i32): void {
    const decoder = this.decoder;
    const volume = this.root.volume;
    this.sites.reset(volume);
    this.dive.run(0, this.candidate, this.repair.preference);
    volume.certify();
    this.focus.learn(volume);
    const roughness = this.firstRoughness();
    // The relaxation's prices also pay for fixed costs, which the flow's need not; a fifth of them is a good start.
    decoder.guessPrices(this.root.pricing.price, 0.2);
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
    copy(this.current, decoder.pattern);
  }

  private perturbAndDescend(): void {
    const draw = this.random.uniform();
    if (draw < DIVE_SHARE) {
      this.dive.run(DIVE_NOISE, this.candidate, this.repair.preference);
      this.decode(this.candidate);
      this.descendWhereChanged(this.fullPatience(), ANY_CENTER);
    } else if (draw < DIVE_SHARE + DESCENT_SHARE) {
      this.descent.credit.fill(1);
      this.descent.run(LOCAL_PATIENCE, ANY_CENTER, Infinity);
    } else this.moveCenters();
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

  /** In overflow every center runs full and paths are at their longest, so a very large network gets rougher still. */
  private firstRoughness(): f64 {
    const state = this.decoder.state;
    const nodes = state.backlog.length;
    if (!state.canStore || nodes <= ROUGH_NODES) return 0;
    return ROUGHNESS * (state.canOverflow ? min(6, max(1, f64(nodes) / 20000)) : 1);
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
