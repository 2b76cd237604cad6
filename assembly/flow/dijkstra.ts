import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { indexOf, relaxRow, resetRow } from './kernels.simd';
import { Pseudoflow } from './pseudoflow';
import { NONE, Shipments } from './shipments';

/**
 * Shortest paths among cells under reduced costs: forward, the way that waste would move, or backward.
 * Only the periods that a search reaches are touched.
 */
export class Dijkstra {
  /** The cells in the order in which they were settled, and `[cell]` the distance of each. */
  settled: Ints;
  settledCount: i32 = 0;
  distance: Doubles;
  /** After `parent`: the hospital that joins the two cells. */
  hospital: i32 = NONE;

  /** `[cell]` its tentative distance; Infinity once it is settled. */
  private key: Doubles;
  /** `[cell]` its price, negated in a backward search; Infinity if it is closed or settled. */
  private bias: Doubles;
  /** `[node]` the least sum with which an idle node has been reached. */
  private idleKey: Doubles;
  /** `[t]` the least key, from `firstPeriod` to `lastPeriod`. */
  private leastKey: Doubles;
  private firstPeriod: i32 = 0;
  private lastPeriod: i32 = 0;
  private nearestPeriod: i32 = 0;
  private forward: bool = true;

  // `[cell]` the best arc into it through a hospital's backlog.
  private arcKey: Doubles;
  private arcCell: Ints;
  private arcHospital: Ints;

  // A scan relaxes a whole row without noting predecessors; they are recovered for the cells of the path alone.
  // `[3·i]` the cell it starts from, its idle hospital or NONE, and the previous scan of its period.
  private scans: Ints = ints(3 * 64);
  private scanBase: Doubles = doubles(64);
  private scanCount: i32 = 0;
  /** `[t]` the latest scan, and `[cell]` the latest when it was settled. */
  private lastScan: Ints;
  private scanBefore: Ints;

  private shipments: Shipments;
  private H: i32;
  private W: i32;

  constructor(private flow: Pseudoflow) {
    const cells = flow.price.length;
    this.key = doubles(cells);
    this.bias = doubles(cells);
    this.distance = doubles(cells);
    this.settled = ints(cells);
    this.leastKey = doubles(flow.network.T + 1);
    this.arcKey = doubles(cells);
    this.arcCell = ints(cells);
    this.arcHospital = ints(cells);
    this.lastScan = ints(flow.network.T + 1);
    this.scanBefore = ints(cells);
    this.idleKey = doubles(flow.backlog.length);
    this.shipments = flow.shipments;
    this.H = flow.network.H;
    this.W = flow.network.W;
  }

  begin(source: i32, forward: bool): void {
    const t = this.flow.network.periodOf[source];
    this.forward = forward;
    this.settledCount = this.scanCount = 0;
    this.firstPeriod = this.lastPeriod = t;
    this.enter(t);
    this.relaxArc(source, t, 0, source, NONE);
  }

  /** The distance of the nearest cell that is not settled; Infinity if none can be reached. */
  nearest(): f64 {
    const leastKey = this.leastKey;
    let period = this.lastPeriod;
    let least = leastKey[period];
    for (let t = period - 1; t >= this.firstPeriod; t--) {
      if (leastKey[t] < least) least = leastKey[(period = t)];
    }
    this.nearestPeriod = period;
    this.flow.work += f64(this.lastPeriod - this.firstPeriod);
    return least;
  }

  /** Settles that cell, at a distance that rounding may have raised, and returns it. `expand` it to go on. */
  settle(distance: f64): i32 {
    const t = this.nearestPeriod;
    const cell = indexOf(this.key, t * this.W, this.leastKey[t]);
    this.distance[cell] = distance;
    this.scanBefore[cell] = this.lastScan[t];
    if (this.arcKey[cell] != this.key[cell]) this.arcCell[cell] = NONE;
    this.key[cell] = this.bias[cell] = Infinity;
    this.settled[this.settledCount++] = cell;
    return cell;
  }

