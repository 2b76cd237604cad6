import { describe, expect, test } from 'vitest';
import { toArrays } from '../../bindings/model/network/arrays.js';
import { readNetwork, readNetworkDraft } from '../../bindings/files/index.js';
import { csvFiles, file, listening, NETWORK, readChanged, refusal, TABLES } from './support.js';

test.each(
  Object.entries({
    'clean tables': {},
    'rows in any order, dates in any spelling': {
      waste:
        'Date;Hospital ID;Waste (kg)\n15.06.2020;H2;40\n15.06.2020;007;2.623\n08.06.2020;007;1.910,5\n08.06.2020;H2;0\n',
    },
    'a column for each period': {
      waste:
        'hospital,name,15 Jun 2020,8 Jun 2020,ward,Total\n007,North,2623,1910.5,a,4533.5\nH2,South,40,0,b,40\nTotal,,2663,1910.5,,\n',
    },
    'names and Persian digits for ids': { waste: TABLES.waste.replaceAll('007', '۰۰۷').replaceAll('H2', 'South') },
    'other names of files, columns and kinds': {
      centers: undefined,
      'Plan - Treatment Centres (1)':
        'Centre,Type,Latitude,Longitude,Capacity_kg,Operating cost (USD)\nE1,EXISTING,35.5,51.2,5000,$100\nL1, Temporary.,35.8,51.5,2500,\n',
    },
    'a decimal mark that another table proves': {
      waste: 'hospital,2020-06-08,2020-06-15\n007,1910.5,2623\nH2,0,40\n',
      centers: TABLES.centers.replace('5000', '"5,000"'),
    },
  }),
)('%s give the network', async (_, changes) => {
  expect(await readChanged(changes)).toEqual(NETWORK);
});

test('an extra column with a number in its name is no period', async () => {
  const waste = 'hospital,Week 1,Week 2,Beds 2020\n007,1,2,300\nH2,3,4,200\n';
  expect((await readChanged({ waste })).periods).toEqual(['Week 1', 'Week 2']);
});

test('SUM is a total, unless its row is that of a place', async () => {
  const ids = async (row) => (await readChanged({ landfills: TABLES.landfills + row })).landfills.map(({ id }) => id);
  expect([await ids('SUM,,,0.05'), await ids('SUM,20,85,0.05')]).toEqual([['D1'], ['D1', 'SUM']]);
});

test('a decimal mark passes only between tables with the same delimiter', async () => {
  const waste = (mark) => `hospital${mark}1\n007${mark}"1,234"\nH2${mark}5\n`;
  expect((await readChanged({ waste: waste(',') })).hospitals[0].waste).toEqual([1234]);
  expect(await refusal(readChanged({ waste: waste(';') }))).toMatch(/--decimal/);
});

describe('links', () => {
  test('override the rates, which fill in the rest', async () => {
    const { collection } = await readChanged({
      rates: 'leg,measure,perKm,value\ncollection,cost,2,\ncollection,risk,,3\ncollection,co2,5,\n',
      links:
        'from,to,distanceKm,cost,risk,density,closed\n007,E1,10,,7,4,\n007,L1,20,1,,,no\nH2,E1,,,,,yes\nH2,L1,30,,,,\n',
    });
    expect(collection).toEqual({
      distanceKm: [
        [10, 20],
        [null, 30],
      ],
      cost: [
        [20, 1],
        [null, 60],
      ],
      risk: [
        [7, 3],
        [null, 3],
      ],
      density: [
        [4, 1],
        [null, 1],
      ],
      co2: { perKm: 5 },
    });
  });

  test('closing one leaves the others at their great-circle price', async () => {
    const network = await readChanged({ links: 'from,to,closed\n007,L1,TRUE\nE1,D1,x\n' });
    const [open, closed] = [toArrays(NETWORK), toArrays(network)];
    expect([...closed.collection[0]]).toEqual([...open.collection[0]].with(1, Infinity));
    expect([...closed.disposal[0]]).toEqual([Infinity, 0.05]);
  });

  test('a length that cannot be known is not made up', async () => {
    const changes = { hospitals: 'id\n007\nH2\n', links: 'from,to,km\n007,E1,1\n007,L1,1\nH2,E1,1\n' };
    expect(await refusal(readChanged(changes))).toMatch(/links.csv: the link from "H2" to "L1" has no length/);
    const options = listening();
    expect((await readChanged({ ...changes, rates: 'leg,measure,value\n' }, options)).collection).toBeUndefined();
    expect(options.warnings).toEqual([expect.stringContaining('ignored distanceKm')]);
  });

  test('ids that fit both legs need the leg', async () => {
    const changes = { centers: TABLES.centers.replace('E1', 'H2'), landfills: TABLES.landfills.replace('D1', 'L1') };
    expect(await refusal(readChanged({ ...changes, links: 'from,to,co2\nH2,L1,9\n' }))).toMatch(
      /row 2: fits both legs/,
    );
    expect((await readChanged({ ...changes, links: 'from,to,leg,co2\nH2,L1,disposal,9\n' })).disposal).toEqual({
      co2: [[9], [0]],
    });
  });
});

