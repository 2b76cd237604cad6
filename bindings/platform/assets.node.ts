import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { origin } from '#origin';

/** Every file that the library reads while it runs: in this package, or in another if it has no leading dot. */
export const ASSETS = {
  package: './package.json',
  core: './dist/wasm/core.wasm',
  fuzzy: './dist/wasm/fuzzy.wasm',
  highs: 'highs/runtime',
  solverThread: './dist/threads/solver.js',
  exactThread: './dist/threads/exact.js',
  batchThread: './dist/threads/batch.js',
} as const;

export type Asset = keyof typeof ASSETS;

export function readAsset(name: Asset): Buffer<ArrayBuffer> {
  // Node's modules are asked for late, since most runs need neither.
  if (typeof origin !== 'string') {
    return process.getBuiltinModule('node:zlib').gunzipSync(Buffer.from(origin[name], 'base64'));
  }
  const path = ASSETS[name];
  if (path.startsWith('.')) return readFileSync(join(origin, path));
  return readFileSync(
    process.getBuiltinModule('node:module').createRequire(join(origin, 'package.json')).resolve(path),
  );
}

/** The whole program of a thread or process. It is text, so that it also starts from inside a bundle. */
export function threadScript(name: Asset & `${string}Thread`): string {
  // A solver thread is sent its Wasm, and reads nothing.
  return `const ORIGIN = ${JSON.stringify(name === 'solverThread' ? {} : origin)};\n${readAsset(name)}`;
}

export function packageVersion(): string {
  return JSON.parse(readAsset('package').toString()).version;
}
