import { Flow } from '../flow/flow';
import { Pseudoflow } from '../flow/pseudoflow';
import { NONE } from '../flow/shipments';
import { Bytes, bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Clock } from '../runtime/clock';
import { Value } from '../runtime/quantities';
import { LeastOverflow } from './least-overflow';
import { Network } from './network';
import { Rules } from './rules';
import { Weighting } from './weighting';

const ROUGH_NODES: i32 = 300;
const ROUGHNESS: f64 = 0.04;
/** The share of a cell's fixed costs that its price is taken to pay; and of the rest, what a flow starts from. */
const FIXED_SHARE: f64 = 0.5;
const MOST_PRICE_SHARE: f64 = 0.9;

/** Turns a pattern of open cells into its optimal flows and their objectives. Every algorithm searches through it. */
export class Decoder {
  weighting: Weighting;
  state: Pseudoflow;
  flow: Flow;
  leastOverflow: LeastOverflow;
  rules: Rules;
  clock: Clock;
  /** `[cell]` 1 where it is open. */
  pattern: Bytes;
  /** `[c]` the periods in which it is open. */
  runs: Ints;
  /** The weighted cost of building and operating. */
  fixed: f64 = 0;
  /** Cost, risk and CO2, as of the last `score`. */
  objectives: Doubles = doubles(3);
  /** The same without building and operating, and `[cell]` 1 where waste arrives. */
  variable: Doubles = doubles(3);
  used: Bytes;

  /** `[cell]` a guess at its price, without the part for overflow, for the next `restart` only. */
  private startPrice: Doubles;
  /** The cells toggled since the mark; −1 of them without one. */
  private toggled: Ints;
  private toggledCount: i32 = -1;

  constructor(public network: Network) {
    const weighting = new Weighting(network);
    const state = new Pseudoflow(network, weighting);
    const flow = new Flow(state);
    const leastOverflow = new LeastOverflow(flow);
    this.weighting = weighting;
    this.state = state;
    this.flow = flow;
    this.leastOverflow = leastOverflow;
    this.rules = new Rules(network, leastOverflow);
    this.clock = state.clock;
    this.startPrice = doubles(network.T * network.W);
    this.pattern = bytes(network.T * network.W);
    this.used = bytes(network.T * network.W);
    this.runs = ints(network.C);
    this.toggled = ints(network.T * network.W);
  }

  /** The weighted value of the pattern, once it is settled; it includes a penalty unless the plan is feasible. */
  value(): f64 {
    return this.fixed + this.state.flowCost + this.state.penalty();
  }

  /** Whether building center c is a decision: it costs something, or counts towards a limit. */
  isWeighty(c: i32): bool {
    return this.weighting.build[c] > 0 || this.rules.building.limited[c] != 0;
  }

  isFeasible(): bool {
    return this.rules.allows(this.state) && this.rules.building.admits(this.runs);
  }

  /**
   * The roughness for a first search. Storage joins the periods into one large flow, and rough flows are then several
   * times faster and a few hundredths of a percent off. In overflow every center runs full and paths are at their
   * longest, so a very large network gets rougher still.
   */
  usualRoughness(): f64 {
    const nodes = this.state.backlog.length;
    if (!this.state.canStore || nodes <= ROUGH_NODES) return 0;
    return ROUGHNESS * (this.state.canOverflow ? min(6, max(1, f64(nodes) / 20000)) : 1);
  }

