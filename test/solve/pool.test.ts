import fc from 'fast-check';
import { expect, test } from 'vitest';
import { covers, weightedValue } from '../../bindings/model/result/front.js';
import { Pool } from '../../bindings/solve/pool.js';

const planOf = ([cost, risk, co2], pattern = 0) => ({
  ...{ cost, risk, co2, overflowUnits: 0 },
  pattern: Uint8Array.of(pattern),
  parts: [{ share: 1, links: [] }],
});

function poolOf([first, ...rest], wanted, weights = [1, 0, 0]) {
  const pool = new Pool(first, { cost: 0, risk: 0, co2: 0 }, wanted);
  for (const plan of rest) pool.add({ plans: [plan], proofs: [{ weights, bound: 0 }] });
  return pool;
}

test('a front has no dominated plan, and keeps the best for each objective and for a solved weighting', () => {
  const amount = fc.integer({ min: 100, max: 200 });
  const plans = fc.array(fc.tuple(amount, amount, amount), { minLength: 2, maxLength: 80, size: 'max' });
  const property = fc.property(plans, (points) => {
    const all = points.map((point, i) => planOf(point, i % 3));
    const front = poolOf(all, 40, [1, 2, 3]).front(40, true);
    expect(front.length).toBeLessThanOrEqual(40);
    expect(front.filter((a) => front.some((b) => a !== b && covers(b, a)))).toEqual([]);
    for (const weights of [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 2, 3],
    ]) {
      const least = (among) => Math.min(...among.map((plan) => weightedValue(plan, weights)));
      expect(least(front) / least(all)).toBeLessThan(1.0003);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
