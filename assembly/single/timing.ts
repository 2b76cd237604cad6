import { NONE } from '../flow/shipments';
import { Weighting } from '../network/weighting';
import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Clock } from '../runtime/clock';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { Cell, Node, Price, Units, Value } from '../runtime/quantities';
import { Heap } from './heap';
import { Sources } from './sources';

/**
 * How much each node sends, given where: a sparse min-cost flow, kept optimal by successive shortest paths.
 *
 * Its N nodes come first among the vertices, then the cells, then one sink. Arc `node` is what a node sends; arc
 * `N + node` its backlog, which leads to its next period, or from the last to the sink; arc `2·N + cell` what a cell
 * treats. Only backlog may pass its limit, as overflow, at `overflowPrice`. A vertex's dual is the cost of a unit there.
 */
export class Timing {
  overflowPrice: Price = 0;
  /** Of the links and the backlog, and what overflows. */
  cost: Value = 0;
  overflow: Units = 0;

  private N: i32;
  private sink: i32;
  /** `[arc]` its flow, then from `dualsAt` on `[vertex]` its dual: one array, for one journal. */
  private values: Doubles;
  private dualsAt: i32;
  private limit: Doubles;
  /** `[vertex]` what it has too much, and the vertices where that may not be 0. */
  private surplus: Doubles;
  private pending: Ints = ints(64);
  private pendingCount: i32 = 0;

  private journalAt: Ints = ints(256);
  private journalValue: Doubles = doubles(256);
  private journalLength: i32 = 0;
  private isMarked: bool = false;
  private markedCost: Value = 0;
  private markedOverflow: Units = 0;

  // The search at hand: `[vertex]` its distance, and the vertex and arc before it, with ~arc for less flow.
  private distance: Doubles;
  private before: Ints;
  private via: Ints;
  private reached: Ints;
  private reachedCount: i32 = 0;
  private heap: Heap = new Heap();
  private direction: f64 = 1;
  private tieBreak: Price = 0;
  private target: i32 = NONE;
  private radius: Price = 0;

  constructor(
    private sources: Sources,
    private weighting: Weighting,
    private clock: Clock,
  ) {
    const N = sources.cell.length;
    const vertices = N + sources.first.length + 1;
    this.N = N;
    this.sink = vertices - 1;
    this.dualsAt = N + vertices;
    this.values = doubles(N + 2 * vertices);
    this.limit = doubles(N + vertices);
    this.surplus = doubles(vertices);
    this.distance = doubles(vertices);
    this.before = ints(vertices);
    this.via = ints(vertices);
    this.reached = ints(vertices);
  }

  @inline sent(node: Node): Units {
    return this.values[node];
  }

  @inline backlog(node: Node): Units {
    return this.values[this.N + node];
  }

  @inline dual(vertex: i32): Price {
    return this.values[this.dualsAt + vertex];
  }

  @inline price(cell: Cell): Price {
    return max(0, this.dual(this.N + cell));
  }

  /** Routes all waste afresh. */
  restart(overflowPrice: Price): void {
    const network = this.sources.network;
    const N = this.N;
    this.overflowPrice = overflowPrice;
    this.tieBreak = 1e-15 * overflowPrice;
    this.cost = this.overflow = 0;
    this.pendingCount = this.journalLength = 0;
    this.isMarked = false;
    this.values.fill(0);
    this.surplus.fill(0);
    this.distance.fill(Infinity);
    for (let cell = 0; cell < network.capacity.length; cell++) this.limit[2 * N + cell] = network.capacity[cell];
    for (let node = 0; node < N; node++) {
      this.limit[node] = this.sources.arisen[node];
      this.limit[N + node] = network.storage[node];
    }
    for (let node = 0; node < N; node++) {
      this.supply(node, network.waste[node]);
      this.balance(Infinity);
      this.clock.checkpoint();
    }
  }

  /** Before a node's choice changes. */
  release(node: Node): void {
    if (this.sources.cell[node] != NONE) this.send(node, -this.sent(node));
  }

