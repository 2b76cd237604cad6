import { mkdir, mkdtemp, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../model/errors.js';
import type { NamedBytes } from './tables/options.js';
import { fileError } from './disk.node.js';

/**
 * Writes files into a folder, all or none, and removes the `stale` ones; whatever else is there stays.
 * A new folder appears in one step. In an old one, the files that give way are put back if a later move fails.
 */
export async function writeFolder(
  folder: string,
  files: readonly NamedBytes[],
  stale: readonly string[] = [],
): Promise<void> {
  const existing = await stat(resolve(folder)).catch(() => undefined);
  if (existing && !existing.isDirectory()) throw new InputError({ place: folder, cause: 'is a file, not a folder' });
  const moves: [from: string, to: string][] = [];
  const move = async (from: string, to: string): Promise<void> => {
    await rename(from, to);
    moves.unshift([from, to]);
  };
  let [work, place] = ['', folder];
  try {
    work = await mkdtemp(join(existing ? folder : dirname(resolve(folder)), '.medwaste-'));
    const [fresh, old] = [join(work, 'new'), join(work, 'old')];
    await Promise.all([mkdir(fresh), mkdir(old)]);
    for (const { name, bytes } of files) await writeFile(join(fresh, name), bytes);
    if (!existing) await move(fresh, resolve(folder));
    for (const name of existing ? [...stale, ...files.map((file) => file.name)] : []) {
      place = join(folder, name);
      const found = await stat(place).catch(() => undefined);
      if (found?.isDirectory()) throw new InputError({ place, cause: 'is a folder, not a file' });
      if (found) await move(place, join(old, name));
    }
    for (const { name } of existing ? files : []) await move(join(fresh, name), (place = join(folder, name)));
  } catch (error) {
    // If a file cannot be put back, this throws too, and the file stays in the work folder.
    for (const [from, to] of moves) await rename(to, from);
    if (work) await rm(work, { recursive: true, force: true });
    throw fileError(place, error);
  }
  await rm(work, { recursive: true, force: true });
}
