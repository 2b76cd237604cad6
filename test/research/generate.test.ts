import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { generateNetwork, PRESETS } from '../../bindings/research/generate/index.js';
import { networkProblems } from '../../bindings/model/network/parse.js';
import { PROJECT } from '../support/needs.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const totals = ({ periods, hospitals }) => periods.map((_, t) => sum(hospitals.map(({ waste }) => waste[t])));
const shapeOf = ({ hospitals, centers, landfills, periods }) => ({
  hospitals: hospitals.length,
  centers: centers.length,
  existing: centers.filter(({ kind }) => kind === 'existing').length,
  landfills: landfills.length,
  periods: periods.length,
});

it.each(Object.keys(PRESETS))(
  'makes a valid %s network with a wave that existing centers can hardly meet',
  (preset) => {
    const network = generateNetwork({ preset });
    const waste = totals(network);
    const capacity = (centers) => sum(centers.map((center) => center.capacity)) / Math.max(...waste);
    expect(networkProblems(network)).toEqual([]);
    expect(shapeOf(network)).toEqual(PRESETS[preset]);
    expect(Math.max(...waste)).toBeGreaterThan(1.8 * Math.max(waste[0], waste.at(-1)));
    expect(capacity(network.centers)).toBeCloseTo(2, 2);
    expect(capacity(network.centers.filter(({ kind }) => kind === 'existing'))).toBeLessThan(1.05);
  },
);

it('ships the Tehran-shaped network as the example', () => {
  const example = JSON.parse(readFileSync(join(PROJECT, 'examples/tehran.json'), 'utf8'));
  expect(example).toEqual({ ...generateNetwork({ preset: 'tehran' }), currency: 'USD' });
  expect(shapeOf(example)).toEqual({ hospitals: 15, centers: 17, existing: 7, landfills: 8, periods: 5 });
  expect(example.name).toContain('synthetic');
});

it('follows the seed', () => {
  expect(generateNetwork({ seed: 7 })).toEqual(generateNetwork({ seed: 7 }));
  expect(totals(generateNetwork({ seed: 7 }))).not.toEqual(totals(generateNetwork({ seed: 8 })));
});

it.each([
  { hospitals: 1, centers: 1, existing: 0, landfills: 1, periods: 1 },
  { hospitals: 3, centers: 9, existing: 9, landfills: 4, periods: 366 },
])('takes any size: %o', (shape) => {
  const network = generateNetwork(shape);
  expect(shapeOf(network)).toEqual(shape);
  expect(networkProblems(network)).toEqual([]);
});

it('sets capacity, storage and closed links as asked', () => {
  const network = generateNetwork({ preset: 'region', capacityRatio: 0.6, storageRatio: 0, closedShare: 0.3 });
  const closed = (matrix) => matrix.flat().filter((value) => value === null).length / matrix.flat().length;
  expect(sum(network.centers.map(({ capacity }) => capacity)) / Math.max(...totals(network))).toBeCloseTo(0.6, 3);
  expect(sum(network.hospitals.map(({ storage }) => storage))).toBe(0);
  expect(closed(network.collection.density)).toBeCloseTo(0.3, 1);
  expect(closed(network.disposal.cost)).toBeGreaterThan(0.2);
});

it('refuses sizes that make no network', () => {
  expect(() => generateNetwork({ hospitals: 0, periods: 1.5, preset: 'toString' })).toThrow(
    /hospitals.*\nperiods.*\npreset/,
  );
  expect(() => generateNetwork({ centers: 2, existing: 3 })).toThrow('must not exceed the number of centers, 2');
  expect(() => generateNetwork({ hospitals: 1e6, centers: 1e6 })).toThrow('above the limit');
});
