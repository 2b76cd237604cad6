import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defaultModel, writeFis } from '../../../bindings/forecast/index.js';
import { generateNetwork } from '../../../bindings/research/generate/index.js';
import { medwaste, scratch } from '../../support/cli.js';

/** Center A treats 100 kg at 1 a kg; B, which costs 1,000 to build, treats 20 more at 2. */
const TIGHT = {
  version: 1,
  periods: ['1'],
  hospitals: [{ id: 'H', waste: [100] }],
  centers: [
    { id: 'A', kind: 'existing', capacity: 100, treatmentCost: 1 },
    { id: 'B', kind: 'temporary', capacity: 20, treatmentCost: 2, establishmentCost: 1000 },
  ],
  landfills: [{ id: 'D' }],
};

function workspace() {
  const cwd = scratch();
  writeFileSync(join(cwd, 'tight.json'), JSON.stringify(TIGHT));
  writeFileSync(join(cwd, 'tiny.json'), JSON.stringify(generateNetwork({ hospitals: 4, centers: 4, periods: 2 })));
  const run = (line) => medwaste(line.split(' '), { cwd });
  return { cwd, run, json: (line) => JSON.parse(run(`${line} --json`).stdout) };
}

test('sensitivity gives the plans worked by hand', () => {
  const { steps } = workspace().json('sensitivity tight.json --weights 1,0,0').tables;
  const near = (values) => values.map((value) => expect.closeTo(value, 4));
  expect(steps.map(({ change }) => change)).toEqual([-30, -20, -10, 0, 10, 20, 30]);
  expect(steps.map(({ established }) => established)).toEqual([0, 0, 0, 0, 1, 1, 1]);
  expect(steps.map(({ cost }) => cost)).toEqual(near([70, 80, 90, 100, 1120, 1140, 1140]));
  expect(steps.map(({ overflowKg }) => overflowKg)).toEqual(near([0, 0, 0, 0, 0, 0, 10]));
});

test('the fuzzy surface equals infer at its points', () => {
  const { cwd, run, json } = workspace();
  const { surface } = json('sensitivity --surface feverDays,oxygen --hold coughDays=2 --points 9').tables;
  const rows = surface.map(({ x, y }) => `${y},2,${x},0,0`);
  writeFileSync(join(cwd, 'rows.csv'), ['oxygen,coughDays,feverDays,acheDays,smellLoss', ...rows].join('\n'));
  writeFileSync(join(cwd, 'model.fis'), writeFis(defaultModel()));
  const scores = run('infer model.fis rows.csv').stdout.trim().split('\n').slice(1);
  expect(scores.map(Number)).toEqual(surface.map(({ z }) => expect.closeTo(z, 4)));
  expect(new Set(scores).size).toBeGreaterThan(3);
});

test('compare gives equal evaluations, exact is never beaten, and a folder gets every form', () => {
  const { cwd, json } = workspace();
  const { runs } = json(
    'compare tiny.json --weights 1,0.1,0.5 --seeds 2 --evaluations 500 --out all --out runs.csv',
  ).tables;
  expect(runs.map(({ evaluations }) => evaluations)).toEqual([...Array(6).fill(500), undefined]);
  expect(runs.at(-1)).toMatchObject({ algorithm: 'exact', excess: expect.closeTo(0, 3) });
  expect(readdirSync(join(cwd, 'all'))).toEqual(
    expect.arrayContaining(['compare.html', 'compare.json', 'compare-rdi.csv']),
  );
  expect(readFileSync(join(cwd, 'runs.csv'), 'utf8')).toMatch(/^network,algorithm,seed,cost,.*\n(tiny,.*\n){7}$/);
});

test('compare at equal time draws its curves over seconds', () => {
  const { convergence, runs } = workspace().json(
    'compare tiny.json --algorithms ts,auto --seeds 1 --time-limit 0.2',
  ).tables;
  expect(runs.map(({ algorithm }) => algorithm)).toEqual(['ts', 'auto']);
  expect(Object.keys(convergence[0])).toEqual(['network', 'algorithm', 'seconds', 'hypervolume']);
});

test('tune writes parameters that solve reads, and a stored study is not run again', () => {
  const { cwd, run } = workspace();
  writeFileSync(join(cwd, 'levels.json'), JSON.stringify({ version: 1, ts: { tenure: [1, 2, 4] } }));
  const line =
    'tune tiny.json --algorithms ts --levels levels.json --seeds 1 --evaluations 50 --store runs --out p.json';
  const first = run(line);
  const log = readFileSync(join(cwd, 'runs/runs.jsonl'), 'utf8');
  expect(first.stdout).toMatch(/ts +tenure +1, 2, 4/);
  expect(run(line).stdout).toBe(first.stdout);
  expect(readFileSync(join(cwd, 'runs/runs.jsonl'), 'utf8')).toBe(log);
  expect(Object.keys(JSON.parse(readFileSync(join(cwd, 'p.json'), 'utf8')))).toEqual(['version', 'ts']);
  expect(run('solve tiny.json --algorithm ts --evaluations 50 --params p.json').status).toBe(0);
});

test.each([
  ['compare tiny.json nowhere.json', /nowhere.json: no such file/],
  ['compare tiny.json --algorithms goa,tabu', /--algorithms: "tabu" is not one of/],
  ['compare tiny.json --out plot.png', /plot.png: must end in/],
  ['tune tiny.json --out tiny.json', /is also an input/],
  ['sensitivity tight.json --field capacty', /did you mean "capacity"/],
  ['sensitivity tight.json --field storage', /storage is 0 everywhere/],
  ['sensitivity tight.json --to 2e9', /--to: must be/],
  ['sensitivity tight.json --surface a,b', /--surface: is for the fuzzy surface/],
  ['sensitivity --surface feverDays,achDays', /did you mean "acheDays"/],
])('%s is refused', (line, message) => {
  const { status, stdout, stderr } = workspace().run(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});
