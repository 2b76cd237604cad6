import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { MAIN, scratch } from '../../support/cli.js';

/** A new folder with `manifest.json`. */
export function withManifest(manifest) {
  const folder = scratch();
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify({ version: 1, ...manifest }));
  return folder;
}

/** The whole records of a batch's log. */
export function recordsIn(folder) {
  const log = join(folder, 'runs.jsonl');
  const lines = existsSync(log) ? readFileSync(log, 'utf8').split('\n').slice(0, -1) : [];
  return lines.filter((line) => line.endsWith(']}')).map((line) => JSON.parse(line));
}

/** What must be the same wherever the runs were solved. */
export function answersIn(folder) {
  return recordsIn(folder)
    .map(({ key, seed, algorithm, plans, evaluations }) => ({ key, seed, algorithm, plans, evaluations }))
    .sort((a, b) => a.key.localeCompare(b.key));
}

export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 10 });

/** Starts a program, which is ended with the test. */
export function launch(program, args, cwd, options = {}) {
  const child = spawn(program, args, { cwd, ...options });
  const running = { child, output: '', status: once(child, 'close').then(([status]) => status) };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (running.output += chunk));
  onTestFinished(() => void child.kill('SIGKILL'));
  return running;
}

export const start = (args, cwd, options) => launch(process.execPath, [MAIN, ...args], cwd, options);

export const saying = (running, pattern) => until(() => pattern.test(running.output));