  /**
   * Starts the next `restart` from these prices. The relaxation's also pay for fixed costs, which a flow's need not, so
   * only `share` of them is sure to be kept. A cell that must be full has no such choice, and keeps its whole price.
   */
  guessPrices(prices: Doubles, share: f64): void {
    const network = this.network;
    const weighting = this.weighting;
    for (let c = 0; c < network.C; c++) {
      for (let cell = c; cell < prices.length; cell += network.W) {
        if (prices[cell] == Infinity || network.capacity[cell] == 0) continue;
        const forOverflow = this.leastOverflow.cellDual[cell] * weighting.overflowCost;
        const price = prices[cell] - forOverflow;
        const fixed = (weighting.cellCost[cell] + weighting.build[c] / f64(network.horizon)) / network.capacity[cell];
        const forFlow = MOST_PRICE_SHARE * (price - FIXED_SHARE * fixed);
        this.startPrice[cell] = forOverflow > 0 ? price : max(0, max(share * price, forFlow));
      }
    }
  }

  /**
   * Routes all waste afresh, as a new weighting needs. From then on, a unit's route may be too dear by about
   * `roughness` of a typical one's cost; 0 gives exact flows.
   */
  restart(pattern: Bytes, roughness: f64): void {
    const network = this.network;
    this.reset(pattern, roughness);
    for (let t = 0; t < network.T; t++) {
      this.clock.checkpoint();
      for (let h = 0; h < network.H; h++) {
        const units = network.waste[t * network.H + h];
        if (units > 0) this.flow.place(h, t, units);
      }
    }
  }

  /** The first half of `restart`: opens the pattern's cells, and leaves the waste to be placed. */
  reset(pattern: Bytes, roughness: f64): void {
    const state = this.state;
    state.clear();
    // Prices that include overflow are large, and the hop cost must stand out from their rounding.
    state.hopCost =
      max(roughness, 1e-10) * this.weighting.typical + (state.canOverflow ? 1e-15 * this.weighting.unservedCost : 0);
    this.pattern.fill(0);
    this.runs.fill(0);
    this.fixed = this.weighting.sunk;
    this.toggledCount = -1;
    for (let cell = 0; cell < pattern.length; cell++) {
      if (pattern[cell] != 0 && this.rules.mayOpen(cell)) this.openEmpty(cell);
    }
    this.startPrice.fill(0);
  }

  /** Opens a cell before any waste is placed. */
  openEmpty(cell: i32): void {
    this.account(cell);
    this.state.setPrice(cell, this.startPrice[cell] + this.leastOverflow.cellDual[cell] * this.weighting.overflowCost);
    this.state.watch(cell);
  }

  /** Opens a closed cell or closes an open one. The flows are optimal again after `settle`. */
  toggle(cell: i32): void {
    assert(this.rules.mayOpen(cell));
    if (this.toggledCount >= 0) this.toggled[this.toggledCount++] = cell;
    this.account(cell);
    if (this.pattern[cell] != 0) this.flow.open(cell);
    else this.flow.close(cell);
  }

  /** How the fixed cost would change if the first `count` of these cells were toggled. */
  fixedChange(cells: Ints, count: i32): Value {
    const before = this.fixed;
    for (let i = 0; i < count; i++) this.account(cells[i]);
    const after = this.fixed;
    for (let i = 0; i < count; i++) this.account(cells[i]);
    this.fixed = before;
    return after - before;
  }

  /** Toggles the cells in which `pattern` differs. Opening first leaves the displaced waste somewhere to go. */
  moveTo(pattern: Bytes): void {
    for (let open = 1; open >= 0; open--) {
      for (let cell = 0; cell < pattern.length; cell++) {
        if (i32(pattern[cell]) == open && i32(this.pattern[cell]) != open) this.toggle(cell);
      }
    }
  }

  /** Re-optimises the flows; see `Flow.rebalance`. `ceiling` is on the whole value. */
  settle(ceiling: Value): bool {
    const balanced = this.flow.rebalance(ceiling - this.fixed);
    if (!ASC_NO_ASSERT && balanced && this.isFeasible()) this.verify();
    return balanced;
  }

  /** Closes the cells that receive nothing, which changes no flow. */
  trim(): void {
    const load = this.state.shipments.load;
    for (let cell = 0; cell < this.pattern.length; cell++) {
      if (this.pattern[cell] != 0 && load[cell] == 0) this.toggle(cell);
    }
  }

