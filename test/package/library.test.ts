// What the library offers of the commands `check`, `generate`, `batch`, `compare`, `tune` and `sensitivity`.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkResult, InputError, solve } from '../../dist/bindings/index.js';
import { compare, generateNetwork, runBatch, sensitivity, tune } from '../../dist/bindings/research/index.node.js';
import { startRedis, startWorker } from '../research/batch/redis.js';
import { medwaste, scratch } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';
import { appWith } from './app.js';

const network = { ...generateNetwork({ hospitals: 4, centers: 4, periods: 2 }), name: 'tiny' };
const MANIFEST = { networks: [{ name: 'tiny', network }], algorithms: ['ts'], seeds: 2, options: { evaluations: 50 } };

function printed(line) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'tiny.json'), JSON.stringify(network));
  return JSON.parse(medwaste(line.split(' '), { cwd }).stdout);
}

test('generateNetwork gives what the command prints', () => {
  expect(generateNetwork({ preset: 'city', seed: 3 })).toEqual(printed('generate city --seed 3'));
});

test('checkResult finds a wrong figure and a missing shipment, in an object or in text', async () => {
  const result = await solve(network, { weights: [1, 0, 0] });
  expect(checkResult(network, JSON.stringify(result))).toEqual([]);
  result.plans[0].risk *= 2;
  expect(checkResult(network, result)).toEqual([
    { place: 'plan 1', cause: expect.stringMatching(/^risk is .* as stated/) },
  ]);
  const [[hospital]] = result.plans[0].periods[0].collection.splice(0, 1);
  expect(JSON.stringify(checkResult(network, result))).toContain(hospital);
});

test('runBatch gives every run in order, with failures, and its plans are those of solve', async () => {
  const networks = [
    ...MANIFEST.networks,
    { name: 'broken', network: { ...network, periods: [] } },
    { name: 'twin', network },
  ];
  const progress = [];
  const runs = await runBatch({ ...MANIFEST, networks }, { workers: 1, onProgress: (at) => progress.push(at) });
  expect(runs.map(({ network, seed, status }) => `${network} ${seed} ${status}`).join()).toBe(
    'tiny 1 ok,tiny 2 ok,broken 1 failed,broken 2 failed,twin 1 ok,twin 2 ok',
  );
  expect((await solve(network, { algorithm: 'ts', evaluations: 50, seed: 2 })).plans).toMatchObject(
    runs[1].record.plans,
  );
  expect(runs[2].error).toMatch(/^network "broken", periods/);
  expect(runs[4].record.network).toBe('twin');
  expect(progress.at(-1)).toMatchObject({ done: 6, total: 6 });
});

test('runBatch and the command share a folder, and `scenarios` is another name for `variations`', async () => {
  const [cwd, variations] = [scratch(), [{ name: 'peak', scale: { waste: 1.1 } }]];
  const [run] = await runBatch({ ...MANIFEST, variations, keepResults: true }, { out: join(cwd, 'runs') });
  expect(run.scenario).toBe('peak');
  expect(JSON.parse(readFileSync(run.resultFile, 'utf8')).plans).toMatchObject(run.record.plans);
  expect(readFileSync(join(cwd, 'runs/runs.csv'), 'utf8')).toContain(run.record.key);
  writeFileSync(join(cwd, 'manifest.json'), JSON.stringify({ version: 1, ...MANIFEST, scenarios: variations }));
  expect(medwaste(['batch', 'manifest.json', '--out', 'runs'], { cwd }).stdout).toMatch(/^2 runs: 2 stored earlier/);
  expect((await runBatch(join(cwd, 'manifest.json'), { out: join(cwd, 'runs') }))[0].record).toEqual(run.record);
});

test('runBatch works through a queue', async (context) => {
  const { address } = await startRedis(context);
  startWorker(address);
  const plans = async (options) => (await runBatch(MANIFEST, options)).map(({ record }) => record.plans);
  expect(await plans({ queue: address })).toEqual(await plans({}));
});

test('a stopped batch gives what it has, and a stopped study rejects', async () => {
  const variations = [{ name: 'short' }, { name: 'endless', options: { evaluations: 1e12 } }];
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 2 && stop.abort();
  const runs = await runBatch({ ...MANIFEST, variations }, { workers: 1, signal: stop.signal, onProgress });
  expect(runs.map(({ status }) => status)).toEqual(['ok', 'ok', 'unfinished', 'unfinished']);
  await expect(sensitivity(network, { signal: stop.signal })).rejects.toBe(stop.signal.reason);
});

