import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { forecast, withWaste } from '../../bindings/forecast/index.js';
import { medwaste, scratch } from '../support/cli.js';

/** In another order than the network's, and one hospital by its name. */
const COUNTS = `hospital,W1,W2,W3,W4,W5,W6,W7,W8,W9
South,10,12,15,17,21,24,30,33,40
A,100,110,125,130,150,170,180,205,220
`;
const NETWORK = {
  version: 1,
  periods: ['W8', 'W9'],
  hospitals: [
    { id: 'A', waste: [1, 1] },
    { id: 'B', name: 'South', waste: [1, 1] },
  ],
  centers: [
    { id: 'E', kind: 'existing', capacity: [6000, 6000], treatmentCost: 1 },
    { id: 'T', kind: 'temporary', capacity: 9000, treatmentCost: 2, establishmentCost: 100 },
  ],
  landfills: [{ id: 'D' }],
};
const file = { name: 'c.csv', bytes: new TextEncoder().encode(COUNTS) };
const [plain, waved] = await Promise.all([undefined, 3].map((scenarios) => forecast(file, { ahead: 2, scenarios })));

const matrix = (end) =>
  ['A', 'South'].map((id) => plain.projection.filter(({ hospital }) => hospital === id).map((row) => row[end]));
const withCapacity = (capacity) => ({ centers: [{ ...NETWORK.centers[0], capacity }] });
const scenario = (fields) => ({ scenarios: [{ name: 'own', probability: 1, ...fields }] });

describe('a network with a projection', () => {
  test('has its periods, the medians as waste and the waves as scenarios', () => {
    const network = withWaste(NETWORK, waved);
    expect(network).toMatchObject({ periods: ['W10', 'W11'], periodDays: 7, centers: [{ capacity: 6000 }, {}] });
    expect(network.hospitals.map(({ waste }) => waste)).toEqual(matrix('median'));
    expect(network.scenarios).toEqual(waved.scenarios.map((wave) => ({ ...wave, waste: matrix(wave.name) })));
    expect(withWaste(NETWORK, plain)).toEqual({ ...network, scenarios: undefined });
  });

  test('keeps what the network says of those periods', () => {
    const later = {
      periods: ['W9', 'W10', 'W11'],
      ...withCapacity([1, 2, 3]),
      ...scenario({ wasteFactor: [4, 5, 6] }),
    };
    expect(withWaste({ ...NETWORK, ...later }, plain)).toMatchObject({
      centers: [{ capacity: [2, 3] }],
      scenarios: [{ wasteFactor: [5, 6] }],
    });
  });

  test('has each wave with each breakdown, and tells what it assumed', () => {
    const scenarios = [
      { name: 'running', probability: 0.9 },
      { name: 'broken', probability: 0.1, closed: ['E'] },
    ];
    const hospitals = NETWORK.hospitals.map((hospital) => ({ ...hospital, initialBacklog: 5 }));
    const warnings = [];
    const onWarning = ({ cause }) => warnings.push(cause);
    const network = withWaste({ ...NETWORK, hospitals, scenarios }, waved, { onWarning });
    expect(network.scenarios).toHaveLength(6);
    expect(network.scenarios[5]).toEqual({
      name: 'high, broken',
      probability: 0.1 * waved.scenarios[2].probability,
      closed: ['E'],
      waste: matrix('high'),
    });
    expect(warnings.join()).toMatch(/backlog at the start of "W10".*independent of the waves/);
  });

  test.each([
    [withCapacity([1, 2]), 'center "E", capacity: changes by period, and has no value for "W10", "W11"'],
    [{ periods: ['2021-03', '2021-05'] }, /c.csv: has periods of 7 days, but .* periods of 31 days/],
    [{ periodDays: 1 }, 'has periods of 1 day, to which'],
    [scenario({ waste: matrix('low') }), 'scenario "own", waste: would take the place of the projection'],
    [scenario({ wasteFactor: 1.3 }), 'scenario "own", wasteFactor: would count the uncertain waste twice'],
    [{ hospitals: [...NETWORK.hospitals, { id: 'C' }] }, 'there is no row for hospital "C" to project from'],
  ])('refuses %j', (changes, message) => {
    expect(() => withWaste({ ...NETWORK, ...changes }, waved)).toThrow(message);
  });

  test.each([
    ['hospital,period,patients\nA,W1,1\nA,W2,1\nA,W3,1\nB,W1,1\nSouth,W3,1', '"South" also stands under another name'],
    [
      'hospital,period,patients\nA,W1,1\nA,W2,1\nA,W3,1\nB,W1,x\nB,W2,x\nB,W3,x',
      'no row could be used for hospital "B"',
    ],
  ])('refuses the counts %j', async (text, message) => {
    const bytes = new TextEncoder().encode(text);
    const odd = await forecast({ name: 'c.csv', bytes }, { ahead: 1, skipInvalid: true, missingAsZero: true });
    expect(() => withWaste(NETWORK, odd)).toThrow(message);
  });
});

