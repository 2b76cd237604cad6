import { describe, expect, test } from 'vitest';
import { readNetworkDraft } from '../../bindings/files/index.js';
import { csvFiles, listening, readChanged, refusal } from './support.js';

const POUND = 0.45359237;
const MILE = 1.609344;

const centers = (header, cell) => ({
  centers: `id,kind,lat,lon,${/capacity/i.test(header) ? '' : 'capacity,'}"${header}"\nE1,existing,35.5,51.2,${/capacity/i.test(header) ? '' : '1,'}"${cell}"\n`,
});
const center = async (header, cell, changes, options) =>
  (await readChanged({ ...centers(header, cell), ...changes }, options)).centers[0];
const wasteIn = (...periods) => ({
  waste: `hospital,${periods}\n007,${periods.map(() => 1)}\nH2,${periods.map(() => 2)}\n`,
});

test.each([
  ['capacity (t)', '8.4', 'capacity', 8400],
  ['Capacity [tonnes/week]', '2', 'capacity', 2000],
  ['capacity (metric tons)', '2', 'capacity', 2000],
  ['capacity_short_tons', '2', 'capacity', 1814.36948],
  ['capacityLbs', '100', 'capacity', 100 * POUND],
  ['capacity (1,000 kg)', '2', 'capacity', 2000],
  ['capacity (100 kg)', '2', 'capacity', 200],
  ['capacity_kg_day', '100', 'capacity', 700],
  ['capacity kg/d', '100', 'capacity', 700],
  ['capacity/day', '100', 'capacity', 700],
  ['Daily capacity (t)', '0.1', 'capacity', 700],
  ['capacity per day (t)', '0.1', 'capacity', 700],
  ['capacity (kg d⁻¹)', '100', 'capacity', 700],
  ['capacity (MTPD)', '0.1', 'capacity', 700],
  ['capacity (t/a)', '365', 'capacity', 7000],
  ['capacity (kg per 14 days)', '100', 'capacity', 50],
  ['capacity (kg per period)', '100', 'capacity', 100],
  ['capacity (as licensed in 2020)', '100', 'capacity', 100],
  ['capacity', '5 t', 'capacity', 5000],
  ['capacity', '1,5t/day', 'capacity', 10_500],
  ['capacity', '100 kg a day', 'capacity', 700],
  ['capacity (t/day)', '100 kg', 'capacity', 700],
  ['operatingCost ($/day)', '10', 'operatingCost', 70],
  ['operatingCost', '$10 per day', 'operatingCost', 70],
  ['operatingCost (pounds)', '10', 'operatingCost', 10],
  ['treatmentCost ($/t)', '380', 'treatmentCost', 0.38],
  ['treatment_cost_eur_tonne', '380', 'treatmentCost', 0.38],
  ['treatmentCostPerTonne', '380', 'treatmentCost', 0.38],
  ['treatmentCost (cents/lb)', '10', 'treatmentCost', 0.1 / POUND],
  ['treatmentCost (per 100 kg)', '38', 'treatmentCost', 0.38],
  ['treatmentCost', '€380/t', 'treatmentCost', 0.38],
  ['treatmentCost', 'US$ 0.38', 'treatmentCost', 0.38],
  ['establishmentCost (1000 USD)', '120', 'establishmentCost', 120_000],
  ['establishmentCost', '$120k', 'establishmentCost', 120_000],
  ['treatmentCo2 (kg CO2e/t)', '570', 'treatmentCo2', 0.57],
  ['treatmentCo2 (t CO₂ per tonne)', '0.57', 'treatmentCo2', 0.57],
  ['treatmentCo2 (gCO2e/kg)', '570', 'treatmentCo2', 0.57],
  ['establishmentCo2 (tCO2e)', '3', 'establishmentCo2', 3000],
  ['density (people per sq mi)', '1000', 'density', 1000 / MILE ** 2],
  ['density (per km²)', '1000', 'density', 1000],
  ['treatmentRisk (1-1000)', '3', 'treatmentRisk', 3],
])('"%s" with %s gives a %s of %d', async (header, cell, field, value) => {
  expect((await center(header, cell))[field]).toBeCloseTo(value, 9);
});

