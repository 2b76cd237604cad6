import { expect, test } from 'vitest';
import { listening, readChanged, refusal } from './support.js';

const ROADS = [
  [3, 25],
  [30, 12],
];
const PAIRS = ['007,E1', '007,L1', 'H2,E1', 'H2,L1'];
const list = (header, cell = (km) => km) =>
  `${header}\n${ROADS.flat()
    .map((km, k) => `${PAIRS[k]},${cell(km)}\n`)
    .join('')}`;

async function read(links, options = {}) {
  const heard = listening(options);
  const { collection, disposal } = await readChanged({ links }, heard);
  return { km: collection.distanceKm, disposal, warnings: heard.warnings.join('\n') };
}

test.each([
  list('FROM_ID,TO_ID,DURATION_H,DIST_KM', (km) => `0.5,${km}`),
  list('InputID,TargetID,Distance'),
  list('OriginID,DestinationID,Total_Kilometers'),
  list('origin_id,destination_id,distance_m', (km) => km * 1000),
  list('source,target,distanceMeters', (km) => km * 1000),
  list('IN_FID,NEAR_FID,NEAR_DIST'),
  list('hospital,center,metres', (km) => km * 1000),
  list('from,to,distance', (km) => `${km * 1000} m`),
  list('from,to,distance,unit', (km) => `${km * 1000},m`),
  ',E1,L1\n007,3,25\nH2,30,12\n',
  'Distance (km)\nfrom / to;L1;E1\nH2;12;30\n007;25;3\n',
  'distance (m),E1,L1\n007,3000,25000\nSouth,30000,12000\n',
  '# Source,a router\n,E1,L1,note\n007,3,25,old\nH2,30,12,new\n',
  'from/to (meters),E1,L1\n007,3000,25000\nH2,30000,12000\n',
  'm,E1,L1\n007,3000,25000\nH2,30000,12000\n',
  '# Source: a router\n# Made: today\n,E1,L1\n007,3,25\nH2,30,12\n',
  'center,007,H2\nE1,3,30\nL1,25,12\n',
])('%j gives the distances', async (links) => {
  expect((await read(links)).km).toEqual(ROADS);
});

test('miles are converted, and --distance-unit speaks only for a header with no unit', async () => {
  expect((await read(list('from,to,Total_Miles'))).km[0][1]).toBe(40.2336);
  expect((await read(list('from,to,distance'), { distanceUnit: 'm' })).km[0][1]).toBe(0.025);
  expect((await read(',E1,L1\n007,3,25\nH2,30,12\n', { distanceUnit: 'mi' })).km[0][1]).toBe(40.2336);
  for (const header of ['km', 'distanceKm'])
    expect((await read(list(`from,to,${header}`), { distanceUnit: 'm' })).km).toEqual(ROADS);
});

test('all pairs, as a list or as a square, give both legs, each in its own direction', async () => {
  const ids = ['E1', '007', 'D1', 'H2', 'L1'];
  const km = (i, j) => (i === j ? 0 : 10 * (i + 1) + j);
  const square = `,${ids}\n${ids.map((id, i) => `${id},${ids.map((_, j) => (i === j ? '-' : km(i, j)))}\n`).join('')}`;
  const pairs = `from,to,km\n${ids.flatMap((from, i) => ids.map((to, j) => `${from},${to},${km(i, j)}\n`)).join('')}`;
  for (const links of [square, pairs]) {
    expect(await read(links)).toEqual({
      km: [
        [20, 24],
        [40, 44],
      ],
      disposal: { distanceKm: [[12], [52]] },
      warnings: expect.stringMatching(/^links.csv: skipped 19 pairs[^\n]*$/),
    });
  }
});

test.each(['NULL', 'null', 'None', 'NaN', 'NA', 'inf', 'no route'])('%s closes a link', async (word) => {
  for (const links of [list('from,to,km', (km) => (km === 30 ? word : km)), `,E1,L1\n007,3,25\nH2,${word},12\n`])
    expect(await read(links)).toMatchObject({
      km: ROADS.with(1, [null, 12]),
      warnings: expect.stringContaining('closed 1 link'),
    });
});

test.each([
  [list('from,to,km', (km) => (km === 30 ? '' : km)), /^links.csv, row 4, column km: is blank among given.*NULL$/],
  [',E1,L1\n007,3,25\nH2,,12\n', /^links.csv, row 3, column E1: is blank among given/],
  ['from,to,km\n007,E1,3\n007,L1,25\nH2,L1,12\n', /no row for the link from "H2" to "E1"/],
])('a distance that is left out of %j stays the great circle, with a warning', async (links, message) => {
  const { km, warnings } = await read(links);
  expect(km[1][0]).toBeCloseTo(21.24, 2);
  expect(warnings).toMatch(message);
});

test('a few corrections, and a link that is closed, need no warning', async () => {
  expect((await read('from,to,km,closed\n007,E1,30,\nH2,L1,,yes\n')).warnings).toBe('');
});

test('a link with no price among priced ones is told', async () => {
  const { warnings } = await read(list('from,to,co2', (km) => (km === 30 ? '' : km)));
  expect(warnings).toMatch(/row 4, column co2: has no co2 for the link from "H2" to "E1", so it counts as 0/);
});

test.each([
  [',E1,L2\n007,3,25\nH2,30,12\n', /^links.csv, row 1, column L2: there is no center "L2"; did you mean "L1"\?$/],
  [',E1,L1\n007,3,25\nH3,30,12\n', /^links.csv, row 3, column 1: there is no hospital "H3"[^\n]*$/],
  [list('a,b,c'), /no column "from".*matrix/],
  [list('from,to,km', () => '#N/A'), /is not a number/],
  ['from,to,km\nA,W,1\nB,X,1\nC,Y,1\nD,Z,1\n', /^links.csv: none of its 4 rows .*delete them$/],
])('%j is refused', async (links, message) => {
  expect(await refusal(read(links))).toMatch(message);
});
