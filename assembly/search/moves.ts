import { Savings } from '../bound/savings';
import { Decoder } from '../network/decoder';
import { Ints, ints } from '../runtime/arrays';
import { Cell, Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Focus } from './focus';

/** The share of blind moves, and of near ones, that apply to a center in all periods. */
const WHOLE_CENTER_SHARE: f64 = 0.2;
const NEAR_WHOLE_CENTER_SHARE: f64 = 0.1;
/** Of near exchanges where waste can be stored, the share that reach into the period before or after. */
const NEXT_PERIOD_SHARE: f64 = 0.4;
/** In typical fixed costs: the most that a unit of distance counts against a partner. */
const LOCALITY: f64 = 0.3;
const NONE: i32 = -1;

/** Draws moves to a neighbouring pattern: a switch of one center, or an exchange of an open for a closed one. */
export class Moves {
  /** The cells that the move toggles; in each period, the one to open comes first. */
  cells: Ints;
  size: i32 = 0;

  constructor(
    private decoder: Decoder,
    private focus: Focus,
    private random: Random,
    private swapShare: f64,
    private nearShare: f64,
  ) {
    this.cells = ints(2 * decoder.network.T);
  }

  draw(): void {
    const network = this.decoder.network;
    const random = this.random;
    const near = random.uniform() < this.nearShare;
    const period = random.below(network.T);
    const first = near ? this.doubtful(period, NONE) : period * network.W + random.below(network.C);
    let second = NONE;
    if (random.uniform() < this.swapShare)
      second = near ? this.doubtful(this.periodNear(period), first) : this.anyPartner(first);
    const opens = this.decoder.pattern[first] == 0;
    const entering = opens ? first : second;
    const leaving = opens ? second : first;
    this.size = 0;
    if (random.uniform() < (near ? NEAR_WHOLE_CENTER_SHARE : WHOLE_CENTER_SHARE) && leaving != NONE)
      this.addEverywhere(entering, leaving);
    else this.add(entering, leaving);
  }

  /** No plan with the move's pattern is worth less: the Benders cut of the present flows. */
  bound(savings: Savings): Value {
    const decoder = this.decoder;
    let bound = decoder.value() + decoder.fixedChange(this.cells, this.size);
    for (let i = 0; i < this.size; i++) {
      const saving = savings.of(this.cells[i]);
      bound += decoder.pattern[this.cells[i]] != 0 ? saving : -saving;
    }
    return bound;
  }

  apply(): void {
    for (let i = 0; i < this.size; i++) this.decoder.toggle(this.cells[i]);
  }

  private add(entering: Cell, leaving: Cell): void {
    const decoder = this.decoder;
    if (entering != NONE && decoder.pattern[entering] == 0 && decoder.rules.mayOpen(entering))
      this.cells[this.size++] = entering;
    if (leaving != NONE) this.cells[this.size++] = leaving;
  }

  /** In every period in which the leaving center runs. */
  private addEverywhere(entering: Cell, leaving: Cell): void {
    const W = this.decoder.network.W;
    for (let row = 0; row < this.decoder.pattern.length; row += W) {
      if (this.decoder.pattern[row + (leaving % W)] != 0)
        this.add(entering == NONE ? NONE : row + (entering % W), row + (leaving % W));
    }
  }

  private anyPartner(first: Cell): Cell {
    const pattern = this.decoder.pattern;
    for (let tries = 0; tries < 8; tries++) {
      const second = first - (first % this.decoder.network.W) + this.random.below(this.decoder.network.C);
      if (pattern[second] != pattern[first]) return second;
    }
    return NONE;
  }

  private periodNear(t: i32): i32 {
    if (!this.decoder.state.canStore || this.random.uniform() >= NEXT_PERIOD_SHARE) return t;
    return max(0, min(this.decoder.network.T - 1, t + 2 * this.random.below(2) - 1));
  }

  /** Of a sample of cells, the one that the relaxation is most willing to switch; a partner must also be near. */
  private doubtful(t: i32, partnerOf: Cell): Cell {
    const network = this.decoder.network;
    const pattern = this.decoder.pattern;
    const samples = partnerOf == NONE ? 1 + i32(sqrt(f64(network.C))) : network.C;
    const locality = LOCALITY * this.random.uniform();
    let best = NONE;
    let least: f64 = Infinity;
    for (let i = 0; i < samples; i++) {
      const c = this.random.below(network.C);
      const cell = t * network.W + c;
      if (partnerOf != NONE && pattern[cell] == pattern[partnerOf]) continue;
      let score = this.decoder.rules.isFree(cell) ? this.focus.resistance(cell, c) : Infinity;
      if (partnerOf != NONE) score += locality * this.focus.apart(partnerOf % network.W, c);
      if (score > least) continue;
      least = score;
      best = cell;
    }
    this.decoder.clock.work += f64(15 * samples);
    return best;
  }
}
