import { access, constants, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError } from '../model/errors.js';
import { fileError } from './disk.node.js';

/** The same for every name of one file, links included. */
async function identity(path: string): Promise<string> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found?.ino ? `${found.dev}:${found.ino}` : resolve(path);
}

async function checkWritable(path: string): Promise<void> {
  const found = await stat(path).catch((error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
  if (found?.isDirectory() || /[\\/]$/.test(path))
    throw new InputError({ place: path, cause: 'is a folder, not a file' });
  if (found) await access(path, constants.W_OK);
  // A file is replaced through a draft beside it; a device or a pipe is written as it is.
  if (!found || found.isFile()) await access(dirname(path), constants.W_OK);
}

/** Fails before the work is done if a file could not be written, or would replace an input or another output. */
export async function checkOutputs(outputs: (string | undefined)[], inputs: (string | undefined)[]): Promise<void> {
  if (outputs.every((path) => path === undefined)) return;
  const taken = new Map<string, string>();
  for (const path of inputs) if (path !== undefined) taken.set(await identity(path), 'an input of this command');
  for (const path of outputs.filter((given) => given !== undefined)) {
    await checkWritable(path).catch((error) => Promise.reject(fileError(path, error)));
    const id = await identity(path);
    if (taken.has(id)) throw new InputError({ place: path, cause: `is also ${taken.get(id)}; name another file` });
    taken.set(id, 'another output of this command');
  }
}
