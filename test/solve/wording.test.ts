import { expect, test } from 'vitest';
import { accountOf } from '../../bindings/solve/explain/account.js';
import { worstOf } from '../../bindings/solve/explain/outcome.js';
import { scorersFor } from '../../bindings/solve/explain/scorers.js';
import { todayOf } from '../../bindings/solve/explain/today.js';
import { changes } from '../../bindings/solve/wording/amounts.js';
import { decisionOf } from '../../bindings/solve/wording/decision.js';
import { hazardsOf } from '../../bindings/solve/wording/hazards.js';
import { solve } from '../../dist/bindings/index.js';
import { existing, hospital, temporary, town, wave } from './explain/networks.js';

const LEAST_COST = { weights: [1, 0, 0] };

function wordsFor(network, result, index = result.recommended, more = {}) {
  const scorers = scorersFor(network, result);
  const plan = result.plans[index];
  const account = accountOf(scorers, result, plan);
  const choice = {
    ...{ network: scorers.network, result, index, account, today: todayOf(scorers), objectives: ['cost', 'risk'] },
    ...{ within: [...result.plans.keys()], recommended: result.recommended, ...more },
  };
  const s = worstOf(account.outcomes);
  const score = scorers.ruled.score({ ...plan, periods: (plan.scenarios?.[s] ?? plan).periods }, s);
  return { ...decisionOf(choice), ...hazardsOf(choice, score, s) };
}

/** Its three plans cost 100, 120 and 200, at risks of 100, 20 and 0. */
const three = town(
  [hospital('Ash', [100])],
  [
    existing('Kiln', 200, { treatmentCost: 1, treatmentRisk: 1 }),
    temporary('Tent', 200, { establishmentCost: 20, treatmentCost: 1, treatmentRisk: 0.2 }),
    temporary('Hall', 200, { establishmentCost: 100, treatmentCost: 1 }),
  ],
);
const planAt = (center, cost, risk) => ({
  ...{ cost, risk, co2: 0, established: center === 'Kiln' ? [] : [center] },
  periods: [{ operating: [center], collection: [['Ash', center, 100]], disposal: [[center, 'D', 100]], backlog: [] }],
});
const front = {
  ...{ status: 'ok', overflowKg: 0, recommended: 1 },
  plans: [planAt('Kiln', 100, 100), planAt('Tent', 120, 20), planAt('Hall', 200, 0)],
};

test('each plan of a front is set against the cheapest and the recommended one', () => {
  expect(wordsFor(three, front, 1)).toEqual({
    build: 'builds 1 temporary center: Tent by the start of w1.',
    cost: 'It costs 120; building takes 20 of that.',
    gain: 'The plan costs 20 (20%) more than the cheapest plan, with 80% less risk.',
    today: '',
    why: 'It is recommended as the best balance: of 3 plans, none comes closer to the lowest cost and risk at once.',
    gap: 'This result carries no bound, so nothing is proved about how good the plan is.',
  });
  expect(wordsFor(three, front, 0)).toMatchObject({
    build: 'builds no temporary center.',
    gain: 'It is the cheapest plan found. Plan 2 costs 20 (20%) more, with 80% less risk.',
  });
  expect(wordsFor(three, front, 2).why).toBe('No plan found has less risk. The recommended plan is plan 2.');
});

test.for([
  [{ within: [0], recommended: 0 }, {}, 'It is the only plan found within your limits.'],
  [{ within: [], recommended: undefined }, {}, 'No plan found is within your limits.'],
  [{ within: [1, 2], recommended: 1 }, {}, 'The recommended plan within your limits is plan 2.'],
  [{ recommended: 0 }, {}, 'It is the recommended plan.'],
  [{}, { limits: { cost: 250 } }, 'The recommended plan is plan 2. The search kept to cost at most 250.'],
])('the reason holds under limits, and in an edited result (%#)', ([choice, result, why]) => {
  expect(wordsFor(three, { ...front, ...result }, 0, choice).why).toBe(why);
});

