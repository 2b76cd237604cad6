import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { contains, project, projectionFor, unproject } from '../../bindings/files/basemap/mercator.js';
import { packRegion, regionOf, unpackRegion } from '../../bindings/files/basemap/region.js';
import { tileReader } from '../../bindings/files/basemap/tile.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { serveFolder } from '../../cli/static-server.js';
import { saveReport } from '../../dist/bindings/files/report/save.node.js';
import { solve } from '../../dist/bindings/index.js';
import { assignHues } from '../../web/views/map/colours.js';
import { cells, load, MARKUP, numberIn, PHONE, visit } from './browser.js';
import { askForOnePlan, downloadJson, json, open, PAGE, solved } from './page.js';

const readTile = tileReader((file) => readFile(join(PAGE, 'map', file)));

/** Kiln stands in the middle of the map. It cannot take all, so São João also sends to Oven, and the second week overflows. */
const lisbon = {
  version: 1,
  periods: ['w1', 'w2'],
  hospitals: [
    { id: 'A', name: 'São João', lat: 38.8, lon: -9.1, waste: [100, 100], severity: 9 },
    { id: 'B', name: MARKUP.hospital, lat: 38.6, lon: -9.3, waste: [50, 400], storage: 20 },
  ],
  centers: [
    { id: 'A', name: 'Kiln', kind: 'existing', lat: 38.7, lon: -9.2, capacity: 120, treatmentCost: 1 },
    { id: 'O', name: 'Oven', kind: 'existing', lat: 38.8, lon: -9.3, capacity: 200, treatmentCost: 3 },
    { id: 'X', name: MARKUP.center, kind: 'temporary', lat: 38.65, lon: -9.1, capacity: 9, force: 'closed' },
  ],
  landfills: [{ id: 'D', name: 'Pit', lat: 38.6, lon: -9.1 }],
  collection: {
    cost: [
      [0, 0, 0],
      [0, 1, 0],
    ],
    distanceKm: [
      [17, 21, 5],
      [19, 30, 5],
    ],
  },
};

let server, folder, url;
let reports = 0;
async function reportOf(network) {
  const path = join(folder, `${reports++}.html`);
  await saveReport(path, network, await solve(network, { weights: [1, 0, 0], threads: 1, gap: 0.02 }));
  return pathToFileURL(path).href;
}
beforeAll(async () => {
  server = await serveFolder(PAGE);
  folder = mkdtempSync(join(tmpdir(), 'medwaste-'));
  url = await reportOf(lisbon);
});
afterAll(async () => {
  rmSync(folder, { recursive: true });
  await server.close();
});

const NO_SCRIPTS = { javaScriptEnabled: false };
const map = (page) => page.locator('#routes canvas');
const card = (page) => page.getByRole('region', { name: 'The picked place' });
const title = (page) => card(page).getByRole('heading', { level: 3 }).innerText();
const searchBox = (page) => page.getByRole('combobox', { name: 'Find a place' });
const options = (page) => page.getByRole('listbox', { name: 'Places' }).getByRole('option');
const setPeriod = (page, t) => page.getByRole('slider', { name: 'Period' }).fill(String(t));
const painted = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

/** In a tab of its own, since a page with edits asks before it is left. */
async function plannerWith(context, network) {
  const page = await visit(context, server.url);
  await askForOnePlan(page);
  await open(page, json(network));
  await solved(page);
  return page;
}

async function find(page, text) {
  await searchBox(page).fill(text);
  await searchBox(page).press('Enter');
}

async function kmPerPixel(page) {
  await painted(page);
  const bar = page.locator('.map-scale');
  return numberIn(await bar.innerText()) / (await bar.boundingBox()).width;
}

