// Patient counts in the forms in which agencies publish them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dateLabel, dayNumber, firstDay, weekLabel } from '../../bindings/model/time/calendar.js';
import { forecast } from '../../bindings/forecast/index.js';
import { medwaste } from '../support/cli.js';
import { needShared } from '../support/needs.js';

/** Rows are divided by ` | `. A patient makes 1 kg a day. */
async function run(text, options) {
  const bytes = Buffer.from(text.replaceAll(' | ', '\n'));
  const { waste, warnings, days } = await forecast({ name: 'c.csv', bytes }, { kgPerDay: 1, ...options });
  return {
    waste: waste.map(({ hospital, period, kg }) => `${hospital} ${period} ${kg}`).join(' | '),
    told: warnings.map(({ cause }) => cause).join('\n'),
    days,
  };
}

const not = (column, value) => ({ column, value, not: true });

test.each([
  [
    'giorno,presidio,degenti | 2021-02-01,A,10 | 2021-02-02,A,12',
    { columns: { hospital: 'presidio', patients: 'degenti' } },
  ],
  [
    'd,h,icu,ward | 2021-02-01,A,1,9 | 2021-02-02,A,2,10',
    { columns: { period: 'd', hospital: 'h', patients: 'icu+ward' } },
  ],
  ['date,hospital,age 65+,count | 2021-02-01,A,10,0 | 2021-02-02,A,12,0', { columns: { patients: 'age 65+' } }],
  ['date,hospital,0-64,65+ | 2021-02-01,A,4,6 | 2021-02-02,A,4,8', { columns: { patients: '65++0-64' } }],
  [
    'date,hospital,age,patients | 2021-02-01,A,all,10 | 2021-02-01,A,old,NA | 2021-02-02,A,ALL,12',
    { where: [{ column: 'age', value: 'all' }] },
  ],
  ['date,facility,patients | 2021-02-01,A,10 | 2021-02-02,A,12 | 2021-02-02,B,1', { where: [not('hospital', 'B')] }],
  ['date,hospital,patients | 2021-02-01,A,10 | 2021-02-01,Total,10 | 2021-02-02,A,12', {}],
  ['hospital,2021-02-02,2021-02-01,Total | A,12,10,22', {}],
  ['Region,Lat,2/1/21,2/2/21 | A,40.5,10,12', { columns: { hospital: 'Region' }, dateOrder: 'mdy' }],
  ['Ospedale,2021-02-01,2021-02-02 | B,1,1 | A,10,12', { where: [not('hospital', 'B')] }],
  [',2021-02-01,2021-02-02 | A,10,12', {}],
  ['date,A,Total | 2021-02-01,10,10 | 2021-02-02,12,12', {}],
  [',A,B | 2021-02-01,10,1 | 2021-02-02,12,1', { where: [not('hospital', 'B')] }],
  ['hospital,date,patients | A,2021-02-01T16:00:00,10 | A,2021-02-02T17:30:00+01,12', {}],
  ['hospital,timestamp,patients | A,2021/02/01 4:00 PM,10 | A,2021/02/02 00:00:00+00,12', {}],
  ['hospital,date,patients | A,20210201T160000Z,10 | A,2021-02-02 4 PM,12', {}],
  ['hospital,date,patients | A,01.02.2021 16.00,10 | A,2021-02-02T16,12', { dateOrder: 'dmy' }],
  ['hospital,date,time,patients | A,2021-02-01,08:00,9 | A,2021-02-01,20:00,11 | A,2021-02-02,08:00,12', {}],
  ['hospital,date,patients | A,44228.6667,10 | A,44229.75,12', {}],
  ['hospital,date,patients | A,2021-02-01 08:00,9 | A,2021-02-01 20:00,11 | A,2021-02-02 08:00,12', {}],
  ['hospital,year,month,day,patients | A,2021,2,1,10 | A,2021,Feb,2,12', {}],
  ['hospital,y,m,d,patients | A,2021,2,1,10 | A,2021,2,2,12', { columns: { period: 'y+m+d' } }],
  ['hospital,year,week,date,patients | A,2021,5,2021-02-01,10 | A,2021,5,2021-02-02,12', {}],
])('%s gives 10 and 12 kg', async (text, options) => {
  expect((await run(text, options)).waste).toBe('A 2021-02-01 10 | A 2021-02-02 12');
});

