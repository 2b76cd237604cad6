import fc from 'fast-check';
import { expect, test } from 'vitest';
import { strongComponents } from '../../../bindings/solve/explain/components.js';
import { solve } from '../../../dist/bindings/index.js';
import { explain } from '../../../dist/bindings/solve/explain/index.js';
import { existing, hospital, temporary, town } from './networks.js';

const CHEAPEST = { weights: [1, 0, 0], threads: 1 };

async function explained(network, options) {
  const result = await solve(network, { ...CHEAPEST, ...options });
  const { plan } = await explain(network, result, { threads: 1 });
  return { result, shortages: plan.outcomes.flatMap(({ shortages }) => shortages) };
}

const rules = (...names) => ({ kind: 'rules', rules: names, together: false });
const ash = [hospital('Ash', [100])];
const tents = (more) => ['L', 'M'].map((id) => temporary(id, 60, { establishmentCost: 10, ...more }));
const far = { distanceKm: [[10, 90]] };

test.for([
  [{ kind: 'no-link' }, 100, town(ash, [existing('E', 500)], { collection: { cost: [[null]] } })],
  [{ kind: 'no-landfill' }, 100, town(ash, [existing('E', 500)], { disposal: { cost: [[null]] } })],
  [{ kind: 'capacity' }, 40, town(ash, [existing('E', 60), existing('F', 99)], { collection: { cost: [[1, null]] } })],
  [rules('maxDistanceKm'), 40, town(ash, tents(), { collection: far, rules: { maxDistanceKm: 50 } })],
  [rules('force'), 40, town(ash, [existing('E', 60), existing('F', 60, { force: 'closed' })])],
  [rules('maxEstablished'), 40, town(ash, tents(), { rules: { maxEstablished: 1, establishmentBudget: 20 } })],
  [rules('establishmentBudget'), 40, town(ash, tents(), { rules: { maxEstablished: 2, establishmentBudget: 19 } })],
  [rules('site'), 40, town(ash, tents({ site: 'yard' }))],
  [rules('keep'), 40, town(ash, tents()), { keep: ['L'] }],
  [rules('singleSource'), 40, town(ash, tents()), { rules: { singleSource: 'period' } }],
  [
    rules('maxWaitDays'),
    30,
    town([hospital('A', [70], { storage: 99 })], [existing('E', 30)]),
    { rules: { maxWaitDays: 1 } },
  ],
  [
    rules('clearAtEnd'),
    40,
    town([hospital('A', [70], { storage: 99 })], [existing('E', 30)]),
    { rules: { clearAtEnd: true } },
  ],
  [rules('lostCenter'), 40, town(ash, tents(), { scenarios: [{ name: 'fire', probability: 1, closed: ['L'] }] })],
  [
    { kind: 'rules', rules: ['maxDistanceKm', 'maxEstablished'], together: true },
    40,
    town(ash, tents(), { collection: far, rules: { maxDistanceKm: 50, maxEstablished: 1, clearAtEnd: true } }),
  ],
])('the cause is %j', async ([cause, missingKg, network, options]) => {
  expect((await explained(network, options)).shortages).toMatchObject([
    { cause, missingKg: expect.closeTo(missingKg, 3) },
  ]);
});

test('a rule that binds another hospital is named, and one that would only move the overflow is not', async () => {
  const hospitals = [hospital('Ash', [100]), hospital('Elm', [50], { severity: 9 })];
  const network = (farKg) =>
    town(hospitals, [existing('near', 120), existing('far', farKg)], {
      rules: { maxDistanceKm: 50 },
      collection: {
        distanceKm: [
          [10, null],
          [10, 90],
        ],
      },
    });
  const safest = { weights: [0, 1, 0] };
  expect((await explained(network(50), safest)).shortages).toMatchObject([
    { hospital: 'Ash', cause: rules('maxDistanceKm'), helpAt: 'near' },
  ]);
  expect((await explained(network(0), safest)).shortages).toMatchObject([{ cause: { kind: 'capacity' } }]);
});

test('a plan that leaves room unused is not excused by the network', async () => {
  const periods = [{ operating: [], collection: [], disposal: [], backlog: [['Ash', 100]] }];
  const plans = [{ cost: 0, risk: 100, co2: 0, established: [], periods }];
  const { plan } = await explain(town(ash, tents()), { version: 1, status: 'overflow', overflowKg: 100, plans });
  expect(plan.outcomes[0].shortages).toMatchObject([{ cause: { kind: 'plan' } }]);
});

