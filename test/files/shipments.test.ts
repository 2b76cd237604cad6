import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { reportGeoJson } from '../../bindings/files/report/geojson.js';
import { reportWorkbook } from '../../bindings/files/report/sheets.js';
import { scorePlan } from '../../bindings/model/result/score.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { solve } from '../../dist/bindings/index.js';
import { existing, hospital, temporary, town, wave } from '../solve/explain/networks.js';
import { medwaste, scratch } from '../support/cli.js';

const LEAST_COST = { weights: [1, 0, 0] };
const total = (rows, key) => rows.reduce((sum, row) => sum + (row[key] ?? 0), 0);
const geoJsonOf = (network, result) => JSON.parse(reportGeoJson(network, result).join(''));
const layer = ({ features }, name) => features.map(({ properties }) => properties).filter((own) => own.layer === name);

async function tablesOf(bytes) {
  const sheets = await readWorkbook(Buffer.from(bytes));
  const records = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((key, c) => [key, row[c]])));
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, records(data)]));
}

/** One degree of the equator, 111.19 km, lies between each place and the next. */
function equator(lons = [10, 11, 12]) {
  const [first, second, third] = lons.map((lon) => ({ lat: 0, lon }));
  return town(
    [hospital('=H', [100, 40], { name: '<b>"Ash"</b>', servedBy: 'E', ...first })],
    [existing('E', 200, { name: '=1+1', treatmentCost: 2, residueShare: 0.5, ...second }), temporary('Far', 0)],
    {
      landfills: [{ id: 'D', burialCost: 3, ...third }],
      collection: { cost: 1 },
      disposal: { cost: { perKm: 0.01 }, distanceKm: [[150], [9]] },
    },
  );
}

test('in each scenario, the shipments add up to the parts of the cost', async () => {
  const network = generateNetwork({ hospitals: 8, centers: 5, periods: 3 });
  network.centers[0].residueShare = 0.3;
  network.scenarios = [1, 1.3].map((wasteFactor, s) => ({ name: `s${s}`, probability: 1, wasteFactor }));
  const result = await solve(network, { ...LEAST_COST, gap: 0.05 });
  const tables = await tablesOf(await reportWorkbook(network, result));
  const map = geoJsonOf(network, result);
  const [{ established, scenarios }] = result.plans;
  scenarios.forEach(({ name, periods }, s) => {
    const { parts } = scorePlan(network, { established, periods }, s);
    const own = (rows) => rows.filter(({ scenario }) => scenario === name);
    const rows = own(tables.shipments);
    for (const leg of ['collection', 'disposal']) {
      for (const hauls of [rows.filter((row) => row.leg === leg), own(layer(map, leg))]) {
        expect(total(hauls, 'cost')).toBeCloseTo(parts[leg].cost, 4);
      }
    }
    expect(total(rows, 'treatmentCost')).toBeCloseTo(parts.treatment.cost, 4);
    expect(total(rows, 'burialCost')).toBeCloseTo(parts.burial.cost, 4);
    expect(total(own(tables.service), 'cost')).toBeCloseTo(parts.collection.cost, 4);
    expect(total(own(tables.service), 'sharePercent')).toBeCloseTo(800, 6);
    const kg = total(own(layer(map, 'collection')), 'kg');
    expect(total(own(layer(map, 'center')), 'treatedKg')).toBeCloseTo(kg, 4);
    const hospitals = own(layer(map, 'hospital'));
    expect(total(hospitals, 'wasteKg') - total(hospitals, 'leftAtEndKg')).toBeCloseTo(kg, 4);
    expect(own(layer(map, 'center')).flatMap(({ id, status }) => (status === 'build' ? id : []))).toEqual(established);
  });
});

