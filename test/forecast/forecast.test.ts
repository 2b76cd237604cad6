import { describe, expect, test } from 'vitest';
import { periodDays } from '../../bindings/model/time/period-days.js';
import { forecast, parseFis, withWaste } from '../../bindings/forecast/index.js';
import { WARD } from './fuzzy/ward.js';

const HEADER = 'hospital,period,oxygen,coughDays,feverDays,acheDays,smellLoss';
/** Answers that are of types 1 to 5 beyond doubt. */
const [HEALTHY, SUSPECTED, MILD, SEVERE, CRITICAL] = [
  '98,0,0,0,0',
  '98,0,2,0,0',
  '98,0,9,9,0',
  '85,5,2,3,0',
  '80,14,9,9,10',
];

const run = (lines, options) => forecast({ name: 's.csv', bytes: Buffer.from(lines.join('\n')) }, options);
const table = ({ waste }) => waste.map(({ hospital, period, kg }) => `${hospital} ${period} ${kg}`);
const warnings = (result) => result.warnings.map(({ place, cause }) => `${place}: ${cause}`).join('\n');

describe('a survey', () => {
  const rows = [
    `${HEADER},count`,
    `007,2020-06-15,${CRITICAL},2`,
    `__proto__,8 Jun 2020,${HEALTHY},5`,
    `007,2020-06-08,${SUSPECTED},10`,
    `007,8 Jun 2020,${MILD},1`,
    `__proto__,2020-06-15,${SEVERE},3`,
  ];

  test('gives people × kg a day × days, by hospital and in the order of time', async () => {
    const result = await run(rows);
    expect(table(result)).toEqual([
      '007 2020-06-08 35.7',
      '007 2020-06-15 198.24',
      '__proto__ 2020-06-08 0',
      '__proto__ 2020-06-15 71.61',
    ]);
    expect(result.types.map(({ name, people, kg }) => [name, people, kg])).toEqual([
      ['healthy', 5, 0],
      ['suspected', 10, 23.8],
      ['mild', 1, 11.9],
      ['severe', 3, 71.61],
      ['critical', 2, 198.24],
    ]);
    expect(result.warnings).toEqual([]);
  });

  test('takes other rates, days and a sampling factor', async () => {
    const result = await run(rows, { kgPerDay: [1, 2, 3, 4, 5], days: 2, samplingFactor: 10 });
    expect(result.waste.map(({ kg }) => kg)).toEqual([460, 200, 100, 240]);
  });

  test("gives each person's score and type, and the rules behind one", async () => {
    const people = [];
    const lines = [HEADER, `A,W1,${MILD}`, '', 'A,W1,98,0,0.5,0,0', 'A,W1,98,0,1,0,0'];
    const { explanation } = await run(lines, { onPerson: (person) => people.push(person), explain: 4 });
    // A triangle cut at h has the area h(2 − h): 15/16 for type 1 and 7/16 for type 2. A tie goes to the worse type.
    expect(people.map(({ row, score, type }) => [row, score, type])).toEqual([
      [2, expect.closeTo(3, 12), 3],
      [4, expect.closeTo(1 + 7 / 22, 12), 1],
      [5, expect.closeTo(1.5, 12), 2],
    ]);
    expect(explanation.rules.map(({ strength }) => strength)).toEqual([0.75, 0.25]);
    expect(explanation.rules[1].text).toMatch(/feverDays is mid .* then score is suspected$/);
    await expect(run(lines, { explain: 3 })).rejects.toThrow('row 3: holds no usable answers');
  });

  test('reads as people save it', async () => {
    const lines = [
      'Ward survey',
      'Patient;County;Hospital;Month;SpO2 (%);Dry cough (days);Days of fever;Headache days;Loss of smell',
      'p1;x;A;Feb 2020;85,5%;۵;2 days;3;0',
    ];
    expect(table(await run(lines))).toEqual(['A 2020-02 98.89']);
  });

  test("takes a possible answer beyond the model's range at the range's end, and says so", async () => {
    const result = await run([HEADER, 'A,W1,45,60,30,9,10']);
    expect(result.types[4].people).toBe(1);
    expect(warnings(result)).toContain(`"feverDays" is out of the model's range (0 to 14) in row 2`);
  });

  test('in small chunks equals the sum of its parts', async () => {
    const people = [HEALTHY, SUSPECTED, MILD, SEVERE, CRITICAL];
    const lines = Array.from({ length: 30_000 }, (_, i) => `H${i % 2},W${i % 3},${people[i % 5]}`);
    const all = Buffer.from([HEADER, ...lines].join('\r\n'));
    async function* bytes() {
      for (let at = 0; at < all.length; at += 9973) yield all.subarray(at, at + 9973);
    }
    const { waste } = await forecast({ name: 's.csv', bytes: bytes() }, { kgPerDay: [1, 2, 3, 4, 5] });
    expect(waste.map(({ kg }) => kg)).toEqual(Array(6).fill(1000 * 15 * 7));
  });
});

