import type { Targets } from './draft.js';
import type { Instance } from './instance.js';
import { LinearProgram, loadHighs } from './program.js';

/**
 * The dual prices of the overflow LP, which has every center open and lets hospitals split their waste: the overflow
 * that one more kg of waste adds, or one more kg of capacity takes away. The LP is a network flow with costs 0 and 1,
 * so the prices are whole numbers, and by complementary slackness a plan has the LP's overflow exactly if
 * - it sends waste only on links whose two ends have the same price,
 * - it fills every center whose price is above 0, and
 * - each backlog is 0, at most the storage, or at least the storage, as the hospital's price rises into the next
 *   period, stays, or falls.
 * The MILP takes these conditions in place of a constraint on the sum, which would hold only up to a tolerance.
 */
export interface OverflowPrices {
  /** `[p·H + h]` */
  hospital: Float64Array;
  /** `[p·C + c]` */
  center: Float64Array;
}

export interface LeastOverflow {
  /** The mean over the scenarios. */
  kg: number;
  /** Absent where the rules keep plans above the LP's overflow. The MILP then needs the constraint on the sum. */
  prices?: OverflowPrices;
  /** By how much that constraint lets a plan pass `kg`. */
  slackKg?: number;
}

/** The optimum of the overflow LP. `targets` describe one plan that reaches it. */
export interface Relaxation extends LeastOverflow {
  prices: OverflowPrices;
  targets: Targets;
}

export function noOverflow({ H, C, P }: Instance): Omit<Relaxation, 'targets'> {
  return { kg: 0, prices: { hospital: new Float64Array(P * H), center: new Float64Array(P * C) } };
}

/** Centers that the same hospitals reach are one center to this LP. Without closed links that makes it tiny. */
function groupCenters({ H, C, collection }: Instance): number[][] {
  const groups = new Map<string, number[]>();
  for (let c = 0; c < C; c++) {
    const reach = Array.from({ length: H }, (_, h) => (collection[0][h * C + c] < Infinity ? 1 : 0)).join('');
    groups.set(reach, [...(groups.get(reach) ?? []), c]);
  }
  return [...groups.values()];
}

/** Scenario s by itself, with its periods counted from 0. */
async function solveScenario(instance: Instance, groups: number[][], s: number): Promise<Relaxation> {
  const { H, C, T, collection, unit } = instance;
  const [waste, arisen, storage] = [instance.waste, instance.arisen, instance.storage].map((kg) =>
    kg.subarray(s * T * H, (s + 1) * T * H),
  );
  const capacity = instance.capacity.subarray(s * T * C, (s + 1) * T * C);
  const G = groups.length;
  const program = new LinearProgram();
  // Hospital h in period t is node i = t·H + h. Columns: stored at 2i, overflowing at 2i + 1, then the flows.
  arisen.forEach((kg, i) => {
    program.column(0, storage[i] < kg ? storage[i] / unit : Infinity);
    program.column(0, Infinity);
  });
  const flow = new Int32Array(T * H * G).fill(-1);
  waste.forEach((kg, i) => {
    groups.forEach(([c], g) => {
      if (collection[0][(i % H) * C + c] < Infinity) program.term((flow[i * G + g] = program.column(0, Infinity)), 1);
    });
    program.term(2 * i, 1).term(2 * i + 1, 1);
    if (i >= H) program.term(2 * (i - H), -1).term(2 * (i - H) + 1, -1);
    program.endRow(kg / unit, kg / unit);
  });
  const rowOf = new Int32Array(T * C);
  for (let t = 0; t < T; t++) {
    const allWaste = arisen.subarray(t * H, (t + 1) * H).reduce((sum, kg) => sum + kg);
    groups.forEach((members, g) => {
      for (let i = t * H; i < (t + 1) * H; i++) if (flow[i * G + g] >= 0) program.term(flow[i * G + g], 1);
      const room = members.reduce((sum, c) => sum + capacity[t * C + c], 0);
      const row = program.endRow(-Infinity, room < allWaste ? room / unit : Infinity);
      for (const c of members) rowOf[t * C + c] = row;
    });
  }

  const highs = await loadHighs();
  const costs = new Float64Array(program.lower.length).map((_, j) => (j < 2 * T * H ? j % 2 : 0));
  return highs.withModel(program.toModel(costs), (model) => {
    model.options.set({ output_flag: false, primal_feasibility_tolerance: 1e-9 });
    const { modelStatus } = model.run();
    if (modelStatus !== highs.constants.modelStatus.optimal) {
      throw new Error(`HiGHS ended the overflow LP with status ${modelStatus}`);
    }
    const { colValue, rowDual } = model.getSolution();
    const kgOf = (column: number): number => (column < 0 ? 0 : Math.max(0, colValue[column] * unit));
    const membership = groups.map((members) => new Set(members));
    return {
      kg: Math.max(0, model.getObjectiveValue() * unit),
      prices: {
        hospital: rowDual.slice(0, T * H).map(Math.round),
        center: Float64Array.from(rowOf, (row) => -Math.round(rowDual[row])),
      },
      targets: {
        sends: (t, h) => membership.map((members, g) => [kgOf(flow[(t * H + h) * G + g]), (c) => members.has(c)]),
        keeps: (t, h) => kgOf(2 * (t * H + h)) + kgOf(2 * (t * H + h) + 1),
      } satisfies Targets,
    };
  });
}

/** With every center open the scenarios share nothing, so each has an LP of its own. */
export async function solveOverflow(instance: Instance): Promise<Relaxation> {
  const { H, C, T, futures } = instance;
  const groups = groupCenters(instance);
  const least = noOverflow(instance);
  const targets: Targets[] = [];
  for (const [s, { probability }] of futures.entries()) {
    const solved = await solveScenario(instance, groups, s);
    least.kg += probability * solved.kg;
    least.prices.hospital.set(solved.prices.hospital, s * T * H);
    least.prices.center.set(solved.prices.center, s * T * C);
    targets.push(solved.targets);
  }
  return {
    ...least,
    targets: {
      sends: (p, h) => targets[Math.floor(p / T)].sends(p % T, h),
      keeps: (p, h) => targets[Math.floor(p / T)].keeps(p % T, h),
    },
  };
}
