import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Units } from '../runtime/quantities';
import { Decoder } from './decoder';
import { Timetable } from './timetable';

const DRAFT_ROUGHNESS: f64 = 0.02;
const DRAFT_TRIES: i32 = 3;
/** Where a limit on building stands in the way, so many centers are exchanged before the fallback is taken. */
const MOST_EXCHANGES: i32 = 3;

/** Makes a pattern feasible. It keeps, and opens, the cells with the highest `preference[cell]` first. */
export class Repair {
  preference: Doubles;
  /** `[t]` the capacity of the pattern at hand. */
  private provided: Doubles;
  private duals: Doubles;
  private stranded: Ints;
  private pattern: Bytes;
  private timetable: Timetable;
  /** `[c]` how much speaks for keeping it. */
  private worth: Doubles;

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    this.preference = doubles(network.T * network.W);
    this.pattern = bytes(network.T * network.W);
    this.timetable = new Timetable(decoder.state, decoder.leastOverflow);
    this.worth = doubles(network.C);
    this.provided = doubles(network.T);
    this.stranded = ints(network.H);
    this.duals = doubles(network.T * network.H);
  }

  /** Leaves the decoder settled at a feasible pattern near this one, going on from its present flows. */
  moveTo(pattern: Bytes): void {
    copy(this.pattern, pattern);
    this.coverTotals(this.pattern);
    this.decoder.moveTo(this.pattern);
    this.complete();
  }

  /** The same with new flows; see `Decoder.restart`. */
  restart(pattern: Bytes, roughness: f64): void {
    copy(this.pattern, pattern);
    this.coverTotals(this.pattern);
    this.decoder.restart(this.pattern, roughness);
    this.complete();
  }

  /** The same, but quickly and not at the least cost: the hospitals keep about the backlog that is wished for. */
  draft(pattern: Bytes, wish: Doubles): void {
    const decoder = this.decoder;
    copy(this.pattern, pattern);
    this.coverTotals(this.pattern);
    this.coverWish(wish);
    decoder.reset(this.pattern, DRAFT_ROUGHNESS);
    this.timetable.fit(wish);
    for (let tries = 0; tries < DRAFT_TRIES && this.openWhereTimetableIsShort(); tries++) this.timetable.fit(wish);
    this.timetable.ship();
    this.complete();
  }

  /** After `coverTotals`: opens more cells where that costs less than leaving waste to wait beyond the wish. */
  private coverWish(wish: Doubles): void {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const H = network.H;
    let excess: Units = 0;
    for (let t = 0; t < network.T; t++) {
      for (let node = t * H; node < (t + 1) * H; node++)
        excess += network.waste[node] + (t > 0 ? wish[node - H] : 0) - wish[node];
      excess = network.isEnd(t) ? 0 : excess - this.provided[t];
      while (excess > 0) {
        const cell = this.preferred(this.pattern, t);
        if (cell < 0) break;
        const fixed = weighting.cellCost[cell] + weighting.burden(cell % network.W) / f64(network.horizon);
        if (weighting.meanHolding * min(excess, network.capacity[cell]) <= fixed) break;
        this.pattern[cell] = 1;
        excess -= network.capacity[cell];
      }
      excess = max(0, excess);
    }
  }

  private openWhereTimetableIsShort(): bool {
    const decoder = this.decoder;
    let opened = false;
    for (let t = 0; t < decoder.network.T; t++) {
      // Where all cells are open, an earlier period must leave less.
      for (let excess = this.timetable.excess(t), when = t; excess > 0 && when >= decoder.network.firstOf[t];) {
        const cell = this.preferred(decoder.pattern, when);
        if (cell < 0) {
          when--;
          continue;
        }
        decoder.openEmpty(cell);
        excess -= decoder.network.capacity[cell];
        opened = true;
      }
    }
    return opened;
  }

  /** The closed cell of period t to open first, whose center joins the tally; −1 if there is none. */
  private preferred(pattern: Bytes, t: i32): i32 {
    const network = this.decoder.network;
    const rules = this.decoder.rules;
    const preference = this.preference;
    let best = -1;
    for (let c = 0, cell = t * network.W; c < network.C; c++, cell++) {
      if (pattern[cell] != 0 || !rules.mayOpen(cell) || !rules.building.fits(c)) continue;
      if (best < 0 || preference[cell] > preference[best]) best = cell;
    }
    if (best >= 0) rules.building.add(best - t * network.W);
    return best;
  }

  /** Before decoding: applies the rules, and gives each period enough capacity in total. */
  coverTotals(pattern: Bytes): void {
    const network = this.decoder.network;
    const rules = this.decoder.rules;
    if (rules.building.isLimited) this.keepToLimits(pattern);
    for (let t = 0; t < network.T; t++) {
      const row = t * network.W;
      const needed = rules.neededCapacity(t, this.provided);
      let provided: f64 = 0;
      for (let cell = row; cell < row + network.C; cell++) {
        if (!rules.isFree(cell)) pattern[cell] = rules.mustOpen(cell) ? 1 : 0;
        if (pattern[cell] != 0) provided += network.capacity[cell];
      }
      while (provided < needed) {
        const best = this.preferred(pattern, t);
        if (best < 0) break;
        pattern[best] = 1;
        provided += network.capacity[best];
      }
      this.provided[t] = provided;
    }
  }

  /** Gives up the least preferred centers until the rest may be built, and leaves those in the tally. */
  private keepToLimits(pattern: Bytes): void {
    const rules = this.decoder.rules;
    const W = this.decoder.network.W;
    const worth = this.worth.fill(0);
    for (let c = 0; c < worth.length; c++) {
      for (let cell = c; cell < pattern.length; cell += W) {
        if (rules.mustOpen(cell)) worth[c] = Infinity;
        else if (pattern[cell] != 0 && rules.mayOpen(cell)) worth[c] += max(1e-6, this.preference[cell]);
      }
    }
    rules.building.choose(worth);
    for (let cell = 0; cell < pattern.length; cell++)
      if (rules.runsIfBuilt(cell) && rules.mayOpen(cell)) pattern[cell] = 1;
    rules.building.confine(pattern);
  }

  /** Settles the decoder, opens cells until its plan is feasible, and closes the empty ones. */
  private complete(): void {
    const decoder = this.decoder;
    let exchanges = 0;
    for (decoder.settle(Infinity); !decoder.isFeasible(); decoder.settle(Infinity)) {
      if (this.relieve()) continue;
      if (exchanges > MOST_EXCHANGES) throw new Error('no pattern is feasible');
      if (exchanges++ < MOST_EXCHANGES && this.exchange()) continue;
      exchanges = MOST_EXCHANGES + 1;
      // A draft's flows are not optimal, and might stay short of the target.
      if (decoder.state.prefersOwnPeriod) decoder.restart(decoder.rules.fallback, decoder.usualRoughness());
      else decoder.moveTo(decoder.rules.fallback);
    }
    decoder.trim();
    decoder.clock.evaluations++;
  }

  /** Opens a cell that stranded waste can reach; false if the limits on building allow none. */
  private relieve(): bool {
    const decoder = this.decoder;
    const building = decoder.rules.building;
    building.admits(decoder.runs);
    let cell = this.bestRelief(true);
    for (let any = 0; cell < 0 && any < decoder.pattern.length && !building.isLimited; any++) {
      if (decoder.pattern[any] == 0 && decoder.rules.mayOpen(any)) cell = any;
    }
    if (cell >= 0) decoder.toggle(cell);
    return cell >= 0;
  }

  /** Builds a center that stranded waste can reach, in place of those that are used least. */
  private exchange(): bool {
    const decoder = this.decoder;
    const W = decoder.network.W;
    const relief = this.bestRelief(false);
    if (relief < 0) return false;
    const worth = this.worth.fill(0);
    const pattern = this.pattern;
    copy(pattern, decoder.pattern);
    for (let cell = 0; cell < pattern.length; cell++) {
      if (decoder.rules.mustOpen(cell)) worth[cell % W] = Infinity;
      else if (pattern[cell] != 0) worth[cell % W] += decoder.state.shipments.load[cell];
    }
    worth[relief % W] = 1e100;
    decoder.rules.building.choose(worth);
    for (let cell = relief % W; cell < pattern.length; cell += W) pattern[cell] = decoder.rules.mayOpen(cell) ? 1 : 0;
    decoder.rules.building.confine(pattern);
    decoder.moveTo(pattern);
    return true;
  }

  /**
   * The closed cell to open first of those that stranded waste can reach, and that fit the tally or not; or −1. What it
   * can take for its fixed cost counts beside its preference.
   */
  private bestRelief(fitting: bool): i32 {
    const decoder = this.decoder;
    const network = decoder.network;
    const weighting = decoder.weighting;
    let best = -1;
    let most: f64 = -Infinity;
    for (let t = 0; t < network.T; t++) {
      const count = this.listStranded(t);
      for (let c = 0, cell = t * network.W; c < network.C && count > 0; c++, cell++) {
        if (decoder.pattern[cell] != 0 || !decoder.rules.mayOpen(cell) || decoder.rules.building.fits(c) != fitting)
          continue;
        const units = this.strandedFor(t, c, count);
        if (units == 0) continue;
        const fixed = weighting.cellCost[cell] + (decoder.runs[c] == 0 ? weighting.build[c] : 0);
        const preference = this.preference[cell];
        const favour = preference >= 0 ? 1 + preference : 1 / (1 - preference);
        const score = (favour * units) / (fixed + weighting.dearest);
        if (score <= most) continue;
        most = score;
        best = cell;
      }
    }
    return best;
  }

  /** Lists the hospitals of period t whose duals include a penalty, and returns how many. */
  private listStranded(t: i32): i32 {
    const H = this.decoder.network.H;
    let count = 0;
    this.decoder.flow.nodeDuals(t, this.duals);
    for (let h = 0; h < H; h++) {
      this.stranded[count] = h;
      count += i32(this.duals[t * H + h] > 0.5 * this.decoder.weighting.overflowCost);
    }
    return count;
  }

  /** The most that center c could take from them. */
  private strandedFor(t: i32, c: i32, count: i32): Units {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const capacity = network.capacity[t * network.W + c];
    let units: Units = 0;
    let i = 0;
    for (; i < count && units < capacity; i++) {
      const h = this.stranded[i];
      const node = t * network.H + h;
      if (this.duals[node] - weighting.column[c * network.H + h] > 0.5 * weighting.overflowCost)
        units += this.decoder.leastOverflow.mostSent[node];
    }
    this.decoder.clock.work += f64(10 + 2 * i);
    return min(units, capacity);
  }
}