test.each([
  ['hospital,week,patients | A,2021-01,2 | A,2020-53,1', {}],
  ['hospital,year_week,patients | A,202101,2 | A,202053,1', {}],
  ['hospital,year,week,patients | A,2021,1,2 | A,2020,53,1', {}],
  ['hospital,Jahr,KW,patients | A,2021,KW 1,2 | A,2020,KW 53,1', {}],
  ['hospital,anno,sett,patients | A,2021,1,2 | A,2020,53,1', { columns: { week: 'sett' } }],
  ['hospital,iso_yr,iso_wk,patients | A,2021,1,2 | A,2020,53,1', { columns: { period: 'iso_yr+iso_wk' } }],
  ['year,week,A | 2021,1,2 | 2020,53,1', {}],
])('%s gives two weeks', async (text, options) => {
  expect((await run(text, options)).waste).toBe('A 2020-W53 7 | A 2021-W01 14');
});

test.each([
  ['hospital,year,month,patients | A,2021,2,2 | A,2020,12,1', 'A 2020-12 31 | A 2021-02 56'],
  ['hospital,year,month,patients | A,2021,February,2 | A,2020,Dec,1', 'A 2020-12 31 | A 2021-02 56'],
  ['hospital,year,Jan,Feb | A,2020,1,1 | A,2021,2,', 'A 2020-01 31 | A 2020-02 29 | A 2021-01 62'],
  ['hospital,week,patients | A,1,2 | A,52,1', 'A 52 7 | A 1 14'],
  [
    'hospital,day,patients | A,2021-02-01 08:00,yes | A,2021-02-01 09:00,TRUE | A,2021-02-01 10:00,no',
    'A 2021-02-01 2',
  ],
  ['hospital,day,patients | A,1,1 | A,2,2', 'A 1 1 | A 2 2'],
  ['hospital,period,patients | A,2021-12,1 | A,2021-13,2', 'A 2021-12 7 | A 2021-13 14'],
])('%s gives %s', async (text, waste) => expect((await run(text)).waste).toBe(waste));

describe('gaps', () => {
  const text =
    'hospital,date,patients | A,2021-02-01,10 | A,2021-02-02,NA | A,2021-02-04,16 | B,2021-02-02,4 | B,2021-02-04,-999999';

  test('are filled between their neighbours, also where nobody reported', async () => {
    const { waste, told } = await run(text, { fillGaps: true });
    expect(waste.match(/\S+(?= \||$)/g).map(Number)).toEqual([10, 12, 14, 16, 4, 4, 4, 4]);
    expect(told).toMatch(/^filled 5 gaps[^\n]*$/);
  });

  test('are no rows that are missing, if those are said to be zero', async () => {
    const { waste } = await run(text, { fillGaps: true, missingAsZero: true });
    expect(waste).toMatch(/^A 2021-02-01 10 \| A 2021-02-02 5 \| A 2021-02-03 0 /);
  });

  test('are otherwise refused with the flag, and a word is never a gap', async () => {
    await expect(run(text)).rejects.toThrow('"NA" is not a number; --fill-gaps');
    await expect(run(text.replace('NA', 'many'), { fillGaps: true })).rejects.toThrow('"many" is not a number');
  });

  test.each([
    ['2020-W52', '2020-W53', '2021-W01', '2021-W02'],
    ['2020-11', '2020-12', '2021-01', '2021-02'],
    ['2020-12-31', '2021-01-31', '2021-02-28', '2021-03-31'],
    ['1399-12-29', '1399-12-30', '1400-01-01', '1400-01-02'],
    ['week 8', 'week 9', 'week 10', 'week 11'],
  ])('%s, %s and then %s is missing', async (a, b, gap, d) => {
    const { waste, days } = await run(`hospital,period,patients | A,${a},1 | A,${b},1 | A,${d},3`, { fillGaps: true });
    expect(waste.split(' | ')[2]).toBe(`A ${gap} ${2 * days[2]}`);
  });
});

describe('grouping', () => {
  const daily = (from, count) =>
    Array.from(
      { length: count },
      (_, k) => `A,${new Date(Date.parse(from) + k * 864e5).toJSON().slice(0, 10)},${k + 1}`,
    );
  const table = (rows) => ['hospital,date,patients', ...rows].join(' | ');

  test('sums days to weeks from Monday, and tells of a part of one', async () => {
    expect(await run(table(daily('2021-02-01', 14)), { group: 'week' })).toEqual({
      waste: 'A 2021-02-01 28 | A 2021-02-08 77',
      days: [7, 7],
      told: '',
    });
    expect(await run(table(daily('2021-02-06', 9)), { group: 'week' })).toEqual({
      waste: 'A 2021-02-01 3 | A 2021-02-08 42',
      days: [2, 7],
      told: expect.stringContaining('"2021-02-01" (2 of 7 days)'),
    });
  });

  test('shares a week out between two months', async () => {
    expect((await run(table(['A,2021-03-22,1', 'A,2021-03-29,10']), { group: 'month' })).waste).toBe(
      'A 2021-03 37 | A 2021-04 40',
    );
  });

  test('does not take a missing day for zero', async () => {
    const text = table(daily('2021-02-01', 7).toSpliced(2, 1));
    expect(await run(text, { group: 'week' })).toMatchObject({
      waste: 'A 2021-02-01 null',
      told: expect.stringContaining('--fill-gaps'),
    });
    expect((await run(text, { group: 'week', fillGaps: true })).waste).toBe('A 2021-02-01 28');
  });

  test('is offered where --days is not the step between the dates', async () => {
    expect((await run(table(daily('2021-02-01', 3)), { days: 7 })).told).toMatch(
      /1 day long, and --days 7 .*--group week/,
    );
  });
});

