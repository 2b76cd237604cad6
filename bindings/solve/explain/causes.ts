import { canDispose } from '../../model/network/arrays.js';
import { buildingFaults } from '../../model/network/rules.js';
import { inPeriod, inScenario } from '../../model/network/scenarios.js';
import { storageLimits } from '../../model/network/storage.js';
import type { Network, Place } from '../../model/network/types.js';
import type { Decisions, PlanScore } from '../../model/result/score.js';
import { relieved, type Flow, type Freedom } from './relief.js';
import type { Scorers } from './scorers.js';
import type { Cause, Restriction } from './types.js';

const DATA_RULES = ['maxDistanceKm', 'singleSource', 'maxWaitDays', 'clearAtEnd'] as const;

export const indexById = (places: readonly Place[]): Map<string, number> => new Map(places.map(({ id }, i) => [id, i]));

/** `[c]` all that stands against using the center beside those that the plan builds. */
function obstacles(network: Network, established: string[], isKept: boolean, scenario: number): Restriction[][] {
  const lost = new Set(network.scenarios?.[scenario].closed);
  const ids = new Set(established);
  const built = network.centers.filter(({ id }) => ids.has(id));
  return network.centers.map((center) => {
    const found: Restriction[] = [];
    if (lost.has(center.id)) found.push('lostCenter');
    if (center.force === 'closed') found.push('force');
    if (center.kind === 'existing' || ids.has(center.id)) return found;
    if (isKept) found.push('keep');
    return [...found, ...buildingFaults(network, [...built, center]).map(({ rule }) => rule)];
  });
}

/** Finds why hospitals overflow in one scenario of a plan, by lifting its restrictions in turn. */
export class Diagnosis {
  private readonly flow: Flow;
  private readonly obstacles: Restriction[][];
  private readonly restrictions: Restriction[];
  private readonly disposes: boolean[];
  private readonly trials = new Map<string, Set<number>>();

  constructor(
    private readonly scorers: Scorers,
    { established, periods }: Decisions,
    score: PlanScore,
    private readonly scenario: number,
    isKept: boolean,
  ) {
    const { network } = scorers;
    const { arrays } = scorers.ruled;
    const [hospitals, centers] = [network.hospitals, network.centers].map(indexById);
    const shipments = periods.flatMap(({ collection }, t) =>
      collection.map(([from, to, kg]) => ({ t, h: hospitals.get(from)!, c: centers.get(to)!, kg })),
    );
    this.flow = {
      ...score,
      H: arrays.H,
      C: arrays.C,
      T: arrays.T,
      storage: arrays.futures[scenario].storage,
      shipments,
    };
    this.disposes = network.centers.map((_, c) => canDispose(arrays, c));
    this.obstacles = obstacles(network, established, isKept, scenario);
    const inForce = DATA_RULES.filter((rule) => (network.rules?.[rule] ?? false) !== false);
    this.restrictions = [...new Set([...this.obstacles.flat(), ...inForce])].sort();
  }

  causeAt(h: number): Cause {
    const linked = this.linksOf(h, true);
    if (!linked.some(Number.isFinite)) return { kind: 'no-link' };
    if (!linked.some((price, c) => price < Infinity && this.disposes[c])) return { kind: 'no-landfill' };
    if (this.helps([], h)) return { kind: 'plan' };
    if (!this.helps(this.restrictions, h)) return { kind: 'capacity' };
    const alone = this.restrictions.filter((rule) => this.helps([rule], h));
    if (alone.length > 0) return { kind: 'rules', rules: alone, together: false };
    const rules = this.restrictions.reduce((needed, rule) => {
      const others = needed.filter((other) => other !== rule);
      return this.helps(others, h) ? others : needed;
    }, this.restrictions);
    return { kind: 'rules', rules, together: true };
  }

  /** `[c]` the price of each link from a hospital; Infinity where it is closed. */
  private linksOf(h: number, atAnyDistance: boolean): Float64Array {
    const { network } = this.scorers;
    const isLifted = atAnyDistance && network.rules?.maxDistanceKm !== undefined;
    const { C, collection } = (isLifted ? this.scorers.free : this.scorers.ruled).arrays;
    return collection[0].subarray(h * C, (h + 1) * C);
  }

  private helps(lifted: Restriction[], h: number): boolean {
    const key = lifted.join();
    if (!this.trials.has(key)) this.trials.set(key, relieved(this.flow, this.without(lifted)));
    return this.trials.get(key)!.has(h);
  }

  private without(lifted: Restriction[]): Freedom {
    const { network } = this.scorers;
    const { C, T, storage: before } = this.flow;
    const rules = { ...network.rules, ...Object.fromEntries(lifted.map((rule) => [rule, undefined])) };
    const usable = Int32Array.from(network.centers.keys()).filter(
      (c) => this.disposes[c] && this.obstacles[c].every((rule) => lifted.includes(rule)),
    );
    const capacity = new Float64Array(T * C);
    for (const c of usable) for (let t = 0; t < T; t++) capacity[t * C + c] = inPeriod(network.centers[c].capacity, t);
    const reach = network.hospitals.map((_, h) => {
      const prices = this.linksOf(h, lifted.includes('maxDistanceKm'));
      return prices.includes(Infinity) ? usable.filter((c) => prices[c] < Infinity) : usable;
    });
    // A hospital with no storage of its own has some only through maxWaitDays, and does not lose it here.
    const storage = storageLimits({ ...inScenario(network, this.scenario), rules }).map((kg, i) =>
      Math.max(kg, before[i]),
    );
    return { reach, capacity, storage, singleSource: rules.singleSource };
  }
}
