import { NONE } from '../flow/shipments';
import { Network } from '../network/network';
import { Weighting } from '../network/weighting';
import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Cell, Node, Price, Units, Value } from '../runtime/quantities';

/** A node's center and whether it sends to it, as `2·c + 1` or `2·c`; or NONE. */
export type Choice = i32;

export function choiceOf(c: i32, sends: bool): Choice {
  return 2 * c + i32(sends);
}

/**
 * Who sends where, under single sourcing, and the sums that follow. An *item* is what must have one center: a node, or
 * a hospital in all `span` periods of a scenario. It is named by its first node.
 */
export class Sources {
  /** `[node]` its choice; the cell that it sends to, or NONE; and the cost of a unit there. */
  choice: Ints;
  cell: Ints;
  unit: Doubles;
  /** `[node]` the waste that overflows unless it leaves at once, and all that has arisen so far. */
  urgent: Doubles;
  arisen: Doubles;
  /** `[node]` what it must send: the urgent waste, or all that a fixed timetable says. */
  due: Doubles;
  /** `[node]` its period, in place of a division. */
  periodOf: Ints;
  /** The items that have any waste. */
  items: Ints;
  itemCount: i32 = 0;

  /** `[cell]` its nodes, as a list; their number; 1 if there are any; and what is due from them. */
  first: Ints;
  next: Ints;
  count: Ints;
  pattern: Bytes;
  dueLoad: Doubles;
  /** `[c]` its cells that have nodes. */
  runs: Ints;
  /** The weighted cost of building and operating, and of carrying what is due. */
  fixed: Value = 0;
  dueCost: Value = 0;
  /** What is due above the cells' capacities. */
  excess: Units = 0;
  /** `[cell]` a price for each unit of its excess, and the sum of those charges. */
  excessPrice: Doubles;
  excessCharge: Value = 0;
  /** What is due above the total capacity of its period's cells. No move among those cells can mend that. */
  shortage: Units = 0;

  private previous: Ints;
  /** `[t]` what is due, less that capacity. */
  private uncovered: Doubles;

  constructor(
    public network: Network,
    private weighting: Weighting,
    public span: i32,
  ) {
    const H = network.H;
    const nodes = network.T * H;
    const cells = network.T * network.W;
    this.choice = ints(nodes);
    this.cell = ints(nodes);
    this.unit = doubles(nodes);
    this.urgent = doubles(nodes);
    this.due = doubles(nodes);
    this.arisen = doubles(nodes);
    this.periodOf = ints(nodes);
    this.items = ints(nodes);
    this.next = ints(nodes);
    this.previous = ints(nodes);
    this.first = ints(cells);
    this.count = ints(cells);
    this.pattern = bytes(cells);
    this.dueLoad = doubles(cells);
    this.runs = ints(network.C);
    this.uncovered = doubles(network.T);
    this.excessPrice = doubles(cells);
  }

  /** Call once the network is filled in. */
  derive(): void {
    const network = this.network;
    const H = network.H;
    for (let t = 0; t < network.T; t++) {
      this.periodOf.fill(t, t * H, (t + 1) * H);
      for (let node = t * H; node < (t + 1) * H && !network.isEnd(t); node++) {
        this.urgent[node] = max(0, network.waste[node] - network.storage[node]);
        this.arisen[node] = network.waste[node] + (t > 0 ? this.arisen[node - H] : 0);
        const closesItem = this.span == 1 || t + 1 == network.endOf(t);
        if (closesItem && this.arisen[node] > 0) this.items[this.itemCount++] = this.itemOf(node);
      }
    }
  }

  @inline itemOf(node: Node): Node {
    const t = this.periodOf[node];
    return this.span == 1 ? node : node - (t - this.network.firstOf[t]) * this.network.H;
  }

  /** NONE if it has none. */
  @inline centerOf(node: Node): i32 {
    return this.choice[node] >> 1;
  }

  clear(due: Doubles): void {
    copy(this.due, due);
    this.choice.fill(NONE);
    this.cell.fill(NONE);
    this.first.fill(NONE);
    this.count.fill(0);
    this.pattern.fill(0);
    this.dueLoad.fill(0);
    this.runs.fill(0);
    this.fixed = this.weighting.sunk;
    this.dueCost = this.excess = this.excessCharge = this.shortage = 0;
    this.uncovered.fill(0);
    for (let node = 0; node < due.length; node++) {
      this.uncovered[this.periodOf[node]] += due[node];
      this.shortage += due[node];
    }
  }

  set(node: Node, choice: Choice): void {
    const t = this.periodOf[node];
    const W = this.network.W;
    if (this.cell[node] != NONE) this.unlink(node, this.cell[node], this.centerOf(node));
    this.choice[node] = choice;
    if (choice == NONE || (choice & 1) == 0) return;
    this.unit[node] = this.weighting.unit[(node - t * this.network.H) * W + (choice >> 1)];
    this.link(node, t * W + (choice >> 1), choice >> 1);
  }

  /** Multiplies the prices of excess: where there is some by `rise`, and elsewhere by `fall`. */
  reprice(rise: f64, fall: f64, least: Price, most: Price): void {
    this.excessCharge = 0;
    for (let cell = 0; cell < this.count.length; cell++) {
      if (this.count[cell] == 0) continue;
      const over = max(0, this.dueLoad[cell] - this.network.capacity[cell]);
      this.excessPrice[cell] = max(least, min(most, this.excessPrice[cell] * (over > 0 ? rise : fall)));
      this.excessCharge += over * this.excessPrice[cell];
    }
  }

  private link(node: Node, cell: Cell, c: i32): void {
    const first = this.first[cell];
    this.cell[node] = cell;
    this.next[node] = first;
    this.previous[node] = NONE;
    if (first != NONE) this.previous[first] = node;
    this.first[cell] = node;
    this.load(node, cell, this.due[node]);
    if (this.count[cell]++ > 0) return;
    this.pattern[cell] = 1;
    this.cover(this.periodOf[node], this.network.capacity[cell]);
    this.fixed += this.weighting.cellCost[cell] + (this.runs[c]++ == 0 ? this.weighting.build[c] : 0);
  }

  private unlink(node: Node, cell: Cell, c: i32): void {
    const next = this.next[node];
    const previous = this.previous[node];
    this.cell[node] = NONE;
    if (next != NONE) this.previous[next] = previous;
    if (previous != NONE) this.next[previous] = next;
    else this.first[cell] = next;
    this.load(node, cell, -this.due[node]);
    if (--this.count[cell] > 0) return;
    this.pattern[cell] = 0;
    this.cover(this.periodOf[node], -this.network.capacity[cell]);
    this.fixed -= this.weighting.cellCost[cell] + (--this.runs[c] == 0 ? this.weighting.build[c] : 0);
  }

  private cover(t: i32, capacity: Units): void {
    const before = this.uncovered[t];
    this.uncovered[t] -= capacity;
    this.shortage += max(0, before - capacity) - max(0, before);
  }

  @inline private load(node: Node, cell: Cell, units: Units): void {
    const over = this.dueLoad[cell] - this.network.capacity[cell];
    this.dueLoad[cell] += units;
    const more = max(0, over + units) - max(0, over);
    this.excess += more;
    this.excessCharge += more * this.excessPrice[cell];
    this.dueCost += units * this.unit[node];
  }
}
