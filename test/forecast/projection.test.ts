import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countsIn, rollingBacktest, syntheticCounts } from '../../bench/projection-cases.js';
import { forecast } from '../../bindings/forecast/index.js';
import { needShared } from '../support/needs.js';

const WAVES = { hospitals: 8, periods: 40, days: 7, size: 300, width: 4 };

const csv = (rows, header = 'hospital,period,patients') => ({
  name: 'c.csv',
  bytes: new TextEncoder().encode([header, ...rows.map((row) => row.join())].join('\n')),
});
const date = (day) => new Date(Date.UTC(2021, 0, 4 + day)).toISOString().slice(0, 10);
/** Rows from each hospital's counts, `days` apart; null is no row. */
const rowsOf = (series, days = 7) =>
  Object.entries(series).flatMap(([id, counts]) =>
    counts.flatMap((n, t) => (n === null ? [] : [[id, date(days * t), n]])),
  );
const project = (rows, options) => forecast(csv(rows), { kgPerDay: 1, ahead: 4, ...options });
const medians = ({ projection }, id) => projection.filter(({ hospital }) => hospital === id).map((row) => row.median);
const warned = ({ warnings }) => warnings.map(({ cause }) => cause).join('\n');
const times = (length, item) => Array.from({ length }, (_, t) => item(t));
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('the projection', () => {
  test('keeps steady counts and zeros as they are, in kg for the period', async () => {
    const rows = rowsOf({ A: times(20, () => 10), B: times(20, () => 0) });
    const result = await project(rows, { kgPerDay: 2, samplingFactor: 3 });
    expect([medians(result, 'A'), medians(result, 'B')]).toEqual([times(4, () => 420), times(4, () => 0)]);
    expect(result.warnings).toEqual([]);
  });

  test('adds to the forecast, and changes nothing in it', async () => {
    const rows = syntheticCounts(WAVES);
    expect(await project(rows)).toMatchObject(await project(rows, { ahead: undefined }));
  });

  test('continues a rise and a fall ever more slowly, in a range that widens', async () => {
    for (const rate of [1.2, 0.85]) {
      const result = await project(rowsOf({ A: times(15, (t) => 5000 * rate ** (t - 14)) }));
      const path = [35_000, ...medians(result, 'A')];
      const shares = times(4, (k) => Math.log(path[k + 1] / path[k]) / Math.log(rate));
      expect(shares[0]).toBeGreaterThan(0.7);
      shares.forEach((share, k) => expect(share > 0 && share < (shares[k - 1] ?? 1)).toBe(true));
      const spreads = result.projection.map(({ low, high }) => high / low);
      expect(spreads).toEqual(spreads.toSorted((a, b) => a - b));
    }
  });

  test('does not depend on how far one looks', async () => {
    const rows = syntheticCounts(WAVES);
    const [near, far] = await Promise.all([2, 9].map((ahead) => project(rows, { ahead })));
    expect(far.projection.filter(({ period }) => near.horizon.periods.includes(period))).toEqual(near.projection);
  });

  test('takes a hospital that begins to report for no growth', async () => {
    const result = await project(rowsOf({ A: times(12, () => 10), B: times(12, (t) => (t < 11 ? null : 900)) }));
    expect([medians(result, 'A')[3], medians(result, 'B')[3]]).toEqual([70, 6300]);
  });

  test('moves a silent hospital with the others, in a wider range, and says so', async () => {
    const rising = times(12, (t) => 1000 * 1.1 ** t);
    const result = await project(rowsOf({ A: rising, B: [...rising.slice(0, 9), null, null, null] }), { ahead: 1 });
    const [a, b] = result.projection;
    expect(b.median / a.median).toBeCloseTo(1, 3);
    expect(b.high - b.low).toBeGreaterThan(2 * (a.high - a.low));
    expect(warned(result)).toContain(`the counts end early for "B" ("${date(56)}")`);
  });

  test('bridges a week that nobody reported, and starts earlier if it is the last', async () => {
    const counts = times(12, (t) => 1000 + 50 * t);
    const whole = medians(await project(rowsOf({ A: counts })), 'A');
    const gapped = medians(await project(rowsOf({ A: counts.with(10, null) })), 'A');
    gapped.forEach((kg, k) => expect(kg / whole[k]).toBeCloseTo(1, 2));
    const blank = await project(rowsOf({ A: [...counts, 'NA'] }), { fillGaps: true, ahead: 3 });
    expect(medians(blank, 'A')).toEqual(whole.slice(1));
  });

  test('takes a last week of two days for no fall, and projects whole weeks', async () => {
    const steady = await project(rowsOf({ A: times(72, () => 10) }, 1), { group: 'week', ahead: 2 });
    expect(steady.horizon).toEqual({ periods: [date(77), date(84)], days: [7, 7] });
    expect(medians(steady, 'A')).toEqual([70, 70]);
    const rising = times(77, (t) => 1000 * 1.02 ** t);
    const [part, whole] = await Promise.all(
      [72, 77].map((days) => project(rowsOf({ A: rising.slice(0, days) }, 1), { group: 'week', ahead: 1 })),
    );
    expect(medians(part, 'A')[0] / medians(whole, 'A')[0]).toBeCloseTo(1, 1);
  });

  test('repeats the weekend of daily counts, and takes it for no trend', async () => {
    const result = await project(rowsOf({ A: times(70, (t) => (t % 7 < 5 ? 100 : 65)) }, 1), { ahead: 7 });
    expect(medians(result, 'A').map(Math.round)).toEqual([100, 100, 100, 100, 100, 65, 65]);
  });

  test('works on a survey', async () => {
    const rows = times(10, (t) => ['A', date(7 * t), 85, 0, 0, 0, 0, 10]);
    const table = csv(rows, 'hospital,period,oxygen,coughDays,feverDays,acheDays,smellLoss,count');
    expect(medians(await forecast(table, { ahead: 1 }), 'A')).toEqual([238.7]);
  });

  test('gives ordered, finite amounts for any counts and gaps', async () => {
    const count = fc.oneof(fc.constant(null), fc.constant(0), fc.nat(3), fc.nat(1e6));
    const series = fc.array(count, { maxLength: 25 });
    const options = fc.record({ fillGaps: fc.boolean(), ahead: fc.integer({ min: 1, max: 30 }) });
    await fc.assert(
      fc.asyncProperty(series, series, fc.constantFrom(1, 7), options, async (A, B, days, given) => {
        const { projection, backtest } = await project(rowsOf({ A, B, C: [0, 0, 1] }, days), given);
        for (const { low, median, high } of projection)
          expect(0 <= low && low <= median && median <= high && high < Infinity).toBe(true);
        expect(backtest.flatMap(Object.values).every(Number.isFinite)).toBe(true);
      }),
    );
  });
});