const tens = (most) => fc.nat(most).map((n) => 10 * n);
const several = (item, length) => fc.array(item, { minLength: length, maxLength: length });

test('a center with the missing kg ends the overflow of a lone hospital, and a smaller one does not', async () => {
  const holds = async (waste, capacity, storage, initialBacklog, clearAtEnd) => {
    const network = (extra) =>
      town([hospital('A', waste, { storage, initialBacklog })], [existing('E', capacity), existing('X', extra)], {
        rules: { clearAtEnd },
      });
    // The safest plan keeps nothing that it could send.
    const { shortages } = await explained(network(0), { weights: [0, 1, 0] });
    fc.pre(shortages.length > 0);
    const [{ missingKg }] = shortages;
    expect((await solve(network(missingKg), CHEAPEST)).status).toBe('ok');
    expect((await solve(network(0.98 * missingKg), CHEAPEST)).status).toBe('overflow');
  };
  const inputs = [several(tens(12), 4), several(tens(4), 4), tens(6), tens(6), fc.boolean()];
  await fc.assert(fc.asyncProperty(...inputs, holds), { seed: 1, numRuns: 25 });
});

const perhaps = (value) => fc.option(value, { nil: undefined, freq: 2 });
const ruled = fc
  .record({
    hospitals: several(fc.record({ waste: several(tens(9), 3), storage: tens(6) }), 3),
    centers: several(
      fc.record({
        kind: fc.constantFrom('existing', 'temporary', 'temporary'),
        capacity: tens(9),
        establishmentCost: tens(3),
        site: perhaps(fc.constant('yard')),
        force: fc.constantFrom(undefined, undefined, undefined, undefined, 'closed'),
      }),
      4,
    ),
    distanceKm: several(several(fc.option(tens(9), { freq: 6 }), 4), 3),
    rules: fc.record({
      maxEstablished: perhaps(fc.nat(3)),
      establishmentBudget: perhaps(tens(6)),
      maxDistanceKm: perhaps(fc.constant(70)),
      maxWaitDays: perhaps(fc.nat(9)),
      clearAtEnd: fc.boolean(),
      singleSource: fc.constantFrom(false, false, false, 'period', 'always'),
    }),
  })
  .map(({ hospitals, centers, distanceKm, rules }) => {
    const named = (places, letter) => places.map((place, i) => ({ id: letter + i, ...place }));
    return town(named(hospitals, 'H'), named(centers, 'C'), { collection: { distanceKm }, rules: { ...rules } });
  });

function without(network, names) {
  const dropped = Object.fromEntries(names.map((name) => [name, undefined]));
  const only = (part) => Object.fromEntries(Object.entries(part).filter(([key]) => !(key in dropped)));
  return { ...network, rules: only(network.rules), centers: network.centers.map(only) };
}

test('solving again without a rule that is named gives less overflow', async () => {
  const named = new Set();
  for (const network of fc.sample(ruled, { seed: 2, numRuns: 60 })) {
    const { result, shortages } = await explained(network);
    const sets = shortages.flatMap(({ cause }) =>
      cause.together ? [cause.rules] : (cause.rules ?? []).map((rule) => [rule]),
    );
    for (const names of new Map(sets.map((set) => [set.join(), set])).values()) {
      const { overflowKg, overflowBoundKg } = await solve(without(network, names), CHEAPEST);
      // Only a least overflow that is proved can tell.
      if (overflowBoundKg !== undefined) continue;
      expect(overflowKg, `${names} in ${JSON.stringify(network)}`).toBeLessThan(result.overflowKg - 0.01);
      for (const name of names) named.add(name);
    }
    if (result.overflowBoundKg === undefined) expect(shortages.map(({ cause }) => cause.kind)).not.toContain('plan');
  }
  expect(named.size).toBe(8);
});

test('two nodes are in one component just if each reaches the other', () => {
  const holds = (arcs) => {
    const reached = arcs.map((_, start) => {
      const seen = new Set([start]);
      for (const node of seen) for (const next of arcs[node]) seen.add(next);
      return seen;
    });
    const labels = [...strongComponents({ size: arcs.length, head: (node, k) => arcs[node][k] ?? -1 })];
    expect(labels.map((a) => labels.map((b) => a === b))).toEqual(
      reached.map((from, a) => reached.map((to, b) => from.has(b) && to.has(a))),
    );
  };
  fc.assert(fc.property(several(fc.array(fc.nat(8), { maxLength: 3 }), 9), holds), { seed: 1 });
});
