import { InputError } from '../../model/errors.js';
import { textTable } from '../../model/format.js';
import { compareFronts, type Metrics } from './index.js';
import { alignedPoints, planPoints, tablePoints, type PointSet } from './points.js';
import { parseResult } from '../../model/result/parse.js';
import { readJson } from '../../files/json.js';
import type { TableOptions } from '../../files/tables/options.js';
import { readTable } from '../../files/tables/read.js';
import { loadBytes, loadResult } from '../../files/load.node.js';

export interface MeasureOptions extends TableOptions {
  reference?: number[];
  /** The path of a result or a table. */
  referenceFront?: string;
  /** The names or numbers of the columns that hold the objectives. */
  columns?: string[];
}

export type FileMetrics = Metrics & { file: string };

async function loadPoints(path: string, options: MeasureOptions): Promise<PointSet> {
  if (/\.json$/i.test(path)) return planPoints(path, (await loadResult(path)).plans, options.columns);
  const file = await loadBytes(path);
  // A pipe has no extension. Spaces and byte-order marks may come before the brace.
  if (file.bytes.find((byte) => byte > 32 && byte < 128) === '{'.charCodeAt(0)) {
    return planPoints(path, parseResult(readJson(file)).plans, options.columns);
  }
  return tablePoints(await readTable(file, { columns: [] }, options), options.columns);
}

/** The metrics of results and tables of points, under one normalisation. */
export async function measureFiles(paths: readonly string[], options: MeasureOptions): Promise<FileMetrics[]> {
  const { reference, onWarning } = options;
  const sets: PointSet[] = [];
  for (const path of paths) sets.push(await loadPoints(path, options));
  const fronts = sets.map((set) => alignedPoints(set, sets[0]));
  const count = fronts[0][0].length;
  if (reference && (reference.length !== count || !reference.every(Number.isFinite))) {
    const names = sets[0].objectives.join(', ') || 'the objectives';
    throw new InputError({
      place: '--reference',
      cause: `must be ${count} numbers with commas between, one for each of ${names}`,
    });
  }
  const targets = options.referenceFront === undefined ? undefined : await loadPoints(options.referenceFront, options);
  const metrics = compareFronts(fronts, { reference, referenceFront: targets && alignedPoints(targets, sets[0]) });
  for (const [i, { hypervolume }] of metrics.entries()) {
    const cause = 'no point is below the reference point in every objective, so the hypervolume is 0';
    if (hypervolume === 0) onWarning?.({ place: paths[i], cause });
  }
  return metrics.map((own, i) => ({ file: paths[i], ...own }));
}

export function metricsText(all: readonly FileMetrics[]): string {
  const header = ['file', 'NPS', 'MID', 'hypervolume', 'spacing', ...(all[0].igdPlus === undefined ? [] : ['IGD+'])];
  return textTable(
    header,
    all.map(({ file, nps, mid, hypervolume, spacing, igdPlus = '' }) => [
      file,
      nps,
      mid,
      hypervolume,
      spacing,
      igdPlus,
    ]),
  );
}
