import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, onTestFinished, test } from 'vitest';
import { generateNetwork } from '../../../bindings/research/generate/index.js';
import { solve } from '../../../bindings/index.js';
import { threadScript } from '../../../bindings/platform/assets.node.js';
import { Pool } from '../../../bindings/research/batch/pool.node.js';
import { runGrids } from '../../../bindings/research/batch/run.node.js';
import { FolderStore, memoryStore } from '../../../bindings/research/batch/store.node.js';
import { checkResult } from '../../../bindings/model/result/check.js';
import { medwaste, scratch } from '../../support/cli.js';
import { answersIn, recordsIn, start, until, withManifest } from './support.js';

const BATCH = ['batch', 'manifest.json', '--out', 'out'];
const QUICK = { algorithms: ['ts'], options: { evaluations: 200 } };
const SMALL = { name: 'small', load: () => generateNetwork() };
const save = (cwd, name, json) => writeFileSync(join(cwd, name), JSON.stringify(json));
const tableIn = (cwd) => Papa.parse(readFileSync(join(cwd, 'out/runs.csv'), 'utf8').trim(), { header: true }).data;

/** Makes the real worker die on seed 2 and throw on seed 4. */
const CRASHES = `
  ;(require('node:worker_threads').parentPort ?? process).on('message', ({ job }) => {
    if (job.options.seed === 2) process.exit(9);
    if (job.options.seed === 4) throw new Error('out of luck');
  });`;

function poolOf(size, addition = '') {
  const pool = new Pool(size, threadScript('batchThread') + addition);
  onTestFinished(() => pool.close());
  return pool;
}

test('each run equals a solve, and its kept result is sound', async () => {
  const scenarios = [{ name: 'base' }, { name: '=flood', scale: { waste: 4 } }];
  const cwd = withManifest({
    ...QUICK,
    networks: [{ generate: {} }],
    algorithms: ['ts', 'goa'],
    seeds: [7, 8],
    scenarios,
    keepResults: true,
  });
  expect(medwaste(BATCH, { cwd }).status).toBe(3);
  const [rows, records] = [tableIn(cwd), recordsIn(join(cwd, 'out'))];
  expect(rows.map(({ status }) => status)).toEqual([...Array(4).fill('ok'), ...Array(4).fill('overflow')]);
  expect(rows[4].scenario).not.toMatch(/^=/);
  for (const [i, row] of rows.entries()) {
    const network = generateNetwork();
    if (i >= 4) for (const hospital of network.hospitals) hospital.waste = hospital.waste.map((kg) => 4 * kg);
    const { plans } = await solve(network, { algorithm: row.algorithm, seed: Number(row.seed), evaluations: 200 });
    expect(plans).toMatchObject(records.find(({ key }) => key === row.key).plans);
    expect(Number(row.leastCost)).toBe(plans[0].cost);
    expect(checkResult(network, JSON.parse(readFileSync(join(cwd, 'out', row.result), 'utf8')))).toEqual([]);
  }
  rmSync(join(cwd, 'out', rows[0].result));
  expect(medwaste(BATCH, { cwd }).stdout).toMatch(/^8 runs: 1 solved now, 7 stored earlier/);
});

test.each(['SIGKILL', 'SIGINT'])('after %s the same command resumes, with nothing lost or repeated', async (signal) => {
  // One worker stores the first three runs, and never gets past the fourth.
  const [before, endless, after] = [100, 1e12, 200].map((evaluations) => ({
    name: `${evaluations}`,
    options: { evaluations },
  }));
  const manifest = { version: 1, networks: [{ generate: {} }], algorithms: ['ts'], seeds: 3 };
  const cwd = withManifest({ ...manifest, variations: [before, endless, after] });
  const out = join(cwd, 'out');
  const first = start([...BATCH, '--workers', '1'], cwd);
  await until(() => recordsIn(out).length === 3);
  first.child.kill(signal);
  expect(await first.status).toBe(signal === 'SIGINT' ? 130 : null);
  const kept = recordsIn(out);
  appendFileSync(join(out, 'runs.jsonl'), '{"version":1,"key":"cut sho');
  save(cwd, 'manifest.json', { ...manifest, variations: [before, after] });
  const { status, stdout, stderr } = medwaste(BATCH, { cwd });
  expect([status, stdout.split('\n')[0]]).toEqual([0, '6 runs: 3 solved now, 3 stored earlier.']);
  expect(stderr).toMatch(/skipped 1 incomplete line/);
  expect(recordsIn(out).slice(0, 3)).toEqual(kept);
  const answers = answersIn(out).map(({ evaluations, seed }) => `${evaluations}/${seed}`);
  expect(answers.sort().join(' ')).toBe('100/1 100/2 100/3 200/1 200/2 200/3');
});

test('only what has changed is run again', () => {
  const manifest = { version: 1, ...QUICK, networks: ['a.json', 'b.json'], algorithms: ['ts', 'goa'] };
  const cwd = withManifest(manifest);
  const solvedNow = () => Number(/(\d+) solved now/.exec(medwaste(BATCH, { cwd }).stdout)?.[1] ?? 0);
  save(cwd, 'a.json', generateNetwork({ seed: 1 }));
  save(cwd, 'b.json', generateNetwork({ seed: 2 }));
  expect(solvedNow()).toBe(4);
  writeFileSync(join(cwd, 'a.json'), JSON.stringify(generateNetwork({ seed: 1 }), null, 2));
  save(cwd, 'b.json', generateNetwork({ seed: 3 }));
  expect(solvedNow()).toBe(2);
  save(cwd, 'manifest.json', {
    ...manifest,
    options: { evaluations: 200, plans: 100, params: { ts: { tenure: 99 } } },
  });
  expect(solvedNow()).toBe(2);
  expect(tableIn(cwd).map(({ status }) => status)).toEqual(Array(4).fill('ok'));
});

