import { Doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Router } from './router';
import { cheapestColumn } from './kernels.simd';
import { Knapsack } from './knapsack';
import { Pseudoflow } from './pseudoflow';
import { NONE } from './shipments';

/** The min-cost flow to a set of open cells, kept optimal as cells open and close. */
export class Flow {
  private router: Router;
  private knapsack: Knapsack;
  /** The period of the node that `bestSource` found. */
  private sourcePeriod: i32 = 0;

  constructor(public state: Pseudoflow) {
    this.router = new Router(state);
    this.knapsack = new Knapsack(state.network.H);
  }

  /**
   * Removes all imbalances and returns true, or returns false as soon as the dual value shows that the flows cost at
   * least `ceiling`; the caller must then roll back.
   */
  rebalance(ceiling: Value): bool {
    const state = this.state;
    while (true) {
      // The largest imbalance raises the dual value fastest. A long list, as in a cold start, is read in part.
      let source = NONE;
      let largest: f64 = 0;
      for (let i = state.pendingCount - 1, seen = 0; i >= 0 && seen < 64; i--) {
        const cell = state.pending[i];
        const imbalance = abs(state.imbalance(cell));
        if (imbalance == 0) state.dismiss(i);
        else seen++;
        if (imbalance > largest) {
          largest = imbalance;
          source = cell;
        }
      }
      const allowance = ceiling == Infinity ? Infinity : ceiling - state.dualValue();
      if (allowance <= 0) return false;
      if (source == NONE) return true;
      state.clock.checkpoint();
      if (!this.router.relieve(source, allowance, state.canStore && !state.prefersOwnPeriod)) return false;
    }
  }

  /** Routes units that hospital h has in period `start` by its cheapest ways at the present prices. */
  place(h: i32, start: i32, units: f64): void {
    const state = this.state;
    const shipments = state.shipments;
    const H = state.network.H;
    const W = state.network.W;
    const unit = state.weighting.unit;
    const first = state.network.firstOf[start];
    const direct = cheapestColumn(unit, h * W, state.price, start * W, W);
    state.clock.work += f64(W);
    while (units > 0) {
      let best = start * W + direct;
      let least = unit[h * W + direct] + state.price[best];
      for (let step = 1; step >= -1 && state.canStore; step -= 2) {
        let sum: f64 = 0;
        for (let t = start + step; t >= first; t += step) {
          const node = t * H + h;
          sum += step > 0 ? state.storeCost(node - H, h) : state.fetchCost(node, h);
          if (step > 0 ? sum >= least : sum == Infinity) break;
          const anchor = shipments.anchor[node];
          const cell = anchor != NONE ? anchor : t * W + cheapestColumn(unit, h * W, state.price, t * W, W);
          const cost =
            sum + (anchor != NONE ? shipments.anchorCost[node] : unit[h * W + cell - t * W]) + state.price[cell];
          if (cost < least) {
            least = cost;
            best = cell;
          }
          if (anchor != NONE) break;
        }
      }
      const period = state.network.periodOf[best];
      const moved = period == start ? units : min(units, state.room(h, start, period));
      state.carry(h, start, period, moved);
      state.ship(h, period, best, moved);
      units -= moved;
    }
  }

