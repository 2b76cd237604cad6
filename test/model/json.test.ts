import { expect, it } from 'vitest';
import { resultJson } from '../../bindings/model/result/json.js';
import { parseResult } from '../../bindings/model/result/parse.js';
import { workedExample } from '../support/worked-example.js';

it('streams a result in chunks, expanding each plan once and only when its turn comes', () => {
  const { plan, result } = workedExample();
  let reads = 0;
  const lazy = Object.defineProperty({ ...plan }, 'periods', { get: () => (reads++, plan.periods) });
  const chunks = resultJson({ ...result, plans: Array(10_000).fill(lazy) });
  const first = chunks.next().value;
  expect(reads).toBeLessThan(5000);
  expect(parseResult(first + [...chunks].join(''))).toEqual({ ...result, plans: Array(10_000).fill(plan) });
  expect(reads).toBe(10_000);
});

it('reads a result that was pruned by hand or has fields of a later release', () => {
  const { plan } = workedExample();
  const pruned = { version: 1, status: 'overflow', overflowKg: 10, recommended: 40, note: 'x', plans: [plan] };
  expect(parseResult(pruned)).toMatchObject({ recommended: 0, algorithm: 'auto', note: 'x', plans: [plan] });
});

it('lists every fault in the form of a result', () => {
  const { plan, result } = workedExample();
  plan.periods[0].collection[1] = ['H1', 5];
  plan.periods[1].backlog[0][1] = '40';
  plan.weights = [1, 2];
  delete plan.established;
  expect(() => parseResult(result)).toThrow(
    [
      'plan 1, weights: must be three numbers from 0 up, not a list of 2',
      'plan 1, established: is missing; it must be a list',
      'plan 1, periods[0].collection[1]: must be [hospital, center, kg], not a list of 2',
      'plan 1, periods[1].backlog[0][1]: must be a number, not the text "40"',
    ].join('\n'),
  );
});

it('refuses a later version, a network and an empty front', () => {
  const { network, result } = workedExample();
  expect(() => parseResult({ version: 2 })).toThrow(/^version: is 2, .*update medwaste$/);
  expect(() => parseResult(network)).toThrow('this is a network');
  expect(() => parseResult({ ...result, plans: [] })).toThrow('plans: is empty');
});