describe('too little to go on', () => {
  test('is a warning from three periods on', async () => {
    const result = await project(rowsOf({ A: [100, 120, 150] }));
    expect(warned(result)).toContain('3 periods are little to go on');
    expect(result.backtest).toEqual([]);
    expect(result.projection[0].high / result.projection[0].low).toBeGreaterThan(1.2);
  });

  test.each([
    [rowsOf({ A: [1] }), {}, 'c.csv: has counts for 1 period, which is too little'],
    [rowsOf({ A: [1, 'NA', 'NA', 2] }), { fillGaps: true }, 'has counts for 2 periods'],
    [[0, 7, 13, 21].map((day) => ['A', date(day), 1]), {}, 'unevenly spaced periods'],
    [rowsOf({ A: [1, 2, 3] }), { ahead: 1.5 }, 'ahead: must be a whole number from 1 to 366'],
    [rowsOf({ A: [1, 2, 3] }), { scenarios: 0 }, 'scenarios: must be a whole number from 1 to 100'],
    [rowsOf({ A: [1, 2, 3] }), { ahead: undefined, scenarios: 3 }, 'scenarios: needs --ahead'],
  ])('is refused, as are bad options: %j %j', async (rows, options, message) => {
    await expect(project(rows, options)).rejects.toThrow(message);
  });
});

