import { expect, test } from 'vitest';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { optimum, patternValue } from '../../bindings/solve/exact/reference.js';
import { weightedValue } from '../../bindings/model/result/front.js';
import { solve } from '../../bindings/index.js';
import { scorePlan } from '../../bindings/model/result/score.js';
import { toArrays } from '../../bindings/model/network/arrays.js';
import { presenter } from '../../bindings/solve/present.js';
import { runTask } from '../../bindings/solve/task.js';
import { checkedCore, UNSTOPPED } from '../support/core.js';
import { randomNetwork, relative, seeds, WEIGHTINGS } from '../support/networks.js';

async function auto(network, weights, work) {
  const { core } = await checkedCore(network, 5);
  const limits = { deadline: Infinity, milliseconds: Infinity, work, gap: 1e-7, proofShare: 0.6 };
  const { plans, bound, finished } = await runTask(
    core,
    { algorithm: 'auto', id: 0, seed: 1, weights, ...limits },
    UNSTOPPED,
  );
  return { value: weightedValue(plans[0], weights), bound, finished };
}

test('tiny networks equal brute force over all patterns', async () => {
  for (const seed of seeds(30)) {
    const network = randomNetwork(seed, { hospitals: 4, centers: 3, periods: 2 });
    const weights = WEIGHTINGS[seed % WEIGHTINGS.length];
    const cells = network.centers.length * network.periods.length;
    const all = [];
    for (const mask of seeds(2 ** cells, 0)) {
      all.push(
        await patternValue(
          network,
          seeds(cells, 0).map((cell) => (mask >> cell) & 1),
          weights,
        ),
      );
    }
    const feasible = all.filter(({ overflowKg }) => overflowKg <= all.at(-1).overflowKg + 1e-6);
    const best = Math.min(...feasible.map(({ flowValue, fixedValue }) => flowValue + fixedValue));
    const { value, bound, finished } = await auto(network, weights, 2e7);
    expect(Math.abs(relative(value, best)), `seed ${seed}`).toBeLessThan(1e-6);
    expect(Math.abs(relative(bound, best)), `seed ${seed}`).toBeLessThan(1e-6);
    expect(finished, `seed ${seed}`).toBe(true);
  }
});

test("no bound exceeds HiGHS's optimum, early or late, with or without overflow", async () => {
  const seen = { overflow: 0, optimal: 0, proved: 0 };
  for (const seed of seeds(150, 100)) {
    const network = randomNetwork(seed, { hospitals: 14, centers: 8, periods: 5 });
    const weights = WEIGHTINGS[seed % WEIGHTINGS.length];
    const highs = await optimum(network, weights);
    const [early, late] = [await auto(network, weights, 1), await auto(network, weights, 3e7)];
    for (const { value, bound } of [early, late]) {
      // The core's bound is never cut down to its plan's value, so a false one shows here.
      expect(relative(bound, highs.value), `seed ${seed}`).toBeLessThan(1e-8);
      expect(relative(value, highs.bound), `seed ${seed}`).toBeGreaterThan(-1e-7);
    }
    seen.overflow += highs.overflowKg > 1e-3;
    seen.optimal += relative(late.value, highs.value) < 1e-6;
    seen.proved += late.finished;
  }
  expect(seen.overflow).toBeGreaterThan(20);
  expect(seen.optimal).toBeGreaterThanOrEqual(148);
  expect(seen.proved).toBeGreaterThan(120);
});

