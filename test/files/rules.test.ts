import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importList } from '../../bindings/files/import/index.js';
import { networkCsvFiles, readNetwork, readNetworkDraft } from '../../bindings/files/index.js';
import { loadNetwork } from '../../bindings/files/load.node.js';
import { saveNetwork } from '../../bindings/files/save.node.js';
import { scratch } from '../support/cli.js';
import { csvFiles, file, listening, NETWORK, readChanged, refusal, sheetRows, styled, workbook } from './support.js';

const lines = (...rows) => `${rows.join('\n')}\n`;
const settings = (...rows) => ({ settings: lines('setting,value', ...rows) });
const scenarios = (...rows) => ({ scenarios: lines('name,probability,wasteFactor,closed', ...rows) });

/** The centers E1, L1 and L2, with one more column. */
function centers(header, ...cells) {
  const rows = ['E1,existing', 'L1,temporary', 'L2,temporary'].map(
    (row, c) => `${row},35.5,51.2,900,${cells[c] ?? ''}`,
  );
  return { centers: lines(`id,kind,lat,lon,capacity,${header}`, ...rows) };
}

async function heard(changes) {
  const options = listening();
  return { network: await readChanged(changes, options), warnings: options.warnings };
}

describe('columns of rules', () => {
  test.each([
    ['force', ['Operating', 'BUILD', ' closed '], ['operating', 'established', 'closed']],
    ['residueShare', ['10%', '0.25', '0'], [0.1, 0.25, 0]],
    ['residueShare (%)', ['10', '25 %', ''], [0.1, 0.25, undefined]],
    ['residueShare (kg/t)', ['100', '', ''], [0.1, undefined, undefined]],
    ['site', ['', 'A', 'B'], [undefined, 'A', 'B']],
  ])('%s reads %j', async (header, cells, values) => {
    const network = await readChanged(centers(header, ...cells));
    expect(network.centers.map((center) => center[header.split(' ')[0]])).toEqual(values);
  });

  test('servedBy takes a center by its id or its name', async () => {
    const { hospitals } = await readChanged({
      ...centers('name', 'Old plant'),
      hospitals: lines('id,lat,lon,Served by', '007,35,51,Old plant', 'H2,35,51,L2'),
    });
    expect(hospitals.map(({ servedBy }) => servedBy)).toEqual(['E1', 'L2']);
  });

  test("a workbook's percent format is a share", async () => {
    const rows = sheetRows();
    const withShare = rows.centers.map((row, r) => [...row.slice(0, 5), r ? styled('percent', 0.1) : 'residueShare']);
    const network = await readNetwork([workbook({ ...rows, centers: withShare })]);
    expect(network.centers[0].residueShare).toBe(0.1);
  });
});

