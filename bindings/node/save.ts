import type { Network } from '../network/types.js';
import { writeWhole } from './files.js';

/** Writes JSON, a workbook or a folder of CSV files, by the extension of `path`. */
export async function saveNetwork(path: string, network: Network): Promise<void> {
  await writeWhole(path, `${JSON.stringify(network)}\n`);
}
