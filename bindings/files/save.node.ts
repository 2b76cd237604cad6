import { realpath, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { InputError } from '../model/errors.js';
import type { Network } from '../model/network/types.js';
import type { NamedBytes } from './tables/options.js';
import type { Sheet } from './tables/sheets.js';
import { writeWhole } from './disk.node.js';
import { writeFolder } from './folder.node.js';
import { fileSource, loadTable, tableFilesIn } from './load.node.js';

/** Which of the `extensions` a path to write to has, or that it is a folder. A device or a pipe takes the first. */
export async function formOf<Extension extends string>(
  path: string,
  ...extensions: Extension[]
): Promise<Extension | 'folder'> {
  const found = await stat(path).catch(() => undefined);
  const extension = extname(path).toLowerCase();
  if (/[\\/]$/.test(path)) return 'folder';
  if (extensions.includes(extension as Extension)) return extension as Extension;
  if (found?.isDirectory()) return 'folder';
  if (found && !found.isFile()) return extensions[0];
  if (extension === '' && !found && path !== '') return 'folder';
  const cause = `must end in ${extensions.join(' or ')}, or be a folder for CSV files (end its name with / if it has a dot)`;
  throw new InputError({ place: path, cause });
}

/** The files in a folder that would be read as tables of the network beside the `fresh` ones, and so have to go. */
async function staleTables(folder: string, fresh: NamedBytes[]): Promise<string[]> {
  if (!(await stat(folder).catch(() => undefined))?.isDirectory()) return [];
  const { stemOf, tableNamed } = await import('./network/names.js');
  const { SCHEMAS } = await import('./network/schema.js');
  const { isForeignTable } = await import('./network/foreign.js');
  const { batchesOf } = await import('./tables/read.js');
  const stale: string[] = [];
  for (const file of await tableFilesIn(folder)) {
    const table = tableNamed(stemOf(file));
    if (!table) continue;
    const [place, isReplaced] = [join(folder, file), fresh.some(({ name }) => name === file)];
    const isForeign = await isForeignTable(table, (spec, options) => batchesOf(fileSource(place), spec, options));
    if (isForeign && isReplaced)
      throw new InputError({
        place,
        cause: `is no ${table} table, and would be replaced; move it away, or write to another folder`,
      });
    if (isForeign || isReplaced) continue;
    const hasItsColumns = (): Promise<boolean> =>
      loadTable(place, SCHEMAS[table]).then(
        ({ isComplete }) => isComplete,
        () => false,
      );
    // Only a file that an earlier conversion could have written is ours to remove.
    if (file.toLowerCase() !== `${table}.csv` || !(await hasItsColumns())) {
      throw new InputError({
        place,
        cause: `would be read as this network's ${table} table; move it away, or write to another folder`,
      });
    }
    stale.push(file);
  }
  return stale;
}

/** JSON with a line for each place and each row of a matrix. */
function networkJson(value: unknown, indent = ''): string {
  const isNested = (item: unknown): item is object => typeof item === 'object' && item !== null;
  if (!isNested(value) || 'id' in value || !Object.values(value).some(isNested)) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}${networkJson(item, `${indent}  `)}`);
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

/** Writes JSON, a workbook or a folder of CSV files, by the extension of `path`; whole or not at all. */
export async function saveNetwork(path: string, network: Network): Promise<void> {
  const form = await formOf(path, '.json', '.xlsx');
  if (form === '.json') return writeWhole(path, `${networkJson(network)}\n`);
  const { networkCsvFiles, networkWorkbook } = await import('./network/write.js');
  if (form === '.xlsx') return writeWhole(path, await networkWorkbook(network));
  const files = await networkCsvFiles(network);
  await writeFolder(path, files, await staleTables(path, files));
}

/** Writes empty tables, as a workbook or a folder. They never take the place of tables that may have been filled in. */
export async function saveTemplate(path: string): Promise<void> {
  const form = await formOf(path, '.xlsx');
  const found = await stat(path).catch(() => undefined);
  if (found?.isFile() || (found?.isDirectory() && (await tableFilesIn(path)).length > 0))
    throw new InputError({ place: path, cause: 'exists already, and may hold your data; name another' });
  const { templateSheets } = await import('./network/write.js');
  const { asCsvFiles, asWorkbook } = await import('./tables/sheets.js');
  if (form === '.xlsx') await writeWhole(path, await asWorkbook(templateSheets()));
  else await writeFolder(path, await asCsvFiles(templateSheets()));
}

/** Writes one table: as a workbook if `path` ends in .xlsx, and else as CSV. */
export async function saveTable(path: string, sheet: Sheet): Promise<void> {
  if (/\.(?:xls|xlsm|ods|json)$/i.test(path)) throw new InputError({ place: path, cause: 'must end in .csv or .xlsx' });
  const { asCsvFiles, asWorkbook } = await import('./tables/sheets.js');
  await writeWhole(path, /\.xlsx$/i.test(path) ? await asWorkbook([sheet]) : (await asCsvFiles([sheet]))[0].bytes);
}

/** Writing over its own tables would lose a planner's extra columns and notes. */
export async function checkNotInput(output: string, input: string): Promise<void> {
  const [to, from] = await Promise.all([output, input].map((path) => realpath(path).catch(() => undefined)));
  if (to && to === from) throw new InputError({ place: output, cause: 'is also the input; write to another place' });
}
