import { describe, expect, test } from 'vitest';
import { describeProblem } from '../../bindings/model/errors.js';
import { keeping } from '../../bindings/model/network/keep.js';
import { parseNetwork } from '../../bindings/model/network/parse.js';
import { storageLimits } from '../../bindings/model/network/storage.js';
import { checkGivenResult, judgePlans } from '../../bindings/model/result/check.js';
import { rescore } from '../../bindings/model/result/rescore.js';
import { scorePlan } from '../../bindings/model/result/score.js';
import { town } from '../support/town.js';
import { workedExample } from '../support/worked-example.js';

const problemsOf = (network, result) => checkGivenResult(network, result).map(describeProblem);

function changed(network, change) {
  change(network);
  return network;
}

describe('a network with rules', () => {
  const scenario = (fields) => (n) => (n.scenarios = [{ name: 'a', probability: 1, ...fields }]);
  const forcing = (rules, fields) => (n) => {
    n.rules = rules;
    for (const center of n.centers.slice(1)) Object.assign(center, { force: 'established', ...fields });
  };

  test.each([
    [forcing({ maxEstablished: 1 }), /^rules.maxEstablished: contradicts force, .*2 centers/],
    [forcing({ establishmentBudget: 249 }), /^rules.establishmentBudget: contradicts force, .*costs 250/],
    [forcing({}, { site: 'X' }), /^center "B", site: contradicts force/],
    [(n) => (n.rules = { maxWaitDays: 2 }), /^rules.maxWaitDays: needs periodDays/],
    [(n) => (n.rules = { maxDistanceKm: 2 }), /^hospital "H", lat: is missing; maxDistanceKm/],
    [(n) => (n.rules = { maxEstablised: 2 }), /did you mean "maxEstablished"/],
    [(n) => (n.rules = { singleSource: true }), /^rules.singleSource: must be "period" or "always"/],
    [(n) => (n.periodDays = [7, 7]), /^periodDays: has 2 numbers/],
    [(n) => (n.hospitals[0].servedBy = 'X'), /^hospital "H", servedBy: the network has no center "X"/],
    [scenario({ probability: 0 }), /^scenario "a", probability: must be above 0/],
    [scenario({ waste: [[1], [2]] }), /^scenario "a", waste: has 2 rows/],
    [scenario({ wasteFactor: 1e8 }), /^scenario "a", wasteFactor: lifts/],
    [scenario({ closed: ['X'] }), /^scenario "a", closed\[0\]: the network has no center/],
  ])('%# is refused', (change, message) => {
    expect(() => parseNetwork(changed(town(), change))).toThrow(message);
  });

  test.each([
    // 10, 20 and 40 kg arise each day.
    [{ maxWaitDays: 2 }, undefined, [20, 40, 80]],
    [{ maxWaitDays: 9 }, undefined, [70, 140 + 20, 280 + 40]],
    [{ maxWaitDays: 2 }, 30, [20, 30, 30]],
    [{ clearAtEnd: true }, 30, [30, 30, 0]],
  ])('%j with a storage of %s leaves room for %j', (rules, storage, room) => {
    const network = town({
      periods: ['w1', 'w2', 'w3'],
      hospitals: [{ id: 'H', waste: [70, 140, 280], storage }],
      rules,
    });
    expect([...storageLimits(network)]).toEqual(room.map((kg) => expect.closeTo(kg, 9)));
  });

  test('keeping builds what is named and closes the rest, unless the network forbids it', () => {
    expect(keeping(town(), ['B']).centers.map(({ force }) => force)).toEqual([undefined, 'closed', 'established']);
    expect(() => keeping(town(), ['E'])).toThrow(/"E", which exists already/);
    expect(() => keeping(town(), ['X'])).toThrow(/"X", which the network does not have/);
    expect(() => keeping(town({ rules: { maxEstablished: 1 } }), ['A', 'B'])).toThrow(/maxEstablished is 1/);
  });
});