test('an objective with no data is not compared', () => {
  expect(wordsFor(three, front, 1, { objectives: ['risk'] })).toMatchObject({
    cost: 'The data has no prices, so its cost is not known.',
    gain: '',
  });
  expect(wordsFor(three, front, 1, { objectives: ['cost'] }).gain).toBe(
    'The plan costs 20 (20%) more than the cheapest plan.',
  );
});

test('only a wide gap is a hazard, and only all of an amount is 100%', () => {
  const bounded = (bound) => ({ ...front, plans: front.plans.map((plan) => ({ ...plan, ...LEAST_COST, bound })) });
  expect(wordsFor(three, bounded(99), 0).gap).toBeUndefined();
  expect(wordsFor(three, bounded(80), 0).gap).toContain('the proved gap is 25%');
  expect(changes(['cost', 'risk'], { cost: 1, risk: 0 }, { cost: 1e5, risk: 1 })).toBe(
    'over 99.9% less cost and 100% less risk',
  );
});

test('a lone plan for scenarios gives its mean, its costliest scenario and its gain over today', async () => {
  const network = wave();
  expect(wordsFor(network, await solve(network, LEAST_COST), 0, { objectives: ['cost'] })).toMatchObject({
    cost: 'It costs 1,120 EUR, as a mean of 2 scenarios; building takes 1,000 EUR of that.',
    gain: '',
    today:
      'Against today it has 967% more cost. Peak overflow: 150 kg today, none with this plan. It treats 15 kg more waste than today on average.',
    why: expect.stringMatching(/^The search gave only this plan. It is proved to be .* in cost.$/),
    overflow: undefined,
    scenario: 'In the costliest scenario, wave (chance 10%), it costs 1,300 EUR: 16.1% above the mean.',
  });
});

test('overflow is told with its chance, place, time and cause', async () => {
  const network = wave({ rules: { maxEstablished: 0 } });
  network.hospitals[0].name = 'Ash Clinic';
  expect(wordsFor(network, await solve(network, LEAST_COST))).toMatchObject({
    overflow:
      'The chance of overflow is 10%. In the worst scenario, wave, waste is above the storage of Ash Clinic in w1. Why: at Ash Clinic, the rule maxEstablished.',
    today: expect.stringContaining('150 kg today, the same with this plan.'),
    capacity: 'In w1 of scenario wave, no running center has spare capacity.',
    untreated: expect.stringMatching(/^15 kg on average of waste stays/),
  });
});

test('thirty centers are counted by when they are needed', async () => {
  const sites = Array.from({ length: 30 }, (_, c) =>
    temporary(`L${c}`, 10, { establishmentCost: 5, operatingCost: 1 }),
  );
  const build = async (waste) => {
    const network = town([hospital('Ash', waste)], sites);
    return wordsFor(network, await solve(network, LEAST_COST)).build;
  };
  expect(await build([300])).toBe('builds 30 temporary centers: all by the start of w1.');
  const spread = sites.map((site, c) => ({ ...site, capacity: [0, 1, 2, 3, 4].map((t) => (c < 26 + t ? 10 : 0)) }));
  const network = town([hospital('Ash', [260, 270, 280, 290, 300])], spread);
  expect(wordsFor(network, await solve(network, LEAST_COST)).build).toBe(
    'builds 30 temporary centers: 26 by the start of w1; 4 between w2 and w5.',
  );
});

test('kept and idle buildings, shared names and a full center are named', async () => {
  const network = town(
    [hospital('Ash', [100, 150])],
    [
      existing('E', 100, { name: 'Kiln', treatmentCost: 1 }),
      temporary('A', 100, { name: 'Tent', treatmentCost: 2, operatingCost: 1 }),
      temporary('B', 100, { name: 'Tent', treatmentCost: 3, operatingCost: 1, force: 'established' }),
    ],
  );
  const result = await solve(network, LEAST_COST);
  expect(wordsFor(network, result)).toMatchObject({
    build: 'builds 2 temporary centers: Tent (A) by the start of w2; Tent (B) paid for but never run.',
    capacity: 'In w2, Kiln has no spare capacity; the 2 that run are 75% full together.',
  });
  expect(wordsFor(network, { ...result, kept: ['A', 'B'] }).build).toMatch(/^keeps the buildings of an earlier plan/);
});
