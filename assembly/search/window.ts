import { Savings } from '../bound/savings';
import { Decoder } from '../network/decoder';
import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Cuts, includes, MOST_SWITCHES, Setting } from './cuts';
import { Forbidden } from './forbidden';
import { Incumbent } from './incumbent';

const MOST_TRIALS: i32 = 40;
// In mean operating costs: how far past the value to beat a trial goes on, which gives a deeper cut; and the handicap
// of each switch.
const CUT_DEPTH: f64 = 0.02;
const HANDICAP: f64 = 0.03;
/** Together these spare many trials, and miss a few small gains. */
const HASTY_CUT_DEPTH: f64 = 0.25;
const HASTY_HANDICAP: f64 = 0.08;

/**
 * The best way to set a few cells, found with few flow solves (Benders decomposition). Each trial, even one that is
 * given up half way, yields a cut that screens all other settings, and only the most promising is tried next.
 * A setting names the cells that are switched from how they were at the start.
 */
export class Window {
  cells: Ints = ints(MOST_SWITCHES);
  size: i32 = 0;
  isHasty: bool = false;

  private cuts: Cuts = new Cuts();
  /** The cells that were open at the start. */
  private openAtStart: Setting = 0;
  /** `[i]` the fixed cost of having cell i open. A building cost that several cells share is split among them. */
  private fixed: Doubles = doubles(MOST_SWITCHES);
  /** The fixed cost with the whole window closed. */
  private fixedOutside: Value = 0;
  private meanOperating: Value = 0;
  private forbidden: Forbidden;

  constructor(
    private decoder: Decoder,
    private savings: Savings,
    private incumbent: Incumbent,
  ) {
    this.forbidden = new Forbidden(decoder);
  }

  /** Leaves the decoder, which must be settled and feasible, at the best setting found. Returns whether it improved. */
  optimise(): bool {
    const decoder = this.decoder;
    const cuts = this.cuts;
    let held: Setting = 0;
    let value = decoder.value();
    this.splitFixedCosts();
    cuts.begin(this.size, (this.isHasty ? HASTY_HANDICAP : HANDICAP) * this.meanOperating);
    const depth = (this.isHasty ? HASTY_CUT_DEPTH : CUT_DEPTH) * this.meanOperating;
    if (decoder.rules.building.isLimited) this.forbidden.strike(this.cells, this.size, cuts);
    this.addCut(held);
    for (let trials = 0; trials < MOST_TRIALS && cuts.nextPriority < value - 1e-10 * abs(value); trials++) {
      const setting = cuts.next;
      decoder.clock.evaluations++;
      decoder.mark();
      this.change(held, setting);
      const feasible = decoder.settle(value + depth) && decoder.isFeasible();
      if (!ASC_NO_ASSERT && feasible && decoder.state.hopCost < 1e-6 * decoder.weighting.dearest)
        assert(cuts.nextBound() <= decoder.value() + 1e-6 * abs(value), 'a cut is too high');
      if (feasible) this.incumbent.offer();
      this.addCut(setting);
      if (feasible && decoder.value() < value - 1e-10 * abs(value)) {
        decoder.commit();
        held = setting;
        value = decoder.value();
      } else decoder.rollback();
    }
    decoder.clock.checkpoint();
    return held != 0;
  }

  private splitFixedCosts(): void {
    const decoder = this.decoder;
    const weighting = decoder.weighting;
    const W = decoder.network.W;
    this.fixedOutside = decoder.fixed;
    this.openAtStart = 0;
    this.meanOperating = 0;
    for (let i = 0; i < this.size; i++) {
      const c = this.cells[i] % W;
      let inWindow = 0;
      let openInWindow = 0;
      for (let j = 0; j < this.size; j++) {
        if (this.cells[j] % W != c) continue;
        inWindow++;
        openInWindow += decoder.pattern[this.cells[j]];
      }
      const build = decoder.runs[c] == openInWindow ? weighting.build[c] : 0;
      this.fixed[i] = weighting.cellCost[this.cells[i]] + build / f64(inWindow);
      this.meanOperating += weighting.cellCost[this.cells[i]] / f64(this.size);
      if (decoder.pattern[this.cells[i]] == 0) continue;
      this.openAtStart |= 1 << i;
      this.fixedOutside -= weighting.cellCost[this.cells[i]] + build / f64(openInWindow);
    }
  }

  /** Opens first, so that the waste of the cells that close has somewhere to go. */
  private change(from: Setting, to: Setting): void {
    const open = to ^ this.openAtStart;
    for (let i = 0; i < this.size; i++) if (includes((from ^ to) & open, i)) this.decoder.toggle(this.cells[i]);
    for (let i = 0; i < this.size; i++) if (includes((from ^ to) & ~open, i)) this.decoder.toggle(this.cells[i]);
  }

  /** value ≥ fixedOutside + the dual value with the whole window closed + Σ over open cells (fixed − saving). */
  private addCut(tried: Setting): void {
    const decoder = this.decoder;
    let constant = this.fixedOutside + decoder.state.dualValue();
    this.savings.forget();
    for (let i = 0; i < this.size; i++) {
      const saving = this.savings.of(this.cells[i]);
      const reducedCost = this.fixed[i] - saving;
      if (decoder.pattern[this.cells[i]] != 0) constant += saving;
      if (includes(this.openAtStart, i)) constant += reducedCost;
      this.cuts.slopes[i] = includes(this.openAtStart, i) ? -reducedCost : reducedCost;
    }
    this.cuts.add(tried, constant);
    decoder.clock.work += 200 + 0.5 * f64(i32(1 << this.size));
  }
}
