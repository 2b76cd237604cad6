import { Building, NO_SITE } from '../network/building';
import { FREE, ON } from '../network/rules';
import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Value } from '../runtime/quantities';

const MOST_STEPS: i32 = 20;

/** The best centers at one price of the budget, and their sums. */
class Choice {
  taken: Bytes;
  cost: Value = 0;
  spent: f64 = 0;

  constructor(C: i32) {
    this.taken = bytes(C);
  }

  become(other: Choice): void {
    copy(this.taken, other.taken);
    this.cost = other.cost;
    this.spent = other.spent;
  }
}

/**
 * The relaxation's choice of centers under the limits on building: the linear program
 *
 *     min Σ cost[c]·built[c]   with   Σ built ≤ K,   Σ price·built ≤ B,   at most one at each site,   0 ≤ built ≤ 1.
 *
 * With duals γ, β and δ[site] ≥ 0, center c pays `charge[c]` = γ + β·price[c] + δ, and the centers are separate again:
 * Σ min(0, cost + charge) − γ·K − β·B − Σ δ is a lower bound. For a given β, taking the best first is optimal.
 */
export class SiteChoice {
  /** `[c]`; Infinity where the centers that are fixed leave no room for it. */
  charge: Doubles;
  /** `[c]` how much of it is built. */
  share: Doubles;

  /** The candidates, by rising cost with the budget priced in. */
  private order: Ints;
  private count: i32 = 0;
  private key: Doubles;
  /** `[site]` the keys of its best and its second best center. */
  private best: Doubles;
  private second: Doubles;
  private countDual: Value = 0;
  private over: Choice;
  private under: Choice;
  private trial: Choice;

  constructor(private building: Building) {
    const C = building.limited.length;
    this.charge = doubles(C);
    this.share = doubles(C);
    this.order = ints(C);
    this.key = doubles(C);
    this.best = doubles(C);
    this.second = doubles(C);
    this.over = new Choice(C);
    this.under = new Choice(C);
    this.trial = new Choice(C);
  }

  /** For the limited centers that are FREE, given those that are ON. Returns −γ·K − β·B − Σ δ. */
  solve(cost: Doubles, fixing: Bytes): Value {
    const building = this.building;
    building.clear();
    for (let c = 0; c < cost.length; c++) if (fixing[c] == ON) building.add(c);
    this.count = 0;
    for (let c = 0; c < cost.length; c++) {
      if (building.limited[c] != 0 && fixing[c] == FREE && cost[c] < 0 && building.fits(c))
        this.order[this.count++] = c;
    }
    const budgetDual = this.priceBudget(cost);
    let constant = budgetDual > 0 ? -budgetDual * building.budgetLeft : 0;
    if (this.countDual > 0) constant -= this.countDual * building.countLeft;
    for (let c = 0; c < cost.length; c++) {
      const site = building.site[c];
      const own = this.countDual + budgetDual * building.price[c] + (site == NO_SITE ? 0 : this.siteDual(site));
      this.charge[c] = building.limited[c] == 0 || fixing[c] == ON ? 0 : building.fits(c) ? own : Infinity;
      constant -= this.siteDual(c);
    }
    return constant;
  }

  /** Returns β, found where the lines of a choice over the budget and of one under it cross, and mixes those two. */
  private priceBudget(cost: Doubles): Value {
    const budget = this.building.budgetLeft;
    const over = this.over;
    const under = this.under;
    const trial = this.trial;
    let dual: Value = 0;
    this.takeBest(cost, 0, over);
    under.taken.fill(0);
    under.cost = under.spent = 0;
    for (let step = 0; step < MOST_STEPS && over.spent > budget; step++) {
      dual = max(0, (under.cost - over.cost) / (over.spent - under.spent));
      this.takeBest(cost, dual, trial);
      if (trial.cost + dual * trial.spent >= under.cost + dual * under.spent + 1e-9 * over.cost) break;
      (trial.spent > budget ? over : under).become(trial);
    }
    const mix = over.spent > budget ? (budget - under.spent) / (over.spent - under.spent) : 1;
    for (let c = 0; c < cost.length; c++) this.share[c] = mix * f64(over.taken[c]) + (1 - mix) * f64(under.taken[c]);
    return dual;
  }

  /** Also sets γ, half way between the last center taken and the first that is left out. */
  private takeBest(cost: Doubles, budgetDual: Value, choice: Choice): void {
    const building = this.building;
    this.sort(cost, budgetDual);
    this.best.fill(0);
    this.second.fill(0);
    this.countDual = 0;
    choice.taken.fill(0);
    choice.cost = choice.spent = 0;
    let left = building.countLeft;
    let last: Value = 0;
    for (let i = 0; i < this.count && this.key[this.order[i]] < 0; i++) {
      const c = this.order[i];
      const site = building.site[c];
      if (site != NO_SITE && this.best[site] < 0) this.second[site] = min(this.second[site], this.key[c]);
      else if (left < 1) this.countDual = max(this.countDual, -0.5 * (last + this.key[c]));
      else {
        left--;
        last = this.key[c];
        if (site != NO_SITE) this.best[site] = last;
        choice.taken[c] = 1;
        choice.cost += cost[c];
        choice.spent += building.price[c];
      }
    }
  }

  /** Half way between the site's best center and its second, where that one would be built too. */
  private siteDual(site: i32): Value {
    const second = this.second[site] + this.countDual;
    return second < 0 ? -0.5 * (second + this.best[site] + this.countDual) : 0;
  }

  private sort(cost: Doubles, budgetDual: Value): void {
    const order = this.order;
    const key = this.key;
    for (let i = 0; i < this.count; i++) {
      const c = order[i];
      key[c] = cost[c] + budgetDual * this.building.price[c];
      let at = i;
      for (; at > 0 && key[order[at - 1]] > key[c]; at--) order[at] = order[at - 1];
      order[at] = c;
    }
  }
}
