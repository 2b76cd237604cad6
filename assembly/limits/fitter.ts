import { Decoder } from '../network/decoder';
import { LIMIT_SLACK, Limits } from '../network/limits';
import { Plan } from '../network/plan';
import { PricedOut } from '../network/priced-out';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Design } from '../search/design';
import { Incumbent } from '../search/incumbent';
import { Master } from './master';

const MOST_ROUTES: i32 = 30;
const KEPT_ROUTES: i32 = 12;
const PRECISION: f64 = 2e-6;
/** The penalty on excess grows by this factor while it is too low, up to so many times the objective's size. */
export const PENALTY_GROWTH: f64 = 4;
export const MOST_PENALTY: f64 = 1e4;

export function sumOf(duals: Doubles): Value {
  return duals[0] + duals[1] + duals[2];
}

/**
 * The best flows of one design within the limits, by column generation. A limit's dual y adds y / scale to the weight of
 * its objective. The flows that are optimal for those weights give a lower bound, value + y·excess, and a new plan for
 * the master problem, whose mix gives an upper bound and the next duals.
 */
export class Fitter {
  /** The objective's order of size. */
  size: Value = 1;
  /** `[k]` the duals with the highest bound in the last `fit`. */
  duals: Doubles = doubles(3);

  private master: Master = new Master(KEPT_ROUTES);
  private routes: Plan[] = [];
  private route: Plan;
  private mix: Plan;
  private trial: Doubles = doubles(3);
  private objectives: Doubles = doubles(3);
  private excess: Doubles = doubles(3);

  constructor(
    private decoder: Decoder,
    private pricedOut: PricedOut,
    private design: Design,
    private limits: Limits,
    private incumbent: Incumbent,
  ) {
    this.route = new Plan(decoder);
    this.mix = new Plan(decoder);
  }

  /** Folds `share` of the incumbent's weights with these duals. Returns what they charge for a plan at the limits. */
  weigh(duals: Doubles, share: f64 = 1): Value {
    const limits = this.limits;
    const weights = this.objectives;
    let charge: Value = 0;
    for (let k = 0; k < 3; k++) {
      const dual = limits.most[k] < Infinity ? duals[k] : 0;
      weights[k] = share * this.incumbent.weights[k] + dual / limits.scale[k];
      if (dual > 0) charge += dual * (limits.most[k] / limits.scale[k] + 2 * LIMIT_SLACK);
    }
    this.decoder.weighting.fold(weights[0], weights[1], weights[2]);
    this.pricedOut.setAside();
    return charge;
  }

  /** Adds a plan to a master problem, and returns its place there. */
  enter(master: Master, objectives: Doubles): i32 {
    for (let k = 0; k < 3; k++) this.excess[k] = this.limits.excess(k, objectives[k]);
    return master.add(this.incumbent.valueOf(objectives), this.excess);
  }

  /**
   * Returns the design's value, with a penalty if it cannot keep the limits, and offers its plan; or as soon as it has one,
   * a lower bound that is at least `ceiling`. The design must be routed for the duals `start`. `all` gets every route.
   */
  fit(start: Doubles, ceiling: Value, all: Master | null): Value {
    const master = this.master;
    const trial = this.trial;
    let penalty = max(1.5 * sumOf(start), 0.1 * this.size);
    let bound: Value = -Infinity;
    master.clear();
    copy(trial, start);
    for (let routes = 1; ; routes++) {
      const value = this.takeRoute(all);
      if (value > bound) copy(this.duals, trial);
      bound = max(bound, value);
      if (bound >= ceiling) return bound;
      master.solve(penalty);
      const isShort = master.excess > LIMIT_SLACK && penalty < MOST_PENALTY * this.size;
      const isSolved = master.value - bound <= PRECISION * abs(bound);
      if ((isSolved && !isShort) || routes == MOST_ROUTES) break;
      if (isShort && (routes > 1 || isSolved))
        master.solve((penalty = min(PENALTY_GROWTH * penalty, MOST_PENALTY * this.size)));
      // Half a step at first: the bound is mostly highest near the start.
      for (let k = 0; k < 3; k++) trial[k] = routes == 1 ? 0.5 * (start[k] + master.duals[k]) : master.duals[k];
      this.weigh(trial);
      if (!this.design.route()) return Infinity;
    }
    return this.offerMix();
  }

  /** Returns the route's bound. */
  private takeRoute(all: Master | null): Value {
    const route = this.route;
    this.design.write(route);
    this.incumbent.offerPlan(route);
    if (all) this.enter(all, route.objectives);
    // A mix may use any cell of the design, so each route is charged for all.
    this.decoder.network.addFixed(this.objectives, route.variable, this.design.paid());
    const at = this.enter(this.master, this.objectives);
    if (at == this.routes.length) this.routes.push(new Plan(this.decoder));
    this.routes[at].become(route);
    let bound = this.incumbent.valueOf(this.objectives);
    for (let k = 0; k < 3; k++) bound += this.trial[k] * this.excess[k];
    this.decoder.clock.work += 2000;
    return bound;
  }

  private offerMix(): Value {
    const master = this.master;
    const mix = this.mix;
    mix.clear();
    for (let at = 0; at < master.size; at++) if (master.shares[at] > 0) mix.add(this.routes[at], master.shares[at]);
    this.incumbent.offerPlan(mix);
    const excess = this.limits.largestExcess(mix.objectives);
    return this.incumbent.valueOf(mix.objectives) + (excess > LIMIT_SLACK ? MOST_PENALTY * this.size * excess : 0);
  }
}
