import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const PROJECT = resolve(import.meta.dirname, '../..');

const SHARED = join(PROJECT, '../shared');

/** Skips the running test with a message, or fails it if CI should have had `what`. */
function missing(context, what, ciHasIt = true) {
  if (process.env.CI && ciHasIt) throw new Error(`${what} is missing, and CI must have it`);
  console.warn(`Skipped "${context.task.name}": ${what} is missing`);
  context.skip(`${what} is missing`);
}

/** The path of a file in ../shared, such as `data/texas/texas.json`. That folder is no part of the repository. */
export function needShared(context, name) {
  const path = join(SHARED, name);
  if (!existsSync(path)) missing(context, `../shared/${name}`, existsSync(SHARED));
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
