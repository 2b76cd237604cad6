import { chmod, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../model/errors.js';

type Chunk = string | Uint8Array;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'is a folder, not a file',
  ENOTDIR: 'a part of this path is a file, not a folder',
  EEXIST: 'already exists',
  ENOTEMPTY: 'is a folder that is not empty',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EBUSY: 'is in use by another program',
  ENAMETOOLONG: 'the name is too long',
};

/** An error of the file system as an InputError that names the path; any other error as it is. */
export function fileError(path: string, error: unknown): unknown {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  return new InputError({ place: path, cause: CAUSES[code] ?? `${syscall} failed with ${code}` });
}

async function writeChunks(
  path: string,
  content: Chunk | Iterable<Chunk> | AsyncIterable<Chunk>,
  flags: string,
): Promise<void> {
  const file = await open(path, flags);
  try {
    const chunks = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
    for await (const chunk of chunks) await file.writeFile(chunk);
  } finally {
    await file.close();
  }
}

/** Writes a file whole or not at all: the chunks go to a file beside it, which then takes its name. */
export async function writeWhole(path: string, content: Chunk | Iterable<Chunk> | AsyncIterable<Chunk>): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe cannot be replaced, and a link must keep pointing at its file.
  const replace = !existing || existing.isFile();
  const target = existing && replace ? await realpath(path) : path;
  // The draft is opened exclusively, so its name need not be secret.
  const suffix = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const draft = join(dirname(target), `.${basename(target).slice(0, 60)}.${suffix}.tmp`);
  try {
    if (!replace) return await writeChunks(path, content, 'w');
    await writeChunks(draft, content, 'wx');
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(path, error);
  }
}