describe('tables from before there were rules', () => {
  test.each([
    [centers('force', '12 men', '8 men'), /row 1, column force: ignored, since none of its cells is "established"/],
    [centers('size', 'big', 'small'), /ignored the column "size"/],
    [{ hospitals: lines('id,lat,lon,served by', '007,35,51,City haulage', 'H2,35,51,') }, /column served by: ignored/],
    [{ settings: lines('name,value', 'currency,USD', 'author,Sara') }, /settings.csv: ignored/],
    [{ scenarios: lines('name,description', 'winter,cold') }, /scenarios.csv: ignored/],
    [{ waste: lines('hospital,period,kg,scenario', '007,1,5,seen', 'H2,1,6,guessed') }, /column scenario: ignored/],
  ])('%j means what it meant', async (changes, warning) => {
    const { network, warnings } = await heard(changes);
    expect(JSON.stringify(network)).not.toMatch(/force|site|servedBy|currency|scenario/);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test('a site that binds is told of, unless there is a settings table', async () => {
    const shared = centers('site', 'North', 'North', 'North');
    expect((await heard(shared)).warnings).toEqual([
      expect.stringMatching(/column site: is read as a rule: "L1" and "L2"/),
    ]);
    expect((await heard({ ...shared, ...settings() })).warnings).toEqual([]);
    expect((await heard(centers('site', 'North', 'North', 'South'))).warnings).toEqual([]);
  });

  test('writing a folder spares files that only have the name of a table', async () => {
    const folder = scratch();
    writeFileSync(join(folder, 'scenarios.csv'), 'my,notes\n');
    await saveNetwork(folder, NETWORK);
    expect(await loadNetwork(folder)).toEqual(NETWORK);
    writeFileSync(join(folder, 'settings.csv'), 'my,notes\n');
    expect(await refusal(saveNetwork(folder, NETWORK))).toMatch(/settings.csv: is no settings table/);
    for (const name of ['scenarios.csv', 'settings.csv'])
      expect(readFileSync(join(folder, name), 'utf8')).toBe('my,notes\n');
  });
});

describe('settings', () => {
  test.each([
    ['Max Established,2', { maxEstablished: 2 }],
    ['establishmentBudget,$50k', { establishmentBudget: 50_000 }],
    ['maxDistanceKm,150 miles', { maxDistanceKm: 241.4016 }],
    ['max distance (mi),150', { maxDistanceKm: 241.4016 }],
    ['maxWaitDays,48 hours', { maxWaitDays: 2 }],
    ['max_wait_hours,36', { maxWaitDays: 1.5 }],
    ['maxWaitDays,1 week', { maxWaitDays: 7 }],
    ['clearAtEnd,TRUE', { clearAtEnd: true }],
    ['clearAtEnd,off', { clearAtEnd: false }],
    ['singleSource,Always', { singleSource: 'always' }],
    ['singleSource,no', { singleSource: false }],
    ['maxEstablished,', undefined],
  ])('%s', async (row, rules) => {
    expect((await readChanged(settings(row))).rules).toEqual(rules);
  });

  test('a unit may have a column, and one number shows the decimal mark of all', async () => {
    const table = lines(
      'setting;value;unit',
      'establishmentBudget;1.500;EUR',
      'maxWaitDays;1,5;days',
      'maxDistanceKm;10;mi',
    );
    const { rules } = await readChanged({ settings: table });
    expect(rules).toEqual({ establishmentBudget: 1500, maxWaitDays: 1.5, maxDistanceKm: 16.09344 });
  });

  test.each(['3; 4', '"3, 4"', '3 4', '72 hours; 4 days'])('periodDays %s converts amounts per day', async (days) => {
    const network = await readChanged({
      ...settings(`periodDays,${days}`, 'name,Town', 'currency,EUR'),
      network: 'version,name\n1,Earlier\n',
      centers: lines('id,kind,lat,lon,capacity (kg/day)', 'E1,existing,35,51,100'),
      waste: lines('hospital,period,kg per day', '007,1,10', '007,2,10', 'H2,1,0', 'H2,2,1'),
    });
    expect(network).toMatchObject({ name: 'Town', currency: 'EUR', periodDays: [3, 4] });
    expect([network.centers[0].capacity, network.hospitals[0].waste]).toEqual([
      [300, 400],
      [30, 40],
    ]);
  });
});

describe('scenarios', () => {
  const TWO = scenarios('low,3,,', 'high,1,,');
  const wastes = ({ hospitals, scenarios }) => [
    hospitals.map(({ waste }) => waste),
    ...scenarios.map(({ waste }) => waste),
  ];

  test('shares, factors and lists of centers', async () => {
    const { network, warnings } = await heard(scenarios('low,80%,,', 'high,0.15,130%,"E1, L1"', 'late,5%,1; 1.5,L1'));
    expect(network.scenarios).toEqual([
      { name: 'low', probability: 0.8 },
      { name: 'high', probability: 0.15, wasteFactor: 1.3, closed: ['E1', 'L1'] },
      { name: 'late', probability: 0.05, wasteFactor: [1, 1.5], closed: ['L1'] },
    ]);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['a, b', ['a, b']],
    ['a, b; c', ['a, b', 'c']],
    ['"c;d", c', ['c;d', 'c']],
  ])('closed: %s', async (cell, closed) => {
    const network = await readChanged({
      centers: lines('id,kind,lat,lon,capacity', ...['a, b', 'c', 'c;d'].map((id) => `"${id}",existing,35,51,9`)),
      ...scenarios(`out,1,,"${cell.replaceAll('"', '""')}"`),
    });
    expect(network.scenarios[0].closed).toEqual(closed);
  });

  test.each([
    lines('hospital,period,kg,scenario', '007,1,100,low', 'H2,1,20,low', '007,1,200,high', 'H2,1,60,high'),
    lines('scenario,hospital,1', 'low,007,100', 'low,H2,20', 'high,007,200', 'high,H2,60'),
    lines('period,scenario,007,H2', '1,low,100,20', '1,high,200,60'),
  ])("with no rows of their own, the hospitals have the scenarios' mean", async (waste) => {
    const { network, warnings } = await heard({ ...TWO, waste });
    expect(wastes(network)).toEqual([
      [[125], [30]],
      [[100], [20]],
      [[200], [60]],
    ]);
    expect(warnings).toEqual([]);
  });

  test("a scenario takes the hospitals' own waste where it has none", async () => {
    const { network, warnings } = await heard({
      ...TWO,
      waste: lines('hospital,scenario,1', '007,,5', 'H2,,6', 'H2,high,9'),
    });
    expect(wastes(network)).toEqual([[[5], [6]], undefined, [[5], [9]]]);
    expect(warnings).toEqual([expect.stringMatching(/scenario "high" lacks 1 number/)]);
  });

  test('written tables are read back with no warning', async () => {
    const network = {
      ...NETWORK,
      scenarios: [
        {
          name: 'a',
          probability: 1,
          waste: [
            [1, 2],
            [3, 4],
          ],
        },
      ],
    };
    const options = listening();
    expect(await readNetwork(await networkCsvFiles(network), options)).toEqual(network);
    expect(options.warnings).toEqual([]);
  });

  test("a forecast does not drop the scenarios' waste in silence", async () => {
    const options = listening({ periods: ['1'] });
    await readNetworkDraft(csvFiles({ ...TWO, waste: 'hospital,scenario,1\n007,low,5\n' }), options);
    expect(options.warnings).toEqual([expect.stringMatching(/waste.csv: is not read/)]);
  });

  test.each([
    [
      ['007,low,1', 'H2,low,1', '007,high,1'],
      /^waste.csv: hospital "H2" has no waste for any period in scenario "high"[^\n]*$/,
    ],
    [['007,,1', 'H2,,1', '007,hihg,1', 'H2,hihg,1'], /^waste.csv, row 4, column scenario: .*did you mean "high"\?$/],
    [['007,,1', 'H2,,1', 'H2,high,-1'], /^waste.csv, row 4, column 1: must not be negative/],
    [['007,,1', 'H2,,1', 'H2,high,'], /^waste.csv, row 4, column 1: is blank/],
    [['007,,1', 'H2,,1', 'H2,low,1', 'H2,low,2'], /^waste.csv, row 5, column 1: repeats row 4/],
  ])('the waste %j is refused', async (rows, message) => {
    expect(await refusal(readChanged({ ...TWO, waste: lines('hospital,scenario,1', ...rows) }))).toMatch(message);
  });
});

test.each([
  [centers('force', '', 'establised'), /row 3, column force: .*did you mean "established"/],
  [centers('force', '', 'yes'), /row 3, column force: must be "established", "operating" or "closed"/],
  [{ ...centers('force', '12 men'), ...settings() }, /row 2, column force: must be/],
  [centers('residueShare', '25'), /row 2, column residueShare: 25 is too large/],
  [
    { hospitals: lines('id,lat,lon,servedBy', '007,35,51,E9', 'H2,35,51,') },
    /row 2, column servedBy: there is no center "E9"/,
  ],
  [centers('force,site', ',', 'build,A', 'run,A'), /centers.csv, row 4, column site: contradicts force/],
  [
    { ...centers('force', '', 'build'), ...settings('maxEstablished,0') },
    /settings.csv, row 2, column value \(maxEstablished\): contradicts force/,
  ],
  [settings('maxEstablised,2'), /row 2, column setting: .*did you mean "maxEstablished"/],
  [settings('maxEstablished,1', 'max established,2'), /row 3, column setting: repeats row 2/],
  [settings('maxEstablished,1.5'), /row 2, column value.*must be a whole number/],
  [settings('maxEstablished,1; 2'), /row 2, column value: must be one number/],
  [settings('maxWaitDays,1 period'), /row 2, column value: .*must be in days/],
  [settings('maxWaitDays,90 minutes'), /row 2, column value: .*must be in days/],
  [settings('maxWaitDays (shifts),2'), /row 2, column value: is in "shifts"/],
  [settings('maxDistanceKm,2 days'), /row 2, column value: .*must be in km/],
  [settings('clearAtEnd,maybe'), /row 2, column value: must be "yes" or "no"/],
  [settings('singleSource,yes'), /row 2, column value: must be "period", "always" or "none"/],
  [settings('periodDays,7; 7; 7'), /\(periodDays\): has 3 numbers, but the network has 2 periods/],
  [settings('periodDays,"31,30"'), /row 2, column value: "31,30" is ambiguous/],
  [{ settings: lines('setting,value,help', 'establishmentBudget,50,000') }, /row 2, column value: .*must be in quotes/],
  [settings('version,2'), /settings.csv, row 2.*is 2/],
  [scenarios('a,1,,', 'a,1,,'), /scenarios.csv, row 3, column name: repeats row 2/],
  [scenarios('a,,,'), /row 2, column probability: is blank/],
  [scenarios('a,1,,', 'b,0,,'), /row 3, column probability: must be above 0/],
  [scenarios('a,20%,,', 'b,80,,'), /row 3, column probability: has no % sign/],
  [scenarios('a,1,+30%,'), /row 2, column wasteFactor: .*write 1.3/],
  [scenarios('a,1,1; 2; 3,'), /row 2, column wasteFactor: has 3 numbers/],
  [scenarios('a,1,,E1; X7'), /row 2, column closed: there is no center "X7"/],
  [
    { waste: lines('hospital,scenario,1', '007,,1', 'H2,,1', '007,a,1', 'H2,a,1') },
    /row 4, column scenario: .*add a scenarios table/,
  ],
])('%j is refused, for one cause', async (changes, message) => {
  expect((await refusal(readChanged(changes))).split('\n')).toEqual([expect.stringMatching(message)]);
});

test.each([
  [centers('residueShare', '10'), /row 2, column residueShare .*write 0.1/],
  [centers('site', '', 'Newark', 'newark'), /row 4, column site .*spell them alike/],
  [centers('site', '', '-', '-'), /row 4, column site .*counts as a site/],
  [scenarios('a,1,130,'), /row 2, column wasteFactor .*write 1.3/],
  [scenarios('a,0.2,,', 'b,0.3,,'), /row 1, column probability: the probabilities add up to 0.5/],
  [settings('periodDays,30'), /\(periodDays\): is 30, but by their labels the periods have 7 days/],
])('%j is implausible', async (changes, warning) => {
  const options = listening({ plausibility: true });
  await readChanged(changes, options);
  expect(options.warnings).toContainEqual(expect.stringMatching(warning));
});

test('import keeps scenarios apart, and centers that have no force', async () => {
  const plain = { columns: [], set: [], scale: [], where: [], missing: [] };
  const waste = file('w.csv', lines('hospital,period,kg,scenario', 'H,1,5,a', 'H,1,7,b', 'H,1,1,b'));
  expect((await importList(waste, 'waste', plain)).sheet.rows).toEqual([
    ['H', '1', 5, 'a'],
    ['H', '1', 8, 'b'],
  ]);
  const mapping = {
    ...plain,
    columns: [['force', 'plan']],
    set: [
      ['kind', 'temporary'],
      ['capacity', '9'],
    ],
  };
  const { sheet } = await importList(file('c.csv', lines('id,plan', 'A,Build', 'B,')), 'centers', mapping);
  expect(sheet.rows).toEqual([
    ['A', 'temporary', 9, 'established'],
    ['B', 'temporary', 9, undefined],
  ]);
});
