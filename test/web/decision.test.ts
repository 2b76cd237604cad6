import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveFolder } from '../../cli/static-server.js';
import { writeHtmlReport } from '../../dist/bindings/files/report/html.node.js';
import { solve } from '../../dist/bindings/index.js';
import { bestFit } from '../../web/views/best-fit.js';
import { existing, hospital, temporary, town, wave } from '../solve/explain/networks.js';
import { scratch } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';
import { cells, chosenPlan, load, MARKUP, numberIn, tile } from './browser.js';

const LAPTOP = { viewport: { width: 1366, height: 768 } };

let server;
beforeAll(async () => (server = await serveFolder(join(PROJECT, 'dist/web'))));
afterAll(() => server.close());

async function report(context, network, result, options = LAPTOP, warnings = []) {
  const path = join(scratch(), 'report.html');
  await writeHtmlReport(path, network, result, undefined, warnings);
  return load(context, pathToFileURL(path).href, options);
}

const hiddenPixels = (locator) => locator.evaluate((box) => box.scrollHeight - box.clientHeight);

test('the sentences, the map and the front share the first screen, and the sentences follow the plan', async (context) => {
  const page = await load(context, server.url, LAPTOP);
  const box = (selector) => page.locator(selector).first().boundingBox();
  const [words, map, chart] = [await box('#decision'), await box('#routes'), await box('#front svg')];
  expect(words.y + words.height).toBeLessThan(map.y);
  expect(map.y).toBeLessThan(768 - 480);
  expect(map.width).toBeGreaterThan(600);
  expect(chart.x).toBeGreaterThan(map.x + map.width);
  expect(chart.y + chart.height).toBeLessThan(768);
  const said = () => page.locator('#decision').innerText();
  expect(await said()).toContain('It is recommended');
  await page.getByRole('button', { name: 'Cheapest', exact: true }).click();
  expect(await said()).toMatch(/^Plan 1 builds.*It is the cheapest plan found/s);
  expect(numberIn(/It costs [\d,]+ USD/.exec(await said())[0])).toBe(await tile(page, 'Cost'));
  expect((await box('#routes')).y).toBeGreaterThanOrEqual(map.y);
  await page.getByLabel('Chart', { exact: true }).selectOption('co2');
  expect(await page.locator('#front svg:visible').getAttribute('aria-label')).toMatch(/^CO₂ against cost/);
});

test.for([
  ['the chosen plan, if it fits', { cost: 3 }, 0, 0],
  ['the most that the money buys', { cost: 3 }, 3, 2],
  ['the best in cost and CO₂ under a risk', { risk: 6 }, 0, 1],
  ['the chosen plan, if none fits', { cost: 0 }, 3, 3],
])('a limit gives %s', ([, given, wanted, expected]) => {
  const front = [
    { cost: 1, risk: 9, co2: 9 },
    { cost: 2, risk: 6, co2: 5 },
    { cost: 3, risk: 2, co2: 5 },
    { cost: 4, risk: 1, co2: 5 },
  ];
  const limits = { cost: Infinity, risk: Infinity, co2: Infinity, ...given };
  const within = [...front.keys()].filter((i) => front[i].cost <= limits.cost && front[i].risk <= limits.risk);
  expect(bestFit(front, within, limits, wanted, ['cost', 'risk', 'co2'])).toBe(expected);
});

test('plans are compared in each scenario, and a limit that is raised gives a better plan again', async (context) => {
  const network = wave({ currency: undefined });
  network.scenarios[1].name = MARKUP.hospital;
  network.centers[1].name = MARKUP.center;
  for (const center of network.centers) center.treatmentRisk = 1;
  network.centers.push(existing('Safe', 100, { treatmentCost: 90 }));
  const result = await solve(network, { plans: 6, threads: 1 });
  const page = await report(context, network, result);
  await page.locator('#outcomes').getByLabel('All plans').check();
  for (const key of ['cost', 'risk']) {
    await page.getByLabel('Compare by').selectOption(key);
    const rows = await cells(page.locator('#outcomes'));
    expect(rows.at(-1)[0]).toBe('Today');
    result.plans.forEach((plan, i) => {
      const values = plan.scenarios.map((scenario) => scenario[key]);
      const expected = [plan[key], Math.max(...values), ...values].map((value) => expect.closeTo(value, -0.1));
      expect(rows[i].slice(1).map(numberIn)).toEqual(expected);
    });
  }
  const last = result.plans.length - 1;
  await page
    .locator('#outcomes')
    .getByRole('button', { name: `Plan ${last + 1}` })
    .press('Enter');
  expect(await page.locator(':focus').innerText()).toBe(`Plan ${last + 1}`);
  for (const i of [0, last - 1]) {
    await page.getByLabel('Cost at most').fill(String(result.plans[i].cost));
    expect(await chosenPlan(page)).toBe(i);
  }
  expect(await page.locator('.limits [role=status]').innerText()).toContain(`Plan ${last} has the least risk.`);
  expect(await page.getByText('Find the best plan within').count()).toBe(0);
  expect(await page.locator('#hazards').innerText()).toContain(MARKUP.hospital);
  expect(await page.locator('#decision').innerText()).toContain(MARKUP.center);
  expect(await page.locator('#leak').count()).toBe(0);
  expect(await page.locator('main').innerText()).not.toMatch(/currency|units|\(\)/);
});

test('every list can be seen whole, also without scripts', async (context) => {
  const ids = Array.from({ length: 40 }, (_, i) => `N${i}`);
  const network = town(
    ids.map((id) => hospital(id, [20, 20, 20, 20, 20, 20, 20, 20])),
    ids.map((id) => temporary(id, 1, { force: 'established' })),
  );
  const result = { ...(await solve(network, { weights: [1, 0, 0] })), stopped: 'aborted' };
  const warnings = ids.map((place) => ({ place, cause: 'is in doubt' }));
  const page = await report(context, network, result, LAPTOP, warnings);
  expect(await page.locator('#hazards').innerText()).toContain('Stopped early');
  expect((await page.locator('#warnings').boundingBox()).x).toBeGreaterThan(683);
  expect((await cells(page.locator('#backlog')))[0][1]).toBe('w1 to w8');
  for (const [panel, list] of Object.entries({ build: '.scroller', backlog: '.scroller', warnings: '.problems' })) {
    expect(await hiddenPixels(page.locator(`#${panel} ${list}`))).toBeGreaterThan(0);
    await page.locator(`#${panel}`).getByRole('button', { name: 'Show all' }).click();
    expect(await hiddenPixels(page.locator(`#${panel} ${list}`))).toBe(0);
  }
  await page.locator('#conditions').getByRole('button', { name: 'Show all names' }).click();
  const still = await report(context, network, result, { javaScriptEnabled: false });
  for (const copy of [page, still]) {
    expect(await copy.locator('#conditions').innerText()).toContain(ids.join(', '));
    expect(await copy.locator('main').innerText()).not.toMatch(/and \d+ more/);
  }
  expect(await hiddenPixels(still.locator('#build .scroller'))).toBe(0);
});
