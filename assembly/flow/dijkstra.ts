import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Cell, Node, Price } from '../runtime/quantities';
import { Frontier } from './frontier';
import { Predecessors } from './predecessors';
import { Pseudoflow } from './pseudoflow';
import { NONE, Shipments } from './shipments';

const LATER: i32 = 1;
const EARLIER: i32 = -1;

/**
 * Shortest paths among cells. An arc from cell a to cell b is a hospital h that takes a unit back from a and sends it
 * to b, through its backlog if the periods differ. Its reduced cost, which is never negative, is
 *
 *     (unit[h, b] + price[b]) − (unit[h, a] + price[a]) + the change in the cost of backlog.
 *
 * A forward search follows the arcs from a cell with too much; a backward search runs against them, from a cell with
 * too little.
 */
export class Dijkstra {
  /** The cells in the order in which they were settled, and `[cell]` the distance of each. */
  settled: Ints;
  settledCount: i32 = 0;
  distance: Doubles;
  predecessors: Predecessors;

  private frontier: Frontier;
  private forward: bool = true;
  private crossesPeriods: bool = true;
  /** Of the scenario that the search is in. */
  private firstPeriod: i32 = 0;
  /** `[node]` the least distance at which an idle node has been reached. */
  private idleDistance: Doubles;
  private shipments: Shipments;
  private H: i32;
  private W: i32;

  constructor(private flow: Pseudoflow) {
    const network = flow.network;
    this.settled = ints(flow.price.length);
    this.distance = doubles(flow.price.length);
    this.predecessors = new Predecessors(flow);
    this.frontier = new Frontier(flow.price, network.W, network.T + 1);
    this.idleDistance = doubles(flow.backlog.length);
    this.shipments = flow.shipments;
    this.H = network.H;
    this.W = network.W;
  }

  begin(source: Cell, forward: bool, crossesPeriods: bool): void {
    this.crossesPeriods = crossesPeriods;
    const t = this.flow.network.periodOf[source];
    this.forward = forward;
    this.firstPeriod = this.flow.network.firstOf[t];
    this.settledCount = 0;
    this.predecessors.begin();
    this.frontier.first = this.frontier.last = t;
    this.enter(t);
    this.frontier.lower(source, t, 0);
    this.predecessors.noteArc(source, 0, source, NONE);
  }

  /** The distance of the nearest cell that is not settled; Infinity if none can be reached. */
  nearest(): Price {
    this.flow.clock.work += f64(this.frontier.last - this.frontier.first);
    return this.frontier.nearest();
  }

  /** Settles that cell, at a distance that rounding may have raised, and returns it. `expand` it to go on. */
  settle(distance: Price): Cell {
    const frontier = this.frontier;
    const cell = frontier.nearestCell();
    this.distance[cell] = distance;
    this.predecessors.noteSettled(cell, frontier.nearestPeriod, frontier.key[cell]);
    frontier.remove(cell);
    this.settled[this.settledCount++] = cell;
    return cell;
  }

  expand(cell: Cell): void {
    if (this.forward) this.relaxArcsOut(cell, this.frontier.nearestPeriod);
    else this.relaxArcsIn(cell, this.frontier.nearestPeriod);
  }

