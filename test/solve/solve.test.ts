import { spawnSync } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { platform } from '#platform';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { InputError, solve } from '../../bindings/index.js';
import { checkResult } from '../../bindings/model/result/check.js';
import { provedGap } from '../../bindings/model/result/front.js';
import { DEFAULT_PARAMS } from '../../bindings/model/params.js';
import { runTask } from '../../bindings/solve/task.js';
import { toCoreInput } from '../../bindings/wasm/input.js';
import { checkedCore, UNSTOPPED } from '../support/core.js';
import { PROJECT } from '../support/needs.js';

const city = generateNetwork({ preset: 'city' });
const region = generateNetwork({ preset: 'region' });
const weights = [1, 0.1, 0.5];

test.for([
  { algorithm: 'auto' },
  { algorithm: 'auto', weights },
  { algorithm: 'goa', evaluations: 6000 },
  { algorithm: 'ts' },
  { algorithm: 'mgotsa' },
  { algorithm: 'mgotsa', weights },
])('the same seed gives the same plans on 1, 2 and 3 threads: %o', async (options) => {
  const run = async (threads, more) => {
    const { plans, evaluations } = await solve(city, { ...options, seed: 7, threads, ...more });
    return { plans, evaluations };
  };
  const alone = await run(1);
  expect(await run(2)).toEqual(alone);
  expect(await run(3, { onProgress: () => {} })).toEqual(alone);
});

test('workers take tasks, and one that cannot start or dies costs no plan', async () => {
  const { plans } = await solve(city, { threads: 1 });
  let tasks = 0;
  // A worker that is ready at once, and dies on its first task.
  const dying = vi.spyOn(platform, 'spawn').mockImplementation(() => {
    let [fail, hear] = [];
    const post = ({ kind }) =>
      queueMicrotask(() => (kind === 'load' ? hear({ kind: 'ready' }) : fail(new Error(`died on task ${++tasks}`))));
    return { post, listen: (listener) => (hear = listener), onError: (listener) => (fail = listener), terminate() {} };
  });
  expect((await solve(city, { threads: 2 })).plans).toEqual(plans);
  expect(tasks).toBe(1);
  dying.mockImplementation(() => {
    throw new Error('workers are not allowed here');
  });
  expect((await solve(city, { threads: 2 })).plans).toEqual(plans);
  dying.mockRestore();
});

test('a task gives the same outcome on a worker as on this thread', async () => {
  const input = toCoreInput(city);
  const task = {
    algorithm: 'ts',
    id: 0,
    seed: 1,
    weights,
    deadline: Infinity,
    evaluations: 500,
    params: DEFAULT_PARAMS.ts,
  };
  const thread = platform.spawn();
  onTestFinished(() => thread.terminate());
  const outcome = new Promise((resolve) =>
    thread.listen((answer) => (answer.kind === 'ready' ? thread.post({ kind: 'run', task }) : resolve(answer.outcome))),
  );
  thread.post({ kind: 'load', module: await platform.wasm('core'), input, archiveSize: 0 });
  expect(await outcome).toEqual(await runTask((await checkedCore(city)).core, task, UNSTOPPED));
});

test('solves that overlap do not disturb one another', async () => {
  const options = { weights, threads: 1 };
  const networks = [city, generateNetwork({ preset: 'city', seed: 2 })];
  const together = await Promise.all(networks.map((network) => solve(network, options)));
  for (const [i, network] of networks.entries())
    expect(together[i].plans).toEqual((await solve(network, options)).plans);
});

test('a front keeps its extremes at any size, and they carry bounds', async () => {
  const full = await solve(city, { threads: 1 });
  const least = ({ plans }) => ['cost', 'risk', 'co2'].map((key) => Math.min(...plans.map((plan) => plan[key])));
  expect(full.plans).toHaveLength(100);
  expect(full.plans[0].weights).toEqual([1, 0, 0]);
  expect(provedGap(full.plans[0])).toBeLessThan(0.03);
  const few = await solve(city, { threads: 1, plans: 3 });
  expect(least(few)).toEqual(least(full));
  expect((await solve(city, { algorithm: 'ts', plans: 1, evaluations: 500 })).plans).toHaveLength(1);
});

