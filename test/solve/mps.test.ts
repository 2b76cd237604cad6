import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solve } from '../../bindings/index.js';
import { weightedValue } from '../../bindings/model/result/front.js';
import { networkMps } from '../../bindings/solve/exact/mps.js';
import { bruteForce } from '../support/brute-force.js';
import { medwaste, scratch } from '../support/cli.js';
import { needProgram } from '../support/needs.js';
import { randomNetwork, relative, seeds, WEIGHTINGS, withRandomRules } from '../support/networks.js';

/** CBC's optimum of model.mps, Infinity if there is none, and its variables by name. */
function cbc(context, cwd) {
  const { stdout } = spawnSync(needProgram(context, 'cbc'), ['model.mps', 'solve', 'solution', 'out.txt'], {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout).toContain('read with 0 errors');
  const [head, ...rows] = readFileSync(join(cwd, 'out.txt'), 'utf8').trim().split('\n');
  if (/^(Integer i|I)nfeasible/.test(head)) return { value: Infinity };
  const variables = rows.map((row) => row.trim().split(/\s+/)).map(([, name, value]) => [name, Number(value)]);
  return { value: Number(/^Optimal - objective value (\S+)/.exec(head)[1]), ...Object.fromEntries(variables) };
}

test("CBC's optimum of the MPS file is that of auto, with and without overflow", async (context) => {
  const cwd = scratch();
  let overflowing = 0;
  for (const seed of seeds(30)) {
    const [network, weights] = [randomNetwork(seed), WEIGHTINGS[seed % WEIGHTINGS.length]];
    writeFileSync(join(cwd, 'model.mps'), [...(await networkMps(network, weights))].join(''));
    const { plans, status } = await solve(network, { weights, threads: 1 });
    expect(Math.abs(relative(cbc(context, cwd).value, weightedValue(plans[0], weights))), `seed ${seed}`).toBeLessThan(
      3e-6,
    );
    overflowing += status === 'overflow';
  }
  expect(overflowing).toBeGreaterThan(5);
});

test("under rules, scenarios and limits, CBC's optimum is that of brute force", async (context) => {
  const cwd = scratch();
  const seen = { binding: 0, unmet: 0 };
  for (const seed of seeds(50)) {
    const network = withRandomRules(randomNetwork(seed, { hospitals: 3, centers: 3, periods: 2 }), seed);
    const [weights, reference] = [WEIGHTINGS[seed % WEIGHTINGS.length], bruteForce(network)];
    const limit = [{}, { risk: 1.05 * reference.value([0, 1, 0]) }, { cost: 1.02 * reference.value([1, 0, 0]) }];
    const limits = seed % 7 === 0 ? { co2: 0.9 * reference.value([0, 0, 1]) } : limit[seed % 3];
    writeFileSync(join(cwd, 'model.mps'), [...(await networkMps(network, weights, limits))].join(''));
    const [{ value }, expected] = [cbc(context, cwd), reference.value(weights, limits)];
    if (expected === Infinity) expect(value, `seed ${seed}`).toBe(Infinity);
    else expect(Math.abs(relative(value, expected)), `seed ${seed}`).toBeLessThan(2e-6);
    if (expected > reference.value(weights) + 1e-3) seen[expected === Infinity ? 'unmet' : 'binding']++;
  }
  expect(Math.min(seen.binding, seen.unmet)).toBeGreaterThan(2);
});

test('names carry the scenario, and the optimum includes what is forced', async (context) => {
  const cwd = scratch();
  const network = {
    version: 1,
    periods: ['1'],
    hospitals: [{ id: 'H', waste: [100] }],
    centers: [
      { id: 'E', kind: 'existing', capacity: 60, treatmentCost: 1 },
      { id: 'L', kind: 'temporary', capacity: 100, treatmentCost: 2, setupCost: 10 },
      { id: 'idle', kind: 'temporary', capacity: 1, setupCost: 700, operatingCost: 30, force: 'operating' },
    ],
    landfills: [{ id: 'D' }],
    rules: { singleSource: 'period' },
    scenarios: [
      { name: 'low', probability: 3, wasteFactor: 0.4 },
      { name: 'high', probability: 1 },
    ],
  };
  writeFileSync(join(cwd, 'model.mps'), [...(await networkMps(network, [1, 0, 0]))].join(''));
  const value = 700 + 30 + 10 + 0.75 * 40 + 0.25 * 200;
  expect(cbc(context, cwd)).toMatchObject({ value, x_1_1_1_1: 40, x_1_2_1_2: 100, source_1_2_1_2: 1, built_3: 1 });
});

function withNetwork() {
  const cwd = scratch();
  const network = {
    version: 1,
    periods: ['1'],
    hospitals: [{ id: 'H\nENDATA', waste: [100] }],
    centers: [
      { id: 'E', kind: 'existing', capacity: 60, operatingCost: 5, treatmentCost: 1 },
      { id: 'L', kind: 'temporary', capacity: 100, treatmentCost: 2, setupCost: 10 },
    ],
    landfills: [{ id: 'D', burialCost: 0.5 }],
  };
  writeFileSync(join(cwd, 'network.json'), JSON.stringify(network));
  return { cwd, convert: (...args) => medwaste(['convert', 'network.json', ...args], { cwd }) };
}

test('convert writes a model whose variables are named, in kg', (context) => {
  const { cwd, convert } = withNetwork();
  expect(convert('model.mps', '--weights', '2,0,0').status).toBe(0);
  expect(cbc(context, cwd)).toMatchObject({ value: 410, x_1_1_1: 60, x_1_2_1: 40, on_1_1: 1, built_2: 1 });
});

test.for([
  [['model.mps'], /--weights.*1,0,0/],
  [['model.mps', '--weights', '0,0,0'], /--weights: must be three numbers/],
  [['model.json', '--weights', '1,0,0'], /--weights.*\.mps/],
])('convert refuses %j', ([args, message]) => {
  const { cwd, convert } = withNetwork();
  expect(convert(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(join(cwd, args[0]))).toBe(false);
});
