// First plans, which need no LP.
import { buildingCost } from '../../model/network/rules.js';
import { Buildings } from './building.js';
import type { Drafter, Targets } from './draft.js';
import type { Instance } from './instance.js';

/**
 * `[p·H + h]` for the first stage of each span: the largest hospitals choose first, each the cheapest center of those
 * that leave it the least backlog.
 */
function greedySources({ instance, choices }: Drafter, buildings: Buildings): Int32Array {
  const { H, C, T, P, waste, capacity, sourceSpan } = instance;
  const sources = new Int32Array(P * H).fill(-1);
  const [room, held] = [capacity.slice(), new Float64Array(H)];
  for (let first = 0; first < P; first += sourceSpan) {
    if (first % T === 0) held.fill(0);
    /** The sum of the backlogs over the span, if the hospital sends all it can to center c, or at −1 nothing. */
    const backlogs = (h: number, c: number, isChosen = false): number => {
      let [kg, sum] = [held[h], 0];
      for (let p = first; p < first + sourceSpan; p++) {
        kg += waste[p * H + h];
        const taken = c < 0 ? 0 : Math.min(kg, room[p * C + c]);
        if (isChosen && c >= 0) room[p * C + c] -= taken;
        sum += kg -= taken;
      }
      if (isChosen) held[h] = kg;
      return sum;
    };
    const sizes = held.map((_, h) => backlogs(h, -1));
    for (const h of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
      let [source, least] = [-1, sizes[h]];
      for (const c of choices[h]) {
        const sum = backlogs(h, c);
        if (sum < least && buildings.allows(c)) [source, least] = [c, sum];
      }
      if (source >= 0) buildings.use(source);
      backlogs(h, source, true);
      sources[first * H + h] = source;
    }
  }
  return sources;
}

/** As much capacity as the rules allow: the largest centers first or, under a budget, the largest for their price. */
export function largestBuildings({ C, capacity, network }: Instance): Buildings {
  const sizes = new Float64Array(C);
  capacity.forEach((kg, i) => (sizes[i % C] += kg));
  const hasBudget = network.rules?.establishmentBudget !== undefined;
  const prices = network.centers.map((center) => (hasBudget ? buildingCost(center) : 1));
  const usable = [...sizes.keys()].filter((c) => sizes[c] > 0);
  const buildings = new Buildings(network);
  for (const c of usable.sort((a, b) => prices[a] / sizes[a] - prices[b] / sizes[b])) buildings.use(c);
  return buildings;
}

/** Sends all waste at once to the cheapest centers that have room, and that `buildings` has or has room for. */
export function greedyTargets(drafter: Drafter, buildings = new Buildings(drafter.instance.network)): Targets {
  const { H, sourceSpan } = drafter.instance;
  const sources = sourceSpan > 0 ? greedySources(drafter, buildings) : undefined;
  return {
    sends: () => [[Infinity, (c) => buildings.allows(c)]],
    keeps: () => 0,
    source: sources && ((p, h) => sources[(p - (p % sourceSpan)) * H + h]),
  };
}
