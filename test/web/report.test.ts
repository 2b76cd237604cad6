import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { solve } from '../../dist/bindings/index.js';
import { writeHtmlReport } from '../../dist/bindings/files/report/html.node.js';
import { inertJson, reportData } from '../../dist/bindings/files/report/page.js';
import { saveReport } from '../../dist/bindings/files/report/save.node.js';
import { existing, wave } from '../solve/explain/networks.js';
import { medwaste, scratch } from '../support/cli.js';
import {
  cells,
  chosenPlan,
  example,
  expectMarkupAsText,
  markedUp,
  MARKUP,
  numberIn,
  peakOverflow,
  PHONE,
  tile,
  load,
} from './browser.js';

const network = example();
let result, url;
beforeAll(async () => {
  result = await solve(network, { plans: 20, threads: 1 });
  const folder = mkdtempSync(join(tmpdir(), 'medwaste-'));
  url = await reportUrl(network, result, folder);
  return () => rmSync(folder, { recursive: true });
});

async function reportUrl(network, result, folder = scratch()) {
  const path = join(folder, 'report.html');
  await writeHtmlReport(path, network, result ?? (await solve(network, { weights: [1, 0.1, 0.1], gap: 0.05 })));
  return pathToFileURL(path).href;
}

const sum = (rows) => rows.reduce((total, row) => total + row.at(-1), 0);
const least = (plans, key) => plans.toSorted((a, b) => a[key] - b[key])[0];
const overhang = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

test('the views of a plan agree with the result', async (context) => {
  const page = await load(context, url);
  expect(await chosenPlan(page)).toBe(result.recommended);
  for (const [role, key] of Object.entries({ Safest: 'risk', Cleanest: 'co2', Cheapest: 'cost' })) {
    await page.getByRole('button', { name: role }).click();
    expect(result.plans[await chosenPlan(page)]).toBe(least(result.plans, key));
  }

  const [plan] = result.plans;
  expect(await tile(page, 'Cost')).toBe(Math.round(plan.cost));
  expect((await tile(page, 'Proved gap')) - 100 * (plan.cost / plan.bound - 1)).toBeGreaterThan(-1e-6);
  expect((await tile(page, 'Proved gap')) - 100 * (plan.cost / plan.bound - 1)).toBeLessThan(0.0101);
  const built = await page.locator('#build .place > :last-child').allInnerTexts();
  expect(built.sort()).toEqual(plan.established.toSorted());

  await page.getByLabel('In kg').check();
  const ids = await page.locator('#loads .place > :last-child').allInnerTexts();
  expect(new Set(ids)).toEqual(new Set(plan.periods.flatMap(({ operating }) => operating)));
  (await cells(page.locator('#loads'))).forEach((row, i) =>
    plan.periods.forEach(({ operating, collection }, t) => {
      const kg = sum(collection.filter(([, center]) => center === ids[i]));
      if (operating.includes(ids[i])) expect(Math.abs(numberIn(row[t + 1]) - kg)).toBeLessThanOrEqual(0.5);
      else expect(row[t + 1]).toBe('off');
    }),
  );

  for (const [i, key] of ['cost', 'risk', 'co2'].entries()) {
    const parts = await page.locator('#parts svg').nth(i).locator('[aria-label=text] text').allTextContents();
    expect(Math.abs(sum(parts.map((text) => [numberIn(text)])) - plan[key])).toBeLessThan(4);
  }

  for (const [t, { collection }] of plan.periods.entries()) {
    await page.getByRole('slider', { name: 'Period' }).fill(String(t));
    expect(numberIn(await page.locator('#routes .note').innerText())).toBeCloseTo(sum(collection), -0.1);
  }
});

test('a plan is picked by mouse and by keyboard', async (context) => {
  const page = await load(context, url);
  const box = await page.locator('#front svg [aria-label=dot] circle').nth(5).boundingBox();
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  expect(await chosenPlan(page)).toBe(5);
  const keys = { ArrowRight: 6, Home: 0, End: result.plans.length - 1, ArrowLeft: result.plans.length - 2 };
  for (const [key, index] of Object.entries(keys)) {
    await page.getByRole('group', { name: 'The front of plans' }).press(key);
    expect(await chosenPlan(page)).toBe(index);
  }
  await page.getByLabel('All plans').press('Space');
  await page.getByRole('button', { name: 'Plan 3', exact: true }).press('Enter');
  expect(await chosenPlan(page)).toBe(2);
});