test.for(['auto', 'goa', 'ts', 'mgotsa'])('aborting %s gives the best plans so far', async (algorithm) => {
  const controller = new AbortController();
  const onProgress = ({ evaluations }) => evaluations > 20 && controller.abort();
  const result = await solve(region, { algorithm, timeLimit: 3600, threads: 2, signal: controller.signal, onProgress });
  expect(result.stopped).toBe('aborted');
  expect(result.evaluations).toBeGreaterThan(20);
  expect(checkResult(region, result)).toEqual([]);
});

test('a signal that is already aborted rejects', async () => {
  await expect(solve(city, { signal: AbortSignal.abort(new Error('no longer wanted')) })).rejects.toThrow(
    'no longer wanted',
  );
});

test.for([undefined, weights])('the shortest time limit still gives a feasible plan, and says so', async (weights) => {
  const short = generateNetwork({ preset: 'region', capacityRatio: 0.7, closedShare: 0.2 });
  const result = await solve(short, { timeLimit: 1e-6, weights });
  expect([result.status, result.stopped]).toEqual(['overflow', 'time-limit']);
  expect(checkResult(short, result)).toEqual([]);
});

test('progress rises to 1 and ends on the plan that is returned', async () => {
  const told = [];
  const { plans } = await solve(city, { algorithm: 'ts', weights, evaluations: 5000, onProgress: (p) => told.push(p) });
  expect(told.length).toBeGreaterThan(40);
  for (const key of ['fraction', 'evaluations']) {
    expect(told.map((p) => p[key])).toEqual(told.map((p) => p[key]).sort((a, b) => a - b));
  }
  const { cost, risk, co2 } = plans[0];
  expect(told.at(-1)).toMatchObject({ fraction: 1, evaluations: 5000, front: [{ cost, risk, co2 }] });
});

test('an error in onProgress rejects the solve', async () => {
  const onProgress = () => {
    throw new Error('from the hook');
  };
  await expect(solve(region, { timeLimit: 3600, threads: 2, onProgress })).rejects.toThrow('from the hook');
});

test('the search ends once the gap asked for is proved', async () => {
  const { plans } = await solve(region, { weights, gap: 0.02, timeLimit: 3600 });
  expect(provedGap(plans[0])).toBeLessThanOrEqual(0.02);
});

test('bad options and a network spoiled after parsing are refused, with every problem', async () => {
  const options = { timelimit: 1, weights: [0, 0, 0], plans: 0.5, params: { ts: { tenur: 3 }, goa: { cMax: -1 } } };
  const error = await solve(city, options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems.map(({ place }) => place)).toEqual([
    'timelimit',
    'weights',
    'plans',
    'params.ts.tenur',
    'params.goa.cMax',
  ]);
  expect(error.message).toContain('did you mean "timeLimit"');
  const spoiled = structuredClone(city);
  spoiled.hospitals[0].waste[0] = NaN;
  await expect(solve(spoiled)).rejects.toThrow(/H1.*waste/);
});

test('10,000 solves in one process do not grow memory', () => {
  const script = `
    import { solve } from './dist/bindings/index.js';
    import { generateNetwork } from './dist/bindings/research/generate/index.js';
    const network = generateNetwork({ hospitals: 4, centers: 3, periods: 2 });
    const held = [];
    for (let i = 1; i <= 10000; i++) {
      const algorithm = ['auto', 'goa', 'ts', 'mgotsa'][i % 4];
      await solve(network, { algorithm, seed: i, weights: [1, 0.1, 0], evaluations: 40 });
      if (i % 2000 > 0) continue;
      gc();
      const { heapUsed, external } = process.memoryUsage();
      held.push(heapUsed + external);
    }
    console.log(held.at(-1) - held[0]);`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script], {
    cwd: PROJECT,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  // Over the last 8,000 solves, under 125 bytes each.
  expect(Number.parseInt(stdout)).toBeLessThan(1e6);
});
