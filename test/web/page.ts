// Working the planner page as a user does.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { serveFolder } from '../../cli/static-server.js';
import { scratch } from '../support/cli.js';
import { PROJECT } from '../support/needs.js';
import { load } from './browser.js';

export const PAGE = join(PROJECT, 'dist/web');

let server;
beforeAll(async () => (server = await serveFolder(PAGE)));
afterAll(() => server.close());

export async function planner(context, options, url = server.url) {
  const page = await load(context, url, options);
  await page.locator('#plan').waitFor();
  return page;
}

export const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
export const json = (network) => file('network.json', JSON.stringify(network));
export const open = (page, ...files) => page.locator('#network-files').setInputFiles(files);
export const solved = (page) => page.locator('.run [role=status]', { hasText: /^(Found|Stopped)/ }).waitFor();
export const shown = (page, name) => page.locator('.explorer:has(#plan) h1:visible', { hasText: name }).waitFor();
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** One plan is enough where the front does not matter, and much quicker. */
export async function askForOnePlan(page) {
  await page.getByText('Search settings').click();
  await page.getByLabel('Look for').selectOption('Only the least cost');
}

export async function askForPlans(page, most) {
  await page.getByText('Search settings').click();
  await page.getByLabel('Most plans').fill(String(most));
}

export async function download(page, name) {
  const [started] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  const path = join(scratch(), started.suggestedFilename());
  await started.saveAs(path);
  return path;
}

export const downloadJson = async (page, name) => JSON.parse(readFileSync(await download(page, name), 'utf8'));

export async function type(box, text) {
  await box.fill(text);
  await box.press('Enter');
}

/** Accepts or dismisses the question that `act` brings up, and gives its type. */
export async function answering(page, answer, act) {
  const asked = page.waitForEvent('dialog').then((dialog) => dialog[answer]().then(() => dialog.type()));
  await act();
  return asked;
}
