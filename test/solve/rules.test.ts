import { expect, test } from 'vitest';
import { referenceCase } from '../../bench/reference-data.js';
import { weightedValue } from '../../bindings/model/result/front.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { capacityWorth } from '../../bindings/solve/worth.js';
import { checkResult, solve } from '../../dist/bindings/index.js';
import { needShared } from '../support/needs.js';
import { randomNetwork, seeds, withRandomRules } from '../support/networks.js';

// No time limits here but one that leaves no time: the work is fixed, so the plans are the same on every machine.

const COST = [1, 0, 0];
const small = generateNetwork({ hospitals: 6, centers: 6, periods: 3 });
const waves = [0.6, 1, 1.4].map((wasteFactor, s) => ({ name: `wave ${s}`, probability: 1, wasteFactor }));

/** 10 kg arise in each of two periods. Near treats for 1 a kg, and Far, which exists, for 5. */
const town = {
  version: 1,
  periods: ['1', '2'],
  hospitals: [{ id: 'H', waste: [10, 10] }],
  centers: [
    { id: 'Near', kind: 'temporary', capacity: 8, treatmentCost: 1, treatmentRisk: 3, setupCost: 20, density: 1 },
    { id: 'Far', kind: 'existing', capacity: 10, treatmentCost: 5 },
  ],
  landfills: [{ id: 'D' }],
};

test.for([
  ['no rule', {}, 56],
  ['no building', { rules: { maxEstablished: 0 } }, 100],
  ['a budget that just suffices', { rules: { establishmentBudget: 20 } }, 56],
  ['single sourcing, where Near is too small', { rules: { singleSource: 'period' } }, 100],
  ['a limit on risk that leaves Near 14 kg', { limits: { risk: 43 } }, 64],
  ['a limit on risk at which building does not pay', { limits: { risk: 13 } }, 100],
  ['kept buildings, and a limit that leaves them idle', { keep: ['Near'], limits: { risk: 1 } }, 120],
])('a town worked out on paper, with %s', async ([, options, cost]) => {
  const result = await solve(town, { weights: COST, ...options });
  expect(result.plans[0].cost).toBeCloseTo(cost, 6);
  expect(checkResult(town, result)).toEqual([]);
});

test.for([COST, undefined])('limits that no plan meets give the nearest figures, with weights %s', async (weights) => {
  const result = await solve(town, { weights, limits: { cost: 28 } });
  expect(result).toMatchObject({ status: 'outside-limits', plans: [], unmet: { proved: true } });
  expect(result.unmet.nearest.cost).toBeCloseTo(56, 4);
});

test("the paper's algorithms refuse limits and single sourcing by name", async () => {
  await expect(solve(town, { algorithm: 'ts', limits: { cost: 90 } })).rejects.toThrow(/ts cannot plan with limits/);
  await expect(solve(town, { algorithm: 'goa', rules: { singleSource: 'always' } })).rejects.toThrow(/singleSource/);
});

test.for([
  ['scenarios and a limit on building', { ...small, scenarios: waves, rules: { maxEstablished: 1 } }],
  ['single sourcing', { ...small, rules: { singleSource: 'always', clearAtEnd: true } }],
  ['limits', small, 'risk'],
])('a front under %s is right, and the same on any number of threads', async ([, network, key]) => {
  const [cheapest] = (await solve(network, { weights: COST })).plans;
  const limits = key && { [key]: 0.95 * cheapest[key] };
  const [one, two] = [await solve(network, { limits, threads: 1 }), await solve(network, { limits, threads: 2 })];
  expect(one.plans.length).toBeGreaterThan(5);
  expect(checkResult(network, one)).toEqual([]);
  expect(two.plans).toEqual(one.plans);
  if (!key) expect(one.plans[0].cost / cheapest.cost).toBeLessThan(1.005);
});

test('a solve with no time still keeps every rule', async () => {
  for (const seed of seeds(40)) {
    const network = withRandomRules(randomNetwork(seed), seed);
    expect(checkResult(network, await solve(network, { timeLimit: 1e-6 })), `seed ${seed}`).toEqual([]);
  }
});

test('a rare scenario beside huge amounts is written in its own kg', async () => {
  const scenarios = [
    { name: 'usual', probability: 1 },
    { name: 'rare', probability: 1.2345e-5, wasteFactor: 1 / 3 },
  ];
  const hospitals = [...town.hospitals, { id: 'Huge', waste: [9e8, 9e8] }];
  const network = {
    ...town,
    hospitals,
    centers: town.centers.with(1, { ...town.centers[1], capacity: 1e10 }),
    scenarios,
  };
  expect(checkResult(network, await solve(network, { weights: COST }))).toEqual([]);
});

test('what another tonne is worth equals solving again with it', async () => {
  const seen = { cost: 0, overflowKg: 0 };
  for (const capacityRatio of [0.7, 1.05, 1.5]) {
    // With no fixed costs every center operates, so solving again changes nothing but the flows.
    const given = generateNetwork({ hospitals: 6, centers: 4, periods: 3, capacityRatio });
    const centers = given.centers.map((center) => ({
      ...center,
      kind: 'existing',
      operatingCost: 0,
      force: 'operating',
    }));
    const network = { ...given, centers, scenarios: waves };
    const result = await solve(network, { weights: COST });
    for (const [c, worth] of (await capacityWorth(network, result.plans[0])).entries()) {
      const wider = centers.with(c, { ...centers[c], capacity: centers[c].capacity + 1000 });
      const again = await solve({ ...network, centers: wider }, { weights: COST });
      expect(worth.cost).toBeCloseTo(result.plans[0].cost - again.plans[0].cost, 2);
      expect(worth.overflowKg).toBeCloseTo(result.overflowKg - again.overflowKg, 3);
      for (const key in seen) seen[key] += worth[key] > 1;
    }
  }
  expect(Math.min(seen.cost, seen.overflowKg)).toBeGreaterThan(2);
});

test('under single sourcing, another tonne helps only at the center that the hospital has', async () => {
  const network = { ...town, hospitals: [{ id: 'H', waste: [13, 13] }], rules: { singleSource: 'always' } };
  const { plans, overflowKg, overflowBoundKg } = await solve(network, { weights: COST });
  expect([overflowKg, overflowBoundKg]).toEqual([9, undefined]);
  expect((await capacityWorth(network, plans[0])).map((worth) => worth.overflowKg)).toEqual([0, 9]);
});

test.for([
  ['city-a-together', 1e-5],
  ['city-b-radius', 1e-5],
  ['city-b-sites', 1e-5],
  ['city-a-budget', 1e-5],
  ['city-b-scenarios-rules', 0.003],
  ['city-b-two-limits', 0.003],
  ['city-b-single-always', 0.01],
  ['holmberg-p1', 0.001],
  ['yang-p3', 0.005],
  ['stochastic-f25-c50-s64-r10-5', 1e-5],
])('%s meets its reference', async ([name, share], context) => {
  const { network, weights, limits, reference } = referenceCase(needShared(context, 'data'), name);
  const result = await solve(network, { weights, limits });
  expect(checkResult(network, result)).toEqual([]);
  expect(result.overflowKg).toBeCloseTo(reference.overflowKg, 3);
  expect(weightedValue(result.plans[0], weights) / reference.best).toBeLessThan(1 + share);
  expect(result.plans[0].bound / reference.best).toBeLessThan(1 + 1e-7);
});
