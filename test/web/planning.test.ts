// What the map and the front ask of the planner.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkResult } from '../../bindings/model/result/check.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { chosenPlan, MARKUP } from './browser.js';
import { askForPlans, download, downloadJson, json, open, planner, press, solved } from './page.js';

const small = generateNetwork({ hospitals: 5, centers: 5, existing: 2, landfills: 2, periods: 2 });

async function opened(context) {
  const page = await planner(context);
  await askForPlans(page, 4);
  await open(page, json(small));
  await solved(page);
  return page;
}

test('a center is forced from the map, and that can be undone', async (context) => {
  const page = await opened(context);
  const { id } = small.centers[0];
  await page.getByRole('combobox', { name: 'Find a place' }).fill(id);
  await page.keyboard.press('Enter');
  await press(page, 'Closed');
  await solved(page);
  const { plans } = await downloadJson(page, 'Result');
  expect(plans.flatMap(({ periods }) => periods.flatMap(({ operating }) => operating))).not.toContain(id);
  expect((await downloadJson(page, 'Network')).centers[0].force).toBe('closed');
  await press(page, 'Undo');
  await press(page, 'Solve');
  await solved(page);
  expect(await downloadJson(page, 'Network')).toEqual(small);
});

test('a site is added on the map, completed, built, and compared with the plan before', async (context) => {
  const page = await opened(context);
  const place = async () => {
    await press(page, 'Add a site');
    await page.locator('#routes canvas').first().click();
  };
  await place();
  await press(page, 'Cancel');
  expect(await page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);

  await place();
  const box = (title) => page.getByRole('dialog').getByLabel(title);
  const capacities = small.centers.slice(2).map(({ capacity }) => capacity);
  expect(Number(await box('Capacity').inputValue())).toBe(capacities.sort((a, b) => a - b)[1]);
  await box('Name').fill(MARKUP.hospital);
  await box('Force').selectOption('operating');
  await box('Setup cost').fill('much');
  await press(page, 'Add and solve');
  expect(await page.getByRole('dialog').innerText()).toContain('must be a number, not the text "much"');
  await box('Setup cost').fill('12');
  await press(page, 'Add and solve');
  await solved(page);

  const network = await downloadJson(page, 'Network');
  expect(network.centers[5]).toMatchObject({ id: 'S1', name: MARKUP.hospital, kind: 'temporary', setupCost: 12 });
  expect(checkResult(network, await downloadJson(page, 'Result'))).toEqual([]);
  expect(await page.locator('#warnings').textContent()).toMatch(/"S1" \(capacity.*"S1" are estimated/);
  const { features, medwaste } = JSON.parse(readFileSync(await download(page, 'GeoJSON'), 'utf8'));
  expect(medwaste.plan).toBe((await chosenPlan(page)) + 1);
  const { lat, lon } = network.centers[5];
  expect(features.find(({ properties }) => properties.name === MARKUP.hospital).geometry.coordinates).toEqual([
    lon,
    lat,
  ]);
  await page.getByLabel('Compare with').selectOption('earlier');
  expect(await page.locator('#routes').innerText()).toContain('of the solve before');
  expect(await page.locator('#leak').count()).toBe(0);
});

test('a limit on the front becomes one of the solve', async (context) => {
  const page = await opened(context);
  const { plans } = await downloadJson(page, 'Result');
  const cost = Math.round((plans[1].cost + plans[2].cost) / 2);
  await page.getByLabel('Cost at most').fill(String(cost));
  await press(page, 'Find the best plan within these limits');
  await solved(page);
  const result = await downloadJson(page, 'Result');
  expect([result.limits, await page.getByLabel('Limit on cost').inputValue()]).toEqual([{ cost }, String(cost)]);
  const chosen = result.plans[await chosenPlan(page)];
  expect(result.plans.filter(({ risk, co2 }) => risk < chosen.risk && co2 < chosen.co2)).toEqual([]);
});
