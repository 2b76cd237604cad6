import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Problem } from '../../model/errors.js';
import type { Network } from '../../model/network/types.js';
import { reportCsvFiles, reportWorkbook, verify } from './sheets.js';
import type { Result } from '../../model/result/types.js';
import { writeWhole } from '../disk.node.js';
import { writeFolder } from '../folder.node.js';
import { formOf } from '../save.node.js';

async function earlierWarnings(folder: string): Promise<string[]> {
  const text = await readFile(join(folder, 'warnings.csv'), 'utf8').catch(() => '');
  return /^\ufeff?place,warning\n/.test(text) ? ['warnings.csv'] : [];
}

/** Verifies a result and writes it as a page, a workbook or a CSV folder, by the extension of `path`. */
export async function saveReport(
  path: string,
  network: Network,
  result: Result,
  plan?: number,
  warnings?: readonly Problem[],
): Promise<void> {
  const form = await formOf(path, '.html', '.xlsx');
  if (form === '.xlsx') return writeWhole(path, await reportWorkbook(network, result, plan, warnings));
  if (form === 'folder') {
    const files = await reportCsvFiles(network, result, plan, warnings);
    // The warnings of an earlier report must not pass for this one's.
    return writeFolder(
      path,
      files,
      files.some(({ name }) => name === 'warnings.csv') ? [] : await earlierWarnings(path),
    );
  }
  verify(network, result);
  const { writeHtmlReport } = await import('./html.node.js');
  await writeHtmlReport(path, network, result, plan, warnings);
}
