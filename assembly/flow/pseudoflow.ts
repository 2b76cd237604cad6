import { Network } from '../network/network';
import { Weighting } from '../network/weighting';
import { Bytes, bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Clock } from '../runtime/clock';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { Node, Price, Units, Value } from '../runtime/quantities';
import { NONE, Shipments } from './shipments';

// What a journal entry undoes.
const SHIP: i32 = 0;
const STORE: i32 = 1;
const PRICE: i32 = 2;

/**
 * Flows and prices under which each hospital, on its own, routes its waste at least cost. Cells may be *unbalanced*:
 * loaded above capacity, or below it at a positive price. Once none is, the flows are optimal for the open cells.
 * Changes after a `mark` are journalled, and can be rolled back.
 */
export class Pseudoflow {
  shipments: Shipments;
  /** `[cell]` per unit; Infinity where the cell is closed. */
  price: Doubles;
  /** `[cell]` units; unlimited for the artificial centers and for the ends. */
  capacity: Doubles;
  /** `[node]` units left at the end of the period. */
  backlog: Doubles;
  /** `[t]` units above storage. */
  overflow: Doubles;
  /** `[t]` the same in a plan that meets the target. */
  leastOverflow: Doubles;
  /** Whether backlog may exceed storage, and whether there can be any backlog. */
  canOverflow: bool = true;
  canStore: bool = true;
  /**
   * Added to each arc of a path. A tiny cost sends ties the shortest way, in fewer and larger augmentations. A larger
   * one is faster still, but leaves each unit's route up to about that much too dear.
   */
  hopCost: Price = 0;
  /** Whether paths keep within their period where they can, as for a timetable. The flows are then not optimal. */
  prefersOwnPeriod: bool = false;
  /** The weighted cost of all flows and backlog, penalties aside. */
  flowCost: Value = 0;
  /** Sent to the artificial centers. */
  unserved: Units = 0;
  /** The cells that may be unbalanced. */
  pending: Ints;
  pendingCount: i32 = 0;
  clock: Clock = new Clock();

  private isPending: Bytes;
  /** `[3·i]` kind, then two indices. */
  private journal: Ints = ints(3 * 256);
  private journalValue: Doubles = doubles(256);
  private journalLength: i32 = 0;
  private marked: bool = false;
  private markedFlowCost: f64 = 0;
  /** A price is journalled once an epoch; each mark begins one. */
  private epoch: f64 = 0;
  private priceEpoch: Doubles;

  constructor(
    public network: Network,
    public weighting: Weighting,
  ) {
    const cells = (network.T + 1) * network.W;
    this.shipments = new Shipments(network, weighting);
    this.price = doubles(cells);
    this.capacity = doubles(cells);
    this.backlog = doubles(network.T * network.H);
    this.overflow = doubles(network.T);
    this.leastOverflow = doubles(network.T);
    this.pending = ints(cells);
    this.isPending = bytes(cells);
    this.priceEpoch = doubles(cells);
  }

  /** No flow, and every center closed. */
  clear(): void {
    const network = this.network;
    this.shipments.clear();
    this.price.fill(Infinity);
    for (let cell = 0; cell < network.T * network.W; cell++) this.capacity[cell] = network.capacity[cell];
    for (let t = 0; t <= network.T; t++) {
      const outlet = t * network.W + network.C;
      this.price[outlet] = 0;
      this.capacity[outlet] = Infinity;
    }
    this.backlog.fill(0);
    this.overflow.fill(0);
    this.isPending.fill(0);
    this.flowCost = this.unserved = 0;
    this.pendingCount = this.journalLength = 0;
    this.marked = this.prefersOwnPeriod = false;
  }

  /** Positive for an excess, negative for a priced shortfall, else 0. */
  imbalance(cell: i32): f64 {
    const price = this.price[cell];
    const excess = this.shipments.load[cell] - this.capacity[cell];
    return excess > 0 || (price > 0 && price < Infinity) ? excess : 0;
  }

  totalOverflow(): Units {
    let total: Units = 0;
    if (this.canOverflow) for (let t = 0; t < this.network.T; t++) total += this.overflow[t];
    return total;
  }

  /** Overflow above the target. */
  extraOverflow(): Units {
    let extra: Units = 0;
    if (this.canOverflow) for (let t = 0; t < this.network.T; t++) extra += this.overflow[t] - this.leastOverflow[t];
    return extra;
  }

  /** The cost of what a feasible plan avoids. */
  penalty(): Value {
    return this.extraOverflow() * this.weighting.overflowCost + this.unserved * this.weighting.unservedCost;
  }

  /** A lower bound on the optimal flows' cost, by weak duality; their cost, once no cell is unbalanced. */
  dualValue(): f64 {
    let value = this.flowCost + this.penalty();
    for (let i = 0; i < this.pendingCount; i++) {
      const cell = this.pending[i];
      const imbalance = this.imbalance(cell);
      if (imbalance != 0) value += this.price[cell] * imbalance;
    }
    return value;
  }

  /** The cost of leaving one more unit at a node of hospital h; Infinity if there is no room. */
  @inline storeCost(node: Node, h: i32): Price {
    if (this.backlog[node] < this.network.storage[node]) return this.weighting.holding[h];
    return this.canOverflow ? this.weighting.holding[h] + this.weighting.overflowCost : Infinity;
  }

