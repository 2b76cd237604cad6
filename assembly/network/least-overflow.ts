import { Flow } from '../flow/flow';
import { Bytes, Doubles, doubles } from '../runtime/arrays';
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
 *
 * Limits on building, or single sourcing, can put that least out of reach. The *target* is then the least that has been
 * found. It is still *tight*, and the conditions hold for the centers that are built, if best-centers.ts proves it. If
 * not, they say nothing, and the duals, of the plan found, are only a guess.
 */
export class LeastOverflow {
  /** Over all periods: the least with all centers open, and the target. */
  least: Units = 0;
  units: Units = 0;
  isTight: bool = false;
  /** What the cells of the last `solve` reach. */
  solved: Units = 0;
  /** Overflows that differ by no more than this count as equal, since capacities were rounded to whole units. */
  tolerance: Units = 0;
  /** π, with 0 after the last period, and μ. */
  nodeDual: Doubles;
  cellDual: Doubles;
  /** `[node]` the range of its backlog. */
  leastBacklog: Doubles;
  mostBacklog: Doubles;
  /** `[node]` the most that it can send. */
  mostSent: Doubles;

  private network: Network;
  private schedule: EarliestDue;
  private links: FirstLinks;

  constructor(private flow: Flow) {
    const network = flow.state.network;
    this.network = network;
    this.schedule = new EarliestDue(flow.state);
    this.links = new FirstLinks(flow.state);
    const nodes = network.T * network.H;
    this.nodeDual = doubles(nodes + network.H);
    this.cellDual = doubles(network.T * network.W);
    this.leastBacklog = doubles(nodes);
    this.mostBacklog = doubles(nodes);
    this.mostSent = doubles(nodes);
  }

  /**
   * Finds the least overflow of the open cells, and its duals and ranges, and leaves that flow in place. The
   * weighting must be all zeros.
   */
  solve(pattern: Bytes): void {
    const state = this.flow.state;
    this.units = this.solved = this.route(pattern);
    for (let t = 0; t < this.network.T; t++) state.leastOverflow[t] = state.overflow[t];
    this.nodeDual.fill(0);
    this.cellDual.fill(0);
    if (this.units > 0) this.readDuals();
    for (let h = 0; h < this.network.H; h++) this.boundBacklog(h, true);
  }

  /** The flow alone; returns its overflow. */
  route(pattern: Bytes): Units {
    this.isTight = false;
    this.flow.state.canOverflow = this.flow.state.canStore = true;
    this.start(pattern);
    this.flow.rebalance(Infinity);
    return this.flow.state.totalOverflow();
  }

  /** After `solve`: sets the target, and tells the flow what it may leave. */
  aim(target: Units, isTight: bool): void {
    const network = this.network;
    const state = this.flow.state;
    this.moveTarget(target);
    this.isTight = isTight;
    this.tolerance = target > this.least ? this.rounding() : 0;
    state.canOverflow = state.canStore = target > 0;
    for (let node = 0; node < network.storage.length && !state.canStore; node++)
      state.canStore = network.storage[node] > 0;
    for (let h = 0; h < network.H; h++) this.boundBacklog(h, isTight);
  }

  /** What rounding capacities to whole units can add to an overflow. */
  rounding(): Units {
    return f64(this.cellDual.length * min(this.network.horizon, 16));
  }

  /** The ranges stay, so the target may only fall once they are set. */
  moveTarget(target: Units): void {
    this.flow.state.leastOverflow[0] += target - this.units;
    this.units = target;
  }

  /** What a node may keep without drawing on `spare`. */
  @inline keepable(node: Node): Units {
    return this.isTight ? this.mostBacklog[node] : min(this.mostBacklog[node], this.network.storage[node]);
  }

  /** The overflow that may lie anywhere. */
  spare(): Units {
    return this.isTight ? 0 : this.units + this.tolerance;
  }

  /** Whether a plan with the least overflow may keep more than the storage at this node. */
  @inline mayOverflow(node: Node): bool {
    return this.nodeDual[node] > this.nodeDual[node + this.network.H];
  }

  /** The schedule that is optimal if no link is closed. What it cannot send is left to be rebalanced. */
  private start(pattern: Bytes): void {
    const network = this.network;
    const state = this.flow.state;
    state.clear();
    state.hopCost = 0;
    for (let cell = 0; cell < pattern.length; cell++) {
      if (pattern[cell] == 0 && cell % network.W < network.C) state.capacity[cell] = 0;
    }
    const schedule = this.schedule;
    const links = this.links;
    schedule.solve();
    const unsent = schedule.sent;
    for (let t = 0; t < network.T; t++) {
      for (let cell = t * network.W; cell < t * network.W + network.C; cell++) {
        if (state.capacity[cell] == 0) continue;
        state.setPrice(cell, schedule.capacityDual[t]);
        state.watch(cell);
      }
      links.ship(t, unsent);
    }
    for (let cell = 0; cell < pattern.length; cell++)
      if (network.capacity[cell] > 0) state.capacity[cell] = network.capacity[cell];
    for (let t = 0; t < network.T; t++) {
      for (let h = 0, node = t * network.H; h < network.H; h++, node++)
        if (unsent[node] > 0) this.flow.place(h, t, unsent[node]);
    }
  }

  private readDuals(): void {
    const network = this.network;
    for (let t = 0; t < network.T; t++) this.flow.nodeDuals(t, this.nodeDual);
    for (let cell = 0; cell < this.cellDual.length; cell++) {
      if (this.flow.state.price[cell] < Infinity) this.cellDual[cell] = this.flow.state.price[cell];
    }
  }

  /** A hospital cannot keep or send more than can be there; with `slackness`, the conditions above hold as well. */
  private boundBacklog(h: i32, slackness: bool): void {
    const network = this.network;
    const H = network.H;
    let mostCarried: Units = 0;
    for (let t = 0, node = h; t < network.T; t++, node += H) {
      const storage = network.storage[node];
      const mostPresent = network.isEnd(t) ? 0 : mostCarried + network.waste[node];
      const overflows = slackness && this.mayOverflow(node);
      const mustEmpty = this.nodeDual[node] < this.nodeDual[node + H];
      const allowed = overflows ? storage + this.units : !slackness ? storage + this.spare() : mustEmpty ? 0 : storage;
      this.mostBacklog[node] = mostCarried = min(mostPresent, allowed);
      this.leastBacklog[node] = overflows ? storage : 0;
      this.mostSent[node] = mostPresent - this.leastBacklog[node];
    }
  }
}
