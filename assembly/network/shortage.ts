import { Flow } from '../flow/flow';
import { Pseudoflow } from '../flow/pseudoflow';
import { Doubles, doubles } from '../runtime/arrays';
import { Network } from './network';
import { Triage } from './triage';

/**
 * What the least overflow says about every sound plan. It comes from the flow that minimises overflow alone, with all
 * centers open. That flow's duals are whole numbers, called levels: the periods of overflow that one more unit causes.
 * By complementary slackness, backlog is at least the storage where the level falls by one to the next period, within
 * the storage where it stays, and nil where it rises; and a cell with a positive level runs full.
 */
export class Shortage {
  /** Units, over all periods. */
  overflow: f64 = 0;
  nodeLevel: Doubles;
  cellLevel: Doubles;
  /** `[node]` the range of its backlog. */
  leastBacklog: Doubles;
  mostBacklog: Doubles;
  /** `[node]` the most that it can send. */
  mostSent: Doubles;

  constructor(private network: Network) {
    const nodes = network.T * network.H;
    this.nodeLevel = doubles(nodes + network.H);
    this.cellLevel = doubles(network.T * network.W);
    this.leastBacklog = doubles(nodes);
    this.mostBacklog = doubles(nodes);
    this.mostSent = doubles(nodes);
  }

  /**
   * Starts that flow, under a weighting of zeros, from the triage. Any link is as good as another there, so cheap ones
   * with room go first; only what closed links keep from them is left to be rebalanced.
   */
  begin(flow: Flow): void {
    const network = this.network;
    const state = flow.state;
    state.clear();
    state.hopToll = 0;
    const triage = new Triage(state);
    const left = triage.sent;
    for (let t = 0; t < network.T; t++) {
      for (let cell = t * network.W; cell < (t + 1) * network.W; cell++) {
        if (network.capacity[cell] == 0) continue;
        state.setPrice(cell, triage.level[t]);
        state.watch(cell);
      }
      for (let h = 0, node = t * network.H; h < network.H; h++, node++) left[node] = this.send(state, h, t, left[node]);
    }
    for (let t = 0; t < network.T; t++) {
      for (let h = 0, node = t * network.H; h < network.H; h++, node++)
        if (left[node] > 0) flow.place(h, t, left[node]);
    }
  }

  /** Sends units by the cheapest links that have room; returns those that found none. */
  private send(state: Pseudoflow, h: i32, t: i32, units: f64): f64 {
    const network = this.network;
    const load = state.shipments.load;
    const capacity = network.capacity;
    const collection = network.collection;
    const C = network.C;
    const row = t * network.W;
    while (units > 0) {
      let best = -1;
      let least: f64 = Infinity;
      for (let c = 0; c < C; c++) {
        const cost = collection[h * C + c];
        if (cost < least && load[row + c] < capacity[row + c]) {
          least = cost;
          best = row + c;
        }
      }
      if (best < 0) break;
      const sent = min(units, capacity[best] - load[best]);
      state.ship(h, t, best, sent);
      units -= sent;
    }
    return units;
  }

  /** Reads the balanced flow, and tells it what later flows may leave behind. */
  finish(flow: Flow): void {
    const network = this.network;
    const state = flow.state;
    const H = network.H;
    const level = this.nodeLevel;
    for (let t = 0; t < network.T; t++) this.overflow += state.leastOverflow[t] = state.overflow[t];
    state.spills = state.holds = this.overflow > 0;
    if (state.spills) {
      for (let t = 0; t < network.T; t++) flow.nodeValues(t, level);
      for (let cell = 0; cell < this.cellLevel.length; cell++) {
        if (network.capacity[cell] > 0) this.cellLevel[cell] = state.price[cell];
      }
    }
    for (let h = 0; h < H; h++) {
      const storage = network.storage[h];
      if (storage > 0) state.holds = true;
      let held: f64 = 0;
      for (let node = h; node < network.T * H; node += H) {
        const present = held + network.waste[node];
        const fall = level[node] - level[node + H];
        held = min(present, fall > 0 ? storage + this.overflow : fall == 0 ? storage : 0);
        this.mostBacklog[node] = held;
        this.leastBacklog[node] = fall > 0 ? storage : 0;
        this.mostSent[node] = present - this.leastBacklog[node];
      }
    }
  }
}
