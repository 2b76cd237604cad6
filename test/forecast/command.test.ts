import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadTable } from '../../bindings/files/load.node.js';
import { saveTable } from '../../bindings/files/save.node.js';
import { loadNetworkWithSurvey } from '../../bindings/forecast/survey.node.js';
import { SCHEMAS } from '../../bindings/files/network/schema.js';
import { WARD } from './fuzzy/ward.js';
import { medwaste, scratch } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';

const SURVEY = 'hospital,period,oxygen,coughDays,feverDays,acheDays,smellLoss\n=A,W1,85,5,2,3,0\nB,W1,98,0,2,0,0\n';
const WASTE = "hospital,period,kg\n'=A,W1,23.87\nB,W1,2.38\n";

function forecast(flags, files = {}) {
  const cwd = scratch();
  for (const [name, text] of Object.entries({ 's.csv': SURVEY, ...files })) writeFileSync(join(cwd, name), text);
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  return { cwd, read, ...medwaste(['forecast', 's.csv', ...flags], { cwd }) };
}

test('prints the waste table, with the summary on standard error', () => {
  expect(forecast([])).toMatchObject({ status: 0, stdout: WASTE, stderr: expect.stringMatching(/4 severe +1 +3.41/) });
});

test('writes the waste and the people, and explains a row', () => {
  const { read, stdout } = forecast(['--out', 'waste.csv', '--people', 'people.csv', '--explain', '3']);
  expect(read('waste.csv')).toBe(WASTE);
  expect(read('people.csv')).toBe("row,hospital,period,count,score,type\n2,'=A,W1,1,4,4\n3,B,W1,1,2,2\n");
  expect(stdout).toMatch(/26.25 kg .*Row 3 .*type 2, suspected.*feverDays is mid/s);
});

test('takes another model and its rates', () => {
  const files = { 'ward.fis': WARD, 's.csv': 'hospital,period,temperature,pulse rate\nA,1,40,130\n' };
  const flags = ['--fis', 'ward.fis', '--kg-per-day', '0,5', '--days', '2', '--sampling-factor', '3', '--json'];
  expect(JSON.parse(forecast(flags, files).stdout).waste).toEqual([{ hospital: 'A', period: '1', kg: 30 }]);
});

test("reads a workbook, and writes one that serves as a network's waste table", async () => {
  const { cwd } = forecast([]);
  const [names, ...rows] = SURVEY.trim()
    .split('\n')
    .map((line) => line.split(','));
  await saveTable(join(cwd, 's.xlsx'), { name: 'survey', columns: names.map((name) => ({ name })), rows });
  expect(medwaste(['forecast', 's.xlsx', '--out', 'waste.xlsx'], { cwd }).status).toBe(0);
  const table = await loadTable(join(cwd, 'waste.xlsx'), SCHEMAS.waste);
  expect([table.text(0, 0), table.number(0, 2), table.number(1, 2)]).toEqual(['=A', 23.87, 2.38]);
});

test('leaves no file behind when a late row is bad', () => {
  const files = { 's.csv': `${SURVEY}${'B,W1,98,0,2,0,0\n'.repeat(20_000)}B,W1,,0,2,0,0\n` };
  const { cwd, status, stderr } = forecast(['--out', 'waste.csv', '--people', 'people.csv'], files);
  expect([status, readdirSync(cwd)]).toEqual([2, ['s.csv']]);
  expect(stderr).toContain('s.csv, row 20004, column oxygen: is blank');
});

test.each([
  [['--out', 's.csv'], 'is also an input'],
  [['--kg-per-day', '1,,3,4,5'], '--kg-per-day: must be numbers'],
  [['--people', 'people.xlsx'], 'is written as CSV'],
  [['--days', '-1'], '--days: must be'],
  [['--fis', 'absent.fis'], 'absent.fis: no such file'],
])('refuses %j', (flags, message) => {
  expect(forecast(flags)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test("the example survey gives about the example network's own waste", async () => {
  const [networkPath, surveyPath] = ['tehran.json', 'tehran-survey.csv'].map((name) => join(PROJECT, 'examples', name));
  const { network, forecast } = await loadNetworkWithSurvey(networkPath, surveyPath);
  const kg = ({ hospitals }) => hospitals.flatMap(({ waste }) => waste);
  const own = kg(JSON.parse(readFileSync(networkPath, 'utf8')));
  expect(forecast.warnings).toEqual([]);
  expect(kg(network)).toEqual(forecast.waste.map((row) => row.kg));
  expect(Math.max(...kg(network).map((value, i) => Math.abs(value / own[i] - 1)))).toBeLessThan(0.15);
});

test('solve --survey plans the example from tables that have no waste, builds centers and has no overflow', () => {
  const cwd = scratch();
  medwaste(['convert', join(PROJECT, 'examples/tehran.json'), 'tables'], { cwd });
  rmSync(join(cwd, 'tables/waste.csv'));
  const flags = ['--survey', join(PROJECT, 'examples/tehran-survey.csv'), '--weights', '1,0,0', '--json'];
  const { status, stdout } = medwaste(['solve', 'tables', ...flags], { cwd });
  const { overflowKg, plans } = JSON.parse(stdout);
  expect([status, overflowKg]).toEqual([0, 0]);
  expect(plans[0].established.length).toBeGreaterThan(0);
});
