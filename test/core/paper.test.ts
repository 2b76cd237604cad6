import { expect, test } from 'vitest';
import { baselineCore } from '../../dist/bench/baseline/core.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { paretoFront, provedGap } from '../../bindings/model/result/front.js';
import { DEFAULT_PARAMS, PLAIN_PARAMS } from '../../bindings/model/params.js';
import { solve } from '../../bindings/index.js';
import { optimum } from '../../bindings/solve/exact/reference.js';
import { runTask } from '../../bindings/solve/task.js';
import { checkedCore, UNSTOPPED } from '../support/core.js';
import { randomNetwork, relative, seeds, WEIGHTINGS } from '../support/networks.js';

const ALGORITHMS = ['goa', 'ts', 'mgotsa'];

function task(algorithm, params = {}, evaluations = 1500) {
  const all = { ...DEFAULT_PARAMS[algorithm], ...params };
  return { algorithm, id: 0, seed: 3, weights: [1, 0.1, 0.5], deadline: Infinity, evaluations, params: all };
}

test.for(ALGORITHMS)('%s spends its evaluations exactly, and keeps a bounded front', async (algorithm) => {
  for (const seed of seeds(25)) {
    const { core } = await checkedCore(randomNetwork(seed), 6);
    const { plans, evaluations, finished } = await runTask(core, task(algorithm), UNSTOPPED);
    expect([evaluations, finished]).toEqual([1500, true]);
    const archived = plans.slice(-core.exports.archiveSize());
    expect(archived.length).toBeLessThanOrEqual(6);
    expect(paretoFront(archived)).toHaveLength(archived.length);
  }
});

test.for(ALGORITHMS)('each parameter of %s changes its course', async (algorithm) => {
  const { core } = await checkedCore(generateNetwork({ preset: 'city', storageRatio: 0 }), 20);
  const base = { population: 8, cMax: 2, cMin: 0.1, attraction: 1, lengthScale: 2 };
  Object.assign(base, { tenure: 8, neighbours: 8, patience: 4, swapShare: 0.6, tabuSteps: 10 });
  Object.assign(base, { constructed: 1, screening: 1, nearShare: 0.8 });
  const course = async (params) => [
    (await runTask(core, task(algorithm, params, 1500), UNSTOPPED)).plans,
    core.exports.work(),
  ];
  const reference = await course(base);
  expect(await course(base)).toEqual(reference);
  for (const key of Object.keys(DEFAULT_PARAMS[algorithm])) {
    const changed = ['tenure', 'constructed', 'screening'].includes(key) ? 0 : key === 'cMin' ? 1.5 : base[key] / 2;
    expect(await course({ ...base, [key]: changed }), key).not.toEqual(reference);
  }
});

test('the TypeScript baseline gives the same plans as Wasm, bit for bit', async () => {
  const { core, input } = await checkedCore(generateNetwork({ preset: 'city', storageRatio: 0.3 }), 10);
  const baseline = await baselineCore();
  baseline.load(input, 10);
  baseline.startPreparing();
  baseline.advance(Infinity);
  const search = (on, algorithm) => {
    on.exports.reset(1, 0.1, 0.5, 3, 0);
    if (algorithm === 'auto') on.startAuto(0, 0.3);
    else on.startPaper(algorithm, 1500, 0, DEFAULT_PARAMS[algorithm]);
    on.advance(algorithm === 'auto' ? 1e7 : Infinity);
    return [on.exports.bound(), ...on.planNumbers().map((index) => on.plan(index))];
  };
  for (const algorithm of [...ALGORITHMS, 'auto']) expect(search(baseline, algorithm)).toEqual(search(core, algorithm));
});

test('pauses change nothing in a search', async () => {
  const { core } = await checkedCore(generateNetwork({ preset: 'small', storageRatio: 0.3 }));
  const search = (slice) => {
    core.exports.reset(1, 0.1, 0.5, 3, 0);
    core.startAuto(0, 0.3);
    let pauses = 0;
    while (core.advance(slice)) pauses++;
    return { pauses, found: [core.plan(), core.exports.bound(), core.exports.work()] };
  };
  const [whole, sliced] = [search(Infinity), search(1000)];
  expect(sliced.pauses).toBeGreaterThan(50);
  expect(sliced.found).toEqual(whole.found);
});

test.for(ALGORITHMS)("the bound of %s is not above HiGHS's optimum", async (algorithm) => {
  let close = 0;
  for (const seed of seeds(20, 300)) {
    const [network, weights] = [randomNetwork(seed), WEIGHTINGS[seed % WEIGHTINGS.length]];
    const [{ bound }] = (await solve(network, { algorithm, weights, evaluations: 50 })).plans;
    const excess = relative(bound, (await optimum(network, weights)).value);
    expect(excess, `seed ${seed}`).toBeLessThan(1e-8);
    close += excess > -0.05;
  }
  expect(close).toBeGreaterThan(14);
});

test.for(ALGORITHMS)('the additions bring %s near its bound, where the plain setting is far off', async (algorithm) => {
  const network = generateNetwork({ preset: 'region' });
  const gap = async (params) =>
    provedGap((await solve(network, { algorithm, weights: [1, 0, 0], evaluations: 200, threads: 1, params })).plans[0]);
  expect(await gap({})).toBeLessThan(0.02);
  expect(await gap(PLAIN_PARAMS)).toBeGreaterThan(0.05);
});

test('a swarm or an archive that is too large is refused, with the size that fits', async () => {
  const network = generateNetwork({ hospitals: 20, centers: 60, periods: 1000 });
  const params = { goa: { population: 1000 } };
  const { problems } = await solve(network, { algorithm: 'goa', plans: 1000, params }).catch((error) => error);
  expect(problems.map(({ place }) => place)).toEqual(['params.goa.population', 'plans']);
  expect(problems[0].cause).toMatch(/limit is 1 GB; use at most 975$/);
});
