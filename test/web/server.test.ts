import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serveFolder } from '../../cli/static-server.js';
import { MAIN, medwaste, scratch } from '../support/cli.js';

async function site() {
  const folder = scratch();
  mkdirSync(join(folder, 'site'));
  writeFileSync(join(folder, 'site/index.html'), 'inside');
  writeFileSync(join(folder, 'outside.txt'), 'outside');
  const server = await serveFolder(join(folder, 'site'));
  onTestFinished(server.close);
  return server.url;
}

test('ui prints a loopback address, serves the page there, and ends on Ctrl-C', async () => {
  const child = spawn(process.execPath, [MAIN, 'ui']);
  onTestFinished(() => void child.kill());
  const url = String(await once(child.stdout, 'data')).trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(url)).text()).toContain('<title>medwaste planner</title>');
  expect((await fetch(`${url}planner.js?v=1`)).headers.get('content-type')).toContain('text/javascript');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('only the folder is served, and only for reading', async () => {
  const url = await site();
  expect(await (await fetch(url)).text()).toBe('inside');
  for (const path of ['/../outside.txt', '/%2e%2e/outside.txt', '/%', '//', '/missing']) {
    const [response] = await once(get(url, { path }), 'response');
    expect(response.resume().statusCode, path).toBe(404);
  }
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});

test('a port that is taken or impossible is bad usage', async () => {
  const { port } = new URL(await site());
  expect(medwaste(['ui', '--port', port])).toMatchObject({ status: 2, stderr: expect.stringContaining('is in use') });
  expect(medwaste(['ui', '--port', '70000'])).toMatchObject({ status: 2, stderr: expect.stringContaining('65535') });
});
