// Writes the library's browser bundles to dist/browser, and the planner, its base map and the report's template to dist/web.
// It runs after tsc and the Wasm builds.
import { copyFile, readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { at, bundler, replacing, writeFolder } from '../cli/bundler.mjs';
import { basemapFiles } from './build-basemap.mjs';

const bundle = bundler({
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  tsconfig: at('web/tsconfig.json'),
});

/**
 * Puts the Wasm and the worker inside a bundle, so that no bundler or host has to find them. `binaries` is the source
 * of an object of gzipped base 64 texts, since a server's gzip does little for base 64; a worker's script begins with its parent's, so that the bundle holds them once.
 */
function inlineAssets(binaries, workerSource = '') {
  return replacing(
    'bindings/platform/assets.browser.ts',
    `const binaries = ${binaries};
    export function wasmBytes(name) {
      const packed = new Blob([Uint8Array.from(atob(binaries[name]), (char) => char.charCodeAt(0))]);
      return new Response(packed.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
    }
    let url;
    export function startWorker() {
      const parts = ['const BINARIES=', JSON.stringify(binaries), ';', ${JSON.stringify(workerSource)}];
      url ??= URL.createObjectURL(new Blob(parts, { type: 'text/javascript' }));
      return new Worker(url);
    }`,
  );
}

async function encoded(...names) {
  const packed = async (name) => gzipSync(await readFile(at(`dist/wasm/${name}.wasm`)), { level: 9 });
  const entry = async (name) => [name, (await packed(name)).toString('base64')];
  return JSON.stringify(Object.fromEntries(await Promise.all(names.map(entry))));
}

async function reportTemplate() {
  const script = await bundle('web/report/main.ts', { format: 'iife' });
  if (/<!--|<\/script/i.test(script)) throw new Error("The report's script cannot stand inside a page");
  const style = await bundle('web/report/report.css');
  return (await readFile(at('web/report/report.html'), 'utf8'))
    .replace('<style>', (tag) => tag + style)
    .replace('<script id="views">', (tag) => tag + script);
}

async function solvedExample() {
  const { solve } = await import('../dist/bindings/index.js');
  const { packResult } = await import('../dist/bindings/files/report/pack.js');
  const network = JSON.parse(await readFile(at('examples/tehran.json'), 'utf8'));
  return JSON.stringify({ network, result: packResult(network, await solve(network)) });
}

const solverThread = await bundle('bindings/solve/worker.browser.ts', {
  format: 'iife',
  plugins: [inlineAssets('BINARIES')],
});

// Every entry point throws the InputError of medwaste.js, so that `instanceof` holds across them.
const sharingErrors = (assets) => ({
  external: ['./medwaste.js'],
  plugins: [
    assets,
    replacing(
      'bindings/model/errors.ts',
      "export * from './errors.ts?own'; export { InputError } from './medwaste.js';",
    ),
  ],
});
const solverAssets = inlineAssets(await encoded('core'), solverThread);
const sharedErrors = sharingErrors(inlineAssets(await encoded('fuzzy')));

await writeFolder('dist/browser', {
  'medwaste.js': await bundle('bindings/index.ts', { plugins: [solverAssets] }),
  'explain.js': await bundle('bindings/solve/explain/index.ts', sharingErrors(solverAssets)),
  'forecast.js': await bundle('bindings/forecast/index.ts', sharedErrors),
  'tables.js': await bundle('bindings/files/index.ts', sharedErrors),
  'research.js': await bundle('bindings/research/index.ts', sharedErrors),
  'metrics.js': await bundle('bindings/research/metrics/index.ts', sharedErrors),
});

await writeFolder('dist/web', {
  'planner.js': await bundle('web/planner/main.ts'),
  'planner.css': await bundle('web/planner/planner.css'),
  'worker.js': await bundle('web/planner/worker.ts', {
    plugins: [inlineAssets(await encoded('core', 'fuzzy'), solverThread)],
  }),
  'example.json': await solvedExample(),
  'report.html': await reportTemplate(),
});
await writeFolder('dist/web/map', basemapFiles());
for (const name of ['index.html', 'icon.svg']) await copyFile(at(`web/${name}`), at(`dist/web/${name}`));
