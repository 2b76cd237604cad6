import { describe, expect, it } from 'vitest';
import { checkResult } from '../../bindings/model/result/check.js';
import { OBJECTIVES, statusOf, weightedValue } from '../../bindings/model/result/front.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { Findings } from '../../bindings/solve/exact/findings.js';
import { bestLandfills } from '../../bindings/solve/exact/instance.js';
import { runExact } from '../../bindings/solve/exact/run.js';
import { LessOverflow, Session } from '../../bindings/solve/exact/session.js';
import { solve } from '../../dist/bindings/index.js';
import { bruteForce } from '../support/brute-force.js';
import { FEATURES, randomNetwork, relative, seeds, WEIGHTINGS, withRandomRules } from '../support/networks.js';

const axis = (k) => [0, 0, 0].with(k, 1);
const exact = (network, options) => solve(network, { algorithm: 'exact', ...options });
const expectClose = (value, expected, seed) =>
  expect(Math.abs(relative(value, expected)), `seed ${seed}`).toBeLessThan(2e-6);

/** Tiny networks in which there is something to choose, each with its brute force. */
function* cases(count, features = FEATURES) {
  for (let seed = 1; count > 0; seed++) {
    const plain = randomNetwork(seed, { hospitals: 3, centers: 3, periods: 2 });
    if (Math.min(plain.hospitals.length, plain.centers.length) < 2) continue;
    const network = withRandomRules(plain, seed, features);
    count--;
    yield { seed, network, weights: WEIGHTINGS[seed % WEIGHTINGS.length], reference: bruteForce(network) };
  }
}

/** Runs in this thread. A run may be ended after any event, so each must leave a sound result; all are returned. */
async function outcomes(network, job, deadline = Infinity) {
  const [findings, all] = [new Findings(), []];
  await runExact({ network, plans: 1, gap: 1e-7, ...job }, deadline, (event) => {
    findings.take(event);
    if (findings.overflowKg !== undefined) all.push(findings.outcome());
  });
  for (const found of all) {
    expect(checkResult(network, { ...found, status: statusOf(found.overflowKg), limits: job.limits })).toEqual([]);
    expect(found.plans.length === 0).toBe(found.unmet !== undefined);
  }
  return all;
}

describe('against brute force', () => {
  it.each([
    ['all rules', FEATURES, 90],
    ['rules on building', ['site', 'count', 'budget'], 40],
    ['single sourcing', ['single'], 30],
  ])('finds the least overflow and the optimum under %s', async (_, features, count) => {
    let hard = 0;
    for (const { seed, network, weights, reference } of cases(count, features)) {
      const [all, best] = [await outcomes(network, { weights }), reference.value(weights)];
      for (const { plans, overflowKg, overflowBoundKg = overflowKg } of all) {
        expect(overflowBoundKg, `seed ${seed}`).toBeLessThan(reference.overflowKg + 1e-5);
        expect(relative(plans[0].bound, best), `seed ${seed}`).toBeLessThan(1e-7);
      }
      const { plans, overflowKg, overflowBoundKg } = all.at(-1);
      expect([overflowKg, overflowBoundKg], `seed ${seed}`).toEqual([
        expect.closeTo(reference.overflowKg, 5),
        undefined,
      ]);
      expectClose(weightedValue(plans[0], weights), best, seed);
      expectClose(plans[0].bound, best, seed);
      const periods = (plans[0].scenarios ?? plans).flatMap((future) => future.periods);
      const rows = periods.flatMap(({ collection, disposal, backlog }) => [...collection, ...disposal, ...backlog]);
      expect(Math.min(...rows.map((row) => row.at(-1))), `seed ${seed}`).toBeGreaterThan(1e-4);
      hard += Number(all[0].overflowBoundKg !== undefined);
    }
    expect(hard).toBeGreaterThan(4);
  });

  it('finds the best plan within limits, or proves that there is none and finds the nearest', async () => {
    const seen = { binding: 0, unmet: 0 };
    for (const { seed, network, weights, reference } of cases(70)) {
      const limited = [[0], [1], [2], [0, 1], [1, 2], [0, 1, 2], [1]][seed % 7];
      const factor = [0.8, 1.01, 1.03, 1.1][seed % 4];
      const limits = Object.fromEntries(limited.map((k) => [OBJECTIVES[k], 0.01 + factor * reference.value(axis(k))]));
      const [all, best] = [await outcomes(network, { weights, limits }), reference.value(weights, limits)];
      const { plans, overflowKg, unmet } = all.at(-1);
      expect(overflowKg, `seed ${seed}`).toBeCloseTo(reference.overflowKg, 5);
      expect(all.some((found) => found.unmet?.proved)).toBe(best === Infinity);
      if (best === Infinity) {
        const ratios = Object.keys(limits).map((key) => unmet.nearest[key] / limits[key]);
        expectClose(Math.max(...ratios), reference.ratio(limits), seed);
      } else {
        expectClose(weightedValue(plans[0], weights), best, seed);
        expectClose(plans[0].bound, best, seed);
      }
      if (best > reference.value(weights) + 1e-3) seen[best === Infinity ? 'unmet' : 'binding']++;
    }
    expect(Math.min(seen.binding, seen.unmet)).toBeGreaterThan(4);
  });

  it('gives fronts with the extremes and only efficient plans, within limits too', async () => {
    let inner = 0;
    for (const { seed, network, reference } of cases(16)) {
      const limits = seed % 2 ? { risk: 0.01 + 1.2 * reference.value(axis(1)) } : undefined;
      const { plans } = (await outcomes(network, { plans: 5, limits })).at(-1);
      OBJECTIVES.forEach((key, k) =>
        expectClose(Math.min(...plans.map((plan) => plan[key])), reference.value(axis(k), limits), seed),
      );
      for (const { cost, risk, co2 } of plans)
        expect(relative(cost, reference.value(axis(0), { risk: risk + 1e-7, co2: co2 + 1e-7 }))).toBeLessThan(1e-4);
      inner += Math.max(0, plans.length - 3);
    }
    expect(inner).toBeGreaterThan(8);
  });
});

