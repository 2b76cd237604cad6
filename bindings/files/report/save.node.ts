import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Problem } from '../../model/errors.js';
import type { Network } from '../../model/network/types.js';
import { networkOf } from '../../model/result/check.js';
import { isWorthQuick } from '../../solve/explain/extras.js';
import { verify } from '../../solve/explain/verify.js';
import { rankedWorth } from '../../solve/explain/worth.js';
import { OPTIONAL_SHEETS } from './optional-sheets.js';
import { reportSheets } from './sheets.js';
import { asCsvFiles, asWorkbook } from '../tables/sheets.js';
import type { Result } from '../../model/result/types.js';
import { writeWhole } from '../disk.node.js';
import { writeFolder } from '../folder.node.js';
import { formOf } from '../save.node.js';

export const REPORT_EXTENSIONS = ['.html', '.xlsx', '.geojson'] as const;

/** The files that an earlier report left, told by their headers, and that must not pass for part of this one. */
async function staleFiles(folder: string, fresh: readonly string[]): Promise<string[]> {
  const found = Object.entries(OPTIONAL_SHEETS).map(async ([sheet, columns]) => {
    const name = `${sheet}.csv`;
    const text = fresh.includes(name) ? '' : await readFile(join(folder, name), 'utf8').catch(() => '');
    return text.replace(/^\ufeff/, '').startsWith(`${columns.replaceAll(' ', ',')}\n`) ? [name] : [];
  });
  return (await Promise.all(found)).flat();
}

/** Verifies a result and writes it as a page, a workbook, GeoJSON or a CSV folder, by the extension of `path`. */
export async function saveReport(
  path: string,
  network: Network,
  result: Result,
  plan = result.recommended,
  warnings?: readonly Problem[],
): Promise<void> {
  const form = await formOf(path, ...REPORT_EXTENSIONS);
  if (form === '.geojson') {
    const { reportGeoJson } = await import('./geojson.js');
    return writeWhole(path, reportGeoJson(network, result, plan));
  }
  verify(network, result, plan);
  const worth = isWorthQuick(network) ? await rankedWorth(networkOf(network, result), result.plans[plan]) : undefined;
  if (form === '.html') {
    const { writeHtmlReport } = await import('./html.node.js');
    return writeHtmlReport(path, network, result, plan, warnings, worth);
  }
  const sheets = reportSheets(network, result, plan, warnings, worth);
  if (form === '.xlsx') return writeWhole(path, await asWorkbook(sheets));
  const files = await asCsvFiles(sheets);
  const names = files.map(({ name }) => name);
  await writeFolder(path, files, await staleFiles(path, names));
}
