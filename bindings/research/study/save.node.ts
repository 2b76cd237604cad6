import { mkdir, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { Params } from '../../model/params.js';
import { cellsOf, studyJson } from './text.js';
import type { Study, Table } from './types.js';
import { csvBytes } from '../../files/tables/csv-writer.js';
import { fileError, writeWhole } from '../../files/disk.node.js';
import { checkOutputs } from '../../files/outputs.node.js';

const FORMATS = ['.csv', '.json', '.html'];

/** One of FORMATS, or '' for a folder. */
function formatOf(path: string): string {
  return /[\\/]$/.test(path) ? '' : extname(path).toLowerCase();
}

async function makeFolder(path: string): Promise<void> {
  if ((await stat(path).catch(() => undefined))?.isFile())
    throw new InputError({ place: path, cause: 'is a file, not a folder' });
  await mkdir(path, { recursive: true }).catch((error) => Promise.reject(fileError(path, error)));
}

/** Fails before a study is run if it could not be saved. Makes the folders among the outputs. */
export async function checkStudyOutputs(
  outputs: readonly string[] = [],
  inputs: (string | undefined)[],
): Promise<void> {
  const unknown = outputs.filter((path) => formatOf(path) !== '' && !FORMATS.includes(formatOf(path)));
  const cause = `must end in ${FORMATS.join(', ')}, or be a folder (no extension, or a closing /)`;
  if (unknown.length > 0) throw new InputError(unknown.map((place) => ({ place, cause })));
  for (const path of outputs) if (formatOf(path) === '') await makeFolder(path);
  await checkOutputs(outputs.filter(formatOf), inputs);
}

function saveTable(path: string, table: Table): Promise<void> {
  const keys = [...Object.keys(table.columns), ...(table.filedOnly ?? [])];
  return writeWhole(path, csvBytes([keys, ...cellsOf(table, keys)]));
}

async function savePage(path: string, study: Study): Promise<void> {
  const { studyPage } = await import('./page.js');
  await writeWhole(path, studyPage(study));
}

function saveParams(path: string, params: Params): Promise<void> {
  return writeWhole(path, `${JSON.stringify({ version: 1, ...params }, null, 2)}\n`);
}

/** Writes a study in the form that the path's extension names; a folder gets every form. */
export async function saveStudy(path: string, study: Study, params?: Params): Promise<void> {
  const format = formatOf(path);
  if (format === '.csv') return saveTable(path, study.tables[0]);
  if (format === '.html') return savePage(path, study);
  if (format === '.json') return params ? saveParams(path, params) : writeWhole(path, studyJson(study));
  await makeFolder(path);
  if (params) await saveParams(join(path, 'params.json'), params);
  await writeWhole(join(path, `${study.name}.json`), studyJson(study));
  for (const table of study.tables) await saveTable(join(path, `${study.name}-${table.name}.csv`), table);
  await savePage(join(path, `${study.name}.html`), study);
}
