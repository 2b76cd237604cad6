import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseManifest } from '../../../bindings/research/batch/manifest.js';
import { SCALABLE_FIELDS, scaleNetwork } from '../../../bindings/research/batch/scale.js';
import { generateNetwork } from '../../../bindings/research/generate/index.js';
import { parseNetwork } from '../../../bindings/model/network/parse.js';
import { loadManifest } from '../../../bindings/research/batch/manifest.node.js';
import { PROJECT } from '../../support/needs.js';
import { withManifest } from './support.js';

const parse = (fields) => parseManifest({ version: 1, networks: ['a.json'], ...fields }, 'm.json');

test('the example is a manifest', async () => {
  const { networks, variants, seeds } = await loadManifest(join(PROJECT, 'examples/batch.json'));
  expect([networks.map(({ name }) => name), seeds]).toEqual([
    ['tehran', 'medium-1'],
    [1, 2, 3],
  ]);
  expect((await networks[0].load()).hospitals).toHaveLength(15);
  expect(variants[3].options).toMatchObject({ algorithm: 'ts', evaluations: 5000, params: { ts: { tenure: 30 } } });
});

test.each([
  [{ version: 2 }, /version: is 2.*update medwaste/],
  [{ seed: 3 }, /seed: is not a known field; did you mean "seeds"/],
  [{ networks: [] }, /networks: is empty/],
  [{ networks: [7] }, /networks\[0\]: must be a path/],
  [{ networks: [{ generate: { preset: 'huge' } }] }, /networks\[0\].generate.preset: must be one of/],
  [{ networks: [{ generate: { hospital: 3 } }] }, /did you mean "hospitals"/],
  [{ algorithms: ['ts', 'ts'] }, /algorithms\[1\]: repeats the name "ts"/],
  [{ algorithms: ['tabu'] }, /algorithms\[0\]: must be "auto" or/],
  [{ seeds: [1, 1.5, 1] }, /seeds\[1\]: must be a whole.*\n.*seeds\[2\]: repeats 1/],
  [{ seeds: '10' }, /seeds: must be a count, or a list/],
  [{ options: { timelimit: 1, plans: 0 } }, /did you mean "timeLimit".*\n.*options.plans: must be/],
  [
    { scenarios: [{ name: 'x', scale: { wast: 2, capacity: -1 } }] },
    /mean "waste".*\n.*capacity: must not be negative/,
  ],
  [
    {
      options: { params: { goa: { cMin: 0.5 } } },
      scenarios: [{ name: 'x', options: { params: { goa: { cMax: 0.1 } } } }],
    },
    /cMin: must not exceed/,
  ],
  [{ hospitals: [] }, /is a network/],
])('%j is refused', (fields, message) => {
  expect(() => parse(fields)).toThrow(message);
});

test('a star matches files beside the manifest, and names stay apart', async () => {
  const folder = withManifest({ networks: ['a/n*.json', 'b/*'] });
  for (const name of ['a', 'b']) mkdirSync(join(folder, name));
  for (const path of ['a/n1.json', 'a/n2.json', 'a/x.json', 'b/n1.json', 'b/.hidden'])
    writeFileSync(join(folder, path), '');
  const { networks } = await loadManifest(join(folder, 'manifest.json'));
  expect(networks.map(({ name }) => name)).toEqual([join('a', 'n1.json'), 'n2', join('b', 'n1.json')]);
  const none = join(withManifest({ networks: ['*.xlsx'] }), 'manifest.json');
  await expect(loadManifest(none)).rejects.toThrow(/networks\[0\]: matches no file/);
});

test('scaling reaches defaults, lists, matrices and rates, and leaves the original alone', () => {
  const network = {
    version: 1,
    periods: ['1', '2'],
    hospitals: [{ id: 'H', waste: [1, 2] }],
    centers: [
      { id: 'A', kind: 'existing', capacity: [3, 4] },
      { id: 'B', kind: 'existing', capacity: 5 },
    ],
    landfills: [{ id: 'D' }],
    collection: { cost: [[6, null]], co2: { perKm: 7 }, risk: 8 },
    disposal: { cost: { perKm: 9 }, distanceKm: [[1], [2]] },
  };
  const before = structuredClone(network);
  const fields = [
    'waste',
    'severity',
    'capacity',
    'collection.cost',
    'collection.density',
    'collection.distanceKm',
    'disposal.distanceKm',
  ];
  expect(scaleNetwork(network, Object.fromEntries(fields.map((field) => [field, 2])))).toEqual({
    ...before,
    hospitals: [{ id: 'H', waste: [2, 4], severity: 2 }],
    centers: [
      { id: 'A', kind: 'existing', capacity: [6, 8] },
      { id: 'B', kind: 'existing', capacity: 10 },
    ],
    collection: { cost: [[12, null]], co2: { perKm: 14 }, risk: 8, density: 2 },
    disposal: { cost: { perKm: 9 }, distanceKm: [[2], [4]] },
  });
  expect(network).toEqual(before);
});

test.each(SCALABLE_FIELDS)('scaling %s gives another valid network', (field) => {
  const network = generateNetwork();
  network.hospitals[0].initialBacklog = 5;
  expect(parseNetwork(scaleNetwork(network, { [field]: 1.5 }))).not.toEqual(network);
});
