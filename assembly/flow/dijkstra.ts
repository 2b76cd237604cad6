import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { indexOf, relaxRow, resetRow } from './kernels.simd';
import { Path } from './path';
import { Pseudoflow } from './pseudoflow';
import { NONE, Shipments } from './shipments';

/**
 * One step of successive shortest paths, on the graph of cells with reduced costs. From an excess it searches forward
 * for room and raises the prices on the way; from a shortfall it searches backward for waste and lowers them.
 * Only the periods that the search reaches are touched.
 */
export class Dijkstra {
  /** `[cell]` its tentative distance; Infinity once it is settled. */
  private key: Doubles;
  /** `[cell]` its price, negated in a backward search; Infinity if it is closed or settled. */
  private bias: Doubles;
  private distance: Doubles;
  private settled: Ints;
  private settledCount: i32 = 0;
  /** `[t]` the least key, or −Infinity outside `firstPeriod` to `lastPeriod`. */
  private leastKey: Doubles;
  private firstPeriod: i32 = 0;
  private lastPeriod: i32 = 0;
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

  private path: Path;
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
    this.path = new Path(flow);
    this.shipments = flow.shipments;
    this.H = flow.network.H;
    this.W = flow.network.W;
  }

  /** Lessens the imbalance of `source`. Stops short, and returns false, once the dual value has risen by `allowance`. */
  relieve(source: i32, allowance: f64): bool {
    const flow = this.flow;
    const load = this.shipments.load;
    const periodOf = flow.network.periodOf;
    const leastKey = this.leastKey;
    const forward = load[source] > flow.capacity[source];
    this.forward = forward;
    this.settledCount = this.scanCount = 0;
    this.firstPeriod = this.lastPeriod = periodOf[source];
    this.enter(periodOf[source]);

    let cell = source;
    let reached: f64 = 0;
    // The search ends at `target`, at distance `radius`. Backward, any cell gives up waste once its price is 0.
    let target = source;
    let radius: f64 = Infinity;
    // The dual value rises at the rate of the settled cells' imbalance.
    let pressure: f64 = 0;
    while (true) {
      const t = periodOf[cell];
      this.distance[cell] = reached;
      this.scanBefore[cell] = this.lastScan[t];
      if (this.arcKey[cell] != this.key[cell]) this.arcCell[cell] = NONE;
      this.key[cell] = this.bias[cell] = Infinity;
      this.settled[this.settledCount++] = cell;
      const excess = load[cell] - flow.capacity[cell];
      const exit = forward ? (excess < 0 ? reached : Infinity) : excess > 0 ? reached : reached + flow.price[cell];
      if (exit < radius) {
        radius = exit;
        target = cell;
        if (exit == reached) break;
      }
      pressure += abs(excess);
      if (forward) this.scanForward(cell, t, reached);
      else this.scanBackward(cell, t, reached);

      let period = this.lastPeriod;
      for (let other = period - 1; other >= this.firstPeriod; other--) {
        if (leastKey[other] < leastKey[period]) period = other;
      }
      const least = leastKey[period];
      const next = least < radius ? least : radius;
      if (next > reached) {
        if (pressure * (next - reached) >= allowance) {
          this.reprice(reached + allowance / pressure);
          return false;
        }
        allowance -= pressure * (next - reached);
        reached = next;
      }
      if (least >= radius) break;
      cell = indexOf(this.key, period * this.W, least);
    }

    let units = abs(load[source] - flow.capacity[source]);
    const targetExcess = load[target] - flow.capacity[target];
    if (forward || targetExcess > 0) units = min(units, abs(targetExcess));
    if (target != source) this.trace(source, target);
    this.reprice(radius);
    if (!forward && targetExcess <= 0) flow.setPrice(target, 0);
    if (target != source) this.path.augment(units, forward);
    return true;
  }

  private reprice(radius: f64): void {
    const flow = this.flow;
    for (let i = 0; i < this.settledCount; i++) {
      const passed = this.settled[i];
      const shift = radius - this.distance[passed];
      if (shift <= 0) continue;
      const price = flow.price[passed];
      flow.setPrice(passed, this.forward ? price + shift : price > shift ? price - shift : 0);
    }
  }

  private enter(t: i32): void {
    resetRow(this.key, this.arcKey, this.bias, this.flow.price, t * this.W, this.forward ? 1 : -1, this.W);
    this.leastKey[t] = Infinity;
    this.lastScan[t] = NONE;
    this.flow.work += f64(this.W >> 1);
  }

  /** Widens the search to period t, which is at most one beyond it. */
  private include(t: i32): void {
    if (t > this.lastPeriod) this.enter((this.lastPeriod = t));
    else if (t < this.firstPeriod) this.enter((this.firstPeriod = t));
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

  private scanForward(cell: i32, t: i32, reached: f64): void {
    const flow = this.flow;
    const shipments = this.shipments;
    const base = reached - flow.price[cell];
    shipments.refresh(cell);
    this.scan(t, shipments.transfer, cell * this.W, 1, base, cell, NONE);
    if (!flow.holds) return;
    for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.nextInCell[s]) {
      this.walk(cell, shipments.hospital[s], t, base - shipments.cost[s]);
    }
  }

  private scanBackward(cell: i32, t: i32, reached: f64): void {
    const flow = this.flow;
    const shipments = this.shipments;
    const W = this.W;
    const c = cell - t * W;
    const base = reached + flow.price[cell];
    if (this.lastScan[t] == NONE) for (let other = t * W; other < (t + 1) * W; other++) shipments.refresh(other);
    this.scan(t, shipments.transfer, t * W * W + c, W, base, cell, NONE);
    if (!flow.holds) return;
    for (let s = shipments.firstInCell[cell]; s != NONE; s = shipments.nextInCell[s]) {
      this.walk(cell, shipments.hospital[s], t, base + shipments.cost[s]);
    }
    for (let i = 0; i < shipments.idleCount[t]; i++) {
      const h = shipments.idle[t * this.H + i];
      this.walk(cell, h, t, base + flow.weighting.column[c * this.H + h]);
    }
  }

  /** Follows a hospital's backlog to later and to earlier periods, each way as far as its first anchored node. */
  private walk(cell: i32, h: i32, start: i32, base: f64): void {
    const flow = this.flow;
    const shipments = this.shipments;
    const H = this.H;
    const forward = this.forward;
    flow.work += 12;
    for (let step = 1; step >= -1; step -= 2) {
      let sum = base;
      for (let t = start + step; t >= 0; t += step) {
        const node = t * H + h;
        const between = step > 0 ? node - H : node;
        sum += step > 0 == forward ? flow.storeCost(between, h) : flow.fetchCost(between, h);
        if (sum == Infinity) break;
        this.include(t);
        const anchor = shipments.anchor[node];
        if (anchor != NONE) {
          const key =
            (forward ? sum + shipments.anchorCost[node] : sum - shipments.anchorCost[node]) + this.bias[anchor];
          if (key < this.key[anchor]) this.relaxArc(anchor, t, key, cell, h);
          break;
        }
        if (forward) this.scan(t, flow.weighting.unit, h * this.W, 1, sum, cell, h);
      }
    }
  }

  /** Builds the path from the target back to the source. */
  private trace(source: i32, target: i32): void {
    const W = this.W;
    const unit = this.flow.weighting.unit;
    const transfer = this.shipments.transfer;
    this.path.begin(target);
    for (let cell = target; cell != source;) {
      let from = this.arcCell[cell];
      let h = this.arcHospital[cell];
      if (from == NONE) {
        const row = this.flow.network.periodOf[cell] * W;
        let least: f64 = Infinity;
        for (let i = this.scanBefore[cell]; i != NONE; i = this.scans[3 * i + 2]) {
          const scanned = this.scans[3 * i];
          const idle = this.scans[3 * i + 1];
          const cost =
            idle != NONE
              ? unit[idle * W + cell - row]
              : transfer[this.forward ? scanned * W + cell - row : cell * W + scanned - row];
          if (this.scanBase[i] + cost > least) continue;
          least = this.scanBase[i] + cost;
          from = scanned;
          h = idle;
        }
        if (h == NONE) h = this.forward ? this.mover(from, cell - row) : this.mover(cell, from - row);
      }
      this.path.extend(h, from);
      cell = from;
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