  expand(cell: i32): void {
    const flow = this.flow;
    const shipments = this.shipments;
    const H = this.H;
    const W = this.W;
    const t = this.nearestPeriod;
    const sign: f64 = this.forward ? -1 : 1;
    const base = this.distance[cell] + sign * flow.price[cell] + flow.hopToll;
    if (this.forward) {
      shipments.refresh(cell);
      this.scan(t, shipments.transfer, cell * W, 1, base, cell, NONE);
    } else {
      if (this.lastScan[t] == NONE) for (let other = t * W; other < (t + 1) * W; other++) shipments.refresh(other);
      this.scan(t, shipments.transfer, t * W * W + cell - t * W, W, base, cell, NONE);
    }
    if (!flow.holds) return;
    for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.nextInCell[s]) {
      this.walk(cell, shipments.hospital[s], t, base + sign * shipments.cost[s]);
    }
    if (this.forward) return;
    const column = flow.weighting.column;
    const columnAt = (cell - t * W) * H;
    const idle = shipments.idle;
    const idleKey = this.idleKey;
    const idleEnd = t * H + shipments.idleCount[t];
    for (let i = t * H; i < idleEnd; i++) {
      const h = idle[i];
      const sum = base + column[columnAt + h];
      if (sum < idleKey[t * H + h]) this.walk(cell, h, t, (idleKey[t * H + h] = sum));
    }
    flow.work += f64(shipments.idleCount[t]);
  }

  /** The cell before a settled one on its path. Valid until the flows change. */
  parent(cell: i32): i32 {
    let from = this.arcCell[cell];
    let h = this.arcHospital[cell];
    if (from == NONE) {
      const W = this.W;
      const unit = this.flow.weighting.unit;
      const transfer = this.shipments.transfer;
      const row = this.flow.network.periodOf[cell] * W;
      let least: f64 = Infinity;
      for (let i = this.scanBefore[cell]; i != NONE; i = this.scans[3 * i + 2]) {
        const scanned = this.scans[3 * i];
        const idle = this.scans[3 * i + 1];
        const link = this.forward ? scanned * W + cell - row : cell * W + scanned - row;
        const sum = this.scanBase[i] + (idle != NONE ? unit[idle * W + cell - row] : transfer[link]);
        this.flow.work += 3;
        if (sum > least) continue;
        least = sum;
        from = scanned;
        h = idle;
      }
      if (h == NONE) h = this.forward ? this.mover(from, cell - row) : this.mover(cell, from - row);
    }
    this.hospital = h;
    return from;
  }

  private enter(t: i32): void {
    resetRow(this.key, this.arcKey, this.bias, this.flow.price, t * this.W, this.forward ? 1 : -1, this.W);
    this.leastKey[t] = Infinity;
    this.lastScan[t] = NONE;
    const idleCount = this.flow.holds && t < this.flow.network.T ? this.shipments.idleCount[t] : 0;
    for (let i = 0; i < idleCount; i++) this.idleKey[t * this.H + this.shipments.idle[t * this.H + i]] = Infinity;
    this.flow.work += f64((this.W >> 1) + idleCount);
  }

  private scan(t: i32, costs: Doubles, from: i32, stride: i32, base: f64, cell: i32, idleHospital: i32): void {
    const i = this.scanCount++;
    if (i == this.scanBase.length) {
      this.scans = doubledInts(this.scans);
      this.scanBase = doubledDoubles(this.scanBase);
    }
    this.scans[3 * i] = cell;
    this.scans[3 * i + 1] = idleHospital;
    this.scans[3 * i + 2] = this.lastScan[t];
    this.scanBase[i] = base;
    this.lastScan[t] = i;
    this.leastKey[t] = relaxRow(this.key, this.bias, t * this.W, costs, from, stride, base, this.W);
    this.flow.work += f64(this.W + 40);
  }

  private relaxArc(to: i32, t: i32, key: f64, from: i32, h: i32): void {
    this.key[to] = this.arcKey[to] = key;
    this.arcCell[to] = from;
    this.arcHospital[to] = h;
    if (key < this.leastKey[t]) this.leastKey[t] = key;
  }

  /**
   * Follows a hospital's backlog to later and to earlier periods, each way as far as its first anchored node.
   * This is the hottest loop of all, so it spells out `storeCost` and `fetchCost`.
   */
  private walk(cell: i32, h: i32, start: i32, base: f64): void {
    const flow = this.flow;
    const backlogs = flow.backlog;
    const anchors = this.shipments.anchor;
    const H = this.H;
    const forward = this.forward;
    const storage = flow.network.storage[h];
    const hold = flow.weighting.hold[h];
    flow.work += 10;
    for (let step = 1; step >= -1; step -= 2) {
      const stores = step > 0 == forward;
      let sum = base;
      for (let t = start + step; t >= 0; t += step) {
        const node = t * H + h;
        const backlog = backlogs[step > 0 ? node - H : node];
        if (stores) {
          if (backlog < storage) sum += hold;
          else if (flow.spills) sum += hold + flow.weighting.overflowCost;
          else break;
        } else if (backlog > 0) sum -= backlog > storage ? hold + flow.weighting.overflowCost : hold;
        else break;
        if (t > this.lastPeriod) this.enter((this.lastPeriod = t));
        else if (t < this.firstPeriod) this.enter((this.firstPeriod = t));
        const anchor = anchors[node];
        if (anchor != NONE) {
          const cost = this.shipments.anchorCost[node];
          const key = (forward ? sum + cost : sum - cost) + this.bias[anchor];
          if (key < this.key[anchor]) this.relaxArc(anchor, t, key, cell, h);
          break;
        }
        if (forward && sum < this.idleKey[node]) {
          this.scan(t, flow.weighting.unit, h * this.W, 1, (this.idleKey[node] = sum), cell, h);
        }
      }
    }
  }

  /** The hospital of a cell that moves to center c at least cost. */
  private mover(cell: i32, c: i32): i32 {
    const shipments = this.shipments;
    const unit = this.flow.weighting.unit;
    const least = shipments.transfer[cell * this.W + c];
    let s = shipments.firstInCell[cell];
    while (unit[shipments.hospital[s] * this.W + c] - shipments.cost[s] != least) s = shipments.nextInCell[s];
    return shipments.hospital[s];
  }
}