  /** Closes a cell; its hospitals take their next best ways. */
  close(cell: i32): void {
    const state = this.state;
    const shipments = state.shipments;
    const t = state.network.periodOf[cell];
    state.setPrice(cell, Infinity);
    for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.firstInCell[cell]) {
      const h = shipments.hospital[s];
      const units = shipments.amount[s];
      state.ship(h, t, cell, -units);
      this.place(h, t, units);
    }
  }

  /** Opens a cell at the price at which the hospitals that gain by it about fill it, and moves them there. */
  open(cell: i32): void {
    const state = this.state;
    const network = state.network;
    const shipments = state.shipments;
    const knapsack = this.knapsack;
    const H = network.H;
    const t = network.periodOf[cell];
    const column = state.weighting.column;
    const columnAt = (cell - t * network.W) * H;
    let count = 0;
    for (let h = 0, node = t * H; h < H; h++, node++) {
      const anchor = shipments.anchor[node];
      const value = anchor != NONE ? shipments.anchorCost[node] + state.price[anchor] : this.bestSource(h, t, cell);
      const gain = value - column[columnAt + h];
      knapsack.item[count] = h;
      knapsack.gain[count] = gain;
      count += i32(gain > 0);
    }
    for (let i = 0; i < count; i++) {
      const node = t * H + knapsack.item[i];
      const present = network.waste[node] + (t > 0 ? state.backlog[node - H] : 0);
      knapsack.weight[i] = shipments.anchor[node] != NONE ? present - state.backlog[node] : present;
    }
    knapsack.count = count;
    const price = knapsack.criticalGain(state.capacity[cell], knapsack.gain[count >> 1]);
    let remainder = knapsack.remainder;
    state.setPrice(cell, price);
    state.watch(cell);
    state.clock.work += f64(3 * H + 12 * count);
    for (let i = 0; i < count; i++) {
      if (knapsack.gain[i] > price) this.attract(knapsack.item[i], t, cell, Infinity);
      else if (knapsack.gain[i] == price) remainder -= this.attract(knapsack.item[i], t, cell, remainder);
    }
  }

  /** Writes what one unit less would save at each node of period t: the duals of the balance constraints. */
  nodeDuals(t: i32, values: Doubles): void {
    const state = this.state;
    const anchors = state.shipments.anchor;
    const anchorCost = state.shipments.anchorCost;
    const price = state.price;
    const H = state.network.H;
    for (let h = 0, node = t * H; h < H; h++, node++) {
      const anchor = anchors[node];
      values[node] = anchor != NONE ? anchorCost[node] + price[anchor] : max(0, this.bestSource(h, t, NONE));
    }
    state.clock.work += f64(2 * H);
  }

  /** The most that hospital h saves on a unit by sending it in period `start` to `cell` and not where it goes now. */
  private bestSource(h: i32, start: i32, cell: i32): f64 {
    const state = this.state;
    const shipments = state.shipments;
    const H = state.network.H;
    const present = shipments.otherAnchor(start * H + h, cell);
    this.sourcePeriod = start;
    if (present != NONE) return state.weighting.unit[(h - start) * state.network.W + present] + state.price[present];
    const first = state.network.firstOf[start];
    let most: f64 = -Infinity;
    for (let step = 1; step >= -1 && state.canStore; step -= 2) {
      let sum: f64 = 0;
      for (let t = start + step; t >= first && sum < Infinity; t += step) {
        const node = t * H + h;
        sum += step > 0 ? state.fetchCost(node - H, h) : state.storeCost(node, h);
        const anchor = shipments.anchor[node];
        if (anchor == NONE) continue;
        const value = shipments.anchorCost[node] + state.price[anchor] - sum;
        if (value > most) {
          most = value;
          this.sourcePeriod = t;
        }
        break;
      }
    }
    return most;
  }

  /** Moves to a newly opened cell up to `limit` units of hospital h that gain at least its price; returns how many. */
  private attract(h: i32, t: i32, cell: i32, limit: f64): f64 {
    const state = this.state;
    const H = state.network.H;
    const cost = state.weighting.unit[(h - t) * state.network.W + cell];
    let moved: f64 = 0;
    while (moved < limit && this.bestSource(h, t, cell) - cost >= state.price[cell]) {
      const period = this.sourcePeriod;
      const from = period == t ? state.shipments.otherAnchor(t * H + h, cell) : state.shipments.anchor[period * H + h];
      const units = min(limit - moved, min(state.shipped(h, period, from), state.room(h, period, t)));
      state.move(h, from, cell, units);
      moved += units;
    }
    return moved;
  }
}
