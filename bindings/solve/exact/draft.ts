import type { Triple } from '../../model/network/arrays.js';
import type { Decisions } from '../../model/result/score.js';
import type { PlanPeriod, Shipment } from '../../model/result/types.js';
import { bestLandfills, leastPrices, type Instance } from './instance.js';

/** Below this share of what a hospital holds, an amount is the LP's rounding noise. */
const DUST = 1e-9;

const tidy = (kg: number): number => Number(kg.toPrecision(12));

/** What an LP solution asks of one hospital in one period. */
export interface Targets {
  /** Each amount goes to the cheapest of its centers that have room. */
  sends(t: number, h: number): [kg: number, centers: (c: number) => boolean][];
  /** The backlog to leave. What `sends` leaves above it goes wherever there is room. */
  keeps(t: number, h: number): number;
  /** Each center's landfills, with amounts in any unit. Default: all to the best one. */
  landfills?(c: number): [d: number, amount: number][];
}

/** Sends all waste at once to the cheapest centers that have room. */
export const GREEDY: Targets = { sends: () => [], keeps: () => 0 };

/** Turns an LP's targets into plans that keep every balance and capacity, and run only the centers that they use. */
export class Drafter {
  /** Each hospital's usable centers, cheapest first. */
  private readonly choices: number[][];
  private readonly bestLandfill: number[][];

  constructor(
    private readonly instance: Instance,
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

  /** Without `mayOpen`, waste that the targets leave over goes only to centers that run anyway. */
  draft(targets: Targets, mayOpen = true): Decisions {
    const { H, network } = this.instance;
    const held = new Float64Array(H);
    const periods = network.periods.map((_, t) => this.period(t, held, targets, mayOpen));
    const used = new Set(periods.flatMap((period) => period.operating));
    const established = network.centers.filter(({ id, kind }) => kind === 'temporary' && used.has(id));
    return { established: established.map(({ id }) => id), periods };
  }

  /** `held` comes in as the last period's backlog, and leaves as this one's. */
  private period(t: number, held: Float64Array, targets: Targets, mayOpen: boolean): PlanPeriod {
    const { H, C, waste, capacity, network } = this.instance;
    const load = new Float64Array(C);
    const flows = network.hospitals.map(() => new Map<number, number>());
    const dust = held.map((kg, h) => DUST * (kg + waste[t * H + h]));
    const send = (h: number, kg: number, allowed: (c: number) => boolean): void => {
      for (const c of this.choices[h]) {
        if (kg <= dust[h]) return;
        const taken = Math.min(kg, held[h], capacity[t * C + c] - load[c]);
        if (taken <= dust[h] || !allowed(c)) continue;
        flows[h].set(c, (flows[h].get(c) ?? 0) + taken);
        load[c] += taken;
        held[h] -= taken;
        kg -= taken;
      }
    };
    for (let h = 0; h < H; h++) {
      held[h] += waste[t * H + h];
      for (const [kg, allowed] of targets.sends(t, h)) send(h, kg, allowed);
    }
    for (let h = 0; h < H; h++) {
      const kept = targets.keeps(t, h);
      if (targets !== GREEDY) send(h, held[h] - kept, (c) => load[c] > 0);
      if (mayOpen) send(h, held[h] - kept, () => true);
      if (Math.abs(held[h] - kept) <= dust[h]) held[h] = kept;
      if (held[h] <= dust[h]) held[h] = 0;
    }

    const { hospitals, centers } = network;
    const running = [...load.keys()].filter((c) => load[c] > 0);
    return {
      operating: running.map((c) => centers[c].id),
      collection: flows.flatMap((sent, h) =>
        [...sent].map(([c, kg]): Shipment => [hospitals[h].id, centers[c].id, tidy(kg)]),
      ),
      disposal: running.flatMap((c) => this.dispose(c, load[c], targets)),
      backlog: hospitals.flatMap(({ id }, h): PlanPeriod['backlog'] => (held[h] > 0 ? [[id, tidy(held[h])]] : [])),
    };
  }

  private dispose(c: number, kg: number, targets: Targets): Shipment[] {
    const { centers, landfills } = this.instance.network;
    const sum = (amounts: [number, number][]): number => amounts.reduce((total, [, amount]) => total + amount, 0);
    const wished = targets.landfills?.(c) ?? [];
    const shares = wished.filter(([, amount]) => amount > 0 && amount > DUST * sum(wished));
    if (shares.length === 0) shares.push([this.bestLandfill[c][0], 1]);
    return shares.map(([d, amount]) => [centers[c].id, landfills[d].id, tidy((kg * amount) / sum(shares))]);
  }
}
