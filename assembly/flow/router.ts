import { Dijkstra } from './dijkstra';
import { Path } from './path';
import { Pseudoflow } from './pseudoflow';

/**
 * Moves waste along shortest paths, away from excesses and into shortfalls, and shifts the prices so that those paths
 * cost nothing: one step of successive shortest paths.
 */
export class Router {
  private dijkstra: Dijkstra;
  private path: Path;
  constructor(private flow: Pseudoflow) {
    this.dijkstra = new Dijkstra(flow);
    this.path = new Path(flow);
  }

  /**
   * From an excess, searches forward for room and raises the prices on the way; from a shortfall, searches backward for
   * waste and lowers them. Stops short, and returns false, once the dual value has risen by `allowance`.
   */
  relieve(source: i32, allowance: f64): bool {
    const flow = this.flow;
    const dijkstra = this.dijkstra;
    const load = flow.shipments.load;
    const forward = load[source] > flow.capacity[source];
    flow.clock.work += 100;
    dijkstra.begin(source, forward);

    let reached: f64 = 0;
    // The search ends at `target`, at distance `radius`. Backward, any cell gives up waste once its price is 0.
    let target = source;
    let radius: f64 = Infinity;
    // The dual value rises at the rate of the settled cells' imbalance.
    let pressure: f64 = 0;
    while (true) {
      const nearest = dijkstra.nearest();
      const next = nearest < radius ? nearest : radius;
      if (next > reached) {
        if (pressure * (next - reached) >= allowance) {
          this.shiftPrices(reached + allowance / pressure, forward);
          return false;
        }
        allowance -= pressure * (next - reached);
        reached = next;
      }
      if (nearest >= radius) break;
      const cell = dijkstra.settle(reached);
      const excess = load[cell] - flow.capacity[cell];
      const exit = forward ? (excess < 0 ? reached : Infinity) : excess > 0 ? reached : reached + flow.price[cell];
      if (exit < radius) {
        radius = exit;
        target = cell;
        if (exit == reached) break;
      }
      pressure += abs(excess);
      dijkstra.expand(cell);
    }

    let units = abs(load[source] - flow.capacity[source]);
    const targetExcess = load[target] - flow.capacity[target];
    if (forward || targetExcess > 0) units = min(units, abs(targetExcess));
    this.path.begin(target);
    for (let cell = target; cell != source;) {
      cell = dijkstra.predecessors.of(cell, forward);
      this.path.extend(dijkstra.predecessors.hospital, cell);
    }
    this.shiftPrices(radius, forward);
    if (!forward && targetExcess <= 0) flow.setPrice(target, 0);
    if (target != source) this.path.augment(units, forward);
    return true;
  }

  private shiftPrices(radius: f64, up: bool): void {
    const flow = this.flow;
    const dijkstra = this.dijkstra;
    for (let i = 0; i < dijkstra.settledCount; i++) {
      const cell = dijkstra.settled[i];
      const shift = radius - dijkstra.distance[cell];
      if (shift <= 0) continue;
      const price = flow.price[cell];
      flow.setPrice(cell, up ? price + shift : price > shift ? price - shift : 0);
    }
  }
}
