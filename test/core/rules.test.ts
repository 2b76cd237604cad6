import { beforeAll, describe, expect, test } from 'vitest';
import { checkResult, solve } from '../../bindings/index.js';
import { OBJECTIVES, weightedValue } from '../../bindings/model/result/front.js';
import { optimum } from '../../bindings/solve/exact/reference.js';
import { solve as solveBuilt } from '../../dist/bindings/index.js';
import { bruteForce } from '../support/brute-force.js';
import { solveChecked } from '../support/core.js';
import { FEATURES, randomNetwork, relative, seeds, WEIGHTINGS, withRandomRules } from '../support/networks.js';

beforeAll(solveChecked);

/** Networks in which there is something to choose. */
function* cases(count, size, features = FEATURES, first = 1) {
  for (let seed = first; count > 0; seed++) {
    const plain = randomNetwork(seed, size);
    if (Math.min(plain.hospitals.length, plain.centers.length) < 2) continue;
    count--;
    yield {
      at: `seed ${seed}`,
      seed,
      network: withRandomRules(plain, seed, features),
      weights: WEIGHTINGS[seed % WEIGHTINGS.length],
    };
  }
}

const TINY = { hospitals: 3, centers: 3, periods: 2 };
const SMALL = { hospitals: 7, centers: 6, periods: 3 };
const SPLIT = FEATURES.filter((name) => name !== 'single');

/** The plans keep all rules, and have the least overflow. The bounds are the core's own, never cut down to a plan. */
function expectRight({ at, network }, result, overflowKg) {
  expect(checkResult(network, result), at).toEqual([]);
  expect(Math.abs(relative(result.overflowKg, overflowKg)), at).toBeLessThan(1e-5);
  expect(relative(result.overflowBoundKg ?? result.overflowKg, overflowKg), at).toBeLessThan(1e-5);
}

describe('against brute force', () => {
  test.for([
    ['all rules and scenarios', FEATURES, 50],
    ['limits on building', ['site', 'count', 'budget'], 40],
    ['single sourcing', ['single'], 20],
  ])('auto finds the least overflow and the optimum under %s', async ([, features, count]) => {
    let overflowing = 0;
    for (const each of cases(count, TINY, features)) {
      const { at, network, weights } = each;
      const reference = bruteForce(network);
      const result = await solve(network, { weights, threads: 1 });
      const [[plan], best] = [result.plans, reference.value(weights)];
      expectRight(each, result, reference.overflowKg);
      expect(Math.abs(relative(weightedValue(plan, weights), best)), at).toBeLessThan(1e-5);
      expect(relative(plan.bound, best), at).toBeLessThan(1e-7);
      if (!network.rules?.singleSource) expect(relative(plan.bound, best), at).toBeGreaterThan(-1e-4);
      overflowing += result.status === 'overflow';
    }
    expect(overflowing).toBeGreaterThan(5);
  });

  test('auto finds the best plan within limits, and calls them impossible only where they are', async () => {
    const seen = { binding: 0, proved: 0 };
    for (const each of cases(40, TINY)) {
      const { at, seed, network, weights } = each;
      const reference = bruteForce(network);
      const keys = [[1], [2], [0, 1], [1, 2], [0, 1, 2]][seed % 5].map((k) => [OBJECTIVES[k], [0, 0, 0].with(k, 1)]);
      const limits = Object.fromEntries(
        keys.map(([key, axis]) => [key, 1 + [0.8, 1.02, 1.1][seed % 3] * reference.value(axis)]),
      );
      const best = reference.value(weights, limits);
      const result = await solve(network, { weights, limits, threads: 1 });
      expectRight(each, result, reference.overflowKg);
      expect(result.status === 'outside-limits', at).toBe(best === Infinity);
      if (result.unmet) {
        const ratio = Math.max(...keys.map(([key]) => result.unmet.nearest[key] / limits[key]));
        expect(Math.abs(ratio / reference.ratio(limits) - 1), at).toBeLessThan(1e-3);
        seen.proved += result.unmet.proved;
        continue;
      }
      expect(Math.abs(relative(weightedValue(result.plans[0], weights), best)), at).toBeLessThan(1e-4);
      expect(relative(result.plans[0].bound, best), at).toBeLessThan(1e-7);
      seen.binding += relative(best, reference.value(weights)) > 1e-4;
    }
    expect(seen.binding).toBeGreaterThan(4);
    expect(seen.proved).toBeGreaterThan(4);
  });
});

describe('against HiGHS', () => {
  test("auto and the paper's algorithms keep the rules, and no bound is above the optimum", async () => {
    for (const each of cases(18, SMALL, SPLIT, 300)) {
      const { at, seed, network, weights } = each;
      const exact = await solveBuilt(network, { weights, algorithm: 'exact' });
      const best = weightedValue(exact.plans[0], weights);
      for (const algorithm of ['auto', ['goa', 'ts', 'mgotsa'][seed % 3]]) {
        const result = await solve(network, { weights, algorithm, evaluations: 300, threads: 1 });
        expectRight(each, result, exact.overflowKg);
        expect(relative(result.plans[0].bound, best), at).toBeLessThan(1e-5);
        if (algorithm === 'auto')
          expect(relative(weightedValue(result.plans[0], weights), best), at).toBeLessThan(1e-4);
      }
    }
  });

  test('one scenario of probability 1, or several that are the same, give the plain optimum', async () => {
    for (const seed of seeds(15)) {
      const network = randomNetwork(seed, SMALL);
      const weights = WEIGHTINGS[seed % WEIGHTINGS.length];
      const { value, overflowKg } = await optimum(network, weights);
      for (const probabilities of [[1], [0.3, 1 / 7]]) {
        const scenarios = probabilities.map((probability, s) => ({ name: `S${s}`, probability }));
        const result = await solve({ ...network, scenarios }, { weights, threads: 1 });
        expect(Math.abs(relative(weightedValue(result.plans[0], weights), value)), `seed ${seed}`).toBeLessThan(1e-5);
        expect(result.plans[0].scenarios.at(-1).overflowKg, `seed ${seed}`).toBeCloseTo(overflowKg, 4);
      }
    }
  });
});