  /** After it has changed. A link that costs less than the node's dual must be full. */
  adopt(node: Node): void {
    const cell = this.sources.cell[node];
    if (cell == NONE) return;
    if (this.sources.count[cell] == 1) this.write(this.dualsAt + this.N + cell, this.price(cell));
    if (this.sources.unit[node] + this.dual(this.N + cell) < this.dual(node)) this.send(node, this.limit[node]);
  }

  /** Changes a cell's capacity. Less is allowed only before a `rollback`, which does not undo this. */
  widen(cell: Cell, units: Units): void {
    this.limit[2 * this.N + cell] += units;
    if (units < 0 || this.price(cell) == 0) return;
    this.change(2 * this.N + cell, units);
    this.supply(this.N + cell, -units);
  }

  /** Returns false as soon as the duals show that cost and overflow come to at least `ceiling`; then roll back. */
  balance(ceiling: Value): bool {
    while (true) {
      let bound = this.cost + this.overflowPrice * this.overflow;
      let source = NONE;
      for (let i = this.pendingCount - 1; i >= 0; i--) {
        const vertex = this.pending[i];
        if (this.surplus[vertex] == 0) this.pending[i] = this.pending[--this.pendingCount];
        else if (source == NONE || abs(this.surplus[vertex]) > abs(this.surplus[source])) source = vertex;
        bound += this.surplus[vertex] * this.dual(vertex);
      }
      this.clock.work += f64(10 + 3 * this.pendingCount);
      if (bound >= ceiling) return false;
      if (source == NONE) return true;
      this.search(source);
      this.augment(source);
    }
  }

  mark(): void {
    this.isMarked = true;
    this.markedCost = this.cost;
    this.markedOverflow = this.overflow;
  }

  commit(): void {
    this.isMarked = false;
    this.journalLength = 0;
  }

  rollback(): void {
    for (let i = this.journalLength - 1; i >= 0; i--) this.values[this.journalAt[i]] = this.journalValue[i];
    while (this.pendingCount > 0) this.surplus[this.pending[--this.pendingCount]] = 0;
    this.cost = this.markedCost;
    this.overflow = this.markedOverflow;
    this.commit();
  }

  private send(node: Node, units: Units): void {
    if (units == 0) return;
    this.change(node, units);
    this.supply(node, -units);
    this.supply(this.N + this.sources.cell[node], units);
  }

  private supply(vertex: i32, units: Units): void {
    let i = 0;
    while (i < this.pendingCount && this.pending[i] != vertex) i++;
    if (i == this.pending.length) this.pending = doubledInts(this.pending);
    if (i == this.pendingCount) this.pending[this.pendingCount++] = vertex;
    this.surplus[vertex] += units;
  }

  /** Dijkstra's algorithm from a surplus along the arcs, or from a deficit against them, to its opposite or the sink. */
  private search(source: i32): void {
    const heap = this.heap;
    const direction = (this.direction = this.surplus[source] > 0 ? 1 : -1);
    this.radius = Infinity;
    this.distance[source] = heap.size = 0;
    this.reached[0] = source;
    this.reachedCount = 1;
    this.expand(source);
    while (heap.leastKey() < this.radius) {
      const key = heap.leastKey();
      const vertex = heap.pop();
      if (key == this.keyOf(vertex)) this.expand(vertex);
    }
    for (let i = 0; i < this.reachedCount; i++) {
      const vertex = this.reached[i];
      const shift = this.radius - this.distance[vertex];
      if (shift > 0) this.write(this.dualsAt + vertex, this.dual(vertex) + direction * shift);
      this.distance[vertex] = Infinity;
    }
    this.clock.work += f64(30 + 25 * this.reachedCount);
  }

  /** Its distance. Of those at about 0, the latest go first, since room for a surplus is mostly found there. */
  @inline private keyOf(vertex: i32): Price {
    const network = this.sources.network;
    const t = vertex < this.N ? this.sources.periodOf[vertex] : network.periodOf[vertex - this.N];
    return this.distance[vertex] + this.tieBreak * f64(network.endOf(t) - t);
  }

