import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plausibilityWarnings } from '../../bindings/files/index.js';
import { greatCircleKm } from '../../bindings/model/network/great-circle.js';
import { generateNetwork, PRESETS } from '../../bindings/research/generate/index.js';
import { listening, readChanged, TABLES } from '../files/support.js';
import { needShared, PROJECT } from '../support/needs.js';

const lines = (network) => plausibilityWarnings(network).map(({ place, cause }) => `${place}: ${cause}`);

function edited(edit) {
  const network = generateNetwork();
  edit(network);
  return lines(network);
}

/** Road distances of `times` the great circle. */
function roads(network, times) {
  const { hospitals, centers } = network;
  network.collection.distanceKm = hospitals.map((hospital) =>
    [...greatCircleKm([hospital], centers)].map((km) => times * km),
  );
  return network.collection.distanceKm;
}

function scale(places, factor, ...fields) {
  for (const place of places) for (const field of fields) place[field] &&= place[field] * factor;
}

test.each([
  [(n) => delete n.centers[1].treatmentCo2, /^center "E2", treatmentCo2: is blank, so it counts as 0/],
  [(n) => delete n.centers[3].establishmentCost, /^center "L2", establishmentCost: is blank/],
  [(n) => delete n.centers[0].density, /^center "E1", density: is blank, so it counts as 1/],
  [(n) => delete n.landfills[0].burialCost, /^landfill "D1", burialCost: is blank/],
  [
    (n) =>
      n.centers.forEach((center, c) =>
        Object.assign(center, {
          kind: c === 2 ? 'temporary' : 'existing',
          establishmentCost: undefined,
          setupCost: undefined,
        }),
      ),
    /"L1".*free to build/,
  ],
  [(n) => delete n.collection.cost, /^collection.cost: collection costs nothing/],
  [(n) => (n.disposal.cost = { perKm: 0 }), /^disposal.cost: disposal costs nothing/],
  [(n) => delete n.disposal.co2, /^disposal.co2: disposal emits no CO2/],
  [
    (n) => (scale(n.centers, 0, 'treatmentCo2', 'establishmentCo2'), (n.collection.co2 = n.disposal.co2 = 0)),
    /no data on CO2/,
  ],
  [(n) => (n.centers[0].lon *= -1), /^center "E1", lon: .*sign of lon/],
  [(n) => (n.hospitals[2].lat *= -1), /^hospital "H3", lat: .*sign of lat/],
  [({ landfills: [d] }) => ([d.lat, d.lon] = [d.lon, d.lat]), /^landfill "D1", lat: .*swapped/],
  [(n) => Object.assign(n.hospitals[0], { lat: 0, lon: 0 }), /"H1", lat: .*unknown place/],
  [(n) => (n.hospitals[0].lat -= 5), /"H1", lat: lies \d+ km .*check its lat and lon/],
  [(n) => roads(n, 1300), /^collection.distanceKm: .*1,300 times.*metres/],
  [(n) => roads(n, 1.3 / 1.609), /look like miles/],
  [(n) => roads(n, 0.0013), /no road is that short/],
  [(n) => (roads(n, 1.3)[1][2] *= 1000), /from hospital "H2" to center "L1": is [\d,]+ km, but the straight line/],
  [(n) => (roads(n, 1.3)[1][2] = 0), /"H2" to center "L1": is 0 km.*no road is that short/],
  [(n) => scale(n.centers, 1000, 'treatmentCost'), /^centers.treatmentCost: .*tonne/],
  [(n) => scale([n.centers[2]], 1000, 'treatmentCost'), /^center "L1", treatmentCost: .*what others have/],
  [(n) => scale([n.centers[0]], 1000, 'operatingCost'), /^center "E1", operatingCost: .*what others have/],
  [
    (n) => {
      for (const place of [...n.hospitals, ...n.centers, ...n.landfills]) place.lon -= 52.9;
      n.centers[0].lon *= -1;
    },
    /^center "E1", lon: lies 2\d\d km.*sign of lon/,
  ],
  [(n) => scale(n.landfills, 1000, 'burialCost'), /^landfills.burialCost: .*tonne/],
  [(n) => scale(n.centers, 1000, 'treatmentCo2'), /^centers.treatmentCo2: .*kg\/t/],
  [(n) => (n.collection.cost.perKm = 1.2), /^collection.cost: 1.2 is about 600 times/],
  [(n) => (n.collection.co2.perKm = 0.36), /^collection.co2: /],
  [(n) => scale(n.centers, 1 / 7, 'capacity'), /^centers.capacity: .*per day/],
  [
    (n) =>
      (n.hospitals[0].waste = n.periods.map((_, t) => n.hospitals.slice(1).reduce((sum, h) => sum + h.waste[t], 0))),
    /"H1", waste: is the sum/,
  ],
])('mistake %# gives one warning', (edit, message) => {
  expect(edited(edit)).toEqual([expect.stringMatching(message)]);
});

test('a whole list with the wrong sign is named, up to ten places', () => {
  expect(edited((n) => scale(n.centers, -1, 'lon'))).toEqual(
    Array(6).fill(expect.stringMatching(/^center .*sign of lon/)),
  );
  const many = generateNetwork({ preset: 'medium' });
  scale(many.centers, -1, 'lon');
  expect(lines(many).at(-1)).toContain('The same holds for 10 others');
});

test.each([
  (n) => (n.centers[1].treatmentCo2 = 0),
  (n) => roads(n, 1.4),
  (n) => (n.collection.cost = n.hospitals.map(() => n.centers.map((_, c) => (c === 0 ? 1e9 : 0.1)))),
  (n) =>
    [...n.hospitals, ...n.centers, ...n.landfills].forEach((place) => (place.lon = ((place.lon + 308.6) % 360) - 180)),
  (n) => {
    scale(n.centers, 42_000, 'operatingCost', 'treatmentCost', 'establishmentCost', 'setupCost');
    scale(n.landfills, 42_000, 'burialCost');
    scale([n.collection.cost, n.disposal.cost], 42_000, 'perKm');
  },
])('a stated 0, roads, a link priced out, the date line and a small currency give none (%#)', (edit) => {
  expect(edited(edit)).toEqual([]);
});

test('the example and the generated networks give none', () => {
  expect(lines(JSON.parse(readFileSync(join(PROJECT, 'examples/tehran.json'), 'utf8')))).toEqual([]);
  for (const preset of Object.keys(PRESETS))
    for (const seed of [1, 2, 3]) expect(lines(generateNetwork({ preset, seed }))).toEqual([]);
});

test.for(['texas/texas', 'states/new-york', 'states/ohio', 'states/pennsylvania'])('%s gives none', (name, context) => {
  expect(lines(JSON.parse(readFileSync(needShared(context, `data/${name}.json`), 'utf8')))).toEqual([]);
});

test('tables name the cell, if they are asked to', async () => {
  const [asked, unasked] = [listening({ plausibility: true }), listening()];
  const changes = { landfills: TABLES.landfills.replace('51.1', '-51.1'), links: 'from,to,km\nH2,L1,1\n' };
  for (const options of [asked, unasked]) await readChanged(changes, options);
  expect(asked.warnings.map((line) => line.split(': ')[0])).toEqual(
    expect.arrayContaining([
      'landfills.csv, row 2, column lon (landfill "D1")',
      'centers.csv, row 3, column operatingCost (center "L1")',
      'links.csv, row 2, column km (from hospital "H2" to center "L1")',
      'rates.csv, disposal cost',
    ]),
  );
  expect(unasked.warnings).toEqual([]);
});