test('capacity overrides by period', async () => {
  const { centers } = await readChanged({ capacity: 'centre,period,kg\nL1,15/06/2020,0\n' });
  expect(centers.map(({ capacity }) => capacity)).toEqual([5000, [2500, 0]]);
});

test('a draft needs no waste, and lays capacity out on the periods of a forecast', async () => {
  const files = csvFiles({ waste: undefined, capacity: 'center,period,kg\nL1,2020-07,9\n' });
  const draft = await readNetworkDraft(files, { periods: ['2020-06', '2020-07'] });
  expect([draft.hospitals[0].waste, draft.centers[1].capacity]).toEqual([undefined, [2500, 9]]);
});

test.each([
  [
    { waste: TABLES.waste.replace('H2', 'H22') },
    /waste.csv, row 4, column hospital: there is no hospital "H22"; did you mean "H2"\?/,
  ],
  [{ waste: TABLES.waste.replace('007', '7') }, /row 2, column hospital: .*did you mean "007"\? Ids are text/],
  [{ waste: `${TABLES.waste}H2,8 Jun 2020,1\n` }, /waste.csv, row 6: repeats row 4/],
  [
    { waste: TABLES.waste.replace('H2,2020-06-15,40\n', '') },
    /waste.csv: hospital "H2" has no waste for period "2020-06-15"/,
  ],
  [{ waste: TABLES.waste.replace(',40', ',') }, /row 5, column kg: is blank/],
  [{ waste: TABLES.waste.replace(',40', ',-999') }, /waste.csv, row 5, column kg: must not be negative/],
  [{ waste: 'hospital,1,2\n007,1,2\nH2,3,-4\n' }, /row 3, column 2: must not be negative/],
  [{ waste: 'hospital,w1,W 01\n007,1,2\nH2,3,4\n' }, /row 2, column W 01: is a second column/],
  [{ waste: 'hospital,w1 (l),w2 (l)\n007,1,2\nH2,3,4\n' }, /is in "l", but must be in kg/],
  [{ waste: 'hospital,kg\n007,1\n' }, /no column "period"/],
  [{ waste: 'hospital,period,kg\n' }, /has no rows of waste/],
  [{ waste: undefined }, /has no waste table/],
  [{ hospitals: `${TABLES.hospitals}H2,Again,35,51,1\n` }, /hospitals.csv, row 4, column id: repeats row 3/],
  [
    { hospitals: TABLES.hospitals.replace('35.6', '135.6') },
    /hospitals.csv, row 3, column lat: must be a number of degrees/,
  ],
  [{ hospitals: TABLES.hospitals.replace('35.6', '') }, /hospitals.csv, row 3, column lat: is missing/],
  [{ hospitals: TABLES.hospitals.replace('storage', 'storge') }, /hospitals.csv, row 1, column "storge": .*"storage"/],
  [{ landfills: 'id\n#N/A\n' }, /is an error of the spreadsheet/],
  [
    { centers: TABLES.centers.replace('temporary', 'temporay') },
    /centers.csv, row 3, column kind: .*did you mean "temporary"/,
  ],
  [{ centers: TABLES.centers.replace('2500', '') }, /centers.csv, row 3, column capacity: is missing/],
  [{ centres: TABLES.centers }, /centres.csv: is a second centers table/],
  [{ capacty: 'center,period,kg\n' }, /capacty.csv: .*did you mean "capacity"/],
  [
    { capacity: 'center,period,kg\nE1,2020-06-16,1\n' },
    /capacity.csv, row 2, column period: there is no period "2020-06-16"/,
  ],
  [{ capacity: 'center,period,kg\nE1,2020-06-15,\n' }, /capacity.csv, row 2, column kg: is blank/],
  [{ rates: `${TABLES.rates}Collection,COST,1\n` }, /rates.csv, row 3: repeats row 2/],
  [{ rates: 'leg,measure,perKm\ndisposal,risk,1\n' }, /disposal has no risk/],
  [{ rates: 'leg,measure,perKm,value\ndisposal,cost,1,2\n' }, /has both/],
  [{ rates: 'leg,measure,value\ndisposal,cost,-1\n' }, /rates.csv, row 2, column value: must not be negative/],
  [{ links: 'from,to,cost\n007,D1,1\n' }, /links.csv, row 2, column to: there is no center "D1"/],
  [{ links: 'from,to,cost\nH2,E1,1\nH2,E1,2\n' }, /row 3: repeats row 2/],
  [{ links: 'from,to,cost\nH2,L1,-1\n' }, /links.csv, row 2, column cost: must not be negative/],
  [{ links: 'from,to,distance (minutes)\nH2,L1,1\n' }, /must be in km/],
  [{ links: 'from,to,closed\nH2,L1,maybe\n' }, /must be "yes" or "no"/],
  [{ network: 'version\n2\n' }, /network.csv, version: is 2/],
])('fault %# is named by file, row and column', async (changes, message) => {
  expect(await refusal(readChanged(changes))).toMatch(message);
});

