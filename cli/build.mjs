// Writes the scripts of Node's threads to dist/threads, and the command to dist/cli. A bundle of CommonJS starts much
// sooner than many modules. None holds any Wasm, so a new core needs no new bundle.
import { createHash } from 'node:crypto';
import { chmod, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { relative, sep } from 'node:path';
import { at, bundler, replacing, ROOT, writeFolder } from './bundler.mjs';
import { librariesApart, loadOnCall, plainAssertions } from './lazy-loading.mjs';
import { inTwoParts } from './two-parts.mjs';

const HIGHS = at('bindings/solve/exact/highs.node.ts');

/** A thread's code gets the loader that reads HiGHS as an asset, and that loader gets the package's CommonJS build. */
const highsFromAsset = {
  name: 'highs',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^highs$/ }, ({ importer, kind, resolveDir }) => {
      if (importer === HIGHS) return plugin.resolve('highs', { kind: 'require-call', resolveDir });
      return kind === 'require-call' ? undefined : { path: HIGHS };
    }),
};

/** The command gets that loader too, with the package in a file of its own. */
const highsApart = {
  name: 'highs-apart',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^highs$/ }, ({ importer }) => (importer === HIGHS ? undefined : { path: HIGHS })),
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

const bundle = bundler({
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  tsconfig: at('cli/tsconfig.json'),
  external: ['bullmq', 'ioredis'],
  // A script has no module loader behind it.
  supported: { 'dynamic-import': false },
  minifyWhitespace: true,
  minifySyntax: true,
  // Short names load sooner. A profile needs the real ones.
  minifyIdentifiers: !process.argv.includes('--keep-names'),
  legalComments: 'none',
  banner: { js: '"use strict";' },
});

const thread = (entry) =>
  bundle(entry, {
    plugins: [
      highsFromAsset,
      loadOnCall,
      replacing('bindings/platform/origin.node.ts', 'export const origin = ORIGIN;'),
    ],
  });

await writeFolder('dist/threads', {
  'solver.js': await thread('bindings/solve/worker.node.ts'),
  'exact.js': await thread('bindings/solve/exact/worker.node.ts'),
  'batch.js': await thread('bindings/research/batch/worker.node.ts'),
});

const libraries = new Map();
const parts = await inTwoParts(bundle, 'cli/main.ts', ['cli/commands/solve.ts', 'bindings/solve/briefing.ts'], {
  plugins: [ownUrls, highsApart, loadOnCall, plainAssertions, librariesApart(libraries)],
  inject: [at('cli/clock.ts')],
  define: {
    'import.meta.url': 'BUNDLE_URL',
    // yargs would open the stream only to ask for a width, which main.ts gives it anyway.
    'process.stdout.columns': 'undefined',
  },
});
// esbuild leaves other characters in regular expressions, and one of them would double the size of the whole string.
const [program, rest] = parts.map((source) =>
  source.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`),
);
const entryOf = (library) => (library === 'highs' ? createRequire(import.meta.url).resolve(library) : library);
const apart = await Promise.all([...libraries].map(async ([file, library]) => [file, await bundle(entryOf(library))]));
const digest = createHash('sha256').update(program).update(rest).digest('hex').slice(0, 16);
await writeFolder('dist/cli', {
  'main.js': await bundle('cli/launch.ts', { define: { PROGRAM_DIGEST: JSON.stringify(digest) } }),
  'program.js': program,
  'rest.js': rest,
  ...Object.fromEntries(apart),
  'package.json': '{ "type": "commonjs" }\n',
});
await chmod(at('dist/cli/main.js'), 0o755);