test('limits narrow the front, and choose a plan that fits', async (context) => {
  const page = await load(context, url);
  const risks = result.plans.map(({ risk }) => risk).sort((a, b) => a - b);
  await page.getByRole('button', { name: 'Cheapest' }).click();
  await page.getByLabel('Risk at most').fill(String(risks[7]));
  expect(result.plans[await chosenPlan(page)].risk).toBeLessThanOrEqual(risks[7]);
  expect(await page.locator('.limits [role=status]').innerText()).toContain(`8 of ${risks.length} plans`);
  await page.getByRole('slider', { name: 'Risk limit' }).press('ArrowLeft');
  await page.getByLabel('Zoom to these plans').check();
  expect(await page.locator('.limits [role=status]').innerText()).toContain(`7 of ${risks.length} plans`);
  await page.getByLabel('Cost at most').fill('1');
  expect(await page.locator('.limits [role=status]').innerText()).toContain('No plan meets');
  expect(await page.locator('#plan-title').innerText()).toContain('Outside the limits');
  await page.getByRole('button', { name: 'Clear limits' }).click();
  expect(await page.getByLabel('Risk at most').inputValue()).toBe('');
});

test('two plans stand side by side', async (context) => {
  const page = await load(context, url);
  const [first, last] = [result.plans[0], result.plans.at(-1)];
  await page.getByLabel('Chosen plan').selectOption('0');
  await page.getByLabel('Compare with').selectOption(String(result.plans.length - 1));
  const [costs] = await cells(page.locator('#plan'));
  expect(costs.slice(1).map(numberIn)).toEqual([first.cost, last.cost, last.cost - first.cost].map(Math.round));
  expect(costs[3]).toMatch(/^−/);
  const [left, right] = await Promise.all([0, 1].map((i) => page.locator('#routes canvas').nth(i).boundingBox()));
  expect(right.y).toBe(left.y);
  expect(right.x).toBeGreaterThan(left.x + left.width);
  const unshared = [...first.established, ...last.established].filter(
    (id, _, all) => all.indexOf(id) === all.lastIndexOf(id),
  );
  expect(await page.getByText('Only here').count()).toBe(unshared.length);
});

test.for([true, false])(
  'overflow leads the page, and names stay text (scripts: %s)',
  async (javaScriptEnabled, context) => {
    const short = markedUp();
    const solved = await solve(short, { weights: [1, 0, 0], gap: 0.05 });
    const page = await load(context, await reportUrl(short, solved), javaScriptEnabled ? {} : { javaScriptEnabled });
    await expectMarkupAsText(page);
    const warning = page.getByRole('alert');
    expect(numberIn(await warning.innerText())).toBe(Math.round(peakOverflow(short, solved.plans[0])));
    expect(numberIn(await page.getByText('Summed over the periods').innerText())).toBe(Math.round(solved.overflowKg));
    expect((await warning.boundingBox()).y).toBeLessThan(250);
    const storage = new Map(short.hospitals.map(({ id, storage = 0 }) => [id, storage]));
    const over = solved.plans[0].periods
      .flatMap(({ backlog }) => backlog)
      .filter(([id, kg]) => kg > storage.get(id) + 1e-6);
    expect(new Set(await page.locator('#backlog .id').allInnerTexts())).toEqual(new Set(over.map(([id]) => id)));
    expect(await page.locator('#routes [aria-label^=Map]').isVisible()).toBe(true);
  },
);

test('a report has the rules, today, each scenario, the causes and the worth, all as text', async (context) => {
  const waves = wave({ currency: MARKUP.period });
  waves.scenarios[1].name = MARKUP.hospital;
  const path = join(scratch(), 'report.html');
  await saveReport(path, waves, await solve(waves, { weights: [1, 0, 0], rules: { maxEstablished: 0 } }));
  const page = await load(context, pathToFileURL(path).href, PHONE);
  expect(await page.locator('#conditions li').allInnerTexts()).toEqual(['maxEstablished: build at most 0 centers']);
  expect(numberIn(await page.getByRole('alert').innerText())).toBe(150);
  expect((await cells(page.locator('#today')))[0]).toEqual([`Cost (${MARKUP.period})`, '105', '105', 'same']);
  expect(await cells(page.locator('#scenarios'))).toEqual([
    ['calm', '90%', '100', '0', '0', '0'],
    [`${MARKUP.hospital} Worst`, '10%', '150', '150', '0', '150'],
  ]);
  expect(await cells(page.locator('#backlog'))).toEqual([
    ['Ash', 'w1', '150', '150', 'the rule maxEstablished', 'Kiln'],
  ]);
  expect((await cells(page.locator('#worth')))[0]).toEqual(['Kiln', '15', '-15', '15', '0']);
  expect(await page.locator('#leak').count()).toBe(0);
  expect(await overhang(page)).toBe(0);
  await page.getByLabel('Show below').selectOption('calm');
  expect(await page.locator('#routes').innerText()).toMatch(/scenario calm.*100 kg treated/s);
});

