import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { readNetwork } from '../../bindings/files/index.js';
import { checkResult } from '../../bindings/model/result/check.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { example, load, MARKUP, PHONE } from './browser.js';
import {
  answering,
  askForOnePlan,
  download,
  downloadJson,
  json,
  open,
  planner,
  press,
  shown,
  solved,
  type,
} from './page.js';

const SAVE = 'Download the network as a workbook';

const cell = (page, title, row) => page.getByLabel(`${title}, row ${row}`, { exact: true });
const tab = (page, name) => page.locator('.tabs').getByRole('button', { name }).click();
const saved = async (page) => readNetwork([{ name: 'a.xlsx', bytes: readFileSync(await download(page, SAVE)) }]);

async function paste(page, rows) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    rows.map((row) => `${row.join('\t')}\r\n`).join(''),
  );
  await page.keyboard.press('ControlOrMeta+v');
}

test('a new user gets from an empty page to a plan for eight hospitals, and names stay text', async (context) => {
  const page = await planner(context);
  await askForOnePlan(page);
  await press(page, 'Start my own network');
  const names = [MARKUP.hospital, '=1+1', '@SUM(A1)', 'بیمارستان', '007', 'Total', 'G', 'H'];
  await paste(
    page,
    names.map((name, h) => [name, `45.${h}1`, `10.${h}2`, 100, 200, h === 3 ? 'n/a' : '1,300', 0.5]),
  );
  expect(await page.locator('#editor .problems').innerText()).toBe(
    'Hospitals, row 4 (H4), Waste in week 3: must be a number, not the text "n/a"',
  );
  await press(page, 'Solve');
  await page.keyboard.type('300');
  await press(page, 'Go to the next');
  await page.keyboard.type('45.3, 10.3');
  await type(cell(page, 'Capacity', 1), '20 t');
  await type(cell(page, 'Name', 1), MARKUP.center);
  await press(page, 'Go to the next');
  await page.keyboard.type('45.2, 10.4');
  await type(page.getByLabel('Name of the network'), MARKUP.network);
  await type(page.getByLabel('Currency', { exact: true }), '<i id=leak>');
  await press(page, 'Solve');
  await solved(page);
  expect(await page.locator('h1').innerText()).toBe(MARKUP.network);
  expect(await page.locator('#warnings').textContent()).toMatch(/Typical values.*8 hospitals \(severity\)/);

  const network = await downloadJson(page, 'Network');
  expect(network.hospitals.map(({ name }) => name)).toEqual(names);
  expect(network.hospitals[0].waste).toEqual([100, 200, 1300, 0.5]);
  expect(network).toMatchObject({ centers: [{ capacity: 20_000, treatmentCost: 0.3 }], rules: { clearAtEnd: true } });
  expect(checkResult(network, await downloadJson(page, 'Result'))).toEqual([]);
  expect((await readWorkbook(await download(page, 'Workbook'))).flatMap(({ data }) => data.flat())).toContain('=1+1');
  const report = pathToFileURL(await download(page, 'Report')).href;
  await press(page, 'Data');
  expect(await saved(page)).toEqual(network);
  expect(await page.locator('#leak').count()).toBe(0);
  const still = await load(context, report, { javaScriptEnabled: false });
  expect(await still.locator('main').textContent()).toContain('the page filled these in');
  expect([await still.locator('h1').innerText(), await still.locator('#leak').count()]).toEqual([MARKUP.network, 0]);
});

test('edits are undone and redone, and the page asks before it loses them', async (context) => {
  const page = await planner(context);
  await askForOnePlan(page);
  await press(page, 'Data');
  await type(cell(page, 'Storage', 1), '7');
  await press(page, 'Remove row 2');
  await page.keyboard.press('ControlOrMeta+z');
  await press(page, 'Undo');
  expect(await saved(page)).toEqual(example());
  await press(page, 'Redo');

  const other = json({ ...example(), name: 'Other' });
  const losses = [
    () => open(page, other),
    () => press(page, 'Back to the example'),
    () => press(page, 'Start my own network'),
    () => page.evaluate(() => void setTimeout(() => location.reload())),
  ];
  const asked = [];
  for (const loss of losses) asked.push(await answering(page, 'dismiss', loss));
  expect(asked).toEqual(['confirm', 'confirm', 'confirm', 'beforeunload']);
  expect(await cell(page, 'Storage', 1).inputValue()).toBe('7');
  await answering(page, 'accept', losses[0]);
  await shown(page, 'Other');

  await press(page, 'Data');
  await type(cell(page, 'Storage', 1), '8');
  await download(page, SAVE);
  await press(page, 'Back to the example');
  await shown(page, example().name);
});

test('among a thousand hospitals one is found, and a problem leads to its cell, also on a phone', async (context) => {
  const network = generateNetwork({ hospitals: 1200, centers: 2, existing: 2, landfills: 1, periods: 2 });
  const page = await planner(context, PHONE);
  const top = async (selector) => (await page.locator(selector).boundingBox()).y;
  expect(await top('#plan')).toBeLessThan(await top('#controls'));
  expect(await top('.run')).toBeLessThan(PHONE.viewport.height);
  await askForOnePlan(page);
  await open(page, json(network));
  await solved(page);
  await press(page, 'Data');
  await page.getByLabel('Find a row').fill('h1177');
  await type(cell(page, 'Severity', 1177), '-2');
  await tab(page, 'Centers');
  await press(page, 'Hospitals, row 1177 (H1177), Severity');
  expect(await page.locator('.grid tbody tr').count()).toBe(50);
  expect(await page.locator('#cell-help').innerText()).toContain('must not be negative');
  await page.keyboard.type('3\n4\n');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  [network.hospitals[1176].severity, network.hospitals[1177].severity] = [3, 4];
  expect(await saved(page)).toEqual(network);
});

test('a new place in a network with a table of links is not solved until its links are settled', async (context) => {
  const page = await planner(context);
  await askForOnePlan(page);
  await press(page, 'Data');
  await press(page, 'Add a hospital');
  await paste(page, [['New', 35.7, 51.4, 1, 2, 3, 4, 5]]);
  await press(page, 'Solve');
  await page.keyboard.type('closed');
  await press(page, 'Estimate the blank links');
  await press(page, 'Solve');
  await solved(page);
  expect(await page.locator('#warnings').textContent()).toContain('those of "H16" are estimated');
  const { density } = (await downloadJson(page, 'Network')).collection;
  const known = example().collection.density;
  expect(density.slice(0, -1)).toEqual(known);
  expect(density[15][0]).toBe(null);
  expect(density[15][1]).toBeCloseTo(known.flat().reduce((a, b) => a + b) / known.flat().length, -1);
});