  /** Remembers the settled pattern, until `commit` or `rollback`; each cell may be toggled once in between. */
  mark(): void {
    this.state.mark();
    this.toggledCount = 0;
  }

  commit(): void {
    this.state.commit();
    this.toggledCount = -1;
  }

  rollback(): void {
    this.state.rollback();
    for (let i = 0; i < this.toggledCount; i++) this.account(this.toggled[i]);
    this.toggledCount = -1;
  }

  /** The weighted value of the last `score`. */
  scoredValue(): f64 {
    const weights = this.weighting.weights;
    const overflow = this.rules.seeksOverflow ? this.state.penalty() : 0;
    return (
      overflow + weights[0] * this.objectives[0] + weights[1] * this.objectives[1] + weights[2] * this.objectives[2]
    );
  }

  /** Sums the three objectives of the flows, counting only the cells that receive waste. */
  score(): void {
    const network = this.network;
    const shipments = this.state.shipments;
    const onward = this.weighting.onward;
    const collection = network.collection;
    const H = network.H;
    const C = network.C;
    let cost: f64 = 0;
    let risk: f64 = 0;
    let co2: f64 = 0;
    const used = this.used.fill(0);
    for (let c = 0; c < C; c++) {
      let treated: f64 = 0;
      for (let cell = c; cell < this.pattern.length; cell += network.W) {
        if (shipments.load[cell] == 0) continue;
        treated += shipments.load[cell];
        used[cell] = 1;
        for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.nextInCell[s]) {
          const link = shipments.hospital[s] * C + c;
          const units = shipments.amount[s];
          cost += units * collection[link];
          risk += units * collection[link + H * C];
          co2 += units * collection[link + 2 * H * C];
        }
      }
      if (treated == 0) continue;
      cost += treated * onward[c];
      risk += treated * onward[C + c];
      co2 += treated * onward[2 * C + c];
    }
    const backlog = this.state.backlog;
    for (let t = 0; t < network.T && this.state.canStore; t++) {
      for (let h = 0; h < H; h++) risk += backlog[t * H + h] * network.severity[h];
    }
    this.variable[0] = cost * network.kgPerUnit;
    this.variable[1] = risk * network.kgPerUnit;
    this.variable[2] = co2 * network.kgPerUnit;
    network.addFixed(this.objectives, this.variable, used);
    this.clock.work += f64(4 * shipments.count);
  }

  private account(cell: i32): void {
    const c = cell - this.network.periodOf[cell] * this.network.W;
    const opens = this.pattern[cell] == 0;
    this.pattern[cell] = opens ? 1 : 0;
    this.runs[c] += opens ? 1 : -1;
    const cost = this.weighting.cellCost[cell] + (this.runs[c] == (opens ? 1 : 0) ? this.weighting.build[c] : 0);
    this.fixed += opens ? cost : -cost;
  }

  /** Test builds only: the value that was updated move by move equals the one summed from the flows. */
  private verify(): void {
    const weighting = this.weighting;
    const work = this.clock.work;
    this.score();
    this.clock.work = work;
    let summed = this.scoredValue() + (this.rules.seeksOverflow ? 0 : this.state.penalty());
    let size: f64 = 0;
    for (let c = 0; c < this.network.C; c++) {
      let used = false;
      for (let cell = c; cell < this.pattern.length; cell += this.network.W) {
        if (this.state.shipments.load[cell] > 0) used = true;
        else if (this.pattern[cell] != 0) summed += weighting.cellCost[cell];
      }
      if (!used && this.runs[c] > 0) summed += weighting.build[c];
      if (weighting.isOrdinaryCenter(c)) size += weighting.fixedCost(c);
    }
    assert(
      abs(summed - this.value()) <= 1e-7 * (abs(summed) + this.scoredValue() + size) + 1e-9,
      'the running value differs from the summed one',
    );
  }
}
