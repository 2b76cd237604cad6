import { Decoder } from '../network/decoder';
import { FREE, OFF, ON } from '../network/rules';
import { Doubles, doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Volume } from './volume';

/** A cell, or the number of cells plus a center. */
export type Decision = i32;
export const NO_DECISION: Decision = -1;

/** A center that is built or not leaves its cells much less to decide, so it goes first unless it is all but clear. */
const SITE_PRIORITY: f64 = 10;
/** How much history the guess at a pseudocost is worth. */
const PRIOR_DISTANCE: f64 = 0.3;

/** Numbers the two ways to take a decision. */
export function sideOf(decision: Decision, fixing: u8): i32 {
  return 2 * decision + i32(fixing == ON);
}

/**
 * Chooses what to branch on, by pseudocosts: each side of a decision is expected to raise the bound by the distance
 * that the averaged decision must move, times what that side gained for each unit of distance so far.
 */
export class Selector {
  /** `[side]` the sums of gains and of distances. */
  private gained: Doubles;
  private moved: Doubles;
  /** `[closing or opening]` the same over all cells, then over all centers, with distances weighted by fixed costs. */
  private allGained: Doubles = doubles(4);
  private allMoved: Doubles = doubles(4);
  private cells: i32;

  constructor(
    private decoder: Decoder,
    private volume: Volume,
  ) {
    const cells = decoder.pattern.length;
    this.cells = cells;
    this.gained = doubles(2 * (cells + decoder.network.C));
    this.moved = doubles(2 * (cells + decoder.network.C));
  }

  reset(): void {
    this.gained.fill(0);
    this.moved.fill(0);
    this.allGained.fill(0);
    this.allMoved.fill(0);
  }

  learn(side: i32, distance: f64, gain: Value): void {
    if (side < 0) return;
    this.gained[side] += gain;
    this.moved[side] += distance;
    this.allGained[this.kindOf(side)] += gain;
    this.allMoved[this.kindOf(side)] += distance * this.fixedCostOf(side >> 1);
  }

  /** NO_DECISION if every cell is fixed. */
  choose(): Decision {
    const network = this.decoder.network;
    const relaxation = this.volume.relaxation;
    let chosen = NO_DECISION;
    let most: f64 = -1;
    for (let c = 0; c < network.C; c++) {
      const asksSite = relaxation.siteFixing[c] == FREE && this.decoder.isWeighty(c);
      for (let cell = c; cell < this.cells; cell += network.W) {
        if (relaxation.cellFixing[cell] != FREE) continue;
        const decision = asksSite ? this.cells + c : cell;
        const score = this.score(decision) * (asksSite ? SITE_PRIORITY : 1);
        if (score > most) {
          most = score;
          chosen = decision;
        }
        if (asksSite) break;
      }
    }
    return chosen;
  }

  shareOf(decision: Decision): f64 {
    return decision < this.cells ? this.volume.onShare[decision] : this.volume.builtShare[decision - this.cells];
  }

  fix(decision: Decision, fixing: u8): void {
    const relaxation = this.volume.relaxation;
    if (decision < this.cells) relaxation.cellFixing[decision] = fixing;
    else relaxation.siteFixing[decision - this.cells] = fixing;
  }

  private score(decision: Decision): f64 {
    const share = this.shareOf(decision);
    return (
      (share + 1e-3) *
      this.pseudocost(sideOf(decision, OFF)) *
      (1 - share + 1e-3) *
      this.pseudocost(sideOf(decision, ON))
    );
  }

  /** Until a side has a history, it is taken to gain the same share of its fixed cost as all others of its kind. */
  private pseudocost(side: i32): Value {
    const kind = this.kindOf(side);
    const fixedCost = this.fixedCostOf(side >> 1);
    if (fixedCost == 0) return 0;
    const usual = (this.allGained[kind] + 0.1 * fixedCost) / (this.allMoved[kind] + fixedCost);
    return (this.gained[side] + PRIOR_DISTANCE * usual * fixedCost) / (this.moved[side] + PRIOR_DISTANCE);
  }

  private kindOf(side: i32): i32 {
    return (side >> 1 < this.cells ? 0 : 2) + (side & 1);
  }

  private fixedCostOf(decision: Decision): Value {
    const weighting = this.decoder.weighting;
    if (decision < this.cells) return weighting.cellCost[decision];
    const c = decision - this.cells;
    const cost = weighting.burden(c) + weighting.operating[c] * f64(this.decoder.network.horizon);
    // A center that only takes up room under a limit still matters.
    return cost > 0 ? cost : weighting.dearest;
  }
}
