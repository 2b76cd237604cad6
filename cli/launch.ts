#!/usr/bin/env node
// Becomes dist/cli/main.js. It runs the bundle of main.ts with the bytecode that V8 compiled on an earlier run.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/** V8 compares only the length of the source with that of the cache, so the cache is named after the content. */
declare const PROGRAM_DIGEST: string;

/** Each command uses other functions. The cache lies beside the program: whoever can change one can change both. */
function cachePath(part: string, [command = '', ...rest]: string[]): string | undefined {
  if (!/^[a-z]{1,20}$/.test(command) || rest.some((arg) => /^(-h|--help|--version)$/.test(arg))) return undefined;
  return join(__dirname, 'cache', `${command}-${part}-${PROGRAM_DIGEST}-${process.version}-${process.arch}`);
}

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function writeCache(path: string, script: Script): void {
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, script.createCachedData(), { flush: true });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // In a folder that cannot be written, the command only starts a little later.
  }
}

/** What the two parts of the program share; see two-parts.mjs. */
const parts = {
  loadRest(): void {
    parts.loadRest = () => undefined;
    run('rest');
  },
};

function run(part: string): void {
  const filename = join(__dirname, `${part}.js`);
  const cache = cachePath(part, process.argv.slice(2));
  const cachedData = cache === undefined ? undefined : readCache(cache);
  // The build leaves only ASCII in the program, so it needs no decoding.
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  if (cache !== undefined && (!cachedData || script.cachedDataRejected)) {
    process.once('exit', (status) => status === 0 && writeCache(cache, script));
  }
  script.runInThisContext()(require, pathToFileURL(filename).href, parts);
}

run('program');