test('a workbook has road or straight km, who serves whom, formats and filters', async () => {
  const network = equator();
  network.hospitals.push(hospital('Shut', [0, 0]));
  const bytes = await reportWorkbook(network, await solve(network, LEAST_COST));
  const tables = await tablesOf(bytes);
  expect(Object.keys(tables).join(' ')).toMatch(/front build operation shipments backlog objectives outcomes service$/);
  expect(tables.shipments.slice(0, 2)).toMatchObject([
    { from: '=H', toName: '=1+1', km: expect.closeTo(111.19, 1), cost: 100, treatmentCost: 200, burialCost: null },
    { kg: 50, km: 150, cost: 75, treatmentCost: null, burialCost: 150 },
  ]);
  expect(tables.service).toMatchObject([
    { hospital: '=H', name: '<b>"Ash"</b>', center: 'E', servedBy: 'E', kg: 140, firstPeriod: 'w1', periods: 2 },
    { hospital: 'Shut', center: null, kg: 0 },
  ]);
  expect(tables.summary.at(-1).value).toMatch(/^Plan 1 builds no temporary center. It costs 735 over 2 periods./);
  const files = unzipSync(bytes);
  const sheet = (name) => strFromU8(files[`xl/worksheets/sheet${Object.keys(tables).indexOf(name) + 1}.xml`]);
  expect(sheet('shipments')).toContain('<autoFilter ref="A1:K5"/>');
  expect(sheet('summary')).not.toContain('autoFilter');
  expect(sheet('service')).not.toContain('<f>');
  const styles = strFromU8(files['xl/styles.xml']);
  const formatAt = (cell) => {
    const style = new RegExp(`r="${cell}" s="(\\d+)"`).exec(sheet('shipments'))[1];
    const [, id] = [...styles.split('<cellXfs')[1].matchAll(/numFmtId="(\d+)"/g)][style];
    return new RegExp(`numFmtId="${id}" formatCode="(.*?)"`).exec(styles)[1];
  };
  expect(['H2', 'I2'].map(formatAt)).toEqual(['#,##0.0', '#,##0.00']);
});

test('GeoJSON has the longitude first, names as they are, and no geometry for an unused place without one', async () => {
  const network = equator();
  const map = geoJsonOf(network, await solve(network, LEAST_COST));
  expect(map).toMatchObject({ type: 'FeatureCollection', medwaste: { plan: 1, cost: 735 } });
  expect(map.features.slice(0, 5)).toMatchObject([
    {
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [10, 0] },
      properties: { id: '=H', name: '<b>"Ash"</b>', center: 'E', centerName: '=1+1', wasteKg: 140 },
    },
    { properties: { id: 'E', status: 'run', hospitals: 1, treatedKg: 140, peakFullPercent: 50 } },
    { geometry: null, properties: { id: 'Far', status: 'unused' } },
    { properties: { id: 'D', buriedKg: 70 } },
    {
      geometry: { type: 'LineString', coordinates: [10, 11].map((lon) => [lon, 0]) },
      properties: { period: 'w1', kg: 100, km: expect.closeTo(111.19, 1), cost: 100 },
    },
  ]);
});

test.for([
  [[179, -179, -178], '[[[179,0],[180,1]],[[-180,1],[-179,2]]]'],
  [[-179, 177, 178], '[[[-179,0],[-180,0.5]],[[180,0.5],[177,2]]]'],
  [[180, -179, -178], '[[-180,0],[-179,2]]'],
])('a line is cut at the antimeridian: %j', async ([lons, coordinates]) => {
  const network = equator(lons);
  network.centers[0].lat = 2;
  const { features } = geoJsonOf(network, await solve(network, LEAST_COST));
  expect(JSON.stringify(features[4].geometry.coordinates)).toBe(coordinates);
});

test('a shipment that stays on its site is a point', async () => {
  const network = equator([10, 10, 12]);
  const { features } = geoJsonOf(network, await solve(network, LEAST_COST));
  expect(features[4]).toMatchObject({ geometry: { type: 'Point' }, properties: { layer: 'collection', km: 0 } });
});

test('a plan of many shipments is one JSON text', async () => {
  const network = generateNetwork({ hospitals: 300, centers: 2, periods: 8 });
  const result = await solve(network, { ...LEAST_COST, gap: 0.5 });
  const shipments = result.plans[0].periods.flatMap(({ collection }) => collection);
  expect(reportGeoJson(network, result).length).toBeGreaterThan(3);
  expect(layer(geoJsonOf(network, result), 'collection').map(({ from }) => from)).toEqual(shipments.map(([id]) => id));
});

test('both commands write GeoJSON, and missing coordinates leave the file as it was', () => {
  const cwd = scratch();
  const run = (line) => medwaste(line.split(' '), { cwd });
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const networks = { n: equator(), lost: { ...equator(), landfills: [{ id: 'D', burialCost: 3 }] }, none: wave() };
  for (const [name, network] of Object.entries(networks)) {
    writeFileSync(join(cwd, `${name}.json`), JSON.stringify(network));
  }
  expect(run('solve n.json --weights 1,0,0 --out r.json --report a.geojson').status).toBe(0);
  expect(run('report n.json r.json --out b.geojson').status).toBe(0);
  expect(JSON.parse(read('b.geojson')).features).toHaveLength(8);
  expect(run('report lost.json r.json --out b.geojson')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('GeoJSON needs lat and lon, and 1 landfill has none: "D"'),
  });
  expect(read('b.geojson')).toBe(read('a.geojson'));
  expect(run('solve none.json --report c.geojson')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('1 hospital has none: "Ash"'),
  });
  expect(readdirSync(cwd).filter((name) => !name.endsWith('.json'))).toEqual(['a.geojson', 'b.geojson']);
});
