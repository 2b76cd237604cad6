import { expect, test } from 'vitest';
import { orLibrary, orLibraryOptima, referenceNetwork } from '../../bench/reference-data.js';
import { solve } from '../../bindings/index.js';
import { weightedValue } from '../../bindings/model/result/front.js';
import { needShared } from '../support/needs.js';

// No time limits here: the work is fixed, so the plans are the same on every machine.

test('OR-Library cap41 to cap134 are solved to their published optima, with proof', async (context) => {
  const data = needShared(context, 'data');
  const optima = orLibraryOptima(data).filter(([name]) => !name.startsWith('capa'));
  expect(optima).toHaveLength(37);
  for (const [name, optimum] of optima) {
    const [{ cost, bound }] = (await solve(orLibrary(data, name), { weights: [1, 0, 0], threads: 1 })).plans;
    expect(Math.abs(cost - optimum), name).toBeLessThan(0.01);
    expect(bound / optimum, name).toBeGreaterThan(1 - 2e-6);
    expect(bound, name).toBeLessThan(optimum + 0.01);
  }
});

test.for(['city-a', 'city-b', 'city-c', 'city-short'])(
  'the front of %s serves all ten weightings',
  async (name, context) => {
    const { network, references } = referenceNetwork(needShared(context, 'data'), name);
    const { plans, overflowKg } = await solve(network);
    expect(overflowKg).toBe(references[0].overflowKg);
    for (const { weights, best } of references) {
      const share = Math.min(...plans.map((plan) => weightedValue(plan, weights))) / best;
      expect(share).toBeGreaterThan(1 - 1e-9);
      expect(share).toBeLessThan(1.005);
    }
  },
);
