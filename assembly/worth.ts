import { Decoder } from './network/decoder';
import { Plan } from './network/plan';
import { Bytes, copy, Doubles, doubles } from './runtime/arrays';
import { Cell, Units } from './runtime/quantities';
import { Assignment } from './single/assignment';

/**
 * What more capacity at each center would save, by routing the waste again. The network has capacity only where the
 * plan operates. Under single sourcing, every hospital keeps its center.
 */
export class Worth {
  /** `[4·c]` cost, risk and CO2, then units of overflow. */
  savings: Doubles;
  private before: Doubles = doubles(4);
  private after: Doubles = doubles(4);
  private plan: Plan;

  /** The decoder, or the assignment if there is one, must hold the optimal flows. */
  constructor(
    private decoder: Decoder,
    private assignment: Assignment | null,
  ) {
    this.savings = doubles(4 * decoder.network.C);
    this.plan = new Plan(decoder);
  }

  /** Each center in turn gets `kg` more in each of its cells that are `widened`. */
  measure(widened: Bytes, kg: f64): void {
    const network = this.decoder.network;
    const state = this.decoder.state;
    const assignment = this.assignment;
    this.read(this.before);
    for (let c = 0; c < network.C; c++) {
      if (assignment) assignment.mark();
      else state.mark();
      this.widen(widened, c, kg, 1);
      if (assignment) assignment.timing.balance(Infinity);
      else this.decoder.flow.rebalance(Infinity);
      this.read(this.after);
      for (let k = 0; k < 4; k++) this.savings[4 * c + k] = this.before[k] - this.after[k];
      this.widen(widened, c, kg, -1);
      if (assignment) assignment.rollback();
      else state.rollback();
      this.decoder.clock.checkpoint();
    }
  }

  private widen(widened: Bytes, c: i32, kg: f64, sign: f64): void {
    const network = this.decoder.network;
    const assignment = this.assignment;
    for (let t = 0, cell = c; t < network.T; t++, cell += network.W) {
      if (widened[cell] == 0) continue;
      const units = sign * floor(0.5 + (kg * network.probability[t]) / network.kgPerUnit);
      if (assignment) assignment.timing.widen(cell, units);
      else this.widenSplit(cell, units);
    }
  }

  private widenSplit(cell: Cell, units: Units): void {
    const state = this.decoder.state;
    state.capacity[cell] += units;
    if (units < 0) return;
    if (state.price[cell] == Infinity) this.decoder.flow.open(cell);
    else state.watch(cell);
  }

  private read(figures: Doubles): void {
    const assignment = this.assignment;
    if (assignment) assignment.write(this.plan);
    else this.decoder.score();
    copy(figures, assignment ? this.plan.variable : this.decoder.variable);
    figures[3] = assignment ? this.plan.overflow : this.decoder.state.totalOverflow();
  }
}
