// Even source that never runs takes time to read, so the command comes in two parts: what a plain solve needs, and the rest.
import { basename } from 'node:path';

const DYNAMIC_IMPORT = /import\("(\.\/chunk-\w+\.js)"\)/g;

/** A plugin that gives the text of `source(name)` for './chunk-….js' and for 'part', and leaves all else external. */
const chunkFiles = (source) => ({
  name: 'chunk-files',
  setup(plugin) {
    plugin.onResolve({ filter: /./ }, ({ path }) =>
      /^(part$|\.\/chunk-)/.test(path) ? { path, namespace: 'chunk' } : { path, external: true },
    );
    plugin.onLoad({ filter: /./, namespace: 'chunk' }, ({ path }) => ({ contents: source(path) }));
  },
});

/** The modules of `entry`, grouped by which dynamic imports need them. Each chunk exports only what others use. */
async function chunksOf(build, entry, options) {
  const { outputFiles, metafile } = await build(entry, {
    ...options,
    ...{ format: 'esm', splitting: true, supported: {}, entryNames: 'chunk-[hash]', chunkNames: 'chunk-[hash]' },
  });
  const nameOf = (path) => `./${basename(path)}`;
  const texts = new Map(outputFiles.map(({ path, text }) => [nameOf(path), text]));
  return Object.entries(metafile.outputs).map(([path, { entryPoint, exports, imports }]) => ({
    ...{ name: nameOf(path), text: texts.get(nameOf(path)), entryPoint, exports },
    needs: imports
      .filter(({ kind, external }) => kind === 'import-statement' && !external)
      .map(({ path }) => nameOf(path)),
  }));
}

/** Code that leaves a chunk's exports in PARTS, and code that stands for the chunk in the other script. */
function giving({ name, exports }, i) {
  const local = (key) => `_${i}_${key}`;
  const imports = exports.map((key) => `${key} as ${local(key)}`);
  return `import { ${imports} } from '${name}'; PARTS['${name}'] = { ${exports.map((key) => `${key}: ${local(key)}`)} };`;
}

function taking({ name, exports }) {
  return exports.map((key) => `const _${key} = PARTS['${name}'].${key}; export { _${key} as ${key} };`).join('\n');
}

/**
 * Two scripts, each a function of `(require, BUNDLE_URL, PARTS)`. The first runs `entry`, and has all that the `early`
 * dynamic imports need. Before any other, it calls `PARTS.loadRest()`, which must run the second script once.
 */
export async function inTwoParts(bundle, entry, early, options) {
  const chunks = await chunksOf(bundle.files, entry, options);
  const named = (name) => chunks.find((chunk) => chunk.name === name);
  const [main, ...others] = [entry, ...early].map((file) => chunks.find(({ entryPoint }) => entryPoint === file));
  const first = new Set([main, ...others]);
  for (const { needs } of first) for (const name of needs) first.add(named(name));
  const rest = chunks.filter((chunk) => !first.has(chunk));
  const shared = [...first].filter(({ name }) => rest.some(({ text }) => text.includes(name)));

  const script = (lines, textOf) =>
    bundle('part', {
      plugins: [chunkFiles((name) => (name === 'part' ? lines.join('\n') : textOf(named(name))))],
      banner: { js: '(function (require, BUNDLE_URL, PARTS) {"use strict";' },
      footer: { js: '})' },
    });
  const redirect = (call, name) => (first.has(named(name)) ? call : `(PARTS.loadRest(), PARTS['${name}']())`);
  const offers = rest
    .filter(({ entryPoint }) => entryPoint)
    .map(({ name }) => `PARTS['${name}'] = () => import('${name}');`);
  return [
    await script([`import '${main.name}';`, ...shared.map(giving)], ({ text }) =>
      text.replace(DYNAMIC_IMPORT, redirect),
    ),
    await script(offers, (chunk) => (first.has(chunk) ? taking(chunk) : chunk.text)),
  ];
}
