// Writes the scripts of Node's threads to dist/threads, and the command to dist/cli. Each is one CommonJS file, which
// starts much sooner than many modules. Neither holds any Wasm, so a new core needs no new bundle.
import { createHash } from 'node:crypto';
import { chmod, readFile } from 'node:fs/promises';
import { dirname, relative, sep } from 'node:path';
import { at, bundler, replacing, ROOT, writeFolder } from './bundler.mjs';

const HIGHS = at('bindings/solve/exact/highs.node.ts');

/** Our code gets the loader that reads HiGHS as an asset, and that loader gets the package's CommonJS build. */
const highsFromAsset = {
  name: 'highs',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^highs$/ }, ({ importer, kind, resolveDir }) => {
      if (importer === HIGHS) return plugin.resolve('highs', { kind: 'require-call', resolveDir });
      return kind === 'require-call' ? undefined : { path: HIGHS };
    }),
};

/** Gives each of our modules the `import.meta.url` that it has in dist/ when it is not bundled. */
const ownUrls = {
  name: 'own-urls',
  setup: (plugin) =>
    plugin.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const url = `new URL(${JSON.stringify(`../${relative(ROOT, path).replaceAll(sep, '/')}`)}, BUNDLE_URL).href`;
      return { contents: (await readFile(path, 'utf8')).replaceAll('import.meta.url', url), loader: 'ts' };
    }),
};

/** yargs needs these only to lay out help, and they load Unicode data, which takes longer than a small solve. */
const lazyLayout = {
  name: 'lazy-layout',
  setup(plugin) {
    plugin.onResolve({ filter: /^(cliui|string-width)$/ }, ({ path, importer }) =>
      importer.includes('platform-shims') ? { path, namespace: 'lazy', pluginData: dirname(importer) } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'lazy' }, ({ path, pluginData: resolveDir }) => ({
      contents: `export default (...args) => require('${path}').default(...args);`,
      resolveDir,
    }));
  },
};

const bundle = bundler({
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  tsconfig: at('cli/tsconfig.json'),
  external: ['bullmq', 'ioredis'],
  // A script has no module loader behind it.
  supported: { 'dynamic-import': false },
  // Names stay, for profiles.
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  banner: { js: '"use strict";' },
});

const thread = (entry) =>
  bundle(entry, {
    plugins: [highsFromAsset, replacing('bindings/platform/origin.node.ts', 'export const origin = ORIGIN;')],
  });

await writeFolder('dist/threads', {
  'solver.js': await thread('bindings/solve/worker.node.ts'),
  'exact.js': await thread('bindings/solve/exact/worker.node.ts'),
  'batch.js': await thread('bindings/research/batch/worker.node.ts'),
});

const program = await bundle('cli/main.ts', {
  plugins: [highsFromAsset, ownUrls, lazyLayout],
  define: { 'import.meta.url': 'BUNDLE_URL' },
  banner: { js: '(function (require, BUNDLE_URL) {"use strict";' },
  footer: { js: '})' },
});
const digest = createHash('sha256').update(program).digest('hex').slice(0, 16);
await writeFolder('dist/cli', {
  'main.js': await bundle('cli/launch.ts', { define: { PROGRAM_DIGEST: JSON.stringify(digest) } }),
  'program.js': program,
  'package.json': '{ "type": "commonjs" }\n',
});
await chmod(at('dist/cli/main.js'), 0o755);
