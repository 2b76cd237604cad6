import { NONE } from '../flow/shipments';
import { Ints, ints } from '../runtime/arrays';
import { Cell, Node, Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Assignment } from './assignment';
import { District } from './district';
import { Estimate } from './estimate';
import { Nearest } from './nearest';
import { choiceOf, Sources } from './sources';

/** The chance of passing over an open center for the next farther one, and of taking a closed one on the way. */
const FARTHER: f64 = 0.55;
const CLOSED_SHARE: f64 = 0.06;
const MOST_PARTNERS: i32 = 24;
/** When a cell closes, each of its items looks at so many open centers. */
const REFUGES: i32 = 5;
/** For each open cell, this many in a sweep over all items are moves of a whole cell. */
const CELL_MOVES: f64 = 0.6;
/** The share of those that apply to a center in all periods. */
const WHOLE_CENTER_SHARE: f64 = 0.15;

/** The random moves of the search under single sourcing. */
export class Reassign {
  nearest: Nearest;
  district: District;

  private estimate: Estimate;
  private sources: Sources;
  private members: Ints;
  private cellMoveShare: f64 = 0;

  constructor(
    private assignment: Assignment,
    private random: Random,
  ) {
    const nearest = new Nearest(assignment.decoder);
    this.nearest = nearest;
    this.district = new District(assignment.sources, nearest);
    this.estimate = new Estimate(assignment);
    this.sources = assignment.sources;
    this.members = ints(assignment.decoder.network.H);
  }

  /** Call after a new assignment is loaded. The district is then the whole network. */
  adapt(): void {
    this.district.coverAll();
    const sources = this.sources;
    let open = 1;
    for (let c = 0; c < sources.runs.length; c++) open += sources.runs[c];
    this.cellMoveShare = min(0.3, (CELL_MOVES * f64(open)) / f64(sources.itemCount * sources.span));
  }

  /** Makes a move if it adds less than `allowance` to the value. The assignment is then still marked. */
  attempt(allowance: Value): bool {
    const assignment = this.assignment;
    const item = this.district.items[this.random.below(this.district.itemCount)];
    const ceiling = assignment.value() + allowance;
    const kind = this.random.uniform() / this.cellMoveShare;
    assignment.decoder.clock.work += 60;
    assignment.mark();
    if (kind >= 1) this.moveItem(item, allowance);
    else if (kind < 0.75 || !assignment.isTimed) this.moveCells(item);
    else this.switchSending(item + this.random.below(this.sources.span) * this.sources.network.H);
    if (assignment.settle(ceiling)) return true;
    assignment.rollback();
    return false;
  }

  /** To another center, alone or in exchange for one of its items: any of those moves that the estimate allows. */
  private moveItem(item: Node, allowance: Value): void {
    const sources = this.sources;
    const random = this.random;
    const from = sources.centerOf(item);
    const to = this.drawCenter(item, CLOSED_SHARE);
    if (to == NONE) return;
    const opens = sources.span == 1 || random.uniform() < 0.5;
    let allowed = i32(this.estimate.shift(item, to, opens) < allowance);
    let partner = NONE;
    let seen = 0;
    const row = (sources.periodOf[item] + (sources.span > 1 ? random.below(sources.span) : 0)) * sources.network.W;
    const skipped =
      sources.count[row + to] > MOST_PARTNERS ? random.below(sources.count[row + to] - MOST_PARTNERS + 1) : 0;
    const swaps = from != NONE && (sources.span > 1 || sources.cell[item] != NONE);
    for (
      let node = sources.first[row + to];
      node != NONE && swaps && seen < skipped + MOST_PARTNERS;
      node = sources.next[node]
    ) {
      if (seen++ < skipped || this.estimate.swap(item, sources.itemOf(node)) >= allowance) continue;
      if (random.below(++allowed) == 0) partner = sources.itemOf(node);
    }
    this.assignment.decoder.clock.work += f64(skipped + (seen - skipped) * (6 + 8 * sources.span));
    if (allowed == 0) return;
    this.assignment.move(item, to, opens);
    if (partner != NONE) this.assignment.move(partner, from, opens);
  }

  /** A center near the item's hospital, other than the one that it sends to; NONE if the draw fails. */
  private drawCenter(item: Node, closedShare: f64): i32 {
    const sources = this.sources;
    const t = sources.periodOf[item];
    const h = item - t * sources.network.H;
    const own = sources.span > 1 || sources.cell[item] != NONE ? sources.centerOf(item) : NONE;
    const takesClosed = this.random.uniform() < closedShare;
    const farther = takesClosed ? 0.8 : FARTHER;
    const list = h * this.nearest.width;
    let passed = 0;
    for (let draw = this.random.uniform(); draw < farther && passed < 60; draw /= farther) passed++;
    for (let rank = list, end = list + this.nearest.count[h]; rank < end; rank++) {
      const c = this.nearest.centers[rank];
      if (c != own && this.isOpen(t, c) != takesClosed && this.district.includes[c] != 0 && passed-- == 0) return c;
    }
    return NONE;
  }

  @inline private isOpen(t: i32, c: i32): bool {
    const sources = this.sources;
    return sources.span == 1 ? sources.count[t * sources.network.W + c] > 0 : sources.runs[c] > 0;
  }

