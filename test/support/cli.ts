import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { PROJECT } from './needs.js';

export const MAIN = join(PROJECT, 'dist/cli/main.js');

/** Runs the built command and returns its status, stdout and stderr. */
export function medwaste(args, options = {}) {
  return spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

/** A new folder that is removed after the running test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'medwaste-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
