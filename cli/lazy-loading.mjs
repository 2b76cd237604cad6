// Plugins that keep out of the command's start whatever a small solve does not use.
import { isBuiltin } from 'node:module';

/** Each takes milliseconds to load. yargs needs the first two only to lay out help. */
const SLOW_TO_LOAD = /^(cliui|string-width|node:crypto|node:child_process)$/;

/** Loads such a module when one of its functions is first called. To import anything else from it fails the build. */
export const loadOnCall = {
  name: 'load-on-call',
  setup(plugin) {
    plugin.onResolve({ filter: SLOW_TO_LOAD }, ({ path, kind, importer, resolveDir }) =>
      kind === 'import-statement' && !/node_modules.(?!yargs\b)/.test(importer)
        ? { path, namespace: 'on-call', pluginData: resolveDir }
        : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'on-call' }, async ({ path, pluginData: resolveDir }) => {
      const functions = Object.entries(await import(path)).filter(
        ([name, value]) => typeof value === 'function' && /^[a-z]\w*$/.test(name),
      );
      const lines = functions.map(
        ([name]) =>
          `const _${name} = (...args) => require('${path}').${name}(...args); export { _${name} as ${name} };`,
      );
      return { contents: lines.join('\n'), resolveDir };
    });
  },
};

/** yargs takes only these two checks from `assert`, and fails one on purpose at each start. Node's would word that at length. */
export const plainAssertions = {
  name: 'plain-assertions',
  setup(plugin) {
    plugin.onResolve({ filter: /^assert$/ }, ({ path, importer }) =>
      /node_modules.yargs\b/.test(importer) ? { path, namespace: 'plain' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'plain' }, () => ({
      contents: `const check = (holds, message) => { if (!holds) throw new Error(message); };
        export const strictEqual = (a, b, message) => check(Object.is(a, b), message);
        export const notStrictEqual = (a, b, message) => check(!Object.is(a, b), message);`,
    }));
  },
};

/** Every command needs these. */
const ALWAYS_USED = ['yargs', '@assemblyscript/loader', 'fastest-levenshtein'];

/**
 * Leaves each other library that our code imports to a file of its own, since even unused source takes time to read.
 * `files` is filled with the name of each file and the library that must be bundled into it.
 */
export function librariesApart(files) {
  return {
    name: 'libraries-apart',
    setup(plugin) {
      const inside = [...ALWAYS_USED, ...plugin.initialOptions.external];
      const fileOf = (library) => {
        const file = `library-${library.replace(/^@/, '').replace(/\W/g, '-')}.js`;
        files.set(file, library);
        return `./${file}`;
      };
      plugin.onResolve({ filter: /^[@a-z]/ }, ({ path, importer, namespace }) => {
        if (isBuiltin(path) || inside.includes(path)) return undefined;
        if (namespace === 'on-call') return { path: fileOf(path), external: true };
        const ours = namespace === 'file' && importer && !importer.includes('node_modules');
        return ours ? { path, namespace: 'apart' } : undefined;
      });
      plugin.onResolve({ filter: /./, namespace: 'apart' }, ({ path }) => ({ path, external: true }));
      plugin.onLoad({ filter: /./, namespace: 'apart' }, ({ path }) => ({
        contents: `export * from '${fileOf(path)}'; export { default } from '${fileOf(path)}';`,
      }));
    },
  };
}
