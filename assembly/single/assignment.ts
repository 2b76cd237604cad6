import { NONE } from '../flow/shipments';
import { Decoder } from '../network/decoder';
import { Plan } from '../network/plan';
import { copy, Doubles, Ints, ints } from '../runtime/arrays';
import { doubledInts } from '../runtime/grow';
import { Cell, Node, Price, Units, Value } from '../runtime/quantities';
import { Choice, choiceOf, Sources } from './sources';
import { Timing } from './timing';

/**
 * A plan under single sourcing, which the search changes node by node. It may overflow on the way, at a `penalty` for
 * each unit. Unless it `isTimed`, every node sends what a fixed timetable says, and what does not fit counts as overflow.
 * That needs no flows, so it is many times quicker; and where nothing may wait, it is the whole truth.
 */
export class Assignment {
  sources: Sources;
  timing: Timing;
  isTimed: bool = true;
  penalty: Price = 0;

  /** Pairs of a node and its choice before, since the mark. */
  private journal: Ints = ints(64);
  private journalLength: i32 = 0;
  private markedFixed: Value = 0;
  private markedDueCost: Value = 0;
  private markedCharge: Value = 0;
  private markedShortage: Units = 0;
  private scratch: Ints;

  constructor(
    public decoder: Decoder,
    span: i32,
  ) {
    const sources = new Sources(decoder.network, decoder.weighting, span);
    sources.derive();
    this.sources = sources;
    this.timing = new Timing(sources, decoder.weighting, decoder.clock);
    this.scratch = ints(sources.choice.length);
  }

  canWait(): bool {
    return this.decoder.state.canStore || this.decoder.rules.seeksOverflow;
  }

  /** Takes these choices, under the present weights. With a timetable, the nodes that it names must have a center. */
  load(choices: Ints, penalty: Price, timetable: Doubles | null = null): void {
    copy(this.scratch, choices);
    this.isTimed = !timetable && this.canWait();
    this.sources.excessPrice.fill(penalty);
    this.sources.clear(timetable ? timetable : this.sources.urgent);
    for (let node = 0; node < choices.length && timetable; node++) {
      if (choices[node] != NONE) this.scratch[node] = choiceOf(choices[node] >> 1, timetable[node] > 0);
    }
    for (let node = 0; node < choices.length; node++) this.sources.set(node, this.scratch[node]);
    this.decoder.clock.work += f64(15 * choices.length);
    this.journalLength = 0;
    this.penalty = penalty;
    if (this.isTimed) this.timing.restart(penalty);
  }

  /** Goes to these choices from the present flows, which is quicker than `load` where few differ. */
  change(choices: Ints): void {
    for (let node = 0; node < choices.length; node++) {
      if (choices[node] != this.sources.choice[node]) this.set(node, choices[node]);
    }
    if (this.isTimed) this.timing.balance(Infinity);
    this.decoder.clock.work += f64(choices.length);
    this.commit();
  }

  /** Multiplies the penalty. Under a fixed timetable each cell has its own, and only those with excess get the `rise`. */
  adaptPenalty(rise: f64, fall: f64): void {
    const weighting = this.decoder.weighting;
    const least = 1e-4 * weighting.dearest;
    if (this.isTimed)
      this.timing.restart((this.penalty = max(least, min(rise * this.penalty, weighting.overflowCost))));
    else this.sources.reprice(rise, fall, least, weighting.overflowCost);
    this.decoder.clock.work += f64(this.sources.count.length);
  }

  @inline sent(node: Node): Units {
    return this.isTimed ? this.timing.sent(node) : this.sources.due[node];
  }

  /** The weighted value, without the penalty. */
  cost(): Value {
    return this.sources.fixed + (this.isTimed ? this.timing.cost : this.sources.dueCost);
  }

  overflow(): Units {
    return this.isTimed ? this.timing.overflow : this.sources.excess;
  }

  value(): Value {
    return this.cost() + (this.isTimed ? this.penalty * this.timing.overflow : this.sources.excessCharge);
  }