test('the faults of all tables are listed at once', async () => {
  const changes = {
    hospitals: TABLES.hospitals.replace('1500', 'lots'),
    landfills: TABLES.landfills.replace('0.05', '-1'),
    rates: 'leg,measure,perKm\nx,cost,1\n',
  };
  expect((await refusal(readChanged(changes))).split('\n')).toHaveLength(3);
});

test('a missing rates table, an unknown file and a footnote are told', async () => {
  const options = listening();
  await readChanged(
    { rates: undefined, prices: 'a\n', landfills: `${TABLES.landfills}Source: a survey,,,\n` },
    options,
  );
  expect(options.warnings.join('\n')).toMatch(
    /prices.csv: ignored.*transport is free.*"Source: a survey" is taken as a landfill/s,
  );
});

test('JSON is told by its name or content, and one CSV file is no network', async () => {
  expect(await readNetwork([file('upload', `\ufeff ${JSON.stringify(NETWORK)}`)])).toEqual(NETWORK);
  expect(await refusal(readNetwork(csvFiles().slice(0, 1)))).toMatch(/give all of them/);
  expect(await refusal(readNetwork([{ name: 'a.csv', bytes: 'text' }]))).toMatch(/Uint8Array/);
});

describe('limits', () => {
  const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');

  test('a network that is too large is refused before the rest of it is read', async () => {
    const changes = {
      hospitals: `id\n${lines(10_000, (i) => `H${i}`)}`,
      centers: `id,kind,capacity\n${lines(200, (i) => `C${i},existing,1`)}`,
      waste: `hospital,period,kg\n${lines(20_000, (i) => `H1,${i},1`)}"never reached`,
    };
    expect(await refusal(readChanged(changes))).toMatch(/hospitals × centers × periods is 10,000 × 200 × /);
  });

  test.each([
    [new Uint8Array(256e6 + 1), /more than 256 MB/],
    [new Uint8Array(3_000_001).fill(10), /more than 3,000,000 rows/],
    [`hospital${','.repeat(20_000)}\n`, /more than 16,384 columns/],
    [`hospital\n${'x'.repeat(2_200_000)}`, /more than 1,000,000 characters/],
  ])('file %# is refused', async (waste, message) => {
    expect(await refusal(readChanged({ waste }))).toMatch(message);
  });
});
