// Between the solutions of a formulation and plans.
import type { Place } from '../../model/network/types.js';
import type { Plan } from '../../model/result/types.js';
import type { Targets } from './draft.js';
import type { Formulation } from './formulation.js';

/** Reads a solution. Whatever tolerances let through a closed center is left out. */
export function targetsOf({ instance, program, columns, landfills }: Formulation, solution: Float64Array): Targets {
  const { H, C, unit } = instance;
  const valueOf = (j: number): number => Math.min(program.upper[j], Math.max(program.lower[j], solution[j]));
  return {
    sends: (p, h) => {
      const sends: ReturnType<Targets['sends']> = [];
      for (let c = 0; c < C; c++) {
        const [x, gate] = [columns.flow[(p * H + h) * C + c], columns.gate(p, c)];
        if (x >= 0 && solution[x] > 0 && (gate < 0 || solution[gate] > 0.5))
          sends.push([solution[x] * unit, (to) => to === c]);
      }
      return sends;
    },
    keeps: (p, h) => valueOf(columns.backlog[p * H + h]) * unit,
    source: (p, h) => columns.sources(p, h).findIndex((y) => y >= 0 && solution[y] > 0.5),
    landfills: (c) => columns.burials[c].map((j, k) => [landfills[c][k], valueOf(j)]),
  };
}

/** A plan's whole-number decisions as a start for HiGHS, which finds the flows for them by an LP. */
export function startFrom({ instance, program, columns }: Formulation, plan: Plan): Float64Array {
  const { C, sourceSpan, network } = instance;
  const byId = (places: Place[]): Map<string, number> => new Map(places.map(({ id }, i) => [id, i]));
  const [hospitals, centers] = [byId(network.hospitals), byId(network.centers)];
  const start = Float64Array.from(program.lower);
  const choose = (j: number): void => void (j >= 0 && (start[j] = 1));
  for (const id of plan.established) choose(columns.built[centers.get(id)!]);
  (plan.scenarios ?? [plan])
    .flatMap(({ periods }) => periods)
    .forEach(({ operating, collection }, p) => {
      for (const id of operating) choose(columns.on[p * C + centers.get(id)!]);
      if (sourceSpan === 0) return;
      for (const [from, to] of collection) choose(columns.sources(p, hospitals.get(from)!)[centers.get(to)!]);
    });
  return start;
}