async function middleOfMap(page) {
  await map(page).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await map(page).boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Whether a place is on land, by the crossings of a ray in its tile. */
function isLand(region, point) {
  const [x, y] = point;
  const crosses = ([ax, ay], [bx, by]) => ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  const { land } = region.find(({ box }) => contains(box, point));
  return land.flatMap(({ points }) => points.filter((a, i) => crosses(a, points.at(i - 1)))).length % 2 === 1;
}

const around = (...spots) => ({ hospitals: spots.map(([lat, lon]) => ({ lat, lon })), centers: [], landfills: [] });
const townsOf = (region) => region.flatMap(({ towns }) => towns.map(({ name }) => name));

test('a region has its own land, borders and towns, and no others', async () => {
  const texas = unpackRegion(packRegion(await regionOf(around([26, -106], [36, -94]), readTile)));
  expect(townsOf(texas)).toEqual(expect.arrayContaining(['Houston', 'Fredericksburg', 'Monterrey']));
  expect(townsOf(texas)).not.toContain('New York City');
  for (const layer of ['borders', 'states', 'rivers', 'lakes']) {
    expect(texas.flatMap((tile) => tile[layer]).length, layer).toBeGreaterThan(0);
  }
  expect([project(30.3, -97.7), project(26, -93)].map((point) => isLand(texas, point))).toEqual([true, false]);
  const tehran = await regionOf(around([35.55, 51.28], [35.84, 51.49]), readTile);
  expect(townsOf(tehran)).toEqual(expect.arrayContaining(['Tehran', 'Rey']));
  expect(packRegion(tehran).length).toBeLessThan(2000);
});

test('a region goes on across the date line, and is empty if its tiles cannot be read', async () => {
  const fiji = around([-18.1, 178.4], [-16.8, -179.9], [-18.2, -178.8]);
  const place = projectionFor(fiji.hospitals);
  const region = await regionOf(fiji, readTile);
  expect(townsOf(region)).toContain('Suva');
  const spots = around([-17.8, 178], [-16.83, -179.95], [-19, -179.5]).hospitals;
  expect(spots.map((spot) => isLand(region, place(spot)))).toEqual([true, true, false]);
  expect(unproject(place(spots[2]))).toEqual({ lat: expect.closeTo(-19), lon: expect.closeTo(-179.5) });
  expect(await regionOf(fiji, () => Promise.reject(new Error('offline')))).toEqual([]);
});

test('neighbouring centers differ in colour, and keep it in another plan', () => {
  const spots = Array.from({ length: 64 }, (_, i) => ({ id: String(i), lat: i >> 3, lon: i & 7 }));
  const network = { hospitals: spots, centers: spots };
  const planOf = (centerOf) => {
    const collection = spots.map(({ id }) => [id, centerOf(id), 1]);
    return [{ network, plan: { periods: [{ operating: collection.map(([, id]) => id), collection }] } }];
  };
  const place = projectionFor(spots);
  const first = assignHues(planOf(String), new Map(), place);
  const pairs = spots.flatMap((_, i) => [(i & 7) < 7 && [i, i + 1], i < 56 && [i, i + 8]].filter(Boolean));
  expect(pairs.filter(([a, b]) => first.get(String(a)) === first.get(String(b)))).toEqual([]);
  const withoutCorner = planOf((id) => (id === '0' ? '1' : id));
  expect(assignHues(withoutCorner, first, place)).toEqual(first);
});

test('a still copy has the ground, the flows, a split, the overflow and the credit', async (context) => {
  const page = await load(context, url, NO_SCRIPTS);
  const count = (name) => page.locator(`#routes svg .${name}`).count();
  expect(await Promise.all(['land', 'overflow', 'closed', 'disposal'].map(count))).toEqual([1, 1, 1, 2]);
  const paints = (name, paint) =>
    page.locator(`#routes svg .${name}`).evaluateAll((all, key) => all.map((path) => path.getAttribute(key)), paint);
  const centers = await paints('existing', 'fill');
  expect(new Set(centers).size).toBe(2);
  expect(new Set(await paints('slice', 'fill'))).toEqual(new Set(centers));
  expect(new Set(await paints('collection', 'stroke'))).toEqual(new Set(centers));
  expect(await page.locator('#routes svg text').allTextContents()).toEqual(expect.arrayContaining(['Lisbon', 'Kiln']));
  expect(await page.locator('#routes').innerText()).toMatch(/Natural Earth.*GeoNames/);
  expect(await page.locator('#leak').count()).toBe(0);
});

test('a click opens a center, and its card leads to its hospitals and its landfill', async (context) => {
  const page = await load(context, url);
  await setPeriod(page, 0);
  await page.mouse.move(...(await middleOfMap(page)));
  expect(await page.locator('.map-tip').innerText()).toMatch(/Kiln.*100% of its capacity/s);
  await page.mouse.click(...(await middleOfMap(page)));
  expect(await card(page).innerText()).toMatch(/Kiln.*Load\s+120 kg \(100%\).*It would cut overflow by/s);
  expect(await cells(card(page))).toEqual([
    ['São João', '70', '17'],
    [MARKUP.hospital, '50', '19'],
    ['Pit', '120', '14.1'],
  ]);
  expect(await card(page).getByRole('button', { name: 'Closed' }).count()).toBe(0);
  expect(await page.getByRole('button', { name: 'Add a site' }).count()).toBe(0);

  await card(page).getByRole('button', { name: 'São João' }).click();
  expect(await cells(card(page))).toEqual([
    ['Kiln', '70', '17'],
    ['Oven', '30', '21'],
  ]);
  await card(page).getByRole('button', { name: 'Kiln' }).press('Enter');
  await card(page).getByRole('button', { name: MARKUP.hospital }).press('Enter');
  await setPeriod(page, 1);
  expect(await card(page).innerText()).toMatch(/New waste\s+400 kg.*Waits at the end\s+180 kg.*overflow\s+160 kg/s);
  await find(page, 'pit');
  expect(await card(page).innerText()).toMatch(/Receives\s+320 kg\s+In all periods\s+470 kg\s+From 2 centers/);
  await find(page, 'X');
  expect(await title(page)).toBe(MARKUP.center);
  expect(await card(page).innerText()).toContain('never built or used');
  expect(await page.locator('#leak').count()).toBe(0);
  await page.keyboard.press('Escape');
  expect(await card(page).count()).toBe(0);
});

test('the search ignores case and accents, works by keys, and moves the map', async (context) => {
  const page = await load(context, url);
  const whole = await kmPerPixel(page);
  await searchBox(page).fill('JOAO sao');
  expect(await options(page).allInnerTexts()).toEqual(['São João Hospital A']);
  await searchBox(page).fill('nowhere');
  expect(await options(page).allInnerTexts()).toEqual(['No place has this name.']);
  await searchBox(page).fill('a');
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  expect(await title(page)).toBe('Kiln');
  await find(page, 'pit');
  expect(await kmPerPixel(page)).not.toBeCloseTo(whole, 3);
});

test('the map is moved by buttons, keys, dragging and the wheel, which scrolls the page at first', async (context) => {
  const page = await load(context, url);
  const whole = await kmPerPixel(page);
  const zoom = async () => whole / (await kmPerPixel(page));
  await page.mouse.move(...(await middleOfMap(page)));
  const top = await page.evaluate(() => scrollY);
  await page.mouse.wheel(0, 40);
  await page.waitForFunction((top) => scrollY === top + 40, top);
  expect(await zoom()).toBeCloseTo(1, 1);

  await page.getByRole('button', { name: 'Zoom in' }).click();
  expect(await zoom()).toBeCloseTo(2, 1);
  const [x, y] = await middleOfMap(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 80, y);
  await page.mouse.up();
  await painted(page);
  await page.keyboard.press('Enter');
  expect(await card(page).count()).toBe(0);
  await page.keyboard.press('ArrowRight');
  await painted(page);
  await page.keyboard.press('Enter');
  expect(await title(page)).toBe('Kiln');
  await page.keyboard.press('Escape');
  await page.mouse.wheel(0, -100);
  await expect.poll(zoom).toBeGreaterThan(2.3);
  await page.getByRole('button', { name: 'Fit' }).click();
  expect(await zoom()).toBeCloseTo(1, 1);
  await map(page).dblclick({ position: { x: 90, y: 150 } });
  expect(await zoom()).toBeCloseTo(2, 1);
});

test('on a phone one finger scrolls, two zoom, and the card is under the map', async (context) => {
  const page = await load(context, url, PHONE);
  const whole = await kmPerPixel(page);
  await page.touchscreen.tap(...(await middleOfMap(page)));
  expect(await title(page)).toBe('Kiln');
  const [picture, under] = [await map(page).boundingBox(), await card(page).boundingBox()];
  expect(under.y).toBeGreaterThan(picture.y + picture.height);

  const session = await page.context().newCDPSession(page);
  const swipe = async (fingers) => {
    const [x, y] = await middleOfMap(page);
    for (let step = 0; step <= 5; step++) {
      const touchPoints = fingers(step).map(([dx, dy], id) => ({ x: x + dx, y: y + dy, id }));
      await session.send('Input.dispatchTouchEvent', { type: step ? 'touchMove' : 'touchStart', touchPoints });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  await swipe((step) => [-1, 1].map((side) => [side * (30 + 6 * step), 0]));
  expect(whole / (await kmPerPixel(page))).toBeCloseTo(2, 0);
  const top = await page.evaluate(() => scrollY);
  await swipe((step) => [[0, -20 * step]]);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(top + 40);
});

test('without coordinates, the diagram is clicked and searched, and every place can be listed', async (context) => {
  const network = generateNetwork({ hospitals: 60, centers: 4, periods: 1 });
  for (const place of [network.hospitals, network.centers, network.landfills].flat()) {
    delete place.lat;
    delete place.lon;
  }
  const page = await load(context, await reportOf({ ...network, collection: { cost: 1 }, disposal: {} }));
  const group = page.locator('#routes svg text', { hasText: /^\d+ hospitals$/ }).first();
  const size = numberIn(await group.textContent());
  await group.click({ force: true });
  expect(await cells(card(page))).toHaveLength(size);
  await searchBox(page).fill('h');
  await options(page).last().click();
  expect(await options(page).count()).toBe(60);
  await find(page, 'h7');
  expect(await card(page).innerText()).toMatch(/^H7.*Sends to\s+kg\n/s);
});

test('the planner loads only the tiles in sight, and its report holds the region', async (context) => {
  const page = await visit(context, server.url);
  await page.locator('.map-credit').waitFor();
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(loaded.flatMap((name) => name.split('/map/')[1] ?? [])).toEqual(['index.bin', '32-20-12.bin']);
  await page.getByRole('button', { name: 'Diagram' }).click();
  expect(await page.locator('#routes svg').getAttribute('aria-label')).toContain('Diagram');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Report', exact: true }).click(),
  ]);
  const html = readFileSync(await download.path(), 'utf8');
  expect(html).toMatch(/<text [^>]*>Tajrīsh<\/text>/);
  expect(townsOf(unpackRegion(/id="region"[^>]*>([^<]*)/.exec(html)[1]))).toContain('Tehran');
});

test('the map works if its tiles cannot be read', async (context) => {
  const page = await visit(context, server.url);
  await page.locator('.map-credit').waitFor();
  await page.route('**/map/*', (route) => route.fulfill({ body: '<html>Not here</html>' }));
  await Promise.all([page.waitForResponse('**/index.bin'), page.reload()]);
  await find(page, 'H1');
  await painted(page);
  expect(await title(page)).toBe('H1');
  expect(await page.locator('.map-credit').isVisible()).toBe(false);
});

test('a center is forced from its card, and the map keeps its view, period and card', async (context) => {
  const page = await plannerWith(context, lisbon);
  await setPeriod(page, 0);
  await find(page, 'oven');
  expect(await card(page).getByRole('group').getByRole('button').allInnerTexts()).toEqual(['Auto', 'Open', 'Closed']);
  await card(page).getByText('It would cut overflow by').waitFor();
  const scale = await kmPerPixel(page);
  await card(page).getByRole('button', { name: 'Closed' }).press('Enter');
  await card(page).getByRole('button', { name: 'Closed', pressed: true }).waitFor();
  expect(await card(page).innerText()).toMatch(/^Oven.*Period w1.*Not running/s);
  expect(await kmPerPixel(page)).toBeCloseTo(scale, 4);
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Oven');
  expect((await downloadJson(page, 'Network')).centers[1].force).toBe('closed');
});

test('a site is added where the map is clicked, and Escape leaves that mode', async (context) => {
  const page = await plannerWith(context, lisbon);
  const mode = page.getByRole('button', { name: 'Add a site' });
  await mode.click();
  await page.keyboard.press('Escape');
  await page.mouse.click(...(await middleOfMap(page)));
  expect(await title(page)).toBe('Kiln');
  await mode.click();
  await page.mouse.click(...(await middleOfMap(page)));
  await page.getByRole('dialog').getByRole('button', { name: 'Add and solve' }).click();
  await card(page).getByText('Temporary center').waitFor();
  expect(await mode.getAttribute('aria-pressed')).toBe('false');
  const { centers } = await downloadJson(page, 'Network');
  expect(centers[3]).toMatchObject({ kind: 'temporary', lat: expect.closeTo(38.7), lon: expect.closeTo(-9.2) });
});
