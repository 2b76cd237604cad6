import { Network } from '../network/network';
import { Weighting } from '../network/weighting';
import { Bytes, bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { lowerRow } from './kernels.simd';

export const NONE: i32 = -1;

/**
 * The positive flows from nodes to cells, listed both by cell and by node.
 *
 * All shipments of a node cost the same once prices are added, so a node needs no potential of its own: it is
 * *anchored* to the cell of its first shipment. A node that ships nothing is *idle*.
 */
export class Shipments {
  /** `[cell]` units received. */
  load: Doubles;
  firstInCell: Ints;
  /** `[node]` its cell, or NONE. The nodes of an end are anchored to its artificial center, at no cost. */
  anchor: Ints;
  /** `[node]` the cost of a unit to its anchor. */
  anchorCost: Doubles;
  /** `[t·H + i]` the idle hospitals of period t, for i below `idleCount[t]`. */
  idle: Ints;
  idleCount: Ints;
  count: i32 = 0;

  // `[shipment]`
  hospital: Ints;
  amount: Doubles;
  cost: Doubles;
  nextInCell: Ints;
  private cell: Ints;
  private previousInCell: Ints;
  private nextAtNode: Ints;

  /**
   * `[cell·W + c]` the least change of cost in moving a unit from this cell to center c, over its hospitals.
   * It does not depend on prices, so paths are found among cells alone. Valid after `refresh(cell)`.
   */
  transfer: Doubles;
  private stale: Bytes;

  private firstAtNode: Ints;
  private idlePosition: Ints;
  private firstFree: i32 = NONE;
  private used: i32 = 0;
  private H: i32;
  private W: i32;
  private unit: Doubles;

  constructor(
    private network: Network,
    weighting: Weighting,
  ) {
    const nodes = network.T * network.H;
    const cells = (network.T + 1) * network.W;
    this.H = network.H;
    this.W = network.W;
    this.unit = weighting.unit;
    this.load = doubles(cells);
    this.firstInCell = ints(cells);
    this.anchor = ints(nodes + network.H);
    this.anchorCost = doubles(nodes + network.H);
    this.idle = ints(nodes);
    this.idleCount = ints(network.T + 1);
    this.idlePosition = ints(nodes);
    this.firstAtNode = ints(nodes);
    this.hospital = ints(nodes + cells);
    this.amount = doubles(nodes + cells);
    this.cost = doubles(nodes + cells);
    this.nextInCell = ints(nodes + cells);
    this.cell = ints(nodes + cells);
    this.previousInCell = ints(nodes + cells);
    this.nextAtNode = ints(nodes + cells);
    this.transfer = doubles(network.T * network.W * network.W);
    this.stale = bytes(cells);
  }

  clear(): void {
    const H = this.H;
    const T = this.network.T;
    this.load.fill(0);
    this.firstInCell.fill(NONE);
    this.firstAtNode.fill(NONE);
    for (let t = 0; t <= T; t++) {
      const isEnd = this.network.isEnd(t);
      this.anchor.fill(isEnd ? t * this.W + this.network.C : NONE, t * H, (t + 1) * H);
      this.idleCount[t] = isEnd ? 0 : H;
      if (isEnd) continue;
      for (let h = 0; h < H; h++) this.idle[t * H + h] = this.idlePosition[t * H + h] = h;
    }
    this.stale.fill(1);
    this.firstFree = NONE;
    this.used = this.count = 0;
  }

  /** The shipment from a node to a cell, or NONE. */
  find(node: i32, cell: i32): i32 {
    let s = this.firstAtNode[node];
    while (s != NONE && this.cell[s] != cell) s = this.nextAtNode[s];
    return s;
  }

  /** A cell besides the given one to which a node ships, or NONE. */
  otherAnchor(node: i32, cell: i32): i32 {
    let s = this.firstAtNode[node];
    if (s != NONE && this.cell[s] == cell) s = this.nextAtNode[s];
    return s == NONE ? NONE : this.cell[s];
  }

  /** Changes the flow from hospital h to a cell of period t; returns the cost of a unit of it. */
  add(h: i32, t: i32, cell: i32, units: f64): f64 {
    let s = this.find(t * this.H + h, cell);
    if (s == NONE) s = this.link(h, t, cell);
    const amount = this.amount[s] + units;
    assert(amount >= 0);
    this.amount[s] = amount;
    this.load[cell] += units;
    if (amount == 0) this.unlink(s, h, t, cell);
    return this.cost[s];
  }

  /** The hospital that `transfer` stands for, between two cells of one period. */
  cheapestToMove(from: i32, to: i32): i32 {
    const c = to - this.network.periodOf[to] * this.W;
    const least = this.transfer[from * this.W + c];
    let s = this.firstInCell[from];
    while (this.unit[this.hospital[s] * this.W + c] - this.cost[s] != least) s = this.nextInCell[s];
    return this.hospital[s];
  }

  @inline refresh(cell: i32): void {
    if (this.stale[cell] != 0) this.recompute(cell);
  }

  private recompute(cell: i32): void {
    const W = this.W;
    const transfer = this.transfer;
    for (let i = cell * W; i < (cell + 1) * W; i++) transfer[i] = Infinity;
    for (let s = this.firstInCell[cell]; s != NONE; s = this.nextInCell[s]) {
      lowerRow(transfer, cell * W, this.unit, this.hospital[s] * W, this.cost[s], W);
    }
    this.stale[cell] = 0;
  }

  private link(h: i32, t: i32, cell: i32): i32 {
    const W = this.W;
    const node = t * this.H + h;
    let s = this.firstFree;
    if (s != NONE) this.firstFree = this.nextInCell[s];
    else {
      if (this.used == this.cell.length) this.grow();
      s = this.used++;
    }
    const cost = this.unit[h * W + cell - t * W];
    assert(cost < Infinity);
    this.hospital[s] = h;
    this.cell[s] = cell;
    this.amount[s] = 0;
    this.cost[s] = cost;
    const first = this.firstInCell[cell];
    this.nextInCell[s] = first;
    this.previousInCell[s] = NONE;
    if (first != NONE) this.previousInCell[first] = s;
    this.firstInCell[cell] = s;
    if (this.firstAtNode[node] == NONE) {
      const row = t * this.H;
      const last = this.idle[row + --this.idleCount[t]];
      this.idle[row + this.idlePosition[node]] = last;
      this.idlePosition[row + last] = this.idlePosition[node];
    }
    this.nextAtNode[s] = this.firstAtNode[node];
    this.firstAtNode[node] = s;
    this.anchor[node] = cell;
    this.anchorCost[node] = cost;
    this.count++;
    if (this.stale[cell] == 0) lowerRow(this.transfer, cell * W, this.unit, h * W, cost, W);
    return s;
  }

  private unlink(s: i32, h: i32, t: i32, cell: i32): void {
    const node = t * this.H + h;
    const next = this.nextInCell[s];
    const previous = this.previousInCell[s];
    if (next != NONE) this.previousInCell[next] = previous;
    if (previous != NONE) this.nextInCell[previous] = next;
    else this.firstInCell[cell] = next;
    let first = this.firstAtNode[node];
    if (first != s) {
      while (this.nextAtNode[first] != s) first = this.nextAtNode[first];
      this.nextAtNode[first] = this.nextAtNode[s];
    } else {
      first = this.firstAtNode[node] = this.nextAtNode[s];
      if (first != NONE) {
        this.anchor[node] = this.cell[first];
        this.anchorCost[node] = this.cost[first];
      } else {
        this.anchor[node] = NONE;
        this.idlePosition[node] = this.idleCount[t];
        this.idle[t * this.H + this.idleCount[t]++] = h;
      }
    }
    this.nextInCell[s] = this.firstFree;
    this.firstFree = s;
    this.count--;
    this.stale[cell] = 1;
  }

  private grow(): void {
    this.hospital = doubledInts(this.hospital);
    this.amount = doubledDoubles(this.amount);
    this.cost = doubledDoubles(this.cost);
    this.nextInCell = doubledInts(this.nextInCell);
    this.cell = doubledInts(this.cell);
    this.previousInCell = doubledInts(this.previousInCell);
    this.nextAtNode = doubledInts(this.nextAtNode);
  }
}
