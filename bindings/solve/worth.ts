import { Core } from '../wasm/core.js';
import { toCoreInput } from '../wasm/input.js';
import { canDispose, toArrays } from '../model/network/arrays.js';
import type { Network } from '../model/network/types.js';
import type { Objectives, Plan } from '../model/result/types.js';
import { finish } from './task.js';

/** What one more tonne a period at a center saves. An objective with no weight can come out below 0. */
export interface Worth extends Objectives {
  center: string;
  overflowKg: number;
}

const TONNE = 1000;

/**
 * For each center, the savings from one more tonne of capacity in each period in which the plan runs it; for a center
 * that the plan does not use, in all periods and with no fixed costs. The same centers operate, and the waste is routed
 * again under the plan's weights, or else at the least cost. Under single sourcing every hospital keeps its center.
 * `plan` must be feasible in `network`.
 */
export async function capacityWorth(network: Network, plan: Plan, signal?: AbortSignal): Promise<Worth[]> {
  const { hospitals, centers, rules } = network;
  const arrays = toArrays(network);
  const { H, C, T: horizon } = arrays;
  const [hospitalAt, centerAt] = [hospitals, centers].map((places) => new Map(places.map(({ id }, i) => [id, i])));
  const scenarios = (plan.scenarios ?? [plan]).map(({ periods }) => periods);
  const operating = scenarios.map((periods) =>
    periods.map((period) => new Set(period.operating.map((id) => centerAt.get(id)))),
  );
  const isUsed = centers.map((_, c) => operating.some((periods) => periods.some((open) => open.has(c))));
  arrays.futures = arrays.futures.map((future, s) => ({
    ...future,
    capacity: future.capacity.map((kg, i) => (operating[s][Math.floor(i / C)].has(i % C) ? kg : 0)),
  }));
  // What is built is settled, so no limit on building applies.
  const settled = {
    ...network,
    centers: centers.map((center) => ({ ...center, site: undefined })),
    rules: { singleSource: rules?.singleSource },
  };
  const input = toCoreInput(settled, {}, arrays);

  const widened = new Uint8Array(input.T * input.W);
  const choices = new Int32Array(input.span > 0 ? input.T * H : 0).fill(-1);
  scenarios.forEach((periods, s) =>
    periods.forEach(({ collection }, t) => {
      const row = s * (horizon + 1) + t;
      centers.forEach(({ id, force }, c) => {
        const isAvailable = force !== 'closed' && !network.scenarios?.[s].closed?.includes(id) && canDispose(arrays, c);
        widened[row * input.W + c] = Number(isAvailable && (!isUsed[c] || operating[s][t].has(c)));
      });
      for (const [from, to] of input.span > 0 ? collection : [])
        choices[row * H + hospitalAt.get(from)!] = 2 * centerAt.get(to)! + 1;
    }),
  );

  const core = await Core.acquire();
  try {
    core.load(input, 0);
    core.startPreparing();
    await finish(core, signal);
    const [cost, risk, co2] = plan.weights ?? [1, 0, 0];
    core.exports.reset(cost, risk, co2, 0, 0);
    core.startWorth(widened, choices, TONNE);
    await finish(core, signal);
    const savings = core.worth();
    // Sums that differ only by rounding are no saving.
    const saved = (value: number, size: number): number => (Math.abs(value) > 1e-11 * size ? value : 0);
    return centers.map(({ id }, c) => {
      const [cost, risk, co2, units] = savings.subarray(4 * c);
      return {
        center: id,
        cost: saved(cost, plan.cost),
        risk: saved(risk, plan.risk),
        co2: saved(co2, plan.co2),
        overflowKg: units / input.unitsPerKg,
      };
    });
  } finally {
    core.release();
  }
}
