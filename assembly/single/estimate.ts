import { NONE } from '../flow/shipments';
import { Cell, Node, Units, Value } from '../runtime/quantities';
import { Assignment } from './assignment';

/**
 * What moving items would add to an assignment's value. Under a fixed timetable it is exact. Otherwise it is about a
 * lower bound, from the duals of the flows and from the urgent waste that would not fit.
 */
export class Estimate {
  constructor(private assignment: Assignment) {}

  /** An item goes to center `to`. */
  shift(item: Node, to: i32, opens: bool): Value {
    const assignment = this.assignment;
    const sources = assignment.sources;
    const network = sources.network;
    const weighting = assignment.decoder.weighting;
    const t = sources.periodOf[item];
    const from = sources.centerOf(item);
    const unit = weighting.unit[(item - t * network.H) * network.W + to];
    let change: Value = sources.runs[to] == 0 ? weighting.build[to] : 0;
    let emptied = 0;
    for (
      let k = 0, node = item, cell = t * network.W + to;
      k < sources.span;
      k++, node += network.H, cell += network.W
    ) {
      const left = sources.cell[node];
      if (assignment.wouldSend(node, cell, opens)) {
        change += this.carrying(node, cell, unit) + this.loading(cell, sources.due[node]);
        if (sources.count[cell] == 0) change += weighting.cellCost[cell];
      }
      if (left == NONE) continue;
      change += this.loading(left, -sources.due[node]);
      if (sources.count[left] > 1) continue;
      change -= weighting.cellCost[left];
      emptied++;
    }
    assignment.decoder.clock.work += f64(10 + 15 * sources.span);
    return emptied > 0 && emptied == sources.runs[from] ? change - weighting.build[from] : change;
  }

  /** Two items of one period exchange their centers. */
  swap(a: Node, b: Node): Value {
    const sources = this.assignment.sources;
    const network = sources.network;
    const unit = this.assignment.decoder.weighting.unit;
    const t = sources.periodOf[a];
    let aCell = t * network.W + sources.centerOf(a);
    let bCell = t * network.W + sources.centerOf(b);
    const aUnit = unit[(a - t * network.H - t) * network.W + bCell];
    const bUnit = unit[(b - t * network.H - t) * network.W + aCell];
    if (bUnit == Infinity) return Infinity;
    let change: Value = 0;
    for (let k = 0; k < sources.span; k++, a += network.H, b += network.H, aCell += network.W, bCell += network.W) {
      const units = sources.due[a] - sources.due[b];
      change +=
        this.carrying(a, bCell, aUnit) +
        this.carrying(b, aCell, bUnit) +
        this.loading(bCell, units) +
        this.loading(aCell, -units);
    }
    return change;
  }

  /** A node's waste goes to a cell at `unit`: all that it has if that is a gain, and else only what is urgent. */
  @inline private carrying(node: Node, cell: Cell, unit: f64): Value {
    const assignment = this.assignment;
    const urgent = assignment.sources.due[node];
    if (!assignment.isTimed) return urgent > 0 ? (unit - assignment.sources.unit[node]) * urgent : 0;
    const timing = assignment.timing;
    const dearer = unit + timing.price(cell) - timing.dual(node);
    return dearer * (dearer < 0 ? timing.sent(node) + timing.backlog(node) : min(urgent, timing.sent(node)));
  }

  /** A cell gets so much more urgent waste. */
  @inline private loading(cell: Cell, units: Units): Value {
    const assignment = this.assignment;
    const over = assignment.sources.dueLoad[cell] - assignment.sources.network.capacity[cell];
    const after = over + units > 0 ? over + units : 0;
    if (!assignment.isTimed) return assignment.sources.excessPrice[cell] * (after - (over > 0 ? over : 0));
    if (after == 0) return 0;
    return after * max(0, assignment.penalty - assignment.decoder.weighting.typical - assignment.timing.price(cell));
  }
}
