import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { needProgram, PROJECT } from '../support/needs.js';

/** Chromium is to call no host of its own accord. */
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

export const example = () => JSON.parse(readFileSync(join(PROJECT, 'examples/tehran.json'), 'utf8'));

let launching;
afterAll(async () => (await launching)?.close());

async function newPage(context, options) {
  const executablePath = process.env.CHROMIUM || needProgram(context, 'chromium');
  const browser = await (launching ??= chromium.launch({ executablePath, args: QUIET }));
  const profile = await browser.newContext({ viewport: { width: 1360, height: 900 }, ...options });
  profile.setDefaultTimeout(120_000);
  return profile.newPage();
}

/** The test fails if the page logs an error or a warning, or asks for anything outside its own origin. */
async function watch(page, url, finish) {
  const faults = [];
  const home = url.startsWith('file:') ? url : `${new URL(url).origin}/`;
  page.removeAllListeners('console').removeAllListeners('pageerror').context().removeAllListeners('request');
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(String(error)));
  page.context().on('request', (request) => {
    const address = request.url().replace(/^blob:/, '');
    if (!address.startsWith(home) && !address.startsWith('data:')) faults.push(`a request for ${address}`);
  });
  onTestFinished(async () => {
    await finish?.();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** Opens a page in a new profile. */
export async function visit(context, url, options = {}) {
  const page = await newPage(context, options);
  return watch(page, url, () => page.context().close());
}

const tabs = new Map();

/** Opens a page in the tab that the last test with these options used, which saves starting a process. */
export async function load(context, url, options = {}) {
  const key = JSON.stringify(options);
  if (!tabs.has(key)) tabs.set(key, await newPage(context, options));
  return watch(tabs.get(key), url);
}

/** The first number in a text, read as a person would. */
export const numberIn = (text) => Number(/\d[\d,]*(\.\d+)?/.exec(text)[0].replaceAll(',', ''));

export async function tile(page, name) {
  return numberIn(
    await page
      .locator('.tiles > div', { has: page.getByText(name, { exact: true }) })
      .locator('b')
      .innerText(),
  );
}

export const chosenPlan = async (page) => numberIn(await page.locator('#plan-title').innerText()) - 1;

/** The cells of a table's body, row by row. */
export function cells(locator) {
  return locator
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

/** Each would end its element or attribute, or expand in a replacement, if it were ever taken for anything but text. */
export const MARKUP = {
  network: '</title></script><b id="leak">$&</b><!--<script>',
  hospital: '<img id="leak" src="data:,">',
  center: '"><b id="leak">\'&amp;',
  period: '<i id=leak>',
};

/** The example with markup in every kind of name, and too much waste, so that hospitals are named too. */
export function markedUp() {
  const network = example();
  network.name = MARKUP.network;
  network.periods = network.periods.map((_, t) => MARKUP.period + t);
  for (const hospital of network.hospitals) {
    Object.assign(hospital, { name: MARKUP.hospital, waste: hospital.waste.map((kg) => 3 * kg) });
  }
  for (const center of network.centers) Object.assign(center, { name: undefined, id: MARKUP.center + center.id });
  network.hospitals[0].id = network.centers[0].id = network.landfills[0].id = '__proto__';
  return JSON.parse(JSON.stringify(network));
}

export async function expectMarkupAsText(page) {
  expect(await page.locator('h1').innerText()).toBe(MARKUP.network);
  expect(await page.locator('#backlog').innerText()).toContain(MARKUP.hospital);
  expect(await page.locator('#build').innerText()).toContain(MARKUP.center);
  expect(await page.locator('#loads').innerText()).toContain(MARKUP.period);
  expect(await page.locator('#leak').count()).toBe(0);
}

/** The most that a plan leaves above storage at the end of one period. */
export function peakOverflow({ hospitals }, { periods }) {
  const storage = new Map(hospitals.map(({ id, storage = 0 }) => [id, storage]));
  const over = ({ backlog }) => backlog.reduce((sum, [id, kg]) => sum + Math.max(0, kg - storage.get(id)), 0);
  return Math.max(...periods.map(over));
}
