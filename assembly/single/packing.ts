import { SiteChoice } from '../bound/site-choice';
import { Decoder } from '../network/decoder';
import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledInts } from '../runtime/grow';
import { Cell, Units, Value } from '../runtime/quantities';
import { Dualised } from './ascent';
import { choiceOf } from './sources';
import { WholeKnapsack } from './whole-knapsack';

/**
 * The Lagrangian relaxation of single sourcing where nothing may wait. It is that of bound/relaxation.ts, with a dual for
 * each node, but a cell takes a node's waste whole or not at all. So it sees the capacity that cannot be filled.
 * One more dual for each period asks for at least as many open cells as the largest would need.
 */
export class Packing extends Dualised {
  /** If set, the bound is for plans that pay for exactly these cells. */
  private pattern: Bytes | null = null;
  private nodes: i32;
  /** `[t]` the period's waste over that number of cells: what each counts for. */
  private cellWorth: Doubles;
  private knapsack: WholeKnapsack;
  private choice: SiteChoice;
  private siteCost: Doubles;
  private free: Bytes;
  /** Pairs of a cell and a node that it takes. */
  private pairs: Ints = ints(64);
  private pairCount: i32 = 0;

  constructor(private decoder: Decoder) {
    super(decoder.network.waste.length + decoder.network.T, decoder.pattern.length);
    const network = decoder.network;
    this.nodes = network.waste.length;
    this.cellWorth = doubles(network.T);
    this.knapsack = new WholeKnapsack(network.H);
    this.choice = new SiteChoice(decoder.rules.building);
    this.siteCost = doubles(network.C);
    this.free = bytes(network.C);
  }

  /** Call once. */
  derive(): void {
    const network = this.decoder.network;
    const unused = doubles(network.C);
    copy(this.size, network.waste);
    for (let t = 0; t < network.T; t++) {
      let units: Units = 0;
      let cells: f64 = 0;
      for (let node = t * network.H; node < (t + 1) * network.H; node++) units += network.waste[node];
      for (let c = 0; c < network.C; c++) unused[c] = network.capacity[t * network.W + c];
      for (let left = units; left > 0 && cells < f64(network.C); cells++) {
        let largest = 0;
        for (let c = 1; c < network.C; c++) if (unused[c] > unused[largest]) largest = c;
        left -= unused[largest];
        unused[largest] = 0;
      }
      this.size[this.nodes + t] = units;
      this.cellWorth[t] = units / max(1, cells);
    }
  }

  /** For all plans, from the duals of the usual relaxation. */
  startFrom(duals: Doubles): void {
    this.pattern = null;
    this.duals.fill(0);
    for (let node = 0; node < this.nodes; node++) this.duals[node] = max(0, duals[node]);
  }

  /** For the decoder's pattern, from the duals of its flows. */
  startFromFlows(): void {
    this.pattern = this.decoder.pattern;
    this.duals.fill(0);
    for (let t = 0; t < this.decoder.network.T; t++) this.decoder.flow.nodeDuals(t, this.duals);
  }

  evaluate(): Value {
    const network = this.decoder.network;
    const building = this.decoder.rules.building;
    const isChoice = !this.pattern;
    let value = isChoice ? this.decoder.weighting.sunk : this.decoder.fixed;
    this.pairCount = 0;
    for (let node = 0; node < this.duals.length; node++)
      value += this.duals[node] * (this.slope[node] = this.size[node]);
    for (let c = 0; c < network.C; c++) {
      this.siteCost[c] = isChoice ? this.decoder.weighting.build[c] : 0;
      for (let cell = c; cell < network.capacity.length; cell += network.W) {
        const cost = this.priceCell(cell, c);
        this.siteCost[c] += cost;
        this.share[cell] = f64(i32(cost < 0));
      }
    }
    const isLimited = isChoice && building.isLimited;
    if (isLimited) value += this.choice.solve(this.siteCost, this.free);
    for (let c = 0; c < network.C; c++) {
      const cost = this.siteCost[c] + (isLimited ? this.choice.charge[c] : 0);
      value += min(0, cost);
      const share = isLimited && building.limited[c] != 0 ? this.choice.share[c] : f64(i32(cost < 0));
      for (let cell = c; cell < network.capacity.length; cell += network.W) this.share[cell] *= share;
    }
    for (let pair = 0; pair < this.pairCount; pair += 2) {
      this.slope[this.pairs[pair + 1]] -= this.share[this.pairs[pair]] * this.size[this.pairs[pair + 1]];
    }
    for (let t = 0; t < network.T; t++) {
      for (let cell = t * network.W; cell < t * network.W + network.C; cell++)
        this.slope[this.nodes + t] -= this.share[cell] * this.cellWorth[t];
      if (!isChoice) this.slope[this.nodes + t] = 0;
    }
    return value - 1e-12 * abs(value);
  }

  /** Sends each node that a cell of the pattern takes to that cell. */
  overrule(choices: Ints): void {
    this.evaluate();
    for (let pair = 0; pair < this.pairCount; pair += 2)
      choices[this.pairs[pair + 1]] = choiceOf(this.pairs[pair] % this.decoder.network.W, true);
  }

  /** What the cell adds to its center's cost, which is at most 0. */
  private priceCell(cell: Cell, c: i32): Value {
    const network = this.decoder.network;
    const pattern = this.pattern;
    const capacity = network.capacity[cell];
    if (capacity == 0 || (pattern && pattern[cell] == 0)) return 0;
    const knapsack = this.knapsack;
    const column = this.decoder.weighting.column;
    const duals = this.duals;
    const waste = this.size;
    const H = network.H;
    knapsack.count = 0;
    for (let h = 0, node = network.periodOf[cell] * H; h < H; h++, node++) {
      const gain = duals[node] - column[c * H + h];
      if (gain > 0 && waste[node] > 0 && waste[node] <= capacity) knapsack.add(node, gain, waste[node]);
    }
    const t = network.periodOf[cell];
    const operating = pattern ? 0 : this.decoder.weighting.cellCost[cell] - duals[this.nodes + t] * this.cellWorth[t];
    const cost = operating - knapsack.solve(capacity, max(0, operating));
    this.decoder.clock.work += f64(2 * H + 12 * knapsack.steps + knapsack.count * (10 + (knapsack.count >> 1)));
    for (let i = 0; i < knapsack.count; i++) {
      if (knapsack.taken[i] == 0) continue;
      if (this.pairCount == this.pairs.length) this.pairs = doubledInts(this.pairs);
      this.pairs[this.pairCount++] = cell;
      this.pairs[this.pairCount++] = knapsack.item[i];
    }
    return min(0, cost);
  }
}
