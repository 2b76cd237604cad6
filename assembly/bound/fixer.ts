import { Decoder } from '../network/decoder';
import { FREE, OFF, ON } from '../network/rules';
import { Doubles, doubles } from '../runtime/arrays';
import { Cell, Value } from '../runtime/quantities';
import { Relaxation } from './relaxation';

/** Settles the decisions of a branch that need no branching, and keeps account of all that the proof gives up. */
export class Fixer {
  /** The least bound of the plans that were given up as too near the best one to matter. */
  leastClosed: Value = Infinity;
  private provided: Doubles;

  constructor(
    private decoder: Decoder,
    private relaxation: Relaxation,
  ) {
    this.provided = doubles(decoder.network.T);
  }

  close(bound: Value): void {
    this.leastClosed = min(this.leastClosed, bound);
  }

  /** False if the branch builds too much, or the cells that it may open are too small in total. */
  isPossible(): bool {
    const network = this.decoder.network;
    const relaxation = this.relaxation;
    const building = this.decoder.rules.building;
    building.clear();
    for (let c = 0; c < network.C; c++) if (relaxation.siteFixing[c] == ON && !building.add(c)) return false;
    for (let t = 0; t < network.T; t++) {
      let provided: f64 = 0;
      for (let c = 0, cell = t * network.W; c < network.C; c++, cell++) {
        if (relaxation.cellFixing[cell] != OFF && relaxation.siteFixing[c] != OFF && building.fits(c))
          provided += network.capacity[cell];
      }
      if (provided < this.decoder.rules.neededCapacity(t, this.provided)) return false;
      this.provided[t] = provided;
    }
    return true;
  }

  /**
   * Reduced-cost fixing: if deciding against the relaxed plan would by itself lift the relaxation's `value` to the
   * cutoff, the decision is fixed as it is. The relaxation must be at that value, with every cell priced.
   */
  fixByReducedCosts(value: Value, cutoff: Value): void {
    const network = this.decoder.network;
    const relaxation = this.relaxation;
    const sites = relaxation.siteFixing;
    const cells = relaxation.cellFixing;
    for (let c = 0; c < network.C; c++) {
      for (let cell = c; cell < cells.length; cell += network.W) if (cells[cell] == ON) sites[c] = ON;
      const wasFree = sites[c] == FREE;
      if (wasFree && this.decoder.isWeighty(c) && this.closes(value + abs(relaxation.siteCost[c]), cutoff)) {
        sites[c] = relaxation.built[c] != 0 ? ON : OFF;
      }
      for (let cell = c; cell < cells.length; cell += network.W) {
        if (sites[c] == OFF) cells[cell] = OFF;
        if (cells[cell] != FREE) continue;
        if (this.isFreeToRun(c)) cells[cell] = ON;
        else if (this.closes(value + this.rise(cell, c, wasFree), cutoff))
          cells[cell] = relaxation.on[cell] != 0 ? ON : OFF;
      }
    }
  }

  private closes(bound: Value, cutoff: Value): bool {
    if (bound >= cutoff) this.close(bound);
    return bound >= cutoff;
  }

  /** A center that is paid for and costs nothing to run may as well be open, since that keeps a pattern feasible. */
  private isFreeToRun(c: i32): bool {
    const weighting = this.decoder.weighting;
    const isPaid = this.relaxation.siteFixing[c] == ON || !this.decoder.isWeighty(c);
    return isPaid && weighting.given[0] * this.decoder.network.operatingCost[c] == 0;
  }

  /** What the relaxation's value gains at least if the cell is switched. */
  private rise(cell: Cell, c: i32, siteIsFree: bool): Value {
    const relaxation = this.relaxation;
    const reducedCost = relaxation.reducedCost[cell];
    if (relaxation.on[cell] != 0) return siteIsFree ? min(-reducedCost, -relaxation.siteCost[c]) : -reducedCost;
    return max(0, reducedCost) + (relaxation.built[c] != 0 ? 0 : relaxation.siteCost[c]);
  }
}
