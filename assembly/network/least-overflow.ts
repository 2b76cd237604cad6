import { Flow } from '../flow/flow';
import { Doubles, doubles } from '../runtime/arrays';
import { Node, Units } from '../runtime/quantities';
import { EarliestDue } from './earliest-due';
import { FirstLinks } from './first-links';
import { Network } from './network';

/**
 * The least overflow, and what it implies for every plan that reaches it.
 *
 * With all centers open, minimising Σ max(0, u − storage) is a min-cost flow in which a unit of backlog costs 0 within
 * the storage and 1 above it. Its optimal duals are whole numbers: π[node] is the overflow that one more unit at the
 * node would cause, and μ[cell] the overflow that one more unit of capacity would save.
 *
 * Any plan with the least overflow is an optimal solution of that same flow, with no waste sent to its closed cells. So
 * it satisfies complementary slackness with these duals:
 *
 *     μ[cell] > 0                     the cell is open, and full
 *     π[h, t] − π[h, t + 1] = 1       backlog ≥ storage
 *     π[h, t] − π[h, t + 1] = 0       backlog ≤ storage
 *     π[h, t] − π[h, t + 1] < 0       backlog = 0
 *
 * Where nothing overflows, all duals are 0, and only "backlog ≤ storage" is left.
 */
export class LeastOverflow {
  /** Over all periods. */
  units: Units = 0;
  /** π, with 0 after the last period, and μ. */
  nodeDual: Doubles;
  cellDual: Doubles;
  /** `[node]` the range of its backlog. */
  leastBacklog: Doubles;
  mostBacklog: Doubles;
  /** `[node]` the most that it can send. */
  mostSent: Doubles;

  constructor(private network: Network) {
    const nodes = network.T * network.H;
    this.nodeDual = doubles(nodes + network.H);
    this.cellDual = doubles(network.T * network.W);
    this.leastBacklog = doubles(nodes);
    this.mostBacklog = doubles(nodes);
    this.mostSent = doubles(nodes);
  }

  /** Leaves that flow in `flow`, which must be under a weighting of zeros, and tells it what later flows may leave. */
  solve(flow: Flow): void {
    const state = flow.state;
    this.start(flow);
    flow.rebalance(Infinity);
    for (let t = 0; t < this.network.T; t++) this.units += state.leastOverflow[t] = state.overflow[t];
    state.canOverflow = state.canStore = this.units > 0;
    for (let h = 0; h < this.network.H; h++) if (this.network.storage[h] > 0) state.canStore = true;
    if (state.canOverflow) this.readDuals(flow);
    for (let h = 0; h < this.network.H; h++) this.boundBacklog(h);
  }

  /** Whether a plan with the least overflow may keep more than the storage at this node. */
  @inline mayOverflow(node: Node): bool {
    return this.nodeDual[node] > this.nodeDual[node + this.network.H];
  }

  /** The schedule that is optimal if no link is closed. What it cannot send is left to be rebalanced. */
  private start(flow: Flow): void {
    const network = this.network;
    const state = flow.state;
    state.clear();
    state.hopCost = 0;
    const schedule = new EarliestDue(state);
    const links = new FirstLinks(state);
    const unsent = schedule.sent;
    for (let t = 0; t < network.T; t++) {
      for (let cell = t * network.W; cell < (t + 1) * network.W; cell++) {
        if (network.capacity[cell] == 0) continue;
        state.setPrice(cell, schedule.capacityDual[t]);
        state.watch(cell);
      }
      links.ship(t, unsent);
    }
    for (let t = 0; t < network.T; t++) {
      for (let h = 0, node = t * network.H; h < network.H; h++, node++)
        if (unsent[node] > 0) flow.place(h, t, unsent[node]);
    }
  }

  private readDuals(flow: Flow): void {
    const network = this.network;
    for (let t = 0; t < network.T; t++) flow.nodeDuals(t, this.nodeDual);
    for (let cell = 0; cell < this.cellDual.length; cell++) {
      if (network.capacity[cell] > 0) this.cellDual[cell] = flow.state.price[cell];
    }
  }

  /** The conditions above; besides, a hospital cannot keep or send more than can be there. */
  private boundBacklog(h: i32): void {
    const network = this.network;
    const H = network.H;
    const storage = network.storage[h];
    let mostCarried: Units = 0;
    for (let node = h; node < network.T * H; node += H) {
      const mostPresent = mostCarried + network.waste[node];
      const mustEmpty = this.nodeDual[node] < this.nodeDual[node + H];
      const allowed = this.mayOverflow(node) ? storage + this.units : mustEmpty ? 0 : storage;
      this.mostBacklog[node] = mostCarried = min(mostPresent, allowed);
      this.leastBacklog[node] = this.mayOverflow(node) ? storage : 0;
      this.mostSent[node] = mostPresent - this.leastBacklog[node];
    }
  }
}
