import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paretoFront } from '../../bindings/model/result/front.js';

const KEYS = ['cost', 'risk', 'co2'];
const noWorse = (a, b) => KEYS.every((key) => a[key] <= b[key]);

test('a front has the points that comparing every pair leaves, and the first of equal ones', () => {
  const amount = fc.integer({ min: 0, max: 7 });
  const points = fc.array(fc.record({ cost: amount, risk: amount, co2: amount }), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(points, (given) => {
      const named = given.map((point, id) => ({ ...point, id }));
      const kept = named.filter((a) => !named.some((b) => noWorse(b, a) && (!noWorse(a, b) || b.id < a.id)));
      expect(paretoFront(named)).toEqual(kept.sort((a, b) => a.cost - b.cost || a.risk - b.risk));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.for(KEYS)('a point that leads only by rounding, in %s, is not on the front', (key) => {
  const good = { cost: 100, risk: 100, co2: 100 };
  const poor = { cost: 200, risk: 200, co2: 200, [key]: 100 - 1e-12 };
  expect(paretoFront([good, poor])).toEqual([good]);
  expect(paretoFront([poor, good])).toEqual([good]);
});
