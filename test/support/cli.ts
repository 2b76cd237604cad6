import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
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

/** What the command needs of the package, in a new folder, with no code cache and only the named further packages. */
export function copyOfPackage(...packages) {
  const folder = scratch();
  const filter = (path) => path !== join(PROJECT, 'dist/cli/cache');
  for (const path of ['dist/cli', 'dist/threads', 'dist/wasm', 'package.json']) {
    cpSync(join(PROJECT, path), join(folder, path), { recursive: true, filter });
  }
  mkdirSync(join(folder, 'node_modules'));
  for (const name of ['highs', ...packages])
    symlinkSync(join(PROJECT, 'node_modules', name), join(folder, 'node_modules', name));
  return { folder, main: join(folder, 'dist/cli/main.js') };
}
