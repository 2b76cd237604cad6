import type { Triple } from '../../model/network/arrays.js';
import { OBJECTIVES } from '../../model/result/front.js';
import type { Scorer } from '../../model/result/score.js';
import type { Plan, PlanPeriod, PlanScenario, Shipment } from '../../model/result/types.js';
import { Buildings } from './building.js';
import { bestLandfills, leastPrices, type Instance } from './instance.js';

/** Below this share of what a hospital holds, an amount is the LP's rounding noise. */
const DUST = 1e-9;

const tidy = (kg: number): number => Number(kg.toPrecision(12));

/** What an LP solution asks of one hospital in one stage. */
export interface Targets {
  /** Each amount goes to the cheapest of its centers that have room. */
  sends(p: number, h: number): [kg: number, centers: (c: number) => boolean][];
  /** The backlog to leave. What `sends` leaves above it goes wherever there is room. */
  keeps(p: number, h: number): number;
  /** Under single sourcing, the one center that it may send to, or −1. */
  source?(p: number, h: number): number;
  /** Each center's landfills, with amounts in any unit. Default: all to the best one. */
  landfills?(c: number): [d: number, amount: number][];
}

export interface Draft {
  plan: Plan;
  overflowKg: number;
  targets: Targets;
}

/** Turns targets into plans that keep every balance, capacity and rule, and run only the centers that they must. */
export class Drafter {
  /** Each hospital's usable centers, cheapest first. */
  readonly choices: number[][];
  private readonly bestLandfill: number[][];

  constructor(
    readonly instance: Instance,
    private readonly scorer: Scorer,
    weights: Triple,
  ) {
    const { C, network } = instance;
    const prices = leastPrices(instance, weights);
    const centers = [...network.centers.keys()];
    this.choices = network.hospitals.map((_, h) =>
      centers.filter((c) => prices[h * C + c] < Infinity).sort((a, b) => prices[h * C + a] - prices[h * C + b]),
    );
    this.bestLandfill = bestLandfills(instance, weights);
  }

  /**
   * Without `mayOpen`, waste that the targets leave over goes only to centers that run anyway. Undefined if the scorer
   * finds fault with the plan.
   */
  draft(targets: Targets, mayOpen = true): Draft | undefined {
    const { H, T, futures, network } = this.instance;
    const buildings = new Buildings(network);
    const schedules = futures.map((_, s) => {
      const held = new Float64Array(H);
      return network.periods.map((_, t) => this.stage(s * T + t, held, buildings, targets, mayOpen));
    });
    const established = buildings.established();
    const plan: Plan = { cost: 0, risk: 0, co2: 0, established, periods: schedules[0] };
    const scenarios: PlanScenario[] = [];
    let meanKg = 0;
    for (const [s, periods] of schedules.entries()) {
      const score = this.scorer.score({ established, periods }, s);
      const { cost, risk, co2, overflowKg } = score;
      if (score.problems.length > 0) return undefined;
      for (const key of OBJECTIVES) plan[key] += futures[s].probability * score[key];
      meanKg += futures[s].probability * overflowKg;
      if (network.scenarios) scenarios.push({ name: network.scenarios[s].name, cost, risk, co2, overflowKg, periods });
    }
    return { plan: network.scenarios ? { ...plan, scenarios } : plan, overflowKg: meanKg, targets };
  }

  /** `held` comes in as the last stage's backlog, and leaves as this one's. */
  private stage(p: number, held: Float64Array, buildings: Buildings, targets: Targets, mayOpen: boolean): PlanPeriod {
    const { H, C, waste, capacity, mustRun, sourceSpan, network } = this.instance;
    const load = new Float64Array(C);
    const runs = (c: number): boolean => load[c] > 0 || mustRun[p * C + c] === 1;
    const flows = network.hospitals.map(() => new Map<number, number>());
    const dust = held.map((kg, h) => DUST * (kg + waste[p * H + h]));
    const choices = this.choices.map((centers, h) => {
      if (sourceSpan === 0) return centers;
      const source = targets.source?.(p, h);
      return centers.filter((c) => c === source);
    });
    const send = (h: number, kg: number, allowed: (c: number) => boolean): void => {
      for (const c of choices[h]) {
        if (kg <= dust[h]) return;
        const taken = Math.min(kg, held[h], capacity[p * C + c] - load[c]);
        if (taken <= dust[h] || !allowed(c) || !buildings.use(c)) continue;
        flows[h].set(c, (flows[h].get(c) ?? 0) + taken);
        load[c] += taken;
        held[h] -= taken;
        kg -= taken;
      }
    };
    for (let h = 0; h < H; h++) {
      held[h] += waste[p * H + h];
      for (const [kg, allowed] of targets.sends(p, h)) send(h, kg, allowed);
    }
    for (let h = 0; h < H; h++) {
      const kept = targets.keeps(p, h);
      send(h, held[h] - kept, runs);
      if (mayOpen) send(h, held[h] - kept, () => true);
      if (Math.abs(held[h] - kept) <= dust[h]) held[h] = kept;
      if (held[h] <= dust[h]) held[h] = 0;
    }

    const { hospitals, centers } = network;
    const running = [...load.keys()].filter(runs);
    return {
      operating: running.map((c) => centers[c].id),
      collection: flows.flatMap((sent, h) =>
        [...sent].map(([c, kg]): Shipment => [hospitals[h].id, centers[c].id, tidy(kg)]),
      ),
      disposal: running.flatMap((c) => this.dispose(c, load[c], targets)),
      backlog: hospitals.flatMap(({ id }, h): PlanPeriod['backlog'] => (held[h] > 0 ? [[id, tidy(held[h])]] : [])),
    };
  }

  private dispose(c: number, load: number, targets: Targets): Shipment[] {
    const { centers, landfills } = this.instance.network;
    const kg = this.instance.residueShare[c] * load;
    if (kg === 0) return [];
    const sum = (amounts: [number, number][]): number => amounts.reduce((total, [, amount]) => total + amount, 0);
    const wished = targets.landfills?.(c) ?? [];
    const shares = wished.filter(([, amount]) => amount > 0 && amount > DUST * sum(wished));
    if (shares.length === 0) shares.push([this.bestLandfill[c][0], 1]);
    return shares.map(([d, amount]) => [centers[c].id, landfills[d].id, tidy((kg * amount) / sum(shares))]);
  }
}