test.each([
  ['2020-02-26|2020-02-27|2020-02-28', '2020-02-29|2020-03-01', [1, 1]],
  ['2020-11-30|2020-12-14|2020-12-28', '2021-01-11|2021-01-25', [14, 14]],
  ['2020-10|2020-11|2020-12', '2021-01|2021-02', [31, 28]],
  ['2020-11-30|2020-12-31|2021-01-31', '2021-02-28|2021-03-31', [28, 31]],
  ['1399-10|1399-11|1399-12', '1400-01|1400-02', [31, 31]],
  ['2020-W50|2020-W51|2020-W52', '2020-W53|2021-W01', [7, 7]],
  ['2021-50|2021-51|2021-52', '2022-01|2022-02', [7, 7]],
  ['week 6|week 8|week 9', 'week 10|week 11', [7, 7]],
  ['W06|W07|W08', 'W09|W10', [7, 7]],
  ['week 51|week 52|week 1', 'week 2|week 3', [7, 7]],
  ['1|2|3', '4|5', [7, 7]],
  ['Q2 2021|Q3 2021|Q4 2021', 'Q1 2022|Q2 2022', [91.25, 91.25]],
  ['Oct|Nov|Dec', 'Jan|Feb', [31, 28]],
  ['early|middle|late', 'ahead 1|ahead 2', [7, 7]],
])('%s goes on as %s', async (past, future, days) => {
  const rows = past.split('|').map((period) => ['A', period, 10]);
  const result = await project(rows, { ahead: 2 });
  expect(result.horizon).toEqual({ periods: future.split('|'), days });
  expect(medians(result, 'A')).toEqual(days.map((length) => 10 * length));
});

describe('scenarios', () => {
  const rows = syntheticCounts(WAVES);

  test('of one are the median, and of three the range', async () => {
    const [one, three] = await Promise.all([1, 3].map((scenarios) => project(rows, { scenarios })));
    const end = (name) => one.projection.map((row) => ({ hospital: row.hospital, period: row.period, kg: row[name] }));
    expect(one.scenarios).toEqual([{ name: 'median', probability: 1, waste: end('median') }]);
    // Swanson's rule for the 10%, 50% and 90% points.
    expect(three.scenarios).toEqual(
      Object.entries({ low: 0.3, median: 0.4, high: 0.3 }).map(([name, p]) => ({
        name,
        probability: expect.closeTo(p, 1.5),
        waste: end(name),
      })),
    );
  });

  test.each([2, 4, 5, 20, 100])('%i move together, with the mean and spread of a log-normal range', async (count) => {
    const large = rows.map(([hospital, period, patients]) => [hospital, period, 1000 * (patients + 10)]);
    const { projection, scenarios } = await project(large, { scenarios: count });
    const mean = (value) => sum(scenarios.map((scenario, k) => scenario.probability * value(k)));
    expect([scenarios.length, mean(() => 1)]).toEqual([count, expect.closeTo(1, 8)]);
    projection.forEach(({ low, median, high }, i) => {
      const logs = scenarios.map(({ waste }) => Math.log(waste[i].kg / median));
      expect(logs).toEqual(logs.toSorted((a, b) => a - b));
      expect(mean((k) => logs[k])).toBeCloseTo(0, 2);
      expect(Math.sqrt(mean((k) => logs[k] ** 2)) / (Math.log(high / low) / 2.563)).toBeCloseTo(1, 1);
    });
  });
});

describe('the backtest', () => {
  test.each([
    ['weeks', WAVES, {}],
    ['weeks with filled gaps', { ...WAVES, gaps: 0.2 }, { fillGaps: true }],
    ['days with gaps', { ...WAVES, days: 1, gaps: 0.1 }, {}],
  ])('is what projections from tables cut short would have scored: %s', async (_, epidemic, options) => {
    const rows = syntheticCounts(epidemic);
    const { backtest } = await project(rows, options);
    const total = (field) => sum(backtest.map((at) => at.cases * at[field]));
    const outside = await rollingBacktest(rows, 4, 3);
    expect(sum(backtest.map(({ cases }) => cases))).toBe(outside.cases);
    expect(total('error') / total('noChangeError')).toBeCloseTo(outside.errorRatio, 4);
    expect(total('inside') / outside.cases).toBeCloseTo(outside.inside, 6);
  });

  const expectSkill = ({ errorRatio, inside }, most) => {
    expect(errorRatio).toBeLessThan(most);
    expect(inside).toBeGreaterThan(0.7);
    expect(inside).toBeLessThan(0.9);
  };

  test.each([
    ['waves', {}, 0.8],
    ['waves of a few patients', { size: 4 }, 1],
    ['mere noise', { size: 20, width: Infinity }, 1],
  ])('beats "nothing changes" on %s, with about 80% in the range', async (_, changes, most) => {
    expectSkill(await rollingBacktest(syntheticCounts({ ...WAVES, periods: 70, ...changes }, 7), 4, 13), most);
  });

  test("meets the target on Italy's regions", async (context) => {
    const path = needShared(context, 'data/public/italy-inpatients-weekly.csv');
    expectSkill(await rollingBacktest(countsIn(path, 'hospital', 'period', 'patients'), 4, 13), 0.8);
  });
});
