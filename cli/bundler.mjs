// What the builds of the command and of the page share.
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../', import.meta.url));
export const at = (path) => join(ROOT, path);

/** The folders of the packages that have gone into a bundle since the last folder was written. */
const packages = new Set();

/**
 * A function that gives one entry point, a file or a package, with all that it imports, as text. Its `files` gives
 * esbuild's whole result.
 */
export function bundler(defaults) {
  const fixed = { bundle: true, write: false, metafile: true, absWorkingDir: ROOT, outdir: at('dist') };
  const files = async (entry, options = {}) => {
    const settings = { entryPoints: [entry], logLevel: 'warning', ...fixed, ...defaults, ...options };
    const { outputFiles, metafile } = await build(settings);
    for (const input of Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))) {
      const [folder] = /^[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(input) ?? [];
      if (folder) packages.add(folder);
    }
    return { outputFiles, metafile };
  };
  return Object.assign(async (entry, options) => (await files(entry, options)).outputFiles[0].text, { files });
}

/** A plugin that gives `contents` in place of a file. */
export function replacing(file, contents) {
  const setup = (plugin) =>
    plugin.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) => (path === at(file) && !suffix ? { contents } : undefined));
  return { name: file, setup };
}

/** Their licences ask to travel with their code. */
async function licences() {
  const notice = async (folder) => {
    const { name, license } = JSON.parse(await readFile(at(`${folder}/package.json`), 'utf8'));
    const file = (await readdir(at(folder))).find((file) => /^licen[cs]e/i.test(file));
    return `${name} (${license})\n\n${file ? await readFile(at(`${folder}/${file}`), 'utf8') : ''}`;
  };
  const notices = new Set(await Promise.all([...packages].sort().map(notice)));
  return [...notices].join(`\n${'-'.repeat(80)}\n\n`);
}

export async function writeFolder(folder, files) {
  await rm(at(folder), { recursive: true, force: true });
  await mkdir(at(folder), { recursive: true });
  if (packages.size > 0) await writeFile(at(`${folder}/licenses.txt`), await licences());
  packages.clear();
  for (const [name, text] of Object.entries(files)) await writeFile(at(`${folder}/${name}`), text);
}
