import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { compress, expand, packResult, unpackResult } from '../../bindings/files/report/pack.js';
import { inertJson } from '../../bindings/files/report/page.js';

const network = generateNetwork({ hospitals: 4, centers: 3, existing: 1, landfills: 2, periods: 2 });
const [hospital, center, landfill] = [network.hospitals, network.centers, network.landfills].map((places) =>
  fc.constantFrom(...places.map(({ id }) => id)),
);
const kg = fc.oneof(
  fc.double({ min: 0, max: 1e12, noNaN: true }),
  fc.constantFrom(0, ...network.hospitals.flatMap(({ waste, storage }) => [...waste, storage])),
);
const period = fc.record({
  operating: fc.array(center),
  collection: fc.array(fc.tuple(hospital, center, kg)),
  disposal: fc.array(fc.tuple(center, landfill, kg)),
  backlog: fc.array(fc.tuple(hospital, kg)),
});
const plan = fc.record({
  cost: kg,
  risk: kg,
  co2: kg,
  established: fc.array(center),
  periods: fc.tuple(period, period),
});

test('packing loses nothing, in whatever order the shipments come', () => {
  const holds = (plans) => {
    const result = { version: 1, recommended: 0, plans };
    const stored = JSON.parse(JSON.stringify(packResult(network, result)));
    expect(JSON.parse(JSON.stringify(unpackResult(network, stored)))).toEqual(JSON.parse(JSON.stringify(result)));
  };
  fc.assert(fc.property(fc.array(plan, { maxLength: 3 }), holds), { seed: 1 });
});

test('each scenario is packed by its own waste and storage, and read once', () => {
  const scenarios = [1, 2].map((wasteFactor) => ({ name: `×${wasteFactor}`, probability: 1, wasteFactor }));
  const ruled = { ...network, scenarios, periodDays: 7, rules: { maxWaitDays: 1, clearAtEnd: true } };
  const holds = (futures) => {
    let reads = 0;
    const counting = ({ periods, cost }) =>
      Object.defineProperty({ cost }, 'periods', { enumerable: true, get: () => ++reads && periods });
    const lazy = Object.assign(counting(futures[0]), { scenarios: futures.map(counting) });
    const stored = JSON.parse(JSON.stringify(packResult(ruled, { plans: [lazy] })));
    expect(reads).toBe(2);
    expect(JSON.parse(JSON.stringify(unpackResult(ruled, stored).plans))).toEqual(JSON.parse(JSON.stringify([lazy])));
  };
  fc.assert(fc.property(fc.tuple(plan, plan), holds), { seed: 1, numRuns: 20 });
});

test('any text survives embedding, and none of it is markup', () => {
  const holds = (text) => {
    const value = { name: `</script><!--${text}` };
    expect(expand(compress(value))).toEqual(value);
    expect(JSON.parse(inertJson(value))).toEqual(value);
    expect(compress(value) + inertJson(value)).not.toContain('<');
  };
  fc.assert(fc.property(fc.string({ unit: 'binary' }), holds), { seed: 1 });
});
