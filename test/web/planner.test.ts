import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import readWorkbook from 'read-excel-file/node';
import { expect, onTestFinished, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { serveFolder } from '../../cli/static-server.js';
import { checkResult } from '../../bindings/model/result/check.js';
import { defaultModel, forecast, withWaste, writeFis } from '../../dist/bindings/forecast/index.js';
import { solve } from '../../dist/bindings/index.js';
import { networkCsvFiles, networkWorkbook } from '../../dist/bindings/files/index.js';
import { wave } from '../solve/explain/networks.js';
import { scratch } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';
import {
  cells,
  chosenPlan,
  example,
  expectMarkupAsText,
  markedUp,
  numberIn,
  peakOverflow,
  PHONE,
  tile,
  load,
} from './browser.js';
import {
  askForOnePlan,
  askForPlans,
  download,
  downloadJson,
  file,
  json,
  open,
  PAGE,
  planner,
  press,
  shown,
  solved,
} from './page.js';

const small = generateNetwork({ hospitals: 5, centers: 4, existing: 2, landfills: 2, periods: 2 });

/** Drops the files, or else the folder that holds them, as the desktop would. `meanwhile` runs before each step. */
async function drop(page, files, asFolder = false, meanwhile = undefined) {
  const folder = scratch();
  for (const { name, buffer } of files) writeFileSync(join(folder, name), buffer);
  const data = {
    items: [],
    files: asFolder ? [folder] : files.map(({ name }) => join(folder, name)),
    dragOperationsMask: 1,
  };
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await meanwhile?.(type);
    await session.send('Input.dispatchDragEvent', { type, x: 700, y: 80, data });
  }
}