describe('the commands', () => {
  function folder() {
    const cwd = scratch();
    writeFileSync(join(cwd, 'c.csv'), COUNTS);
    writeFileSync(join(cwd, 'n.json'), JSON.stringify(NETWORK));
    const read = (name) => readFileSync(join(cwd, name), 'utf8');
    return { cwd, read, run: (line) => medwaste(line.split(' '), { cwd }) };
  }
  const records = (text) => Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

  test('forecast prints the range, its limit and its backtest', () => {
    const { run } = folder();
    const { stdout, stderr } = run('forecast c.csv --ahead 2');
    expect(records(stdout)).toEqual(plain.projection.map(({ median, ...row }) => ({ ...row, kg: median })));
    expect(stderr).toMatch(/cannot foresee a turn.*W11.*Backtest.*times that of "nothing changes"/s);
    expect(JSON.parse(run('forecast c.csv --ahead 2 --scenarios 3 --json').stdout)).toEqual(waved);
  });

  test('forecast writes the waves and their probabilities as tables', () => {
    const { run, read } = folder();
    const { stdout } = run('forecast c.csv --ahead 2 --scenarios 3 --out waste.csv --probabilities scenarios.csv');
    const rows = (name) => records(read('waste.csv')).filter((row) => row.scenario === name);
    expect(rows(null)).toMatchObject(waved.scenarios[1].waste);
    for (const { name, waste } of waved.scenarios) expect(rows(name)).toMatchObject(waste);
    expect(records(read('scenarios.csv'))).toEqual(
      waved.scenarios.map(({ name, probability }) => ({ name, probability })),
    );
    expect(stdout).toMatch(/high +0.3044/);
  });

  test('solve plans the projected periods, and saves a network against which the result checks', () => {
    const { run, read } = folder();
    const { stdout } = run('solve n.json --survey c.csv --ahead 2 --weights 1,0,0 --out r.json --save-network p.json');
    expect(stdout).toContain('cannot foresee a turn');
    expect(JSON.parse(read('p.json'))).toEqual(withWaste(NETWORK, plain));
    const [a, b] = matrix('median');
    const cost = a.map((kg, t) => kg + b[t]).reduce((sum, kg) => sum + kg + Math.max(0, kg - 6000), 100);
    expect(JSON.parse(read('r.json')).plans[0]).toMatchObject({ established: ['T'], cost: expect.closeTo(cost, 1) });
    expect(run('check p.json r.json').stdout).toContain('The result is sound.');
  });

  test('solve hands the waves to the solver, also from tables', () => {
    const { run, read, cwd } = folder();
    writeFileSync(join(cwd, 'n.json'), JSON.stringify({ ...NETWORK, ...withCapacity(20_000) }));
    run('convert n.json tables');
    run('solve tables --survey c.csv --ahead 2 --scenarios 3 --weights 1,0,0 --save-network p.json');
    expect(JSON.parse(read('p.json')).scenarios).toEqual(withWaste(NETWORK, waved).scenarios);
  });

  test('solve warns if tables were made for periods of another length', () => {
    const { run, cwd } = folder();
    const monthly = { ...NETWORK, periods: ['2021-07', '2021-08'], ...withCapacity(20_000) };
    writeFileSync(join(cwd, 'n.json'), JSON.stringify(monthly));
    run('convert n.json tables');
    const { stderr } = run('solve tables --survey c.csv --ahead 2 --weights 1,0,0');
    expect(stderr).toContain('c.csv: has periods of 7 days, but the network has periods of 31 days; check');
  });

  test.each([
    ['solve n.json --ahead 2', '--ahead: needs --survey'],
    ['solve n.json --save-network o.json', '--save-network: needs --survey'],
    ['solve n.json --survey c.csv --ahead 2 --save-network n.json', 'is also an input'],
    ['forecast c.csv --scenarios 3 --out o.csv', '--scenarios: needs --ahead'],
    ['forecast c.csv --ahead 2 --out o.csv --probabilities s.csv', '--probabilities: needs --scenarios'],
    ['forecast c.csv --ahead 2 --scenarios 2 --out o.csv --probabilities s.json', 'is written as CSV'],
  ])('refuse %s', (line, message) => {
    const { run, cwd } = folder();
    expect(run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect(['o.csv', 'o.json'].filter((name) => existsSync(join(cwd, name)))).toEqual([]);
  });
});
