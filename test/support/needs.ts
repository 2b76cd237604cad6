import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const PROJECT = resolve(import.meta.dirname, '../..');

/** Skips the running test with a message; in CI, fails it. */
function missing(context, what) {
  if (process.env.CI) throw new Error(`${what} is missing, and CI skips nothing`);
  console.warn(`Skipped "${context.task.name}": ${what} is missing`);
  context.skip(`${what} is missing`);
}

/** The path of a file in ../shared, such as `data/texas/texas.json`. */
export function needShared(context, name) {
  const path = join(PROJECT, '../shared', name);
  if (!existsSync(path)) missing(context, `../shared/${name}`);
  return realpathSync(path);
}

/** The path of a program on PATH. */
export function needProgram(context, name) {
  const path = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
  if (!path) missing(context, `the program ${name}`);
  return path;
}