test('each study gives what its command prints', async () => {
  const untimed = (rows) => rows.map((row) => ({ ...row, cpuSeconds: 0 }));
  expect(await sensitivity(network, { weights: [1, 0, 0], step: 30 })).toEqual(
    printed('sensitivity tiny.json --weights 1,0,0 --step 30 --json'),
  );
  const { runs } = (await compare([network], { algorithms: ['ts', 'goa'], seeds: 2, evaluations: 50 })).tables;
  expect(runs).toHaveLength(4);
  expect(untimed(runs)).toEqual(
    untimed(printed('compare tiny.json --algorithms ts,goa --seeds 2 --evaluations 50 --json').tables.runs),
  );
  const { params, tables } = await tune([network], { algorithms: ['ts'], seeds: 1, evaluations: 50 });
  expect(tables.effects).toEqual(
    printed('tune tiny.json --algorithms ts --seeds 1 --evaluations 50 --json').tables.effects,
  );
  expect(Object.keys(params)).toEqual(['ts']);
  expect((await solve(network, { algorithm: 'ts', evaluations: 50, params })).status).toBe('ok');
});

test('a study tells apart networks with one name', async () => {
  const other = { ...generateNetwork(), name: 'tiny' };
  const { settings } = await compare([network, other], { algorithms: ['ts'], seeds: 1, evaluations: 20 });
  expect(settings.networks).toEqual(['network 1', 'network 2']);
});

test.for([
  [/^hospital: is not a known field; did you mean "hospitals"/, () => generateNetwork({ hospital: 3 })],
  [/^plans: is missing/, () => checkResult(network, { version: 1, status: 'ok', overflowKg: 0 })],
  [/^periods/, () => checkResult({ ...network, periods: 3 }, '{}')],
  [/^manifest: must be an object/, () => runBatch(7)],
  [/^absent.json: no such file/, () => runBatch('absent.json')],
  [/^manifest, keepResults: needs a folder/, () => runBatch({ ...MANIFEST, keepResults: true })],
  [
    /^manifest, scenarios: is the earlier name/,
    () => runBatch({ ...MANIFEST, scenarios: [{ name: 'a' }], variations: [] }),
  ],
  [
    /scenarios\[0\]: is a scenario of a network/,
    () => runBatch({ ...MANIFEST, scenarios: [{ name: 'a', probability: 1 }] }),
  ],
  [/^manifest, networks\[0\].name: is missing/, () => runBatch({ networks: [{ network }] })],
  [/^folder: is not an option/, () => runBatch(MANIFEST, { folder: 'x' })],
  [/^workers: must be a whole number/, () => runBatch(MANIFEST, { workers: 0 })],
  [/^onProgress: must be a function/, () => runBatch(MANIFEST, { onProgress: true })],
  [/^networks: must be a list/, () => compare(network)],
  [/^network "network 1", /, () => compare([null])],
  [/^algorithms: needs one besides exact/, () => compare([network], { algorithms: ['exact'] })],
  [/^algorithms: must be a list/, () => tune([network], { algorithms: 'ts' })],
  [/^threads: is not an option of this study/, () => compare([network], { threads: 2 })],
  [/^levels, ts.tenure: must be three/, () => tune([network], { levels: { ts: { tenure: [1] } } })],
  [/^timelimit: is not an option; did you mean/, () => sensitivity(network, { timelimit: 1 })],
  [/^step: must be above 0/, () => sensitivity(network, { step: '10' })],
])('bad input: %s', async ([message, call]) => {
  const error = await (async () => call())().catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('the types serve a strict program, and catch its mistakes', () => {
  const cwd = appWith({
    'main.mts': `
      import { checkResult, solve, type Problem } from 'medwaste';
      import { explain, type Explanation } from 'medwaste/explain';
      import { compare, generateNetwork, runBatch, sensitivity, tune } from 'medwaste/research';
      import type { BatchManifest, BatchRun, StudyResult } from 'medwaste/research';
      const network = generateNetwork({ preset: 'city' });
      const problems: Problem[] = checkResult(network, await solve(network));
      const why: Explanation = await explain(network, await solve(network), { plan: 0 });
      const missing: number | undefined = why.plan?.outcomes[0].shortages[0].missingKg;
      const manifest: BatchManifest = { networks: ['a.json', { name: 'b', network }, { generate: { seed: 2 } }], seeds: [1] };
      const runs: BatchRun[] = await runBatch(manifest, { out: 'runs', onProgress: ({ done }) => done.toFixed() });
      const cost: number | undefined = runs[0].record?.plans[0].cost;
      const studies: StudyResult[] = [await compare([network, 'a.json'], { store: 'runs' }), await sensitivity(network)];
      await solve(network, { params: (await tune([network], { levels: { ts: { tenure: [1, 2, 3] } } })).params });
      // @ts-expect-error
      await tune([network], { algorithms: ['auto'] });
      // @ts-expect-error
      await runBatch({ networks: [network] });`,
  });
  const tsc = [
    join(PROJECT, 'node_modules/typescript/bin/tsc'),
    'main.mts',
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
  ];
  expect(spawnSync(process.execPath, tsc, { cwd, encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
});