/** One period; `centers` are existing unless they say otherwise. */
const wards = (waste, centers, more = {}) => ({
  version: 1,
  periods: ['1'],
  hospitals: waste.map((kg, h) => ({ id: `H${h}`, waste: [kg] })),
  centers: centers.map((center, c) => ({ id: `C${c}`, kind: 'existing', capacity: 100, ...center })),
  landfills: [{ id: 'D' }],
  ...more,
});

/** Taking the largest first leaves 15 kg over, while 45 + 45 and 60 + 50 fit. */
const packing = () =>
  wards([60, 50, 45, 45], [{ capacity: 90 }, { capacity: 110, treatmentRisk: 0.01 }], {
    rules: { singleSource: 'period' },
  });

describe('results', () => {
  it('list forced centers that take nothing, and no disposal without residue', async () => {
    const dear = { kind: 'temporary', treatmentCost: 9, setupCost: 100, operatingCost: 7 };
    const centers = [
      { residueShare: 0, treatmentCost: 1 },
      { ...dear, force: 'established' },
      { ...dear, force: 'operating' },
    ];
    const network = wards([80], centers, { disposal: { cost: [[null], [1], [null]] } });
    const { plans } = await exact(network, { weights: [1, 0, 0] });
    expect(plans[0]).toMatchObject({ cost: 287, bound: 287, established: ['C1', 'C2'] });
    expect(plans[0].periods).toEqual([
      { operating: ['C0', 'C2'], collection: [['H0', 'C0', 80]], disposal: [], backlog: [] },
    ]);
  });

  it('give each scenario its figures, and the plan their means', async () => {
    const scenarios = [
      { name: 'calm', probability: 3 },
      { name: 'breakdown', probability: 1, closed: ['C0'] },
    ];
    const spare = { kind: 'temporary', capacity: 60, setupCost: 50, treatmentCost: 2 };
    const network = wards([80], [{ treatmentCost: 1 }, spare], { scenarios });
    const result = await exact(network, { weights: [1, 0, 0] });
    expect(checkResult(network, result)).toEqual([]);
    expect(result).toMatchObject({ status: 'overflow', overflowKg: 5, plans: [{ cost: 140, established: ['C1'] }] });
    expect(result.plans[0].scenarios).toMatchObject([
      { name: 'calm', cost: 130, overflowKg: 0 },
      { name: 'breakdown', cost: 170, overflowKg: 20 },
    ]);
  });

  it('buy no overflow where all amounts are grams', async () => {
    const network = wards([0.0104], [{ capacity: 0.01, operatingCost: 1 }, { operatingCost: 5 }], {
      rules: { singleSource: 'period' },
    });
    expect((await outcomes(network, { weights: [1, 0, 0] })).at(-1)).toMatchObject({
      overflowKg: 0,
      plans: [{ cost: 5 }],
    });
  });

  const dirtyOrDear = wards([80], [{ treatmentCost: 1, treatmentCo2: 1 }, { treatmentCost: 3 }]);

  it.each([{ weights: [1, 0, 0] }, {}])('have no plan that buys its limits with overflow: %o', async (options) => {
    const result = await exact(dirtyOrDear, { ...options, limits: { cost: 40 } });
    expect(result).toMatchObject({ status: 'outside-limits', overflowKg: 0, plans: [] });
    expect(result.unmet).toEqual({ proved: true, nearest: { cost: 80, risk: 0, co2: 80 } });
  });

  it('keep a limit of 0, and one that the best plan meets exactly', async () => {
    const last = async (limits) => (await outcomes(dirtyOrDear, { weights: [1, 0, 0], limits })).at(-1);
    expect((await last({ co2: 0 })).plans).toMatchObject([{ cost: 240, co2: 0 }]);
    expect((await last({ co2: 0, cost: 240 })).plans).toMatchObject([{ cost: 240, co2: 0 }]);
    expect((await last({ co2: 0, cost: 200 })).unmet).toMatchObject({ proved: true, nearest: { cost: 240, co2: 0 } });
    expect((await last({ cost: 0 })).unmet).toMatchObject({ proved: true, nearest: { cost: 80 } });
  });
});