test('it opens with the example solved, under any path of a static host, and fits a phone', async (context) => {
  const folder = scratch();
  cpSync(PAGE, join(folder, 'city/waste'), { recursive: true });
  const host = await serveFolder(folder);
  onTestFinished(host.close);
  const page = await planner(context, PHONE, `${host.url}city/waste/`);
  expect(await page.locator('h1').innerText()).toBe(example().name);
  const result = await downloadJson(page, 'Result');
  expect(checkResult(example(), result)).toEqual([]);
  expect(await tile(page, 'Cost')).toBe(Math.round(result.plans[result.recommended].cost));
  const labels = (await page.locator('#front svg').first().locator('[aria-label=text]').allTextContents()).join();
  for (const role of ['Recommended', 'Cheapest', 'Safest', 'Cleanest']) expect(labels).toContain(role);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test('JSON, a workbook and a folder that are dropped on it give the plans that Node gives', async (context) => {
  const page = await planner(context);
  await askForPlans(page, 5);
  const { plans } = await solve(small, { plans: 5 });
  const forms = {
    JSON: async (network) => [json(network)],
    Workbook: async (network) => [file('network.xlsx', await networkWorkbook(network))],
    Folder: async (network) => (await networkCsvFiles(network)).map(({ name, bytes }) => file(name, bytes)),
  };
  for (const [name, filesOf] of Object.entries(forms)) {
    await drop(page, await filesOf({ ...small, name }), name === 'Folder');
    await shown(page, name);
    expect((await downloadJson(page, 'Result')).plans).toEqual(plans);
  }
});

test('a file is taken though the page is drawn again while it is dragged', async (context) => {
  const page = await planner(context);
  await askForOnePlan(page);
  for (const step of ['dragOver', 'drop']) {
    await drop(page, [json({ ...small, name: `After ${step}` })], false, async (next) => {
      if (next !== step) return;
      await open(page, json({ ...small, name: `Before ${step}` }));
      await shown(page, `Before ${step}`);
    });
    await shown(page, `After ${step}`);
  }
  expect(await downloadJson(page, 'Network')).toEqual({ ...small, name: 'After drop' });
});

test('a survey among the files is told by its columns, and gives the waste', async (context) => {
  const bytes = readFileSync(join(PROJECT, 'examples/tehran-survey.csv'));
  const draft = example();
  for (const hospital of draft.hospitals) delete hospital.waste;
  const page = await planner(context);
  await askForOnePlan(page);
  await drop(page, [json(draft), file('answers.csv', bytes)]);
  await solved(page);
  expect(await page.locator('main').innerText()).toContain('The waste is forecast from answers.csv');
  expect(await downloadJson(page, 'Network')).toEqual(withWaste(draft, await forecast({ name: 'answers.csv', bytes })));

  const model = defaultModel();
  for (const rule of model.rules) rule.outputs = [5];
  await page.getByText('How to forecast').click();
  await page.getByLabel('kg a person and day').fill('1,1,1,1,2');
  await page.keyboard.press('Enter');
  await drop(page, [file('gloomy.fis', writeFis(model))]);
  await page.getByText('gloomy.fis').waitFor();
  await solved(page);
  const gloomy = await forecast({ name: 'answers.csv', bytes }, { model, kgPerDay: [1, 1, 1, 1, 2] });
  expect(await downloadJson(page, 'Network')).toEqual(withWaste(draft, gloomy));

  const blank = 'hospital,period,oxygen,coughDays,feverDays,acheDays,smellLoss\nH1,2020-03,,1,1,1,1\n';
  await page.locator('#survey-file').setInputFiles(file('blank.csv', blank));
  expect(await page.getByRole('alert').innerText()).toMatch(/blank\.csv, row 2, column "?oxygen.*is blank/);
});

test('bad files are listed by sheet and row, the plans stay, and mended files are taken', async (context) => {
  const page = await planner(context);
  await askForOnePlan(page);
  const sheets = await readWorkbook(Buffer.from(await networkWorkbook(small)));
  const { data } = sheets.find(({ sheet }) => sheet === 'centers');
  const [row, header] = [small.centers[1].id, 'id'].map((id) => data.findIndex(([first]) => first === id));
  data[row][data[header].findIndex((name) => /^capacity/.test(name))] = 'plenty';
  await open(page, file('city.xlsx', await writeWorkbook(sheets).toBuffer()));
  expect(await page.getByRole('alert').innerText()).toMatch(
    new RegExp(`sheet "centers", row ${row + 1}, .*capacity.*plenty`),
  );
  expect(await page.locator('h1').innerText()).toBe(example().name);
  expect(await page.getByRole('button', { name: 'Solve', exact: true }).isDisabled()).toBe(true);

  for (const bad of [file('cut.json', '{"version": 1,'), file('empty.csv', ''), file('cut.xlsx', 'PK\x03\x04\0\0')]) {
    await open(page, bad);
    expect(await page.getByRole('alert').filter({ hasText: bad.name }).innerText()).not.toContain('fault of its own');
  }
  await open(page, json(small));
  await solved(page);
  expect(await page.locator('h1').innerText()).toBe(small.name);
  await press(page, 'Back to the example');
  expect(await page.locator('h1').innerText()).toBe(example().name);
});

test('tables may come one by one, and an ambiguous number is settled on the page', async (context) => {
  const page = await planner(context);
  await open(page, file('hospitals.csv', 'id\nH1\n'), file('landfills.csv', 'id\nD1\n'));
  await page.getByRole('alert').filter({ hasText: 'centers' }).waitFor();
  await open(page, file('centers.csv', 'id\tkind\tcapacity\nC1\texisting\t5000\n'));
  await open(page, file('waste.csv', 'hospital\tperiod\tkg\nH1\tP1\t1,234\n'));
  await page.getByRole('alert').filter({ hasText: '--decimal' }).waitFor();
  await page.getByLabel('Decimal mark').selectOption('comma');
  await solved(page);
  expect((await downloadJson(page, 'Network')).hospitals[0].waste).toEqual([1.234]);
});

test('the front fills in during a solve, and Stop keeps the plans so far', async (context) => {
  const network = generateNetwork({ preset: 'region' });
  const page = await planner(context);
  await askForPlans(page, 5);
  await page.getByLabel('Algorithm').selectOption('ts');
  // The search goes on until its limit, which is far beyond that of the test.
  await page.getByLabel('Time limit').fill('600');
  await open(page, json(network));
  await page.locator('#live svg [aria-label=dot] circle').nth(1).waitFor();
  expect(await page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0);
  await press(page, 'Stop');
  await solved(page);
  expect(await page.locator('main').innerText()).toContain('Stopped early');
  const result = await downloadJson(page, 'Result');
  expect(result.stopped).toBe('aborted');
  expect(checkResult(network, result)).toEqual([]);

  await press(page, 'Solve');
  await page.getByLabel('Time limit').fill('');
  await page.getByLabel('Algorithm').selectOption('auto');
  await open(page, json(small));
  await page.locator('.heading:visible .note', { hasText: /^5.hospitals/ }).waitFor();
  await solved(page);
  expect(checkResult(small, await downloadJson(page, 'Result'))).toEqual([]);
});

test('a what-if scales the waste, takes a center out, and compares with the plan before', async (context) => {
  const page = await planner(context);
  await askForPlans(page, 3);
  await open(page, json(small));
  await solved(page);
  const costBefore = await tile(page, 'Cost');
  await page.getByLabel('Waste, in %').fill('-5');
  await press(page, 'Solve');
  expect(await page.locator('.run [role=status]').innerText()).toContain('Changed');
  await page.getByLabel('Waste, in %').fill('400');
  await page.getByText('Take centers out').click();
  await page.locator('.centers input').first().check();
  await press(page, 'Solve');
  await solved(page);

  const changed = structuredClone(small);
  for (const hospital of changed.hospitals) hospital.waste = hospital.waste.map((kg) => 4 * kg);
  changed.centers[0].capacity = 0;
  const result = await downloadJson(page, 'Result');
  expect(checkResult(changed, result)).toEqual([]);
  expect(result.status).toBe('overflow');
  expect(numberIn(await page.getByRole('alert').innerText())).toBe(
    Math.round(peakOverflow(changed, result.plans[result.recommended])),
  );
  expect(await page.locator('h1').innerText()).toContain(`waste at 400%, without ${small.centers[0].id}`);
  await page.getByLabel('Compare with').selectOption('earlier');
  expect(numberIn((await cells(page.locator('#plan')))[0][2])).toBe(costBefore);
});

test('a what-if scales the waste of each scenario, and the worth of capacity is worked out', async (context) => {
  const page = await planner(context);
  const network = { ...wave({ rules: { maxEstablished: 0 } }), name: 'Waves' };
  network.scenarios[1] = { name: 'wave', probability: 1, waste: [[300]] };
  await open(page, json(network));
  await shown(page, 'Waves');
  await page.getByLabel('Waste, in %').fill('120');
  await press(page, 'Solve');
  await shown(page, '120%');
  expect(numberIn(await page.getByRole('alert').innerText())).toBe(210);
  await page.locator('#worth table').waitFor();
  expect((await cells(page.locator('#worth')))[0].slice(0, 2)).toEqual(['Kiln', '21']);
  const { plans } = await downloadJson(page, 'Result');
  expect(plans[0].scenarios.map(({ periods }) => periods[0].collection[0][2])).toEqual([120, 150]);
});

test('a result with no plans says why, and gives no report', async (context) => {
  const folder = scratch();
  cpSync(PAGE, folder, { recursive: true });
  const unmet = { proved: false, nearest: { cost: 1120, risk: 1, co2: 0 } };
  const result = { status: 'outside-limits', recommended: 0, plans: [], limits: { cost: 1000 }, unmet };
  writeFileSync(join(folder, 'example.json'), JSON.stringify({ network: wave(), result }));
  const host = await serveFolder(folder);
  onTestFinished(host.close);
  const page = await load(context, host.url);
  await page.getByText('No plan was found within the limits').waitFor();
  expect(await page.locator('main').innerText()).toContain('cost 1,120 EUR (12% above the limit of 1,000)');
  await press(page, 'Report');
  await page.getByText('has no plan to show').waitFor();
});

test('the workbook and the report are those of the chosen plan', async (context) => {
  const page = await planner(context);
  await page.getByRole('button', { name: 'Safest' }).click();
  const chosen = await chosenPlan(page);
  const plan = (await downloadJson(page, 'Result')).plans[chosen];
  const sheets = await readWorkbook(await download(page, 'Workbook'));
  const built = sheets.find(({ sheet }) => /build/i.test(sheet)).data.flat();
  expect(
    example()
      .centers.map(({ id }) => id)
      .filter((id) => built.includes(id)),
  ).toEqual(plan.established);
  const url = pathToFileURL(await download(page, 'Report')).href;
  for (const javaScriptEnabled of [true, false]) {
    const report = await load(context, url, javaScriptEnabled ? {} : { javaScriptEnabled });
    expect(await chosenPlan(report)).toBe(chosen);
    expect(await report.locator('#routes [aria-label^=Map]').isVisible()).toBe(true);
  }
});

test('the empty workbook can be filled in, and its warnings reach the page and the downloads', async (context) => {
  const page = await planner(context);
  await askForOnePlan(page);
  const sheets = await readWorkbook(await download(page, 'Get a workbook to fill in'));
  const rows = {
    hospitals: [['H', null, 40, -83]],
    centers: [['C', null, 40.1, 83, 'existing', 100]],
    landfills: [['D', null, 40.2, -83]],
    waste: [['H', 'May', '0.05 t']],
  };
  for (const { sheet, data } of sheets) data.push(...(rows[sheet] ?? []));
  await open(page, file('town.xlsx', await writeWorkbook(sheets).toBuffer()));
  await solved(page);
  const warning = /sheet "centers", row 2, column lon.*sign of lon/;
  expect(await page.locator('#warnings').innerText()).toMatch(warning);
  expect((await downloadJson(page, 'Network')).hospitals[0].waste).toEqual([50]);
  const listed = (await readWorkbook(await download(page, 'Workbook'))).find(({ sheet }) => sheet === 'warnings');
  expect(listed.data.join('\n')).toMatch(warning);
  const report = await load(context, pathToFileURL(await download(page, 'Report')).href, { javaScriptEnabled: false });
  expect(await report.locator('#warnings').innerText()).toMatch(warning);
});

test('counts are read as published, by the controls that the message names', async (context) => {
  const page = await planner(context);
  await askForOnePlan(page);
  const tables = {
    'hospitals.csv': 'id\nA\n',
    'centers.csv': 'id,kind,capacity (kg/day)\nC,existing,10\n',
    'landfills.csv': 'id\nD\n',
  };
  const days = [1, 2, 4, 5, 6, 7].map((day) => `2021-02-0${day}T17:00,A,${day}\n2021-02-0${day}T17:00,Region,9\n`);
  await open(page, ...Object.entries(tables).map(([name, text]) => file(name, text)));
  await page.locator('#survey-file').setInputFiles(file('c.csv', `date,site,beds\n${days.join('')}`));
  await page.getByRole('alert').filter({ hasText: '--column hospital=' }).waitFor();
  await page.getByLabel('--where').fill('site!=Region');
  await page.getByLabel('--group').selectOption('week');
  await page.getByLabel('--fill-gaps').check();
  await page.getByLabel('--column').fill('hospital=site\npatients=beds');
  await page.getByLabel('--column').blur();
  await solved(page);
  expect(await downloadJson(page, 'Network')).toMatchObject({
    hospitals: [{ waste: [95.48] }],
    centers: [{ capacity: 70 }],
  });
});

test('a large workbook is written and read where no worker may start', async (context) => {
  const folder = scratch();
  cpSync(join(PROJECT, 'dist/browser'), folder, { recursive: true });
  const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'; worker-src 'none'">`;
  writeFileSync(
    join(folder, 'index.html'),
    `<!doctype html>${policy}<link rel="icon" href="data:,"><script type="module" src="app.js"></script>`,
  );
  writeFileSync(join(folder, 'app.js'), "import * as tables from './tables.js'; window.tables = tables;");
  const host = await serveFolder(folder);
  onTestFinished(host.close);
  const large = generateNetwork({ hospitals: 1000, centers: 2, periods: 12 });
  const page = await load(context, host.url);
  const back = await page.evaluate(async (text) => {
    const bytes = await window.tables.networkWorkbook(JSON.parse(text));
    return JSON.stringify(await window.tables.readNetwork([{ name: 'a.xlsx', bytes }]));
  }, JSON.stringify(large));
  expect(JSON.parse(back)).toEqual(large);
});

test('markup in names stays text in the page, its messages and its report', async (context) => {
  const page = await planner(context);
  await open(page, file('<b id="leak">.json', '{'));
  expect(await page.getByRole('alert').innerText()).toContain('<b id="leak">.json');
  expect(await page.locator('#leak').count()).toBe(0);
  await askForOnePlan(page);
  await open(page, json(markedUp()));
  await solved(page);
  await expectMarkupAsText(page);
  const url = pathToFileURL(await download(page, 'Report')).href;
  for (const javaScriptEnabled of [true, false])
    await expectMarkupAsText(await load(context, url, javaScriptEnabled ? {} : { javaScriptEnabled }));
});
