import { expect, test } from 'vitest';
import { importList } from '../../bindings/files/import/index.js';
import { readNetwork } from '../../bindings/files/index.js';
import { csvText } from '../../bindings/files/tables/csv-writer.js';
import { conditionsOf, pairsOf } from '../../bindings/files/tables/pairs.js';
import { csvFiles, file, listening, NETWORK, readChanged, refusal } from './support.js';

async function run(table, content, { column, set, scale, where, ...rest } = {}) {
  const mapping = {
    columns: pairsOf('--column', column),
    set: pairsOf('--set', set),
    scale: pairsOf('--scale', scale).map(([field, factor]) => [field, Number(factor)]),
    where: conditionsOf(where),
    missing: [],
  };
  const options = listening(rest);
  const { sheet, skipped } = await importList(file('list', content), table, mapping, options);
  return {
    csv: csvText([sheet.columns.map(({ name }) => name), ...sheet.rows]),
    told: [...options.warnings, ...skipped.map(({ place, cause }) => `${place}: ${cause}`)].join('\n'),
  };
}

const feature = (properties, coordinates, more) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates },
  ...more,
});
const collection = (features, more) => JSON.stringify({ type: 'FeatureCollection', ...more, features }, null, 1);

test.each([
  ['code~title~lat~lon\nA~x, y~50.5~8.25\n', {}],
  ['id^lat^lon\nA^50.5^8.25\n', {}],
  [`id;lat;lon\nA;50°30'N;8°15'E\n`, {}],
  [`id;at\nA;8°15'E 50°30'N\n`, { column: ['point=at'] }],
  [`id;at\nA;N 50.5, E 8.25\n`, { column: ['point=at'] }],
  ['id,Lat,Long\nA,8.25,50.5\n', { column: ['lat=Long', 'lon=Lat'] }],
  ['id,lat,lon,state\nB,1,1,shut\nA,50.5,8.25,open\n', { where: ['state!=SHUT'] }],
  [collection([feature({ id: 'A', LAT: 0 }, [8.25, 50.5, 100])]), {}],
  [collection([feature({ code: 'A' }, [8.25, 50.5], { id: 7 })]), {}],
  [JSON.stringify(feature(null, [8.25, 50.5], { id: 'A' })), {}],
])('%j gives the hospital', async (content, flags) => {
  expect((await run('hospitals', content, flags)).csv).toBe('id,lat,lon\nA,50.5,8.25\n');
});

test('what is no point, or not in degrees, is named', async () => {
  const area = feature({ id: 'B' }, [], { geometry: { type: 'Polygon', coordinates: [] } });
  expect((await run('hospitals', collection([feature({ id: 'A' }, [8, 50]), area]))).told).toMatch(
    /feature 2, column lat: "a Polygon, not a Point"/,
  );
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3857' } };
  expect(await refusal(run('hospitals', collection([], { crs })))).toMatch(/EPSG::3857.*WGS 84/);
  expect((await run('hospitals', 'id,Y lat,lon\nA,135,34\n', { column: ['lat=Y lat'] })).told).toContain(
    '--lat lon --lon "Y lat"',
  );
});

test("GeoJSON may be one of a network's tables", async () => {
  const landfills = file('landfills.geojson', collection([feature({ id: 'D1', burialCost: 0.05 }, [51.1, 35.4])]));
  expect(await readNetwork([...csvFiles({ landfills: undefined }), landfills])).toEqual(NETWORK);
});

test('units are converted unless a factor is given, and a time is left for the network', async () => {
  const list = 'id,lat,lon,size (t/day),fee ($/t),a,b\nE1,35.5,51.2,0.5,$380,1,2\n';
  const flags = { column: ['capacity=size', 'treatmentCost=fee', 'setupCost=a+b'], set: ['kind=existing'] };
  const { csv } = await run('centers', list, flags);
  expect((await readChanged({ centers: csv })).centers[0]).toMatchObject({
    capacity: 3500,
    treatmentCost: 0.38,
    setupCost: 3,
  });
  expect((await run('centers', list, { ...flags, scale: ['capacity=2', 'treatmentCost=0.001'] })).csv).toMatch(
    /capacity,.*\nE1,35.5,51.2,existing,1,0.38,3\n/,
  );
});

test.each([
  [
    'site,when,t\nA,15/06/2020,1.4\nA,08/06/2020 09:00,0.5\nA,08/06/2020 15:00,0.2\n',
    { column: ['hospital=site', 'period=when', 'kg=t'] },
  ],
  ['site,name,2020-06-15,2020-06-08\nA,Ash,1400,700\n', { column: ['hospital=site'] }],
  ['date,A,B\n2020-06-08,700,1\n2020-06-15,1400,1\n', { where: ['hospital!=B'] }],
  [
    'hospital,date,red,yellow\nA,2020-06-08,300,50\nA,2020-06-15,600,100\n',
    { column: ['kg=red+yellow'], scale: ['kg=2'] },
  ],
  ['hospital,date,kg per day\nA,2020-06-08,100\nA,2020-06-15,200\nB,2020-06-15,N/A\n', {}],
])('%j gives the waste', async (content, flags) => {
  expect((await run('waste', content, flags)).csv).toBe('hospital,period,kg\nA,2020-06-08,700\nA,2020-06-15,1400\n');
});

test.each([
  [
    'a,b,total_cost\nA,X,3000\nA,Y,NULL\nB,X,\nB,Y,12000\n',
    { column: ['from=a', 'to=b', 'distanceKm=total_cost'], distanceUnit: 'm' },
  ],
  [
    'a,b,len\nA,X,3000\nA,Y,null\nB,X,\nB,Y,12000\n',
    { column: ['from=a', 'to=b', 'distanceKm=len'], scale: ['distanceKm=0.001'] },
  ],
  ['metres,X,Y\nA,3000,inf\nB,,12000\n', {}],
])('%j gives the links', async (content, flags) => {
  expect((await run('links', content, flags)).csv).toBe('from,to,distanceKm\nA,X,3\nA,Y,NULL\nB,X,\nB,Y,12\n');
});

test.each([
  ['hospitals', 'id,t\nA,1\n', { column: ['storge=t'] }, /did you mean "storage"/],
  ['hospitals', 'id\nA\n', { column: ['name=title'] }, /there is no column "title"/],
  ['hospitals', 'id,room (tons)\nA,1\n', { column: ['storage=room (tons)'] }, /is in "tons", and a ton is ambiguous/],
  ['hospitals', 'id,beds\nA,"1,200"\n', { column: ['storage=beds'] }, /is ambiguous.*--decimal/],
  ['hospitals', 'id\nA\n', { set: ['severity=high'] }, /--set severity: must be a number/],
  // The state ID in a row of data is not taken for a header.
  ['hospitals', 'no,state,beds\n1,TX,5\n2,ID,6\n3,CA,7\n', {}, /row 1: there is no column "id"/],
  ['hospitals', 'id+name\nA+B\n', {}, /--delimiter/],
  ['waste', 'site,when,kg\nA,1,1\n', {}, /--column hospital=COLUMN.*--column period=COLUMN/s],
  ['links', 'a,b,km\n1,2,3\n', {}, /--column from=COLUMN/],
  ['hospitals', 'id,state\nA,TX\n', { where: ['stat=TX'] }, /no column "stat"; did you mean "state"/],
])('%s from %j is refused', async (table, content, flags, message) => {
  expect(await refusal(run(table, content, flags))).toMatch(message);
});
