// Planners forbid things by pricing them out, and networks mix huge places with tiny ones.
import { expect, test } from 'vitest';
import { solve } from '../../bindings/index.js';
import { checkResult } from '../../bindings/model/result/check.js';
import { provedGap, weightedValue } from '../../bindings/model/result/front.js';
import { Random } from '../../bindings/research/generate/random.js';
import { optimum } from '../../bindings/solve/exact/reference.js';
import { randomNetwork, relative, seeds, WEIGHTINGS } from '../support/networks.js';

const SIZE = { hospitals: 7, centers: 5, periods: 3 };
const best = async (network, weights, more) => (await solve(network, { weights, threads: 1, ...more })).plans[0];

/** A network with some links and centers priced out in every objective, and its twin in which they are closed. */
function pricedOut(seed, price) {
  const random = new Random(seed);
  const [priced, closed] = [randomNetwork(seed, SIZE), randomNetwork(seed, SIZE)];
  priced.collection.cost.forEach((row, h) =>
    row.forEach((cost, c) => {
      if (cost === null || !random.chance(0.2)) return;
      for (const measure of ['cost', 'risk', 'co2']) priced.collection[measure][h][c] = price / 2;
      closed.collection.cost[h][c] = null;
    }),
  );
  const spare = { id: 'X', kind: 'temporary', capacity: 500 };
  priced.centers.push({ ...spare, establishmentCost: price, density: price, establishmentCo2: price });
  closed.centers.push({ ...spare, capacity: 0 });
  for (const { collection, disposal, landfills } of [priced, closed]) {
    for (const measure of ['cost', 'risk', 'co2']) for (const row of collection[measure]) row.push(0);
    for (const measure of ['cost', 'co2']) disposal[measure].push(landfills.map(() => 0));
  }
  return { priced, closed };
}

test.for([1e7, 1e11, 1e15])('what is priced out at %d gives the proved optimum of closing it', async (price) => {
  const seen = { avoidable: 0, needed: 0 };
  for (const seed of seeds(60)) {
    const { priced, closed } = pricedOut(seed, price);
    const weights = WEIGHTINGS[seed % WEIGHTINGS.length];
    const result = await solve(priced, { weights, threads: 1 });
    const [plan] = result.plans;
    expect(checkResult(priced, result), `seed ${seed}`).toEqual([]);
    expect(plan.bound, `seed ${seed}`).toBeLessThanOrEqual(weightedValue(plan, weights) * (1 + 1e-12));
    expect(relative(plan.bound, weightedValue(plan, weights)), `seed ${seed}`).toBeGreaterThan(-2e-3);
    const highs = await optimum(closed, weights);
    const avoidable = highs.overflowKg < result.overflowKg + 1e-5;
    seen[avoidable ? 'avoidable' : 'needed']++;
    if (avoidable)
      expect(Math.abs(relative(weightedValue(plan, weights), highs.value)), `seed ${seed}`).toBeLessThan(2e-6);
  }
  expect(Math.min(seen.avoidable, seen.needed)).toBeGreaterThan(10);
});

const oneWard = (waste, centers, more = {}) => ({
  version: 1,
  periods: ['1'],
  hospitals: [{ id: 'H', waste: [waste] }],
  centers: centers.map((center, c) => ({ id: `C${c}`, kind: 'existing', capacity: 100, ...center })),
  landfills: [{ id: 'D' }],
  ...more,
});

test.for(['auto', 'ts', 'goa', 'mgotsa'])('%s is not misled by a center that nobody can afford', async (algorithm) => {
  const network = oneWard(80, [
    { operatingCost: 700, treatmentCo2: 1 },
    { operatingCost: 50, treatmentCo2: 3 },
    { kind: 'temporary', setupCost: 1e15 },
  ]);
  expect((await best(network, [1, 0, 0], { algorithm, evaluations: 200 })).cost).toBe(50);
});

test('a sliver goes over a very dear link if that saves a center', async () => {
  const network = oneWard(100.000001, [{ treatmentCost: 1 }, { treatmentCost: 1e8 }, { operatingCost: 500 }]);
  const plan = await best(network, [1, 0, 0]);
  expect(plan.cost).toBeCloseTo(100 + 1e-6 * 1e8, 3);
  expect(provedGap(plan)).toBeLessThan(1e-4);
});

test('storage that is priced out by its severity stays empty', async () => {
  const network = oneWard(80, [{ operatingCost: 30 }, { operatingCost: 20, treatmentCost: 1 }]);
  Object.assign(network.hospitals[0], { storage: 100, severity: 1e15 });
  const plan = await best(network, [1, 1, 0]);
  expect([plan.cost, plan.risk]).toEqual([30, 0]);
  expect(provedGap(plan)).toBeLessThan(1e-5);
});

test('small places beside huge ones get plans that add up', async () => {
  for (const seed of seeds(40)) {
    const network = randomNetwork(seed, SIZE);
    network.hospitals[0].waste.fill(1e9);
    network.centers[0].capacity = 1e15;
    network.collection.cost[0][0] = network.disposal.cost[0][0] = 0;
    const result = await solve(network, {
      threads: 1,
      ...(seed % 4 ? { weights: WEIGHTINGS[seed % 5] } : { plans: 5 }),
    });
    expect(checkResult(network, result), `seed ${seed}`).toEqual([]);
  }
});

test('a front of one plan is proved like a solve for that plan', async () => {
  const network = oneWard(0, [
    { capacity: 350, operatingCost: 90, treatmentCost: 0.4 },
    { capacity: 200, operatingCost: 70, treatmentCost: 0.6 },
    { capacity: 180, operatingCost: 50, treatmentCost: 0.5, kind: 'temporary', establishmentCost: 1500 },
  ]);
  network.periods = ['1', '2', '3', '4', '5', '6'];
  network.hospitals = seeds(6).map((h) => ({ id: `H${h}`, waste: [12, 17, 24, 27, 21, 14].map((kg) => kg * h) }));
  const { plans } = await solve(network, { threads: 1 });
  expect(plans).toHaveLength(1);
  expect(plans[0].weights).toEqual([1, 0, 0]);
  expect(provedGap(plans[0])).toBeLessThan(1e-4);
});
