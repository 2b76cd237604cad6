import { readFile } from 'node:fs/promises';
import { compileFunction } from 'node:vm';
import { parseHTML } from 'linkedom';
import type { Problem } from '../../model/errors.js';
import { plausibilityWarnings } from '../../model/network/plausibility/index.js';
import type { Network } from '../../model/network/types.js';
import { networkOf } from '../../model/result/check.js';
import type { CenterWorth } from '../../solve/explain/types.js';
import { packRegion, regionOf } from '../basemap/region.js';
import { tileReader } from '../basemap/tile.js';
import { inertJson, reportData } from './page.js';
import type { Result } from '../../model/result/types.js';
import { writeWhole } from '../disk.node.js';

/**
 * Writes the planner's views of a result as one self-contained page. The result must belong to the network;
 * `plan` is the index of the plan that the page opens with, by default the recommended one, and `worth` is that plan's.
 */
export async function writeHtmlReport(
  path: string,
  network: Network,
  result: Result,
  plan = result.recommended,
  warnings: readonly Problem[] = plausibilityWarnings(network),
  worth?: readonly CenterWorth[],
): Promise<void> {
  const web = new URL('../../../web/', import.meta.url);
  const { document } = parseHTML(await readFile(new URL('report.html', web), 'utf8'));
  const tiles = tileReader((file) => readFile(new URL(`map/${file}`, web)));
  document.getElementById('region')!.textContent = packRegion(await regionOf(network, tiles));
  document.getElementById('data')!.textContent = inertJson(
    reportData(networkOf(network, result), result, { chosen: plan, warnings, worths: worth ? { [plan]: worth } : {} }),
  );
  // The page draws itself once here, so that it also reads and prints without scripts, as in a mail preview.
  compileFunction(document.getElementById('views')!.textContent, ['window', 'document'])({ document }, document);
  await writeWhole(path, document.toString());
}