test.each([
  ['capacity (tons)', '1', /ton is ambiguous.*"tonne".*--ton/],
  ['capacity', '1 ton', /row 2, column capacity: .*ton is ambiguous/],
  ['capacity (TPD)', '1', /ton is ambiguous/],
  ['capacity (kg/h)', '1', /working hours.*"per day"/],
  ['capacity (hall G)', '1', /unclear whether "g" is a unit/],
  ['capacity', '5 bag', /not a number of kg/],
  ['capacity (m3)', '1', /must be in kg/],
  ['capacity (kg per batch)', '1', /must be in kg/],
  ['capacity', '$5', /not a number of kg/],
  ['operatingCost ($/t)', '1', /must be in money a period/],
  ['establishmentCost ($m)', '1', /"m" is ambiguous/],
  ['treatmentCo2 (t)', '1', /does not say for how much waste/],
])('"%s" with %s is refused', async (header, cell, message) => {
  expect(await refusal(center(header, cell))).toMatch(message);
});

test('a column "unit" that holds no units changes nothing', async () => {
  const options = listening();
  const { hospitals } = await readChanged(
    { waste: 'hospital,period,kg,unit\n007,w1,5,Ward G\nH2,w1,6,ICU\n' },
    options,
  );
  expect([hospitals[0].waste, options.warnings]).toEqual([
    [5],
    [expect.stringContaining('"Ward G" as its unit, which is not known')],
  ]);
});

test('a row of units adds to the header, and may not contradict it', async () => {
  const below = (unit) => readChanged({ centers: `id,kind,lat,lon,capacity (t)\n,,,,${unit}\nE1,existing,35,51,1\n` });
  for (const [unit, kg] of [
    ['tonnes', 1000],
    ['(units)', 1000],
    ['per day', 7000],
    ['t/day', 7000],
  ])
    expect((await below(unit)).centers[0].capacity).toBe(kg);
  expect(await refusal(below('lb'))).toMatch(/row 2, column capacity \(t\): is in "t \(lb\)"/);
});

test('--ton says which ton', async () => {
  const kg = async (ton) => (await center('capacity (tons)', '1', {}, { ton })).capacity;
  expect([await kg('metric'), await kg('short'), await kg('long')]).toEqual([1000, 907.18474, 1016.0469088]);
});

test('each conversion is told once, and so is a second currency', async () => {
  const options = listening();
  const landfills = 'id,lat,lon,burialCost\nD1,35,51,$1\nD2,35,51,€1\n';
  await center('capacity (t/day)', '1', { landfills, waste: 'hospital,w1 (lb),w2 (lb)\n007,1,2\nH2,3,4\n' }, options);
  expect(options.warnings).toEqual([
    expect.stringMatching(/centers.csv, row 1, .* from "t\/day" to kg \(× 1,000\)/),
    expect.stringMatching(/landfills.csv, row 3, .*both USD and EUR/),
    expect.stringMatching(/waste.csv, .* from "lb" .*\(× 0.453592\)/),
    expect.stringMatching(/centers.csv, .* from "per day" to per period \(× 7\)/),
  ]);
});