describe('blank and impossible answers', () => {
  const rows = [
    `${HEADER},count`,
    'A,W1,,0,0,0,0,1',
    'A,W1,0.95,0,0,0,0,1',
    'A,W1,98,-999,0,0,11,1',
    'A,W2,98,0,n/a,0,0,1',
    `A,W1,${SEVERE},`,
    `,W1,${SEVERE},1`,
    `A,W1,${SEVERE},1`,
  ];
  const listed = [
    's.csv, row 2, column oxygen: is blank',
    's.csv, row 3, column oxygen: 0.95 is impossible: it must be from 30 to 100, in percent',
    's.csv, row 4, column coughDays: -999 is impossible: it must be from 0 to 365',
    's.csv, row 4, column smellLoss: 11 is impossible: it must be from 0 to 10',
    's.csv, row 5, column feverDays: "n/a" is not a number',
    's.csv, row 6, column count: is blank',
    's.csv, row 7, column hospital: is blank',
  ].join('\n');

  test('are all listed by row', () => expect(run(rows)).rejects.toThrow(listed));

  test('can be left out, and still never become zeros', async () => {
    const result = await run(rows, { skipInvalid: true, missingAsZero: true });
    expect([table(result), result.skipped]).toEqual([['A W1 23.87', 'A W2 null'], 6]);
    expect(warnings(result)).toContain(listed);
  });

  test('do not include an ambiguous number, which is never skipped', async () => {
    const lines = ['hospital;period;patients', 'A;W1;1,234', 'A;W2;5'];
    await expect(run(lines, { skipInvalid: true })).rejects.toThrow('--decimal');
  });

  test('are no fault in a row for nobody', async () => {
    expect(table(await run([`${HEADER},count`, 'A,W1,,,,,,0']))).toEqual(['A W1 0']);
  });
});

describe('plain counts', () => {
  test('give 3.41 kg a patient and day', async () => {
    const result = await run(['hospital,period,patients', 'A,2021-02,10', 'A,2021-01,2.5']);
    expect([result.kind, table(result)]).toEqual(['counts', ['A 2021-01 264.275', 'A 2021-02 954.8']]);
  });

  test('tell of rows that repeat or are missing', async () => {
    const rows = ['hospital,period,patients', 'A,W1,1', 'A,W1,2', 'B,W2,4'];
    const result = await run(rows, { kgPerDay: 1 });
    expect(table(result)).toEqual(['A W1 21', 'B W2 28']);
    expect(warnings(result)).toMatch(/no row for "A" in "W2", "B" in "W1".*\n.*several rows for "A" in "W1"/);
    expect((await run(rows, { kgPerDay: 1, missingAsZero: true })).waste.map(({ kg }) => kg)).toEqual([21, 0, 0, 28]);
  });
});

describe('another model', () => {
  const model = parseFis(WARD);
  const rows = ['hospital,period,temperature,pulse rate', 'A,W1,36,60', 'A,W1,40,130', 'A,W1,35,60', 'B,W1,35,60'];

  test('names the columns and the types, and people for whom no rule fires are counted', async () => {
    const result = await run(rows, { model, kgPerDay: [1, 10] });
    expect([table(result), result.unclassified]).toEqual([['A W1 77', 'B W1 null'], 2]);
    expect(warnings(result)).toContain('no rule fires in 2 rows (4, 5)');
  });

  test('gives a score between its terms the nearer one', async () => {
    const { types } = await run([rows[0], 'A,W1,37,60', 'A,W1,37.5,60'], { model, kgPerDay: [1, 10] });
    expect(types.map(({ people }) => people)).toEqual([1, 1]);
  });

  test('is not taken to mean days by an input named "fever"', async () => {
    const options = { model: parseFis(WARD.replace('temperature', 'fever')), kgPerDay: [1, 2] };
    const header = 'hospital,period,fever,pulse rate';
    await expect(run([header, 'A,W1,3,60'], options)).rejects.toThrow('from 35 to 42');
    await expect(run([header.replace('fever', 'coughDays'), 'A,W1,3,60'], options)).rejects.toThrow('input "fever"');
  });

  test('needs its own rates, and holds unknown answers to its ranges', async () => {
    await expect(run(rows, { model })).rejects.toThrow('the model has 2 types');
    await expect(run([rows[0], 'A,W1,98.6,60'], { model, kgPerDay: [1, 2] })).rejects.toThrow('from 35 to 42');
  });
});

