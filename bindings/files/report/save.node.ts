import type { Network } from '../../model/network/types.js';
import { reportCsvFiles, reportWorkbook, verify } from './sheets.js';
import type { Result } from '../../model/result/types.js';
import { writeWhole } from '../disk.node.js';
import { writeFolder } from '../folder.node.js';
import { formOf } from '../save.node.js';

/** Verifies a result and writes it as a page, a workbook or a CSV folder, by the extension of `path`. */
export async function saveReport(path: string, network: Network, result: Result, plan?: number): Promise<void> {
  const form = await formOf(path, '.html', '.xlsx');
  if (form === '.xlsx') return writeWhole(path, await reportWorkbook(network, result, plan));
  if (form === 'folder') return writeFolder(path, await reportCsvFiles(network, result, plan));
  verify(network, result);
  const { writeHtmlReport } = await import('./html.node.js');
  await writeHtmlReport(path, network, result, plan);
}