  /** Closes the item's center, opens one near it, or both; in its period, or in all. */
  private moveCells(item: Node): void {
    const sources = this.sources;
    const network = sources.network;
    const kind = this.random.uniform();
    const closed = kind < 0.8 ? sources.centerOf(item) : NONE;
    const opened = kind > 0.3 ? this.drawCenter(item, 1) : NONE;
    const everywhere = closed != NONE && this.district.isWhole && this.random.uniform() < WHOLE_CENTER_SHARE;
    const scatters = this.random.uniform() < 0.5;
    const own = sources.periodOf[item];
    if (closed == NONE && opened != NONE) this.fill(item, opened);
    const end = closed == NONE ? 0 : everywhere ? network.T : own + 1;
    for (let t = everywhere ? 0 : own; t < end; t += network.isEnd(t) ? 1 : sources.span) {
      if (!network.isEnd(t)) this.evacuate(t, closed, opened, scatters || opened == NONE);
    }
  }

  /** The items of period t leave center `from`, for `to` or, if it `scatters`, each for the best of that and some open ones. */
  private evacuate(t: i32, from: i32, to: i32, scatters: bool): void {
    const sources = this.sources;
    const H = sources.network.H;
    const unit = this.assignment.decoder.weighting.unit;
    let isFirst = true;
    for (let i = this.listMembers(t, from) - 1; i >= 0; i--) {
      const item = this.members[i];
      const h = item - t * H;
      let best = to != NONE && unit[h * sources.network.W + to] < Infinity ? to : NONE;
      if (best == NONE || (scatters && !isFirst)) best = this.bestRefuge(item, from, best);
      if (best != NONE) this.assignment.move(item, best, true);
      isFirst = isFirst && best != to;
    }
  }

  /** Lists a center's items of period t in `members`, the largest last; returns their number. */
  private listMembers(t: i32, c: i32): i32 {
    const sources = this.sources;
    const H = sources.network.H;
    const members = this.members;
    const last = (sources.span - 1) * H;
    let count = 0;
    if (sources.span == 1) {
      for (let node = sources.first[t * sources.network.W + c]; node != NONE; node = sources.next[node])
        members[count++] = node;
    } else for (let item = t * H; item < (t + 1) * H; item++) if (sources.centerOf(item) == c) members[count++] = item;
    const size = sources.span == 1 ? sources.due : sources.arisen;
    for (let i = 1; i < count; i++) {
      const item = members[i];
      let at = i;
      for (; at > 0 && size[members[at - 1] + last] > size[item + last]; at--) members[at] = members[at - 1];
      members[at] = item;
    }
    return count;
  }

  private bestRefuge(item: Node, from: i32, best: i32): i32 {
    const t = this.sources.periodOf[item];
    const h = item - t * this.sources.network.H;
    let least = best == NONE ? Infinity : this.estimate.shift(item, best, true);
    let left = REFUGES;
    for (let rank = 0; rank < this.nearest.count[h] && left > 0; rank++) {
      const c = this.nearest.centers[h * this.nearest.width + rank];
      if (c == from || !this.isOpen(t, c) || this.district.includes[c] == 0) continue;
      const change = this.estimate.shift(item, c, true);
      left--;
      if (change >= least) continue;
      least = change;
      best = c;
    }
    return best;
  }

  /** Opens a center for one item, and moves there the others of its period that gain by it. */
  private fill(first: Node, c: i32): void {
    const sources = this.sources;
    const network = sources.network;
    const unit = this.assignment.decoder.weighting.unit;
    const t = sources.periodOf[first];
    this.assignment.move(first, c, true);
    for (let i = 0, h = this.random.below(network.H); i < network.H; i++, h = h + 1 < network.H ? h + 1 : 0) {
      const item = t * network.H + h;
      const own = sources.centerOf(item);
      if (
        own == NONE ||
        own == c ||
        this.district.includes[own] == 0 ||
        unit[h * network.W + c] >= unit[h * network.W + own]
      )
        continue;
      if (this.estimate.shift(item, c, true) < 0) this.assignment.move(item, c, true);
    }
    this.assignment.decoder.clock.work += f64(3 * network.H);
  }

  /** All who have the node's center in its period stop sending, or begin; or the node alone does. */
  private switchSending(node: Node): void {
    const sources = this.sources;
    const network = sources.network;
    const c = sources.centerOf(node);
    if (c == NONE) return;
    const t = sources.periodOf[node];
    const cell: Cell = t * network.W + c;
    const sends = sources.cell[node] == NONE;
    const isAlone = sources.span == 1 && this.random.uniform() < 0.5;
    const end = isAlone ? node + 1 : (t + 1) * network.H;
    for (let other = isAlone ? node : t * network.H; other < end; other++) {
      if (sources.centerOf(other) != c || (sources.cell[other] != NONE) == sends) continue;
      if (!sends || this.assignment.wouldSend(other, cell, true)) this.assignment.set(other, choiceOf(c, sends));
    }
    this.assignment.decoder.clock.work += f64(isAlone ? 0 : network.H);
  }
}
