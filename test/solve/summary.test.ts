import { expect, it } from 'vitest';
import { summarise } from '../../bindings/solve/summary.js';
import { workedExample } from '../support/worked-example.js';

it('says what to build, and where and when waste overflows', () => {
  const { network, result } = workedExample();
  network.centers[1].name = 'Depot\x1b[2J';
  const summary = summarise(network, result);
  expect(summary).toMatch(/builds 1 temporary center:\n.*\n {2}L Depot\\u001b\[2J +June +1\n/);
  expect(summary).toMatch(/OVERFLOW.* 10 kg above/);
  expect(summary).toMatch(/June +10 +H1 \(10 kg\)/);
});

it('names the four plans of a front, and expands only the recommended one', () => {
  const { network, plan, result } = workedExample();
  const other = (cost, risk, co2, proof) => ({
    ...{ cost, risk, co2, established: [], ...proof },
    get periods() {
      throw new Error('expanded');
    },
  });
  const plans = [
    other(2000, 3000, 900, { weights: [1, 0, 0], bound: 1980 }),
    plan,
    other(2500, 3000, 1),
    other(3000, 1, 900),
  ];
  const summary = summarise(network, { ...result, plans, recommended: 1 });
  expect(summary).toMatch(
    /cheapest +1 +2,000 .*\n +safest +4 .*\n +cleanest +3 .*\n +recommended +2 +2,332 +1,839 +475 +1\n/,
  );
  expect(summary).toContain('Plan 1 is at most 1.02% above the best possible in cost.');
});

it('says that a run stopped early, with its gap if it has one', () => {
  const { network, plan, result } = workedExample();
  expect(summarise(network, result)).not.toContain('Stopped');
  expect(summarise(network, { ...result, stopped: 'aborted' })).toMatch(/Stopped early on request.*no proved gap/);
  Object.assign(plan, { weights: [0, 0, 2], bound: 760 });
  const summary = summarise(network, { ...result, stopped: 'time-limit' });
  expect(summary).toMatch(/Stopped early by the time limit.* gap is 25%/);
  expect(summary).toContain('2 × CO2 = 950, at most 25% above the best possible.');
});

it('gives the rules of the result, idle buildings, and the waste that is not paid for', () => {
  const { network, plan, result } = workedExample();
  network.currency = 'USD';
  network.centers.push({ id: 'Idle', kind: 'temporary', capacity: 0, force: 'established' });
  for (const row of network.collection.distanceKm) row.push(1);
  plan.established.push('Idle');
  const summary = summarise(network, {
    ...result,
    rules: { establishmentBudget: 5000 },
    kept: ['L', 'Idle'],
    limits: { risk: 2000 },
  });
  expect(summary).toContain(
    'keep: build exactly L, Idle\n  force: always build Idle\n  establishmentBudget: build for at most 5,000 USD\n  limit: risk at most 2,000\n',
  );
  expect(summary).toMatch(/Idle +never +0\n1 center is built and paid for, but never run: Idle/);
  expect(summary).toContain('40 kg of waste stays');
  const cleared = summarise(network, { ...result, overflowKg: 40, rules: { clearAtEnd: true } });
  expect(cleared).toMatch(/OVERFLOW.* 40 kg above/);
  expect(cleared).not.toContain('waste stays at');
});

it('says where the overflow is not proved the least', () => {
  const { network, result } = workedExample();
  expect(summarise(network, result)).toMatch(/cannot cope.*\n.*no plan can leave less/);
  expect(summarise(network, { ...result, overflowBoundKg: 4 })).toMatch(
    /no plan was found that copes.*\n.*not proved the least: no plan has less than 4 kg/,
  );
});

it('names no plan after an objective with no data', () => {
  const { network, plan, result } = workedExample();
  for (const center of network.centers) center.treatmentCo2 = center.establishmentCo2 = undefined;
  network.collection.co2 = network.disposal.co2 = undefined;
  const summary = summarise(network, { ...result, plans: [plan, plan] });
  expect(summary).toMatch(/cheapest .*\n +safest .*\n +recommended /);
});