test('a total among the places is named, and so is that of a run of them', async () => {
  const wide = 'hospital,w1,w2 | A,10,12 | B,25,21 | North,35,33 | C,5,8 | D,1,2';
  expect((await run(wide)).told).toMatch(/^"North" is the sum of those from "A" to "B" .*--where "hospital!=North"$/);
  expect((await run(wide.replace('35,33', '41,43'))).told).toMatch(/^"North" is the sum of all other/);
  expect((await run(wide, { where: [not('hospital', 'North')] })).told).toBe('');
  expect((await run(wide, { where: [not('hospital', 'Nort')] })).told).toContain('nothing in "hospital" is "Nort"');
});

test('"no" is 0 in a survey, but "yes" is no number of days; a column may count its people', async () => {
  const survey = (cough) =>
    `hospital,week,oxygen,coughDays,feverDays,acheDays,smellLoss,No. of patients | A,1,98,${cough},2,0,FALSE,3`;
  const options = { kgPerDay: [0, 1, 0, 0, 0] };
  expect((await run(survey('no'), options)).waste).toBe('A 1 21');
  await expect(run(survey('yes'), options)).rejects.toThrow('"yes" says too little');
});

test.each([
  ['date,region,beds | 2021-02-01,A,1', {}, /--column hospital=COLUMN/],
  ['hospital,icu_7_day_avg,all_7_day_avg | A,1,2', {}, /no column "period"/],
  ['hospital,date,beds | A,1,1', { columns: { patients: 'beds+icu' } }, /no column "icu"/],
  ['hospital,date,beds | A,1,1', { columns: { patents: 'beds' } }, /did you mean "patients"/],
  ['hospital,date,patients | A,1,1', { where: [{ column: 'hospital', value: 'B' }] }, /--where left out 1/],
  ['hospital,date,patients | A,1,1', { group: 'week' }, /--group: needs periods that are dates/],
  ['hospital,date,patients | A,1,1', { group: 'year', where: 'a=b', columns: [] }, /group: .*columns: .*where: /s],
])('%s is refused', (text, options, message) => expect(run(text, options)).rejects.toThrow(message));

test('the calendar agrees with Intl on Persian dates, and finds each ISO week again', () => {
  const persian = new Intl.DateTimeFormat('en-u-ca-persian', {
    timeZone: 'UTC',
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
  });
  for (let day = dayNumber(2010, 1, 1); day < dayNumber(2040, 1, 1); day += 11) {
    const [month, date, year] = persian.format(day * 864e5).match(/\d+/g);
    expect(dateLabel(day, true)).toBe(`${year}-${month}-${date}`);
    expect(firstDay(weekLabel(day))).toBe(day - ((new Date(day * 864e5).getUTCDay() + 6) % 7));
  }
  expect(weekLabel(dayNumber(2021, 1, 3))).toBe('2020-W53');
});

test("Italy's regions, as published, give 3.41 kg for each patient and day", (context) => {
  const path = needShared(context, 'data/public/italy-regions-daily.csv');
  const rows = readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('2020'));
  const patientDays = rows.reduce((sum, line) => sum + Number(line.split(',')[8]), 0);
  const columns = [
    'hospital=denominazione_regione',
    'period=data',
    'patients=ricoverati_con_sintomi+terapia_intensiva',
  ];
  const { stdout, stderr } = medwaste([
    'forecast',
    path,
    ...columns.flatMap((pair) => ['--column', pair]),
    '--group',
    'week',
    '--json',
  ]);
  const { days, waste } = JSON.parse(stdout);
  const kg = waste.reduce((sum, row) => sum + row.kg, 0);
  expect([stderr, days, Math.round(kg)]).toEqual(['', Array(8).fill(7), 4_126_206]);
  expect(kg).toBeCloseTo(3.41 * patientDays, 2);
});
