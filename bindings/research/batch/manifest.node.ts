import { readdir } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, normalize } from 'node:path';
import { parseManifest, type Manifest, type NetworkEntry } from './manifest.js';
import type { Grid, NetworkSource } from './types.js';
import { InputError, type Problem } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { parseNetwork } from '../../model/network/parse.js';
import type { Network } from '../../model/network/types.js';
import { generateNetwork } from '../generate/index.js';
import type { TableOptions } from '../../files/tables/options.js';
import { loadNetwork, readJsonFile } from '../../files/load.node.js';

/** Each file's name without its folder and extension, or its whole path where that would not tell two apart. */
export function shortNames(paths: readonly string[], taken: readonly string[] = []): string[] {
  const stems = paths.map((path) => basename(path).replace(/(?<=.)\.(json|xlsx)$/i, ''));
  const uses = new Map<string, number>();
  for (const stem of [...stems, ...taken]) uses.set(stem, (uses.get(stem) ?? 0) + 1);
  return stems.map((stem, i) => (uses.get(stem) === 1 ? stem : normalize(paths[i])));
}

/** Rethrows an error, with `whole` in the place of each of its problems. */
function rethrowIn(whole: string, error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const within = (place: string): string => (place.includes(whole) ? place : `${whole}, ${place}`);
  throw new InputError(error.problems.map(({ place, cause }) => ({ place: within(place), cause })));
}

/** A network on disk. Its problems name the file, and its warnings are given only the first time that it is read. */
export function fileNetwork(name: string, path: string, options: TableOptions): NetworkSource {
  let reads = 0;
  const load: NetworkSource['load'] = () =>
    loadNetwork(path, reads++ === 0 ? options : { ...options, onWarning: undefined }).catch((error) =>
      rethrowIn(path, error),
    );
  return { name, load };
}

/** A network that a program hands over. */
export function givenNetwork(name: string, network: unknown): NetworkSource {
  const parse = async (): Promise<Network> => parseNetwork(network);
  return { name, load: () => parse().catch((error) => rethrowIn(`network ${quoted(name)}`, error)) };
}

function matches(name: string, pattern: string): boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop() ?? '';
  let at = first.length;
  for (const piece of rest) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.startsWith(first) && name.slice(at).endsWith(last) && (first !== '' || !name.startsWith('.'));
}

/** A `*` in the last part of a path stands for any characters. */
async function expand(entry: NetworkEntry, locate: (path: string) => string): Promise<NetworkEntry[]> {
  if (!('path' in entry) || !basename(entry.path).includes('*')) return [entry];
  const folder = dirname(entry.path);
  const names = await readdir(locate(folder)).catch(() => []);
  const found = names.filter((name) => matches(name, basename(entry.path))).sort();
  return found.map((name) => ({ ...entry, path: join(folder, name) }));
}

/** Reads a manifest. Its paths are relative to its own folder; its networks are not read yet. */
export async function loadManifest(file: string, options: TableOptions = {}): Promise<Grid> {
  return toGrid(parseManifest(await readJsonFile(file, options), file), file, options);
}

/** Finds and names the networks of a manifest, as if it were the file `file`. */
export async function toGrid(manifest: Manifest, file: string, options: TableOptions): Promise<Grid> {
  const locate = (path: string): string => (isAbsolute(path) ? path : join(dirname(file), path));
  const expanded = await Promise.all(manifest.networks.map((entry) => expand(entry, locate)));
  const problems: Problem[] = expanded.flatMap((found, i) =>
    found.length > 0 ? [] : [{ place: `${file}, networks[${i}]`, cause: 'matches no file' }],
  );
  const entries = expanded.flat();
  const unnamed = entries.flatMap((entry) => ('path' in entry && entry.name === undefined ? [entry] : []));
  const names = shortNames(
    unnamed.map(({ path }) => path),
    entries.flatMap(({ name }) => name ?? []),
  );
  for (const [i, entry] of unnamed.entries()) entry.name = names[i];

  const seen = new Set<string>();
  const networks = entries.map((entry): NetworkSource => {
    const name = entry.name!;
    if (seen.has(name)) problems.push({ place: `${file}, networks`, cause: `has two networks named ${quoted(name)}` });
    seen.add(name);
    if ('network' in entry) return givenNetwork(name, entry.network);
    return 'path' in entry
      ? fileNetwork(name, locate(entry.path), options)
      : { name, load: () => generateNetwork(entry.generate) };
  });
  if (problems.length > 0) throw new InputError(problems.slice(0, 100));
  return { ...manifest, networks };
}