test('a bad network fails its own runs only, and is tried again', () => {
  const scenarios = [{ name: 'base' }, { name: 'absurd', scale: { waste: 1e9 } }];
  const cwd = withManifest({ ...QUICK, networks: ['bad.json', 'good.json', 'absent.json'], scenarios });
  save(cwd, 'bad.json', { ...generateNetwork(), periods: [] });
  save(cwd, 'good.json', generateNetwork());
  const { status, stderr } = medwaste(BATCH, { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/bad.json.*periods[^]*too large[^]*absent.json: no such file/);
  expect(
    tableIn(cwd)
      .map((row) => row.status)
      .join(),
  ).toBe('failed,failed,ok,failed,failed,failed');
  save(cwd, 'bad.json', generateNetwork({ seed: 5 }));
  expect(medwaste(BATCH, { cwd }).stdout).toMatch(/1 solved now, 1 stored earlier, 4 failed/);
});

test('a crashed thread or process fails its own run only', async () => {
  const store = memoryStore();
  const grid = (algorithm, seeds) => ({
    networks: [SMALL],
    variants: [{ name: algorithm, options: { algorithm, evaluations: 50 } }],
    seeds,
  });
  const runs = await runGrids([grid('ts', [1, 2, 3, 4, 5]), grid('exact', [2])], {
    executor: poolOf(2, CRASHES),
    store,
  });
  const [died, threw] = ['exit status 9', 'Error: out of luck'].map((how) => ({
    error: `its worker crashed: ${how}`,
    badInput: false,
  }));
  expect(runs.flat().map(({ key, failure }) => failure ?? store.has(key))).toEqual([
    true,
    died,
    true,
    threw,
    true,
    died,
  ]);
});

test('equal runs are solved once, and a network that changes on the way is not stored under its old key', async () => {
  const [store, progress] = [await FolderStore.open(scratch()), []];
  onTestFinished(() => store.close());
  let seed = 2;
  const networks = [
    SMALL,
    { name: 'shifting', load: () => generateNetwork({ seed: seed++ }) },
    { ...SMALL, name: 'twin' },
  ];
  const grid = { networks, variants: [{ name: 'ts', options: { algorithm: 'ts', evaluations: 50 } }], seeds: [1] };
  const [[small, shifting, twin]] = await runGrids([grid], {
    executor: poolOf(1),
    store,
    onProgress: (at) => progress.push(at),
  });
  expect([twin.key, store.get(twin.key).network]).toEqual([small.key, 'small']);
  expect([shifting.failure.error, store.has(shifting.key)]).toEqual([expect.stringMatching(/changed while/), false]);
  expect([progress[0], progress.at(-1)]).toEqual([
    { done: 0, total: 3 },
    { done: 3, total: 3, secondsLeft: 0 },
  ]);
});

test("the runs' CPU times add up to no more than the process used", async () => {
  const store = memoryStore();
  const variants = [{ name: 'ts', options: { algorithm: 'ts', evaluations: 5000 } }];
  const before = process.cpuUsage();
  const [runs] = await runGrids([{ networks: [SMALL], variants, seeds: [1, 2, 3, 4, 5, 6, 7, 8] }], {
    executor: poolOf(4),
    store,
  });
  const { user, system } = process.cpuUsage(before);
  const records = runs.map(({ key }) => store.get(key));
  if (process.platform === 'linux') expect(records[0].clock).toBe('thread');
  const counted = records.filter(({ clock }) => clock === 'thread').map(({ cpuSeconds }) => cpuSeconds);
  expect(Math.min(...counted)).toBeGreaterThan(0);
  expect(counted.reduce((a, b) => a + b, 0)).toBeLessThanOrEqual((user + system) / 1e6);
});

test('a record of version 1 opens, and one of a later version is refused', async () => {
  const folder = scratch();
  const line =
    '{"version":1,"key":"k","release":"0.1.0","network":"تهران","scenario":"base","algorithm":"ts","seed":1,' +
    '"options":{"algorithm":"ts","seed":1},"status":"ok","overflowKg":0,"seconds":1,"cpuSeconds":1,"clock":"thread",' +
    '"recommended":0,"plans":[{"cost":1,"risk":2,"co2":3,"established":[]}]}';
  writeFileSync(join(folder, 'runs.jsonl'), `\ufeff${line.replace('"k"', '"j"')}\r\n${line}`);
  const store = await FolderStore.open(folder);
  await store.add({ ...JSON.parse(line), key: 'l' });
  expect(['j', 'k', 'l'].map((key) => store.get(key))).toEqual(
    ['j', 'k', 'l'].map((key) => ({ ...JSON.parse(line), key })),
  );
  store.close();
  appendFileSync(join(folder, 'runs.jsonl'), '{"version":2}\n');
  await expect(FolderStore.open(folder)).rejects.toThrow(/line 4: is a record of version 2/);
});
