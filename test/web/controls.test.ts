import { expect, test } from 'vitest';
import { checkResult } from '../../bindings/model/result/check.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { forecast, withWaste } from '../../dist/bindings/forecast/index.js';
import { cells, chosenPlan } from './browser.js';
import {
  answering,
  askForOnePlan,
  askForPlans,
  downloadJson,
  file,
  json,
  open,
  planner,
  press,
  solved,
  type,
} from './page.js';

const small = {
  ...generateNetwork({ hospitals: 5, centers: 5, existing: 2, landfills: 2, periods: 2 }),
  periodDays: 7,
};

async function solve(page) {
  await press(page, 'Solve');
  await solved(page);
  return downloadJson(page, 'Result');
}

async function opened(context, network, ask = askForOnePlan) {
  const page = await planner(context);
  await ask(page);
  await open(page, json(network));
  await solved(page);
  return page;
}

test('the rules show those of the network, can be switched off, and contradictions are named', async (context) => {
  const network = structuredClone({ ...small, rules: { maxEstablished: 2, clearAtEnd: true, singleSource: 'always' } });
  const forced = network.centers.find(({ kind }) => kind === 'temporary');
  forced.force = 'established';
  const page = await opened(context, network);
  await page.locator('#rules summary').click();
  const rule = (title) => page.locator('#rules').getByLabel(title);
  expect(await rule('Most centers').inputValue()).toBe('2');
  await type(rule('Most centers'), '0');
  await press(page, 'Solve');
  expect(await page.getByRole('alert').first().innerText()).toContain(
    `Most centers to build: contradicts force, which builds "${forced.id}"`,
  );
  await type(rule('Most centers'), '');
  await rule('Leave no waste').uncheck();
  await rule('A hospital sends to').selectOption('period');
  await type(rule('Longest wait'), '48 hours');
  await type(rule('Longest way'), '500');
  await type(rule('Budget'), '1,000,000');
  const rules = { singleSource: 'period', maxWaitDays: 2, maxDistanceKm: 500, establishmentBudget: 1e6 };
  expect((await solve(page)).rules).toEqual(rules);
  await press(page, 'Switch all off');
  expect((await solve(page)).rules).toBe(undefined);
});

test('a limit gives better plans than the front had there, and a limit that no plan meets is told', async (context) => {
  const page = await opened(context, small, (page) => askForPlans(page, 5));
  const { plans } = await downloadJson(page, 'Result');
  const risk = Math.round((plans[0].risk + Math.min(...plans.map((plan) => plan.risk))) / 2);
  await page.locator('#rules summary').click();
  await page.getByLabel('Limit on risk').fill(String(risk));
  const result = await solve(page);
  expect([result.limits, checkResult(small, result)]).toEqual([{ risk }, []]);
  expect(await page.locator('.run').innerText()).toContain(
    `Plan ${(await chosenPlan(page)) + 1} has the best balance of cost and CO₂`,
  );
  expect(result.plans[0].cost).toBeLessThan(plans.find((plan) => plan.risk <= risk).cost);
  await page.getByLabel('Limit on cost').fill('1');
  expect((await solve(page)).status).toBe('outside-limits');
  await press(page, 'Switch all off');
  expect((await solve(page)).plans).toEqual(plans);
});

test('a what-if keeps the buildings of the chosen plan, unless told otherwise', async (context) => {
  const page = await opened(context, small);
  const [{ established }] = (await downloadJson(page, 'Result')).plans;
  await page.getByLabel('Waste, in %').fill('300');
  const kept = await solve(page);
  expect([kept.kept, kept.plans[0].established]).toEqual([established, established]);
  expect(checkResult(await downloadJson(page, 'Network'), kept)).toEqual([]);
  expect(await page.locator('h1').innerText()).toContain('with the same buildings');
  await page.getByLabel('build only what plan 1 builds').uncheck();
  const free = await solve(page);
  expect(free.kept).toBe(undefined);
  expect(free.overflowKg).toBeLessThan(kept.overflowKg);
});

test('counts are projected into scenarios, and edits outlast a new projection or are asked about', async (context) => {
  const periods = Array.from({ length: 10 }, (_, t) => `week ${t + 1}`);
  const hospitals = small.hospitals.map((hospital) => ({ ...hospital, waste: periods.map(() => 0) }));
  const draft = { ...small, periods, hospitals };
  const rows = hospitals.flatMap(({ id }, h) => periods.map((period, t) => `${id},${period},${20 + h + t * t}`));
  const counts = file('counts.csv', ['hospital,period,patients', ...rows].join('\n'));
  const page = await opened(context, small);
  await press(page, 'Data');
  await type(page.getByLabel('Currency', { exact: true }), 'EUR');
  await page.locator('#survey-file').setInputFiles(counts);
  await solved(page);
  await page.locator('#rules summary').click();
  await page.getByLabel('Leave no waste').check();
  await type(page.getByLabel('Periods ahead'), '2');
  await page.locator('#projection svg [aria-label=area]').waitFor();

  const expected = await forecast({ name: counts.name, bytes: counts.buffer }, { ahead: 2, scenarios: 3 });
  const edited = { ...draft, currency: 'EUR', rules: { clearAtEnd: true } };
  expect(await downloadJson(page, 'Network')).toEqual(withWaste(edited, expected));
  expect(await page.locator('#projection').innerText()).toContain('cannot foresee a turn');
  expect((await cells(page.locator('#projection'))).map(([ahead]) => ahead)).toEqual(['1 period', '2 periods']);

  await press(page, 'Data');
  await type(page.getByLabel('Waste in week 11, row 1'), '5');
  await answering(page, 'dismiss', () => type(page.getByLabel('Periods ahead'), '3'));
  expect(await page.getByLabel('Periods ahead').inputValue()).toBe('2');
  expect(await page.getByLabel('Waste in week 11, row 1').inputValue()).toBe('5');
});
