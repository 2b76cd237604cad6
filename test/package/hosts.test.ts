import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import semver from 'semver';
import { describe, expect, test } from 'vitest';
import { exhaustion, usableCores } from '../../bindings/platform/limits.node.js';
import { startRedis } from '../research/batch/redis.js';
import { withManifest } from '../research/batch/support.js';
import { MAIN, scratch } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';

const NETWORK = join(PROJECT, 'test/release/1a19af5/network.json');
const SOLVE = ['solve', NETWORK, '--weights', '1,0,0'];
const EXACT = [...SOLVE, '--algorithm', 'exact'];
const BATCH = ['batch', 'manifest.json', '--out', 'runs'];
const FORECAST = ['forecast', join(PROJECT, 'examples/tehran-survey.csv')];
const REMEDY = '--disable-wasm-trap-handler';

/** Runs the command under `ulimit -v`, and with flags for Node. */
function on({ kilobytes = 'unlimited', flags = [] }, args) {
  const cwd = withManifest({
    networks: [NETWORK],
    algorithms: ['auto', 'exact'],
    seeds: 2,
    options: { weights: [1, 0, 0] },
  });
  const shell = ['-c', `ulimit -v ${kilobytes} && exec "$@"`, 'sh', process.execPath, ...flags, MAIN, ...args];
  return spawnSync('sh', shell, { cwd, encoding: 'utf8' });
}

function expectRefusal({ status, stderr }, message) {
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/fault of its own|too large|\n +at /);
}

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('an odd host', () => {
  const noSimd = { flags: ['--no-enable-sse4-1'] };
  const commands = Object.entries({ solve: SOLVE, exact: EXACT, batch: BATCH, forecast: FORECAST });

  test.for([SOLVE, BATCH])('without SIMD, %s names it', (args) => {
    expectRefusal(on(noSimd, args), /cannot run WebAssembly SIMD.*SSE4.1/);
  });

  test('without WebAssembly, the flag is named', () => {
    expectRefusal(on({ flags: ['--jitless'] }, SOLVE), /WebAssembly is turned off.*--jitless/);
  });

  test.for(commands)('under ulimit -v, %s names a remedy that works', ([, args]) => {
    expectRefusal(on({ kilobytes: 4e6 }, args), new RegExp(`ulimit -v allows 4.1 GB.*${REMEDY}`));
    expect(on({ kilobytes: 4e6, flags: [REMEDY] }, args)).toMatchObject({ status: 0 });
  });

  test('with no room for a thread, solve does without, and what needs one says so', () => {
    const host = { kilobytes: 1.1e6, flags: [REMEDY] };
    expect(on(host, [...SOLVE, '--threads', '2'])).toMatchObject({ status: 0 });
    for (const args of [EXACT, BATCH]) expectRefusal(on(host, args), /ulimit -v.*no room for a thread/);
  });

  test('more workers than the address space holds are refused', () => {
    expectRefusal(
      on({ kilobytes: 2e6, flags: [REMEDY] }, [...BATCH, '--workers', '16']),
      /room for only \d runs? at a time/,
    );
  });

  test('a worker that cannot solve never says that it is ready', async (context) => {
    const { address } = await startRedis(context);
    expectRefusal(on(noSimd, ['worker', address]), /^This processor cannot run WebAssembly SIMD/);
    expectRefusal(on({ kilobytes: 4e6 }, ['worker', address]), /^Node reserves/);
  });
});

test.for([
  ['no cgroups', {}, Infinity],
  ['version 2', { 'proc/self/cgroup': '0::/\n', 'sys/fs/cgroup/cpu.max': '50000 100000\n' }, 1],
  ['version 2, no quota', { 'proc/self/cgroup': '0::/\n', 'sys/fs/cgroup/cpu.max': 'max 100000\n' }, Infinity],
  ['a part of a second core', { 'proc/self/cgroup': '0::/\n', 'sys/fs/cgroup/cpu.max': '150000 100000\n' }, 2],
  [
    'a quota on the group above',
    {
      'proc/self/cgroup': '0::/job/step\n',
      'sys/fs/cgroup/job/cpu.max': '100000 100000\n',
      'sys/fs/cgroup/job/step/cpu.max': 'max 100000\n',
    },
    1,
  ],
  ...[
    ['version 1', '100000\n', 1],
    ['version 1, no quota', '-1\n', Infinity],
  ].map(([name, quota, cores]) => [
    name,
    {
      'proc/self/cgroup': '5:cpuset:/\n4:cpu,cpuacct:/docker/abc\n',
      'sys/fs/cgroup/cpu/cpu.cfs_quota_us': quota,
      'sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
    },
    cores,
  ]),
  [
    'ulimit -v',
    { 'proc/self/limits': 'Max address space         1500000000           unlimited            bytes\n' },
    1,
  ],
])('the default number of threads: %s', ([, files, cores]) => {
  const root = scratch();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(usableCores(root)).toBe(Math.min(cores, availableParallelism()));
});

test('a failed allocation is put down to ulimit -v only where that is set', () => {
  const root = scratch();
  const trap = new WebAssembly.RuntimeError('unreachable');
  expect(exhaustion(trap, root)).toBeUndefined();
  mkdirSync(join(root, 'proc/self'), { recursive: true });
  writeFileSync(
    join(root, 'proc/self/limits'),
    'Max address space         2000000000           unlimited            bytes\n',
  );
  expect(exhaustion(trap, root)).toMatch(/ulimit -v allows 2 GB/);
  expect(exhaustion(new TypeError('a fault'), root)).toBeUndefined();
});

test('`engines` admits no Node that a library which we ship refuses', () => {
  const json = (name) => JSON.parse(readFileSync(join(PROJECT, name), 'utf8'));
  const bundled = readFileSync(join(PROJECT, 'dist/cli/licenses.txt'), 'utf8');
  const shipped = Object.entries(json('package-lock.json').packages).filter(
    ([path, { dev }]) => !dev || `\n${bundled}`.includes(`\n${path.replace(/.*node_modules\//, '')} (`),
  );
  expect(shipped.map(([path]) => path)).toContain('node_modules/yargs');
  const ours = json('package.json').engines.node;
  const stricter = shipped.filter(([, { engines }]) => engines?.node && !semver.subset(ours, engines.node));
  expect(stricter.map(([path, { engines }]) => `${path} ${engines.node}`)).toEqual([]);
});