test('a large report keeps every figure, but only the worst scenario of the other plans', async (context) => {
  const waves = wave({ rules: { maxEstablished: 0 } });
  waves.centers.push(existing('Clean', 50, { treatmentCost: 9 }));
  waves.centers[0].treatmentCo2 = 1;
  const front = await solve(waves, { plans: 2, threads: 1 });
  const data = reportData(waves, front, { chosen: 0, warnings: [], worths: {} }, 1);
  const held = data.result.plans.map(({ scenarios }) => scenarios.map(({ periods }) => periods !== undefined));
  expect(held).toEqual([
    [true, true],
    [false, true],
  ]);
  const path = join(scratch(), 'report.html');
  const template = readFileSync(new URL('../../dist/web/report.html', import.meta.url), 'utf8');
  writeFileSync(
    path,
    template.replace('type="application/json">', (tag) => tag + inertJson(data)),
  );
  const page = await load(context, pathToFileURL(path).href);
  await page.getByLabel('Show below').selectOption('calm');
  await page.getByLabel('Chosen plan').selectOption('1');
  expect((await cells(page.locator('#scenarios'))).map((row) => row[2])).toEqual(['500', '600']);
  expect(await page.locator('#backlog').innerText()).toMatch(/scenario wave\. To stay small.*maxEstablished/s);
});

const tiny = (hospital, center = {}, landfill = {}) => ({
  version: 1,
  periods: ['now'],
  hospitals: [{ id: 'H', waste: [10], ...hospital }],
  centers: [{ id: 'C', kind: 'temporary', capacity: 20, ...center }],
  landfills: [{ id: 'D', ...landfill }],
});
const here = { lat: -17, lon: 179.9 };
const withoutCoordinates = ({ hospitals, centers, landfills, ...rest }) => {
  const strip = (places) => places.map((place) => ({ ...place, lat: undefined, lon: undefined }));
  const places = { hospitals: strip(hospitals), centers: strip(centers), landfills: strip(landfills) };
  return JSON.parse(JSON.stringify({ ...rest, ...places, collection: { cost: 1 }, disposal: {} }));
};

test.for([
  ['no coordinates', tiny({}), 'Diagram', 'Landfills'],
  ['no waste', tiny({ waste: [0] }), 'Diagram', 'No center runs'],
  ['no capacity', tiny(here, { ...here, capacity: 0 }, here), 'Map', '10 kg of overflow'],
  ['a landfill off the map', tiny(here, here), 'Map', 'want of coordinates: 1 landfill'],
  [
    'all at one spot',
    { ...tiny(here, here, here), hospitals: ['A', 'B', 'C'].map((id) => ({ id, waste: [1], ...here })) },
    'Map',
    '3 kg treated',
  ],
  [
    'many places',
    withoutCoordinates(generateNetwork({ hospitals: 90, centers: 40, periods: 1 })),
    'Diagram',
    /\d centers/,
  ],
  ['many periods', generateNetwork({ hospitals: 3, centers: 3, periods: 60 }), 'Map', /Periods \d+ to \d+ of 60/],
])('an odd network is drawn: %s', async ([, odd, picture, text], context) => {
  const page = await load(context, await reportUrl(odd), PHONE);
  expect(await page.locator('#routes .canvas > *').getAttribute('aria-label')).toContain(picture);
  expect(await page.locator('main').innerText()).toMatch(text);
  expect(await page.locator('main').innerHTML()).not.toMatch(/NaN|Infinity|undefined/);
  expect(await overhang(page)).toBe(0);
});

test('the report of the command fits a phone, and is drawn again for paper', async (context) => {
  const [networkPath, resultPath, out] = ['network.json', 'result.json', 'report.html'].map((name) =>
    join(scratch(), name),
  );
  writeFileSync(networkPath, JSON.stringify(network));
  writeFileSync(resultPath, JSON.stringify(result));
  expect(medwaste(['report', networkPath, resultPath, '--out', out, '--plan', '2']).status).toBe(0);
  expect(readFileSync(out, 'utf8')).toMatch(/^<!doctype html>/i);
  const page = await load(context, pathToFileURL(out).href, PHONE);
  expect(await chosenPlan(page)).toBe(1);
  expect(await overhang(page)).toBe(0);
  await page.evaluate(() =>
    addEventListener('beforeprint', () => (window.onPaper = document.querySelector('#routes svg').width.baseVal.value)),
  );
  await page.pdf();
  expect(await page.evaluate(() => window.onPaper)).toBeGreaterThan(600);
  expect((await page.locator('#routes canvas').boundingBox()).width).toBeLessThan(360);
});

test('warnings about the data are shown, and no plan is named after an objective with no data', async (context) => {
  const unclean = generateNetwork({ hospitals: 3, centers: 3, periods: 1 });
  for (const center of unclean.centers) center.treatmentCo2 = center.establishmentCo2 = undefined;
  unclean.collection.co2 = unclean.disposal.co2 = undefined;
  const page = await load(context, await reportUrl(unclean, await solve(unclean, { plans: 3 })));
  expect(await page.locator('#warnings').innerText()).toContain('has no data on CO2');
  expect(await page.locator('.roles button').allInnerTexts()).toEqual(['Recommended', 'Cheapest', 'Safest']);
  expect(await page.locator('main').textContent()).not.toMatch(/cleanest/i);
});