describe('cut short', () => {
  it('keeps all rules with no time at all', async () => {
    let unproved = 0;
    for (const seed of seeds(40)) {
      const network = withRandomRules(randomNetwork(seed), seed);
      const { plans, overflowKg, overflowBoundKg } = (await outcomes(network, { plans: 3 }, 0)).at(-1);
      expect(plans.length).toBeGreaterThan(0);
      expect(overflowBoundKg ?? -1).toBeLessThan(overflowKg);
      unproved += Number(overflowBoundKg !== undefined);
    }
    expect(unproved).toBeGreaterThan(3);
  });

  it('says that neither the overflow nor the limits are settled', async () => {
    const network = generateNetwork({ preset: 'region', capacityRatio: 0.9 });
    const options = { rules: { singleSource: 'always', maxEstablished: 2 }, limits: { cost: 1 }, timeLimit: 0.001 };
    const result = await exact(network, options);
    expect(result).toMatchObject({ stopped: 'time-limit', plans: [], unmet: { proved: false } });
    expect(result.overflowBoundKg).toBeLessThan(result.overflowKg);
  });

  it('drops its plans when a later MILP finds one that overflows less', async () => {
    const [findings, weights] = [new Findings(), [0, 1, 0]];
    const session = new Session(packing(), [weights], undefined, (event) => findings.take(event));
    await session.start(0);
    expect(findings.outcome()).toMatchObject({ overflowKg: 15, overflowBoundKg: 0 });
    const formulation = session.formulate(bestLandfills(session.instance, weights));
    const solving = session.solve(0, formulation, { weights, typical: 15, gap: 0, deadline: Infinity });
    await expect(solving).rejects.toThrow(LessOverflow);
    const { plans, overflowKg } = findings.outcome();
    expect(overflowKg).toBeLessThan(15);
    expect(checkResult(packing(), { plans, overflowKg, status: statusOf(overflowKg) })).toEqual([]);
  });

  it('counts scenarios when it refuses a model for its size', async () => {
    const scenarios = seeds(500).map((s) => ({ name: `S${s}`, probability: 1 }));
    const network = { ...generateNetwork({ hospitals: 20, centers: 10, periods: 5 }), scenarios };
    await expect(exact(network)).rejects.toThrow('hospitals × centers × periods × scenarios is 500,000, above 400,000');
  });
});
