import type { CoreInput } from '../wasm/input.js';
import type { Settings } from './options.js';

/** What it takes to expand one shipment and write it out. */
const SHIPMENT_MILLISECONDS = 7e-4;
/** The most of a time limit that goes on writing plans; past it, a front gets fewer. */
const WRITING_SHARE = 0.4;
/** With scenarios, a front has no more plans than fit in about this many bytes of JSON. */
const RESULT_BYTES = 100e6;
const SHIPMENT_BYTES = 35;
/** One for each objective. */
const FEWEST_PLANS = 3;

/** A time limit also covers choosing the plans and writing them, so plans and time to search are traded. */
export class Writing {
  /** The most plans to give, and the time to keep for them. */
  readonly plans: number;
  readonly milliseconds: number;

  private readonly perPlan: number;

  constructor({ H, T, horizon }: CoreInput, { weights, plans: wanted, timeLimit = Infinity }: Settings) {
    const limit = 1000 * timeLimit;
    const hasScenarios = T > horizon;
    const shipments = (1.3 * H + 20) * T;
    // Each scenario is expanded once more, for its figures.
    this.perPlan = shipments * SHIPMENT_MILLISECONDS * (hasScenarios ? 2 : 1);
    const fitting = Math.min(
      (WRITING_SHARE * limit) / this.perPlan,
      hasScenarios ? RESULT_BYTES / (SHIPMENT_BYTES * shipments) : Infinity,
    );
    this.plans = weights ? 1 : Math.min(wanted, Math.max(FEWEST_PLANS, Math.floor(fitting)));
    this.milliseconds = this.plans * this.perPlan + Math.min(0.1 * limit, weights ? 3 : 40);
  }

  /** The milliseconds that are not needed if only so many plans are written. */
  spared(plans: number): number {
    return this.perPlan * Math.max(0, this.plans - Math.max(FEWEST_PLANS, plans));
  }

  /** The plans that still fit when the search has taken some of the spared milliseconds. */
  plansAfter(milliseconds: number): number {
    return this.plans - Math.floor(milliseconds / this.perPlan);
  }
}
