import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { solve } from '../../bindings/index.js';
import { optimum } from '../../bindings/solve/exact/reference.js';
import { checkResult } from '../../bindings/model/result/check.js';
import { weightedValue } from '../../bindings/model/result/front.js';
import { scratch } from '../support/cli.js';
import { needShared } from '../support/needs.js';
import { randomNetwork, relative, seeds } from '../support/networks.js';

const ALGORITHMS = ['auto', 'goa', 'ts', 'mgotsa'];
const QUICK = { threads: 1, evaluations: 1000 };

test.for(ALGORITHMS)('every plan of %s is feasible and scored right', async (algorithm) => {
  let plans = 0;
  for (const seed of seeds(40)) {
    const network = randomNetwork(seed, { hospitals: 8, centers: 5, periods: 4 });
    const result = await solve(network, { ...QUICK, algorithm, seed, plans: 20 });
    expect(checkResult(network, result), `seed ${seed}`).toEqual([]);
    expect(result.plans.length).toBeLessThanOrEqual(20);
    expect(result.plans.map(({ cost }) => cost)).toEqual(result.plans.map(({ cost }) => cost).sort((a, b) => a - b));
    plans += result.plans.length;
  }
  expect(plans).toBeGreaterThan(300);
});

function scaled(items, fields, factor) {
  for (const item of items) {
    for (const field of fields.filter((field) => field in item)) {
      item[field] = Array.isArray(item[field]) ? item[field].map((value) => value * factor) : item[field] * factor;
    }
  }
}

const closedWhere = (rows, columns, isClosed) =>
  rows.map((_, i) => columns.map((_, j) => (isClosed(i, j) ? null : 0.01 * (1 + ((i + 2 * j) % 5)))));

const ODD = {
  'no waste': (n) => scaled(n.hospitals, ['waste'], 0),
  'no capacity': (n) => scaled(n.centers, ['capacity'], 0),
  'one of each': (n) => {
    n.periods.length = n.hospitals.length = n.centers.length = n.landfills.length = n.hospitals[0].waste.length = 1;
    n.collection.density = 1;
  },
  'no existing center': (n) => n.centers.forEach((center) => (center.kind = 'temporary')),
  'a hospital with no open link': (n) => (n.collection.cost = closedWhere(n.hospitals, n.centers, (h) => h === 1)),
  'a center with no landfill': (n) => (n.disposal.cost = closedWhere(n.centers, n.landfills, (c) => c === 0)),
  'no landfill in reach': (n) => (n.disposal.cost = closedWhere(n.centers, n.landfills, () => true)),
  'all costs equal': (n) => {
    n.centers = n.centers.map(({ id }) => ({ ...n.centers.at(-1), id }));
    Object.assign(n, { collection: { cost: 1, risk: 1, co2: 1 }, disposal: { cost: 1, co2: 1 } });
  },
  'a constant objective': (n) => {
    scaled(n.centers, ['treatmentCo2', 'establishmentCo2'], 0);
    n.collection.co2 = n.disposal.co2 = 0;
  },
  'nothing costs anything': (n) => {
    n.centers = n.centers.map(({ id, capacity }) => ({ id, capacity, kind: 'existing' }));
    Object.assign(n, { collection: {}, disposal: {}, landfills: [{ id: 'D' }] });
    scaled(n.hospitals, ['severity'], 0);
  },
  'prices 40,000 times larger': (n) => {
    scaled(n.centers, ['operatingCost', 'treatmentCost', 'establishmentCost', 'setupCost'], 40_000);
    scaled([...n.landfills, n.collection.cost, n.disposal.cost], ['burialCost', 'perKm'], 40_000);
  },
  'waste 1,000 times smaller': (n) => scaled([...n.hospitals, ...n.centers], ['waste', 'storage', 'capacity'], 1e-3),
  'waste in thirds that fit exactly': (n) => {
    n.hospitals = n.hospitals
      .slice(0, 3)
      .map((hospital) => ({ ...hospital, waste: [2 / 3, 2 / 3, 2 / 3], storage: 0 }));
    n.collection.density = 1;
    n.centers.forEach((center) => (center.capacity = 2));
  },
  'unlimited capacity and storage': (n) => scaled([...n.hospitals, ...n.centers], ['storage', 'capacity'], 1e9),
  'links priced out at a billion': (n) => {
    n.collection.cost = closedWhere(n.hospitals, n.centers, (h, c) => (h + c) % 3 === 0).map((row) =>
      row.map((cost) => cost ?? 1e9),
    );
  },
};

describe.for(Object.keys(ODD))('%s', (name) => {
  const network = generateNetwork({
    hospitals: 6,
    centers: 5,
    existing: 2,
    landfills: 2,
    periods: 3,
    storageRatio: 0.2,
  });
  ODD[name](network);

  test.for(ALGORITHMS)('%s gives a feasible front with the least overflow', async (algorithm) => {
    const result = await solve(network, { ...QUICK, algorithm, plans: 12 });
    expect(checkResult(network, result)).toEqual([]);
    const { overflowKg } = await optimum(network, [0, 1, 0]);
    expect(Math.abs(relative(result.overflowKg, overflowKg))).toBeLessThan(1e-6);
  });

  test("auto finds HiGHS's optimum and a bound close below it", async () => {
    const weights = [1, 0.1, 0.5];
    const [plan] = (await solve(network, { weights, threads: 1 })).plans;
    const { value } = await optimum(network, weights);
    expect(Math.abs(relative(weightedValue(plan, weights), value))).toBeLessThan(2e-6);
    expect(relative(plan.bound, value)).toBeLessThan(1e-8);
    // Identical centers make the proof slow; all the others close their gap.
    expect(relative(plan.bound, value)).toBeGreaterThan(name === 'all costs equal' ? -0.01 : -2e-6);
  });
});

test.for(['networks/city-short', 'networks/city-c', 'texas/texas'])(
  'the second opinion accepts a front of %s',
  async (name, context) => {
    const [checker, path] = ['tools/check-result.mjs', `data/${name}.json`].map((file) => needShared(context, file));
    const result = await solve(JSON.parse(readFileSync(path, 'utf8')), { plans: 30, timeLimit: 2 });
    const saved = join(scratch(), 'result.json');
    writeFileSync(saved, JSON.stringify(result));
    const { stdout } = spawnSync(process.execPath, [checker, path, saved], { encoding: 'utf8' });
    expect(stdout.trim()).toBe(`${result.plans.length} plans, all sound`);
  },
);
