import { expect, test } from 'vitest';
import { Random } from '../../bindings/research/generate/random.js';
import { patternValue } from '../../bindings/solve/exact/reference.js';
import { weightedValue } from '../../bindings/model/result/front.js';
import { checkedCore } from '../support/core.js';
import { randomNetwork, relative, seeds, WEIGHTINGS } from '../support/networks.js';

/** The weighted cost of building and operating the cells of a pattern. */
function fixedValue(network, { T, W }, pattern, weights) {
  return network.centers.reduce((sum, center, c) => {
    const runs = seeds(T, 0).filter((t) => pattern[t * W + c]).length;
    const built = runs > 0 && center.kind === 'temporary';
    const once = {
      cost: center.establishmentCost + center.setupCost,
      risk: center.density,
      co2: center.establishmentCo2,
    };
    return sum + runs * weights[0] * center.operatingCost + (built ? weightedValue(once, weights) : 0);
  }, 0);
}

/** Walks through patterns, one to three cells at a time, and holds every `interval`-th against HiGHS's LP. */
async function walk(seed, size, moves, interval) {
  const network = randomNetwork(seed, size);
  const weights = WEIGHTINGS[seed % WEIGHTINGS.length];
  const { core, input, overflowKg } = await checkedCore(network);
  const { C, T, W } = input;
  const usable = input.arrays.capacity[0].map((units) => Number(units > 0));
  const pattern = Uint8Array.from(usable);
  const random = new Random(seed);
  core.exports.reset(...weights, 1, 0);
  const seen = { feasible: 0, infeasible: 0 };
  for (let move = 0; move <= moves; move++) {
    const feasible = core.decode(pattern, move > 0);
    if (move % interval === 0) {
      const on = seeds(T * C, 0).map((i) => pattern[Math.floor(i / C) * W + (i % C)]);
      const lp = await patternValue(network, on, weights);
      const place = `seed ${seed}, move ${move}`;
      if (move === 0) expect(Math.abs(relative(overflowKg, lp.overflowKg)), place).toBeLessThan(1e-7);
      expect(feasible, place).toBe(relative(lp.overflowKg, overflowKg) < 1e-7);
      seen[feasible ? 'feasible' : 'infeasible']++;
      const plan = core.plan();
      const flowValue = weightedValue(plan, weights) - fixedValue(network, input, plan.pattern, weights);
      if (feasible) expect(Math.abs(relative(flowValue, lp.flowValue)), place).toBeLessThan(1e-6);
    }
    for (let flips = 1 + Math.floor(random.between(0, 3)); flips > 0; flips--) {
      const cell = Math.floor(random.between(0, T)) * W + Math.floor(random.between(0, C));
      pattern[cell] = random.chance(feasible ? 0.6 : 0.97) ? usable[cell] : 0;
    }
  }
  return seen;
}

test("flows, feasibility and the least overflow equal HiGHS's LP", async () => {
  const total = { feasible: 0, infeasible: 0 };
  for (const seed of seeds(120)) {
    const { feasible, infeasible } = await walk(seed, {}, 12, 4);
    total.feasible += feasible;
    total.infeasible += infeasible;
  }
  expect(total.feasible).toBeGreaterThan(200);
  expect(total.infeasible).toBeGreaterThan(30);
});

test('they still do after thousands of warm moves', async () => {
  let feasible = 0;
  for (const seed of seeds(20, 500))
    feasible += (await walk(seed, { hospitals: 40, centers: 14, periods: 8 }, 3000, 600)).feasible;
  expect(feasible).toBeGreaterThan(50);
});