  private expand(vertex: i32): void {
    const sources = this.sources;
    const network = sources.network;
    const N = this.N;
    const along = this.direction > 0;
    if (vertex >= N) {
      this.relax(vertex, this.sink, N + vertex, along, 0);
      for (
        let node = sources.first[vertex - N];
        node != NONE && this.radius > this.distance[vertex];
        node = sources.next[node]
      ) {
        this.relax(vertex, node, node, !along, sources.unit[node]);
      }
      return;
    }
    const t = sources.periodOf[vertex];
    const holding = this.weighting.holding[vertex - t * network.H];
    if (sources.cell[vertex] != NONE) this.relax(vertex, N + sources.cell[vertex], vertex, along, sources.unit[vertex]);
    this.relax(vertex, t + 1 == network.endOf(t) ? this.sink : vertex + network.H, N + vertex, along, holding);
    if (t > network.firstOf[t]) this.relax(vertex, vertex - network.H, N + vertex - network.H, !along, holding);
  }

  /** Reaches `to` by more or by less flow on an arc. */
  private relax(from: i32, to: i32, arc: i32, more: bool, cost: Price): void {
    const flow = this.values[arc];
    if (more ? flow >= this.limit[arc] : flow > this.limit[arc]) {
      if (!this.isBacklog(arc)) return;
      cost += this.overflowPrice;
    } else if (!more && flow == 0) return;
    const reduced = (more ? cost : -cost) + this.direction * (this.dual(to) - this.dual(from));
    const distance = this.distance[from] + max(0, reduced);
    if (distance >= this.radius || distance >= this.distance[to]) return;
    this.before[to] = from;
    this.via[to] = more ? arc : ~arc;
    if (to == this.sink || this.direction * this.surplus[to] < 0) {
      this.radius = distance;
      this.target = to;
      return;
    }
    if (this.distance[to] == Infinity) this.reached[this.reachedCount++] = to;
    this.distance[to] = distance;
    this.heap.push(this.keyOf(to), to);
  }

  private augment(source: i32): void {
    const target = this.target;
    let units = min(abs(this.surplus[source]), target == this.sink ? Infinity : abs(this.surplus[target]));
    for (let vertex = target; vertex != source; vertex = this.before[vertex]) {
      const via = this.via[vertex];
      const arc = via < 0 ? ~via : via;
      const above = this.values[arc] - this.limit[arc];
      units = min(units, via < 0 ? (above > 0 ? above : this.values[arc]) : above < 0 ? -above : Infinity);
    }
    assert(units > 0);
    for (let vertex = target; vertex != source; vertex = this.before[vertex]) {
      const via = this.via[vertex];
      this.change(via < 0 ? ~via : via, via < 0 ? -units : units);
    }
    this.surplus[source] -= this.direction * units;
    if (target != this.sink) this.surplus[target] += this.direction * units;
  }

  @inline private isBacklog(arc: i32): bool {
    return arc >= this.N && arc < 2 * this.N;
  }

  private change(arc: i32, units: Units): void {
    const flow = this.values[arc];
    this.write(arc, flow + units);
    if (arc < this.N) this.cost += units * this.sources.unit[arc];
    if (!this.isBacklog(arc)) return;
    const node = arc - this.N;
    this.cost += units * this.weighting.holding[node - this.sources.periodOf[node] * this.sources.network.H];
    this.overflow += max(flow + units, this.limit[arc]) - max(flow, this.limit[arc]);
  }

  private write(at: i32, value: f64): void {
    if (this.isMarked) {
      if (this.journalLength == this.journalAt.length) {
        this.journalAt = doubledInts(this.journalAt);
        this.journalValue = doubledDoubles(this.journalValue);
      }
      this.journalAt[this.journalLength] = at;
      this.journalValue[this.journalLength++] = this.values[at];
    }
    this.values[at] = value;
  }
}
