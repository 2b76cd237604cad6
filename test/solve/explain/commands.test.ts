import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { InputError, solve } from '../../../dist/bindings/index.js';
import { briefing } from '../../../dist/bindings/solve/briefing.js';
import { explain } from '../../../dist/bindings/solve/explain/index.js';
import { medwaste, scratch } from '../../support/cli.js';
import { workedExample } from '../../support/worked-example.js';
import { existing, hospital, town, wave } from './networks.js';

const CHEAPEST = { weights: [1, 0, 0], threads: 1 };

function folderWith(files) {
  const cwd = scratch();
  for (const [name, json] of Object.entries(files)) writeFileSync(join(cwd, name), JSON.stringify(json));
  return { at: (name) => join(cwd, name), run: (line) => medwaste(line.split(' '), { cwd }) };
}

test('solve gives the cause of overflow, also beside JSON', () => {
  const hospitals = [hospital('Ash', [100]), hospital('Elm\x1b[2J', [100])];
  const { run } = folderWith({ n: town(hospitals, [existing('E', 5000)], { collection: { cost: [[1], [null]] } }) });
  const why = 'at Elm\\u001b[2J, no open link';
  expect(run('solve n --weights 1,0,0')).toMatchObject({ status: 3, stdout: expect.stringContaining(why) });
  expect(run('solve n --weights 1,0,0 --json').stderr).toContain(why);
});

test('another tonne saves what solving again saves', async () => {
  const network = (kg) =>
    town(
      [hospital('A', [5000, 2500])],
      [existing('cheap', kg, { treatmentCost: 1 }), existing('dear', 9000, { treatmentCost: 4 })],
    );
  const [before, after] = await Promise.all([3000, 4000].map((kg) => solve(network(kg), CHEAPEST)));
  expect(before.plans[0].cost - after.plans[0].cost).toBeCloseTo(3000);
  expect((await explain(network(3000), before)).worth).toMatchObject([
    { center: 'cheap', inUse: true, cost: expect.closeTo(3000), overflowKg: 0 },
    { center: 'dear', cost: 0 },
  ]);
  expect(await briefing(network(3000), before, {})).toMatch(/would save:\n.*\n +cheap +3,000 +0 +0$/);
});

test('a summary leaves out what its time limit or Ctrl-C does not allow, and says so', async () => {
  const result = await solve(wave(), CHEAPEST);
  expect(await briefing(wave(), result, {})).toMatch(
    /mean +1,120 .*\n +wave \(worst\) +10% +1,300 .*\n.*builds nothing/,
  );
  expect(await briefing(wave(), { ...result, seconds: 5 }, { timeLimit: 5 })).toMatch(
    /Left out to save time: what the hedge is worth\. .*medwaste explain/,
  );
  expect(await briefing(wave(), result, { signal: AbortSignal.abort() })).toMatch(/Left out.*capacity.*hedge/);
});

test('explain prints what the library gives, under the rules of the result', async () => {
  const result = await solve(wave(), { ...CHEAPEST, rules: { maxEstablished: 0 } });
  const { run } = folderWith({ n: wave(), r: result });
  const { status, stdout } = run('explain n r');
  expect(status).toBe(3);
  expect(stdout).toMatch(/maxEstablished: build at most 0 centers[^]*cost EUR[^]*today +105/);
  expect(stdout).toMatch(
    /150 kg above .* in scenario wave[^]*chance of overflow is 10%[^]*Ash +10% +wave +150 +150 +Kiln +the rule maxEstablished/,
  );
  expect(JSON.parse(run('explain n r --plan 1 --json').stdout)).toEqual(await explain(wave(), result));
});

test.for([
  [/^plan: must be an index from 0 to 0, not 1/, {}, { plan: 1 }],
  [/^plans: is not an option; did you mean "plan"/, {}, { plans: 0 }],
  [/^timeLimit: must be/, {}, { timeLimit: 0 }],
  [/overflow is 10 kg, not 99 kg as stated/, { overflowKg: 99 }, {}],
])('explain refuses bad input: %s', async ([message, change, options]) => {
  const { network, result } = workedExample();
  const error = await explain(network, { ...result, ...change }, options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a result with no plans is explained, and gets no report', () => {
  const { network, result } = workedExample();
  const unmet = { proved: true, nearest: { cost: 2200, risk: 50, co2: 7 } };
  const none = { ...result, status: 'outside-limits', plans: [], limits: { cost: 2000, risk: 60 }, unmet };
  const { run, at } = folderWith({ n: network, r: none });
  const nearest = 'cost 2,200 (10% above the limit of 2,000), risk 50 (within the limit of 60), CO2 7 kg';
  expect(run('explain n r')).toMatchObject({ status: 4, stdout: expect.stringContaining(nearest) });
  expect(run('report n r --out p.html')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no plan to show.*proved/),
  });
  expect(existsSync(at('p.html'))).toBe(false);
});

test('a workbook has the rules, today, each scenario, the causes and the worth', async () => {
  const network = wave();
  network.hospitals[0].storage = 500;
  network.centers[0].residueShare = 0.1;
  const result = await solve(network, { weights: [1, 9, 0], rules: { maxEstablished: 0, maxWaitDays: 0.7 } });
  const plain = workedExample();
  const { run, at } = folderWith({ n: network, r: result, n2: plain.network, r2: plain.result });
  expect(run('report n r --out p.xlsx').status).toBe(3);
  const rounded = (row) =>
    row.map((cell) => (typeof cell === 'number' ? Number(cell.toFixed(2)) : (cell ?? '-'))).join(' ');
  const sheets = Object.fromEntries(
    (await readWorkbook(at('p.xlsx'))).map(({ sheet, data }) => [sheet, data.slice(1).map(rounded)]),
  );
  expect(sheets.summary).toEqual(
    expect.arrayContaining([
      'overflow at its peak (kg) 120',
      'currency EUR',
      'maxWaitDays waste waits at most 0.7 days',
    ]),
  );
  expect(sheets.front[1]).toMatch(/^- today 105 15 0 0/);
  expect(sheets.backlog).toEqual(['wave w1 Ash - 150 30 120']);
  expect(sheets.shipments).toContain('wave w1 disposal Kiln - D - 15 - 0 - 0');
  expect(sheets.overflow).toEqual(['Ash - wave 120 1 120 the rule maxEstablished; the rule maxWaitDays Kiln']);
  expect(sheets.outcomes.slice(0, 2)).toEqual(['1 calm 90 100 0 0 0 0 0', '1 wave 10 150 150 0 120 120 150']);
  expect(sheets.worth[0]).toBe('Kiln - yes 12 -15 15 0');

  run('report n r --out folder');
  expect(readFileSync(at('folder/outcomes.csv'), 'utf8')).toContain('today,wave');
  run('report n2 r2 --out folder');
  expect(readdirSync(at('folder'))).not.toContain('outcomes.csv');
});