  /** Whether a node that is given this cell's center should send to it; if `opens`, even where it need not. */
  @inline wouldSend(node: Node, cell: Cell, opens: bool): bool {
    const sources = this.sources;
    if (!this.isTimed) return sources.due[node] > 0;
    if (sources.arisen[node] == 0 || sources.network.capacity[cell] == 0) return false;
    return opens || sources.count[cell] > 0 || sources.due[node] > 0;
  }

  /** Gives an item another center, to which its hospital must have a link. */
  move(item: Node, c: i32, opens: bool): void {
    const network = this.sources.network;
    const last = item + (this.sources.span - 1) * network.H;
    for (
      let node = item, cell = this.sources.periodOf[item] * network.W + c;
      node <= last;
      node += network.H, cell += network.W
    ) {
      this.set(node, choiceOf(c, this.wouldSend(node, cell, opens)));
    }
  }

  /** Between `mark` and `commit` or `rollback`. */
  set(node: Node, choice: Choice): void {
    if (this.journalLength == this.journal.length) this.journal = doubledInts(this.journal);
    this.journal[this.journalLength++] = node;
    this.journal[this.journalLength++] = this.sources.choice[node];
    if (this.isTimed) this.timing.release(node);
    this.sources.set(node, choice);
    if (this.isTimed) this.timing.adopt(node);
    this.decoder.clock.work += 40;
  }

  /** Whether the changes since the mark keep the limits on building, and leave a value below `ceiling`. */
  settle(ceiling: Value): bool {
    if (this.journalLength == 0 || !this.decoder.rules.building.admits(this.sources.runs)) return false;
    // Such a move could only pay while the penalty is low, and would drive the penalty too high for all others.
    const mayFallShort = this.isTimed && this.decoder.state.canOverflow;
    if (this.sources.shortage > this.markedShortage && !mayFallShort) return false;
    return this.isTimed ? this.timing.balance(ceiling - this.sources.fixed) : this.value() < ceiling;
  }

  mark(): void {
    this.markedFixed = this.sources.fixed;
    this.markedDueCost = this.sources.dueCost;
    this.markedShortage = this.sources.shortage;
    this.markedCharge = this.sources.excessCharge;
    this.timing.mark();
  }

  commit(): void {
    this.journalLength = 0;
    this.timing.commit();
  }

  rollback(): void {
    for (; this.journalLength > 0; this.journalLength -= 2) {
      this.sources.set(this.journal[this.journalLength - 2], this.journal[this.journalLength - 1]);
    }
    this.sources.fixed = this.markedFixed;
    this.sources.dueCost = this.markedDueCost;
    this.sources.shortage = this.markedShortage;
    this.sources.excessCharge = this.markedCharge;
    this.timing.rollback();
  }

  /** It must be timed, unless nothing can wait. */
  write(plan: Plan): void {
    const sources = this.sources;
    const network = sources.network;
    const onward = this.decoder.weighting.onward;
    const H = network.H;
    const C = network.C;
    const variable = plan.variable.fill(0);
    plan.begin(sources.choice.length);
    plan.pattern.fill(0);
    for (let cell = 0; cell < sources.first.length; cell++) {
      const t = network.periodOf[cell];
      const c = cell - t * network.W;
      for (let node = sources.first[cell]; node != NONE; node = sources.next[node]) {
        const units = this.sent(node);
        if (units == 0) continue;
        plan.pattern[cell] = 1;
        plan.links[plan.count] = node * C + c;
        plan.units[plan.count++] = units;
        for (let k = 0; k < 3; k++)
          variable[k] += units * (network.collection[((k - t) * H + node) * C + c] + onward[k * C + c]);
      }
    }
    for (let node = 0; node < sources.choice.length && this.isTimed; node++) {
      variable[1] += this.timing.backlog(node) * network.severity[node - sources.periodOf[node] * H];
    }
    for (let k = 0; k < 3; k++) variable[k] *= network.kgPerUnit;
    plan.end[0] = plan.count;
    plan.overflow = this.overflow();
    network.addFixed(plan.objectives, variable, plan.pattern);
    this.decoder.clock.work += f64(15 * sources.choice.length);
  }
}
