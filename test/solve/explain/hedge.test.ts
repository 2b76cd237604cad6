import { expect, test } from 'vitest';
import { solve } from '../../../dist/bindings/index.js';
import { explain } from '../../../dist/bindings/solve/explain/index.js';
import { hedgeSentences } from '../../../bindings/solve/wording/hedge.js';
import { existing, wave } from './networks.js';

async function hedge(network, options) {
  const result = await solve(network, { weights: [1, 0, 0], threads: 1, ...options });
  return (await explain(network, result, { threads: 1 })).hedge;
}

/** A contractor takes any amount at this price, so the wave costs 0.1 × 150 × (price − 1) more without the tent. */
function withContractor(price) {
  const network = wave();
  network.centers.push(existing('Contractor', 1000, { treatmentCost: price }));
  return network;
}

test('overflow decides first, also for a front', async () => {
  for (const weights of [[1, 0, 0], undefined]) {
    const found = await hedge(wave(), { weights });
    expect(found).toMatchObject({ by: 'overflow', saving: expect.closeTo(15), proved: true });
    expect(found.meanPlan).toMatchObject({ established: [], peakOverflowKg: expect.closeTo(150) });
    expect(hedgeSentences(found).join(' ')).toMatch(/builds nothing.* 15 kg more overflow.* 150 kg at the peak\.$/);
  }
});

test('then the objectives do', async () => {
  const found = await hedge(withContractor(101));
  expect(found).toMatchObject({ by: 'objectives', saving: expect.closeTo(500), proved: true });
  expect(hedgeSentences(found, 'EUR')[1]).toBe('In the scenarios this plan saves 500 EUR (31%) in cost on average.');
});

test('no gain is claimed where the buildings are the same, or were not chosen', async () => {
  expect(await hedge(withContractor(11))).toMatchObject({ by: 'same' });
  expect(await hedge(wave(), { keep: ['Tent'] })).toBeUndefined();
});

test('the limits hold for the mean plan too', async () => {
  const found = await hedge(withContractor(101), { limits: { cost: 1500 } });
  expect(found).toMatchObject({ by: 'limits', meanPlan: { cost: expect.closeTo(1620) } });
});

test('a difference that the bounds do not prove is called so', () => {
  const meanPlan = { established: ['L'], cost: 1000, risk: 0, co2: 0, overflowKg: 0 };
  const verdict = (saving) =>
    hedgeSentences({ by: 'objectives', weights: [1, 0, 0], meanPlan, saving, proved: false })[1];
  expect(verdict(5)).toMatch(/saves 5 \(0.5%\).*inside the proved gap/);
  expect(verdict(-5)).toMatch(/does better than this plan, by 5 /);
});