test.each([
  [[HEADER], {}, 'has no usable rows'],
  [['hospital,period,oxygen,coughDays', 'A,1,98,0'], {}, 'no column for the model\'s inputs "feverDays", "acheDays"'],
  [[HEADER.replace('oxygen', 'oxigen'), `A,1,${MILD}`], {}, 'did you mean "oxygen"'],
  [[`${HEADER},cuont`, `A,1,${MILD},4`], {}, 'did you mean "count"'],
  [[`${HEADER},patients,count`, `A,1,${MILD},4,2`], {}, 'could be the number of people'],
  [[HEADER.replace('feverDays', 'fever'), 'A,1,98,0,38.5,0,0'], {}, 'input "feverDays"'],
  [['hospital,period,kg', 'A,1,5'], {}, 'neither a column "patients" nor'],
  [['hospital,period,patients', 'A,03/04/2021,5'], {}, '--date-order'],
  [['hospital,period,patients', 'A,1,-5'], {}, '-5 is impossible'],
  [['hospital,period,patients', 'A,1,5'], { kgPerDay: [1, 2] }, 'need one number'],
  [['hospital,period,patients', 'A,1,5'], { days: 0, kgPerDay: -1 }, /kgPerDay: must be.*\ndays: must be/],
])('refuses %j', (lines, options, message) => expect(run(lines, options)).rejects.toThrow(message));

test.each([
  [['2020-02', '2021-02'], [29, 28], false],
  [['2020-01-01', '2020-02-01', '2020-03-01'], [31, 29, 31], false],
  [['2021-01-31', '2021-02-28'], [31, 28], false],
  [['2020-01-01', '2020-04-01'], [91, 91], false],
  [['2020-12-28', '2021-01-04'], [7, 7], false],
  [['2020-06-01', '2020-06-02', '2020-06-05'], [1, 1, 1], true],
  [['1399-02', '1399-07', '1399-12', '1400-12'], [31, 30, 30, 29], false],
  [['1399-02-28', '1399-03-04'], [7, 7], false],
  [['February', 'March'], [28, 31], false],
  [['2020-W07', '2020-W08'], [7, 7], false],
  [['day 1', 'day 2'], [1, 1], false],
  [['2021-11', '2021-13'], [7, 7], false],
  [['2020-06-01 17:00', '2020-06-02 18:00'], [1, 1], false],
  [['1', '2'], undefined, false],
  [['2020-06-01'], undefined, false],
])('the periods %j have %j days', (labels, days, assumed) => {
  const causes = [];
  expect([periodDays(labels, (cause) => causes.push(cause)), causes.length > 0]).toEqual([days, assumed]);
});

describe('withWaste', () => {
  const draft = {
    version: 1,
    periods: ['2020-03', '2020-04'],
    hospitals: [
      { id: 'North', storage: 5 },
      { id: 'South', waste: [9, 9] },
    ],
    centers: [{ id: 'C', kind: 'existing', capacity: 100 }],
    landfills: [{ id: 'D' }],
  };
  const counts = (rows, options) => run(['hospital,period,patients', ...rows], { kgPerDay: 1, days: 1, ...options });
  const whole = ['South,April 2020,4', 'South,March 2020,3', 'North,March 2020,1', 'North,April 2020,2'];

  test("puts the forecast in place of a draft's waste, and leaves the draft as it was", async () => {
    const before = structuredClone(draft);
    const hospitals = [
      { id: 'North', storage: 5, waste: [1, 2] },
      { id: 'South', waste: [3, 4] },
    ];
    expect(withWaste(draft, await counts(whole))).toEqual({ ...draft, hospitals });
    expect(withWaste({ ...draft, periods: undefined }, await counts(whole))).toEqual({ ...draft, hospitals });
    expect(draft).toEqual(before);
  });

  test('adds up a hospital that stands under its id and under its name', async () => {
    const hospitals = [{ id: 'North', name: 'St Mary' }, { id: 'South' }];
    const network = withWaste({ ...draft, hospitals }, await counts([...whole, 'St Mary,March 2020,10']));
    expect(network.hospitals[0].waste).toEqual([11, 2]);
  });

  test('takes what is missing for zero only if told to', async () => {
    const partial = await counts(whole.slice(0, 1));
    expect(() => withWaste(draft, partial)).toThrow(/"North" in "2020-03", "2020-04".*\n.*"South" in "2020-03"/);
    const { hospitals } = withWaste(draft, await counts(whole.slice(0, 1), { missingAsZero: true }));
    expect(hospitals.map(({ waste }) => waste)).toEqual([
      [0, 0],
      [0, 4],
    ]);
  });

  test.each([
    [[...whole, 'Sooth,March 2020,1'], draft, 'no hospital "Sooth"; did you mean "South"?'],
    [[...whole, 'South,May 2020,1'], draft, 'the network has no period "2020-05"'],
    [[...whole.slice(1), 'South,April 2020,'], draft, 'no row could be used for hospital "South" in "2020-04"'],
    [whole, { ...draft, centers: [{ id: 'C', kind: 'existing', capacity: -1 }] }, 'capacity'],
    [whole, { ...draft, hospitals: [{ name: 'North' }] }, /^(?!.*waste).*\bid\b/s],
    [whole, null, /network/],
  ])('refuses what does not fit (%#)', async (rows, network, message) => {
    const result = await counts(rows, { skipInvalid: true, missingAsZero: true });
    expect(() => withWaste(network, result)).toThrow(message);
  });
});