describe('an amount per time', () => {
  test('follows the length of each month', async () => {
    const months = wasteIn('2021-01', '2021-02');
    expect((await center('capacity (kg/day)', '10', months)).capacity).toEqual([310, 280]);
    expect((await center('capacity (kg/month)', '10', months)).capacity).toBe(10);
    expect((await center('capacity (kg/year)', '120', months)).capacity).toBe(10);
    expect((await center('operatingCost (per day)', '10', months)).operatingCost).toBe(295);
    const capacity = 'center,period,t/day\nE1,2021-02,1\n';
    expect((await center('capacity (kg/day)', '10', { ...months, capacity })).capacity).toEqual([310, 28_000]);
  });

  test('needs periods that tell their length, unless it can be one period itself', async () => {
    const vague = wasteIn('P1', 'P2');
    expect(await refusal(center('capacity (kg/day)', '10', vague))).toMatch(/do not tell their length; label them/);
    expect((await center('capacity (kg/week)', '10', vague)).capacity).toBe(10);
    const daily = { waste: 'hospital,period,kg/day\n007,1,5\nH2,1,6\n' };
    expect((await center('capacity (kg/day)', '10', daily)).capacity).toBe(10);
    const weeks = { waste: 'hospital,week,kg\n007,1,5\nH2,1,6\n' };
    expect((await center('capacity (kg/day)', '10', weeks)).capacity).toBe(70);
  });

  test("takes the days of a forecast's periods", async () => {
    const files = csvFiles({ ...centers('capacity (kg/day)', '10'), waste: undefined });
    expect((await readNetworkDraft(files, { periods: ['a', 'b'], periodDays: [3, 7] })).centers[0].capacity).toEqual([
      30, 70,
    ]);
  });
});

test.each([
  ['hospital,period,tonnes\n007,2020-06-08,0.7\n007,2020-06-15,1.4\nH2,2020-06-08,0\nH2,2020-06-15,0\n'],
  ['hospital,period,waste (kg/day)\n007,2020-06-08,100\n007,2020-06-15,200\nH2,2020-06-08,0\nH2,2020-06-15,0\n'],
  ['hospital,period,amount,unit\n007,2020-06-08,700,kg\n007,2020-06-15,1.4,t\nH2,2020-06-08,0,\nH2,2020-06-15,0,kg\n'],
  ['hospital,2020-06-08,2020-06-15\n,t,kg/day\n007,0.7,200\nH2,0,0\n'],
  ['hospital (t),2020-06-08,2020-06-15\n007,0.7,1.4\nH2,0,0\n'],
  ['date,007 (t),H2\n2020-06-08,0.7,0\n2020-06-15,1.4,0\n'],
])('the waste of %j is 700 and 1,400 kg', async (waste) => {
  expect((await readChanged({ waste })).hospitals[0].waste).toEqual([700, 1400]);
});

test.each([
  ['leg,measure,perKm ($/t)\ncollection,cost,2', 'cost', 0.002],
  ['leg,measure,per tonne-km\ncollection,cost,2', 'cost', 0.002],
  ['leg,measure,perMile\ncollection,cost,2', 'cost', 2 / MILE],
  ['leg,measure,rate (USD/tkm)\ncollection,cost,2', 'cost', 0.002],
  ['leg,measure,perKm\ncollection,cost,$2/t/km', 'cost', 0.002],
  ['leg,measure,perKm,unit\ncollection,co2,530,g CO2e/tkm', 'co2', 0.00053],
])('the rate %j', async (rates, measure, perKm) => {
  expect((await readChanged({ rates })).collection[measure].perKm).toBeCloseTo(perKm, 12);
});

test.each([
  [`39°57'36"N`, `82°59'24"W`],
  ['39° 57′ 36″ N', '82° 59′ 24″ W'],
  ['N 39 57.6', 'W 82 59.4'],
  ["39°57,6'", "-82°59,4'"],
  ['39:57:36', '-82:59:24'],
  ['39d57m36sN', '82d59m24sW'],
  ['39.96n', '82.99° W'],
  ['39.96°', '−82.99°'],
])('%s, %s lies at 39.96, -82.99', async (lat, lon) => {
  const { landfills } = await readChanged({ landfills: `id\tlat\tlon\nD1\t${lat}\t${lon}\n` });
  expect(landfills).toEqual([{ id: 'D1', lat: 39.96, lon: -82.99 }]);
});

test.each([
  ['82.99 W', /is a longitude; are the two columns swapped/],
  ["39°75'", /below 60/],
  ['-39.96 N', /both a minus sign and N/],
  ['135.1', /are lat and lon swapped/],
])('the latitude %s is refused', async (lat, message) => {
  expect(await refusal(readChanged({ landfills: `id\tlat\tlon\nD1\t${lat}\t34\n` }))).toMatch(message);
});