test("a brief search from another weighting's duals keeps a true bound, and is mostly near HiGHS's optimum", async () => {
  let near = 0;
  for (const seed of seeds(40, 300)) {
    const network = randomNetwork(seed, { hospitals: 14, centers: 8, periods: 5 });
    const { core } = await checkedCore(network, 5);
    const task = { algorithm: 'auto', id: 0, seed, deadline: Infinity, gap: 1e-7, proofShare: 0 };
    const { duals, plans } = await runTask(core, { ...task, weights: [1, 0, 0], work: 1e6 }, UNSTOPPED);
    const [weights, inheritance] = [[1, 0.02, 0.1], { duals, patterns: [plans[0].pattern] }];
    const brief = await runTask(core, { ...task, weights, work: Infinity, inheritance, brief: true }, UNSTOPPED);
    const [value, highs] = [weightedValue(brief.plans[0], weights), await optimum(network, weights)];
    expect(brief.finished, `seed ${seed}`).toBe(true);
    expect(relative(brief.bound, highs.value), `seed ${seed}`).toBeLessThan(1e-8);
    expect(relative(value, highs.bound), `seed ${seed}`).toBeGreaterThan(-1e-7);
    near += relative(value, highs.value) < 0.005;
  }
  expect(near).toBeGreaterThan(32);
});

test.for([2, 0.8])(
  'rough flows hold their assertions and end near the bound, at capacity ratio %s',
  async (capacityRatio) => {
    const network = generateNetwork({ preset: 'region', capacityRatio, storageRatio: 0.3, closedShare: 0.1 });
    const { value, bound } = await auto(network, [1, 0.02, 0], 2e8);
    expect(value / bound).toBeGreaterThanOrEqual(1);
    expect(value / bound).toBeLessThan(1.015);
  },
);

test('the first plan, a draft, is feasible and between the bound and the later plans', async () => {
  const seen = { drafted: 0, overflow: 0 };
  for (const seed of seeds(60, 700)) {
    const network = randomNetwork(seed, { hospitals: 90, centers: 8, periods: 12 });
    const { core, input, overflowKg } = await checkedCore(network);
    if (input.H * input.T <= 300 || network.hospitals.every(({ storage }) => storage === 0)) continue;
    const weights = WEIGHTINGS[seed % WEIGHTINGS.length];
    core.exports.reset(...weights, 1, 0);
    core.startAuto(0, 0.5);
    while (!core.exports.hasBest()) core.advance(1);
    const draft = presenter(network, toArrays(network), input)(core.plan());
    const score = scorePlan(network, draft);
    expect(score.problems, `seed ${seed}`).toEqual([]);
    expect(Math.abs(relative(score.overflowKg, overflowKg)), `seed ${seed}`).toBeLessThan(1e-7);
    core.advance(3e7);
    const later = weightedValue(core.objectives(), weights);
    expect(later, `seed ${seed}`).toBeLessThanOrEqual(weightedValue(score, weights) * (1 + 1e-6));
    expect(core.exports.bound(), `seed ${seed}`).toBeLessThanOrEqual(later);
    seen.drafted++;
    seen.overflow += overflowKg > 0;
  }
  expect(seen.drafted).toBeGreaterThan(15);
  expect(seen.overflow).toBeGreaterThan(4);
});

test('storage does not let half-open centers pass for open ones in the bound', async () => {
  // 100 kg arise and 60 can wait, so the center runs in every period, and its building is paid in full.
  const network = {
    version: 1,
    periods: ['1', '2', '3'],
    hospitals: [{ id: 'H', waste: [100, 100, 100], storage: 60 }],
    centers: [{ id: 'C', kind: 'temporary', capacity: 1000, operatingCost: 10, setupCost: 70 }],
    landfills: [{ id: 'D' }],
  };
  const [{ cost, bound }] = (await solve(network, { algorithm: 'ts', weights: [1, 0, 0], evaluations: 10 })).plans;
  expect(cost).toBe(100);
  // Tabu search does not branch, and the plain linear relaxation gives less than 70.
  expect(bound).toBeGreaterThan(99);
});

