import { Flow } from '../flow/flow';
import { Doubles, doubles } from '../runtime/arrays';
import { Network } from './network';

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

  /** Starts that flow, under a weighting of zeros. Any routing is optimal there, so cheap links with room go first. */
  begin(flow: Flow): void {
    const network = this.network;
    const state = flow.state;
    const load = state.shipments.load;
    const H = network.H;
    const C = network.C;
    const W = network.W;
    state.clear();
    state.hopToll = 0;
    for (let cell = 0; cell < network.T * W; cell++) if (network.capacity[cell] > 0) state.setPrice(cell, 0);
    for (let t = 0; t < network.T; t++) {
      for (let h = 0; h < H; h++) {
        let units = network.waste[t * H + h];
        while (units > 0) {
          let best = -1;
          let least: f64 = Infinity;
          for (let c = 0; c < C; c++) {
            const cost = network.collection[h * C + c];
            if (cost < least && load[t * W + c] < network.capacity[t * W + c]) {
              least = cost;
              best = t * W + c;
            }
          }
          if (best < 0) break;
          const sent = min(units, network.capacity[best] - load[best]);
          state.ship(h, t, best, sent);
          units -= sent;
        }
        this.mostSent[t * H + h] = units;
      }
    }
    for (let t = 0; t < network.T; t++) {
      for (let h = 0; h < H; h++) if (this.mostSent[t * H + h] > 0) flow.place(h, t, this.mostSent[t * H + h]);
    }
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
