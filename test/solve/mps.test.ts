import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solve } from '../../bindings/index.js';
import { weightedValue } from '../../bindings/model/result/front.js';
import { networkMps } from '../../bindings/solve/exact/mps.js';
import { medwaste, scratch } from '../support/cli.js';
import { needProgram } from '../support/needs.js';
import { randomNetwork, relative, seeds, WEIGHTINGS } from '../support/networks.js';

/** CBC's optimum of model.mps, and its variables by name. */
function cbc(context, cwd) {
  const { stdout } = spawnSync(needProgram(context, 'cbc'), ['model.mps', 'solve', 'solution', 'out.txt'], {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout).toContain('read with 0 errors');
  const [head, ...rows] = readFileSync(join(cwd, 'out.txt'), 'utf8').trim().split('\n');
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