test('with much storage and few links, the bound holds, and quotas raise it', async () => {
  const gaps = [];
  for (const seed of seeds(4)) {
    const size = { hospitals: 10, centers: 16, existing: 2, periods: 4 };
    const network = generateNetwork({ ...size, seed, storageRatio: 4, closedShare: 0.8, capacityRatio: 6 });
    const highs = await optimum(network, [1, 0, 0]);
    const [early, late] = [await auto(network, [1, 0, 0], 1e6), await auto(network, [1, 0, 0], 1e8)];
    for (const { bound } of [early, late]) expect(relative(bound, highs.value), `seed ${seed}`).toBeLessThan(1e-8);
    expect(relative(late.value, highs.value), `seed ${seed}`).toBeLessThan(1e-3);
    // Tabu search has the same relaxation without quotas.
    const [plain] = (await solve(network, { algorithm: 'ts', weights: [1, 0, 0], evaluations: 10 })).plans;
    gaps.push((highs.value - early.bound) / (highs.value - plain.bound));
  }
  expect(Math.min(...gaps)).toBeLessThan(0.8);
});

test.for([
  ['a long horizon', { preset: 'region', periods: 100, storageRatio: 2 }, [0, 1, 0], 1e8, 0.005],
  ['overflow', { preset: 'state', capacityRatio: 0.7, storageRatio: 4 }, [0, 1, 0], 5e7, 0.02],
  ['overflow, with cost', { preset: 'state', capacityRatio: 0.7 }, [1, 0.2, 0], 5e7, 0.06],
])(
  'where waste must wait and risk counts, little work proves a small gap: %s',
  async ([, shape, weights, work, gap]) => {
    const { value, bound } = await auto(generateNetwork(shape), weights, work);
    expect(value / bound - 1).toBeGreaterThan(0);
    expect(value / bound - 1).toBeLessThan(gap);
  },
);

test.for([0, 0.2, 0.45, 0.9, 3])(
  'waste that may stay to the end does not weaken the bound, at a severity of %f',
  async (severity) => {
    const network = {
      version: 1,
      periods: ['1', '2', '3', '4'],
      hospitals: [{ id: 'H', waste: [10, 10, 10, 10], storage: 30, severity }],
      centers: [{ id: 'C', kind: 'existing', capacity: 1000, operatingCost: 90, treatmentCost: 1 }],
      landfills: [{ id: 'D' }],
    };
    const { value } = await optimum(network, [1, 1, 0]);
    // Tabu search does not branch.
    const [{ bound }] = (await solve(network, { algorithm: 'ts', weights: [1, 1, 0], evaluations: 10 })).plans;
    expect(relative(bound, value)).toBeLessThan(1e-8);
    // 10 kg must go. A cell that could take all 40 would need to be open only by a quarter, which proves 32.5 of 100.
    if (severity === 0) expect(bound).toBeGreaterThan(80);
  },
);

test.for([
  ['few links', { preset: 'state', storageRatio: 4, closedShare: 0.9, seed: 3 }, 5e8, 0.02],
  ['all links', { preset: 'state', storageRatio: 4, seed: 2 }, 8e8, 0.008],
  ['a year of days', { hospitals: 100, centers: 40, existing: 10, periods: 365, storageRatio: 2 }, 8e8, 0.018],
])('with much storage, the least cost is proved closely: %s', async ([, shape, work, gap]) => {
  const { value, bound } = await auto(generateNetwork(shape), [1, 0, 0], work);
  expect(value / bound - 1).toBeGreaterThan(0);
  expect(value / bound - 1).toBeLessThan(gap);
});

test('a short visit that is stalled still gets its work', async () => {
  const { core } = await checkedCore(generateNetwork({ preset: 'region' }));
  const stalling = { stopped: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 12) !== 'timed-out' };
  const limits = { deadline: Infinity, milliseconds: 19, work: Infinity, gap: 0, proofShare: 0 };
  await runTask(core, { algorithm: 'auto', id: 0, seed: 1, weights: [1, 0, 0], ...limits }, stalling);
  expect(core.exports.work()).toBeGreaterThan(7e6);
});