  /** The cost, at most 0, of leaving one unit less; Infinity if nothing is left there. */
  @inline fetchCost(node: Node, h: i32): Price {
    const backlog = this.backlog[node];
    if (backlog == 0) return Infinity;
    return backlog > this.network.storage[node]
      ? -this.weighting.holding[h] - this.weighting.overflowCost
      : -this.weighting.holding[h];
  }

  /** How many units hospital h can move from one period to another at the present cost of a unit. */
  room(h: i32, from: i32, to: i32): f64 {
    const H = this.network.H;
    const storage = this.network.storage;
    let room: f64 = Infinity;
    for (let t = from; t < to; t++) {
      const free = storage[t * H + h] - this.backlog[t * H + h];
      if (free > 0 && free < room) room = free;
    }
    for (let t = to; t < from; t++) {
      const backlog = this.backlog[t * H + h];
      const held = backlog > storage[t * H + h] ? backlog - storage[t * H + h] : backlog;
      if (held < room) room = held;
    }
    return room;
  }

  /** How many units hospital h can take back from a cell of period t. */
  shipped(h: i32, t: i32, cell: i32): f64 {
    if (this.network.isEnd(t)) return Infinity;
    const s = this.shipments.find(t * this.network.H + h, cell);
    return s == NONE ? 0 : this.shipments.amount[s];
  }

  /** Takes units of hospital h back from one cell and sends them to another. */
  move(h: i32, from: i32, to: i32, units: f64): void {
    const t = this.network.periodOf[from];
    const next = this.network.periodOf[to];
    this.ship(h, next, to, units);
    this.ship(h, t, from, -units);
    if (t != next) this.carry(h, t, next, units);
  }

  /** Moves units of hospital h through its backlog, from one period to another. */
  carry(h: i32, from: i32, to: i32, units: f64): void {
    for (let t = from; t < to; t++) this.store(h, t, units);
    for (let t = to; t < from; t++) this.store(h, t, -units);
  }

  ship(h: i32, t: i32, cell: i32, units: f64): void {
    if (this.network.isEnd(t)) return;
    if (this.marked) this.record(SHIP, h, cell, units);
    this.applyShip(h, t, cell, units);
    this.watch(cell);
  }

  setPrice(cell: i32, price: f64): void {
    if (this.marked && this.priceEpoch[cell] != this.epoch) {
      this.priceEpoch[cell] = this.epoch;
      this.record(PRICE, cell, 0, this.price[cell]);
    }
    this.price[cell] = price;
  }

  watch(cell: i32): void {
    if (this.isPending[cell] != 0) return;
    this.isPending[cell] = 1;
    this.pending[this.pendingCount++] = cell;
  }

  /** Forgets the i-th pending cell. */
  dismiss(i: i32): void {
    this.isPending[this.pending[i]] = 0;
    this.pending[i] = this.pending[--this.pendingCount];
  }

  /** Remembers a balanced state, until `commit` or `rollback`. */
  mark(): void {
    assert(this.pendingCount == 0 && !this.marked);
    this.marked = true;
    this.markedFlowCost = this.flowCost;
    this.epoch++;
  }

  commit(): void {
    this.marked = false;
    this.journalLength = 0;
  }

  rollback(): void {
    const journal = this.journal;
    for (let i = this.journalLength - 1; i >= 0; i--) {
      const kind = journal[3 * i];
      const first = journal[3 * i + 1];
      const second = journal[3 * i + 2];
      const value = this.journalValue[i];
      if (kind == SHIP) this.applyShip(first, this.network.periodOf[second], second, -value);
      else if (kind == STORE) this.applyStore(first, second, -value);
      else this.price[first] = value;
    }
    while (this.pendingCount > 0) this.dismiss(this.pendingCount - 1);
    this.flowCost = this.markedFlowCost;
    this.commit();
  }

  private store(h: i32, t: i32, units: f64): void {
    if (this.marked) this.record(STORE, h, t, units);
    this.applyStore(h, t, units);
  }

  private applyShip(h: i32, t: i32, cell: i32, units: f64): void {
    const cost = this.shipments.add(h, t, cell, units);
    if (cell - t * this.network.W == this.network.C) this.unserved += units;
    else this.flowCost += cost * units;
    this.clock.work += 30;
  }

  private applyStore(h: i32, t: i32, units: f64): void {
    const node = t * this.network.H + h;
    const before = this.backlog[node];
    this.backlog[node] = before + units;
    this.flowCost += this.weighting.holding[h] * units;
    if (!this.canOverflow) return;
    const storage = this.network.storage[node];
    this.overflow[t] += max(before + units, storage) - max(before, storage);
  }

  private record(kind: i32, first: i32, second: i32, value: f64): void {
    const i = this.journalLength++;
    if (i == this.journalValue.length) {
      this.journal = doubledInts(this.journal);
      this.journalValue = doubledDoubles(this.journalValue);
    }
    this.journal[3 * i] = kind;
    this.journal[3 * i + 1] = first;
    this.journal[3 * i + 2] = second;
    this.journalValue[i] = value;
  }
}
