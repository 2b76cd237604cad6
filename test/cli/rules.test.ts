import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { medwaste, scratch } from '../support/cli.js';
import { town } from '../support/town.js';

function workspace(network = town()) {
  const cwd = scratch();
  const write = (name, json) => writeFileSync(join(cwd, name), JSON.stringify(json));
  const plan = (established) => ({ cost: 1, risk: 1, co2: 1, established, periods: [] });
  write('town.json', network);
  write('old.json', { version: 1, status: 'ok', overflowKg: 0, recommended: 1, plans: [[], ['B'], ['X']].map(plan) });
  const run = (line) => medwaste(line.split(' '), { cwd });
  const cheapest = (flags) => JSON.parse(run(`solve town.json --weights 1,0,0 --json ${flags}`).stdout);
  return { cwd, run, cheapest, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

const near = (value) => expect.closeTo(value, 3);

test("flags take the place of the network's rules, and the result holds them", () => {
  const rules = { maxEstablished: 0, clearAtEnd: true, singleSource: 'always' };
  const { run, cheapest } = workspace(town({ hospitals: [{ id: 'H', waste: [120], storage: 10 }], rules }));
  // 10 kg stay, and A takes 10.
  expect(cheapest('--max-established 1 --no-clear-at-end --single-source none --out r.json')).toMatchObject({
    rules: { maxEstablished: 1, clearAtEnd: false, singleSource: false },
    plans: [{ cost: near(170) }],
  });
  expect(run('check town.json r.json')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/its own maxEstablished, 1; the network has 0/),
  });
});

test('--keep builds what the recommended or the chosen plan builds', () => {
  const { cheapest } = workspace();
  expect(cheapest('--keep old.json')).toMatchObject({ kept: ['B'], plans: [{ cost: near(200 + 100 + 60) }] });
  expect(cheapest('--keep old.json --plan 1')).toMatchObject({ status: 'overflow', overflowKg: near(20) });
});

test('with no plan within the limits, the result is written, and the other commands say so', () => {
  const { cwd, run, read } = workspace();
  expect(run('solve town.json --max-cost 189 --out none.json --report none.html').status).toBe(4);
  expect(JSON.parse(read('none.json'))).toMatchObject({ status: 'outside-limits', limits: { cost: 189 }, plans: [] });
  expect(existsSync(join(cwd, 'none.html'))).toBe(false);
  expect(run('check town.json none.json')).toMatchObject({ status: 0, stdout: expect.stringMatching(/has no plan/) });
  for (const line of ['metrics none.json', 'solve town.json --keep none.json'])
    expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(/none.json: has no plan/) });
});

test('convert stores rules, and puts limits into a model file', () => {
  const { run, read } = workspace();
  run('convert town.json ruled.json --max-established 1');
  expect(JSON.parse(read('ruled.json')).rules).toEqual({ maxEstablished: 1 });
  const rows = (flags) => {
    run(`convert town.json model.mps --weights 1,0,0 ${flags}`.trim());
    return read('model.mps').match(/^ L /gm).length;
  };
  expect(rows('--max-risk 77 --establishment-budget 222')).toBe(rows('') + 2);
});

test.each([
  [
    'solve town.json --max-cost -1 --max-established 1.5',
    /^--max-established: must be a whole.*\n--max-cost: must not be negative/,
  ],
  ['solve town.json --single-source yes', /^--single-source: must be period, always or none/],
  ['solve town.json --max-wait-days 2', /^--max-wait-days: needs periodDays/],
  ['solve town.json --algorithm ts --max-cost 5', /^--algorithm: ts cannot plan with limits/],
  ['solve town.json --plan 2', /^--plan: needs --keep/],
  ['solve town.json --keep old.json --plan 4', /^--plan: must be a number from 1 to 3/],
  ['solve town.json --keep old.json --plan 3', /^--keep: the plan builds center "X"/],
  ['solve town.json --keep old.json --out old.json', /old.json: is also an input/],
  ['solve town.json --keep town.json', /^--keep, result: this is a network/],
  ['check town.json --max-distance-km 5', /lat: is missing; --max-distance-km is set/],
  ['check town.json old.json --clear-at-end', /^--clear-at-end: is for a network alone/],
  ['convert town.json other.json --max-cost 5', /^--max-cost: is only for a model file/],
])('%s is refused', (line, message) => {
  const { status, stderr } = workspace().run(line);
  expect([status, stderr.replace(/^Warning.*\n/gm, '')]).toEqual([2, expect.stringMatching(message)]);
});