describe('the worked plan', () => {
  test.each([
    [/maxEstablished is 0/, (n) => (n.rules = { maxEstablished: 0 })],
    [/costs 1,100, but establishmentBudget is 1,099/, (n) => (n.rules = { establishmentBudget: 1099 })],
    [/"__proto__" sends 50 kg to "E", .*maxDistanceKm/, (n) => (n.rules = { maxDistanceKm: 29 })],
    [/period "June": hospital "H1" sends to "L" as well as to "E"/, (n) => (n.rules = { singleSource: 'period' })],
    [/"L" is established, but is forced closed/, (n) => (n.centers[1].force = 'closed')],
    [/which leaves 5 kg, but sends 50 kg/, (n) => (n.centers[1].residueShare = 0.1)],
    [/overflow is 40 kg, not 10 kg/, (n) => (n.rules = { clearAtEnd: true })],
    // June has 30 days, and 20 kg arise in the last three.
    [/overflow is 20 kg, not 10 kg/, (n) => (n.rules = { maxWaitDays: 3 })],
    [/cost is 2,331.5, above its limit of 2,331/, (_, result) => (result.limits = { cost: 2331 })],
    [/maxEstablished is 0/, (_, result) => (result.rules = { maxEstablished: 0 })],
    [/builds other centers than those under "kept"/, (_, result) => (result.kept = [])],
    [/^overflowBoundKg: lies above/, (_, result) => (result.overflowBoundKg = 11)],
  ])('is faulted: %s', (message, change) => {
    const { network, result } = workedExample();
    change(network, result);
    expect(problemsOf(network, result)).toContainEqual(expect.stringMatching(message));
  });

  test('keeps rules that it just meets', () => {
    const { network, result } = workedExample();
    network.rules = { maxEstablished: 1, establishmentBudget: 1100, maxDistanceKm: 30, singleSource: 'period' };
    // L has no capacity in May, so it need not run then.
    network.centers[1].force = 'operating';
    expect(
      problemsOf(network, { ...result, rules: { singleSource: false }, limits: { co2: 475 }, kept: ['L'] }),
    ).toEqual([]);
  });

  test('pays haulage and burial only on the residue', () => {
    const { network, plan } = workedExample();
    network.centers[1].residueShare = 0.2;
    plan.periods[1].disposal[1][2] = 10;
    expect(scorePlan(network, plan)).toMatchObject({ problems: [], cost: 2331.5 - 40 * 0.75, co2: 475 - 40 });
  });

  test('loses what its edit has made untrue', () => {
    const { network, result, plan } = workedExample();
    const edited = { ...result, kept: [], overflowBoundKg: 5, plans: [{ ...plan, weights: [1, 0, 0], bound: 2000 }] };
    const stated = JSON.stringify(rescore(edited, judgePlans(network, edited)).result);
    expect(stated).not.toMatch(/kept|bound/i);
    expect(problemsOf(network, stated)).toEqual([]);
  });
});

describe('a plan for scenarios', () => {
  const network = town({
    scenarios: [
      { name: 'calm', probability: 3, wasteFactor: 0.5 },
      { name: 'outage', probability: 1, waste: [[40]], closed: ['E'] },
    ],
  });
  const sending = (center, kg, backlog = []) => [
    { operating: [center], collection: [['H', center, kg]], disposal: [[center, 'D', kg]], backlog },
  ];

  function worked() {
    // Each pays 50 for A, whose density of 1 is its risk. In the outage 10 kg stay, at a severity of 1.
    const scenarios = [
      { name: 'calm', cost: 50 + 60, risk: 1 + 60, co2: 0, overflowKg: 0, periods: sending('E', 60) },
      {
        name: 'outage',
        cost: 50 + 60,
        risk: 1 + 30 + 10,
        co2: 0,
        overflowKg: 10,
        periods: sending('A', 30, [['H', 10]]),
      },
    ];
    const plan = { cost: 110, risk: 56, co2: 0, established: ['A'], periods: scenarios[0].periods, scenarios };
    return { version: 1, status: 'overflow', overflowKg: 2.5, plans: [plan] };
  }

  test('has the weighted means as its figures', () => {
    expect(problemsOf(network, worked())).toEqual([]);
  });

  test.each([
    [
      /scenario "outage", period "now": center "E" treats 40 kg, above its capacity of 0/,
      (p) => (p.scenarios[1].periods = sending('E', 40)),
    ],
    [/^plan 1: risk is 56, not 51/, (p) => (p.risk = 51)],
    [/scenario "outage": overflow is 10 kg, not 0/, (p) => (p.scenarios[1].overflowKg = 0)],
    [/has 1 scenario, but the network has 2/, (p) => p.scenarios.pop()],
    [/scenario "calm": is called "other"/, (p) => (p.scenarios[0].name = 'other')],
    [/periods differ from its first scenario's/, (p) => (p.periods = p.scenarios[1].periods)],
  ])('is faulted: %s', (message, change) => {
    const result = worked();
    change(result.plans[0]);
    expect(problemsOf(network, result)).toEqual([expect.stringMatching(message)]);
  });
});

test('a result with no plans must have passed a limit', () => {
  const unmet = { proved: true, nearest: { cost: 190, risk: 121, co2: 0 } };
  const result = { version: 1, status: 'outside-limits', overflowKg: 0, limits: { cost: 100 }, unmet, plans: [] };
  expect(problemsOf(town(), result)).toEqual([]);
  expect(problemsOf(town(), { ...result, limits: { cost: 200 } })).toEqual([expect.stringMatching(/pass no limit/)]);
  expect(() => problemsOf(town(), { ...result, unmet: undefined })).toThrow(/^unmet: is missing/);
  expect(() => problemsOf(town(), { ...result, status: 'ok' })).toThrow(/^plans: is empty/);
});