  private relaxArcsOut(cell: Cell, t: i32): void {
    const shipments = this.shipments;
    const base = this.distance[cell] - this.flow.price[cell] + this.flow.hopCost;
    shipments.refresh(cell);
    this.scan(t, shipments.transfer, cell * this.W, 1, base, cell, NONE);
    if (!this.crossesPeriods) return;
    for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.nextInCell[s]) {
      this.postponeOrAdvance(cell, shipments.hospital[s], t, base - shipments.cost[s]);
    }
  }

  private relaxArcsIn(cell: Cell, t: i32): void {
    const shipments = this.shipments;
    const H = this.H;
    const W = this.W;
    const c = cell - t * W;
    const base = this.distance[cell] + this.flow.price[cell] + this.flow.hopCost;
    if (!this.predecessors.wasScanned(t))
      for (let other = t * W; other < (t + 1) * W; other++) shipments.refresh(other);
    this.scan(t, shipments.transfer, t * W * W + c, W, base, cell, NONE);
    if (!this.crossesPeriods) return;
    for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.nextInCell[s]) {
      this.drawFromOtherPeriods(cell, shipments.hospital[s], t, base + shipments.cost[s]);
    }
    // A hospital that ships elsewhere in this period is covered by the scan; an idle one is not.
    const column = this.flow.weighting.column;
    const idle = shipments.idle;
    const idleDistance = this.idleDistance;
    for (let i = t * H, end = i + shipments.idleCount[t]; i < end; i++) {
      const h = idle[i];
      const distance = base + column[c * H + h];
      if (distance < idleDistance[t * H + h])
        this.drawFromOtherPeriods(cell, h, t, (idleDistance[t * H + h] = distance));
    }
    this.flow.clock.work += f64(shipments.idleCount[t]);
  }

  /** Forward: hospital h has a unit back in period `start`, and stores it for later or sends it earlier. */
  private postponeOrAdvance(origin: Cell, h: i32, start: i32, distance: Price): void {
    this.flow.clock.work += 10;
    this.walk(origin, h, start, distance, LATER, true, true);
    this.walk(origin, h, start, distance, EARLIER, false, true);
  }

  /** Backward: hospital h needs a unit in period `start`, which it would have sent later, or did send earlier. */
  private drawFromOtherPeriods(origin: Cell, h: i32, start: i32, distance: Price): void {
    this.flow.clock.work += 10;
    this.walk(origin, h, start, distance, LATER, false, false);
    this.walk(origin, h, start, distance, EARLIER, true, false);
  }

  /**
   * Follows a hospital's backlog, adding a unit to it or taking one from it, as far as the first node that ships. The
   * cell of that node carries the search on, so there is no need to go further.
   */
  @inline private walk(origin: Cell, h: i32, start: i32, distance: Price, step: i32, adds: bool, forward: bool): void {
    const flow = this.flow;
    const frontier = this.frontier;
    const H = this.H;
    for (let t = start + step; t >= this.firstPeriod; t += step) {
      const node: Node = t * H + h;
      const crossed = step == LATER ? node - H : node;
      distance += adds ? flow.storeCost(crossed, h) : flow.fetchCost(crossed, h);
      if (distance == Infinity) break;
      if (step == LATER && t > frontier.last) this.enter((frontier.last = t));
      if (step == EARLIER && t < frontier.first) this.enter((frontier.first = t));
      const anchor = this.shipments.anchor[node];
      if (anchor != NONE) {
        const cost = this.shipments.anchorCost[node];
        const key = (forward ? distance + cost : distance - cost) + frontier.entry[anchor];
        if (key < frontier.key[anchor]) {
          frontier.lower(anchor, t, key);
          this.predecessors.noteArc(anchor, key, origin, h);
        }
        break;
      }
      if (forward && distance < this.idleDistance[node]) {
        this.scan(t, flow.weighting.unit, h * this.W, 1, (this.idleDistance[node] = distance), origin, h);
      }
    }
  }

  /** The search reaches period t for the first time. */
  private enter(t: i32): void {
    const H = this.H;
    this.frontier.clear(t, this.forward);
    this.predecessors.clear(t, this.W);
    const idleCount = this.crossesPeriods ? this.shipments.idleCount[t] : 0;
    for (let i = 0; i < idleCount; i++) this.idleDistance[t * H + this.shipments.idle[t * H + i]] = Infinity;
    this.flow.clock.work += f64((this.W >> 1) + idleCount);
  }

  private scan(t: i32, costs: Doubles, from: i32, stride: i32, base: Price, origin: Cell, h: i32): void {
    this.predecessors.noteScan(t, base, origin, h);
    this.frontier.relaxAll(t, costs, from, stride, base);
    this.flow.clock.work += f64(this.W + 40);
  }
}
