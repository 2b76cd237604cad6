import { InputError } from '../../model/errors.js';
import { printable, textTable } from '../../model/format.js';
import { compareFronts, type Metrics } from './index.js';
import type { Group } from './groups.js';
import { alignedPoints, objectivesCalled, planPoints, tablePoints, type PointSet } from './points.js';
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
  /** The names or numbers of the objectives of which more is better. */
  maximize?: string[];
  /** The columns that tell the fronts of one table apart; none pools them. By default, those named so. */
  by?: string[];
}

export type FileMetrics = Metrics & { file: string; group?: Group['label'] };

async function loadPoints(path: string, options: MeasureOptions): Promise<PointSet> {
  if (/\.json$/i.test(path)) return planPoints(path, (await loadResult(path)).plans, options.columns);
  const file = await loadBytes(path);
  // A pipe has no extension. Spaces and byte-order marks may come before the brace.
  if (file.bytes.find((byte) => byte > 32 && byte < 128) === '{'.charCodeAt(0)) {
    return planPoints(path, parseResult(readJson(file)).plans, options.columns);
  }
  return tablePoints(await readTable(file, { columns: [] }, options), options.columns, options.by);
}

/** The metrics of results and tables of points, under one normalisation. */
export async function measureFiles(paths: readonly string[], options: MeasureOptions): Promise<FileMetrics[]> {
  const { reference, onWarning } = options;
  const sets: PointSet[] = [];
  for (const path of paths) sets.push(await loadPoints(path, options));
  const fronts = sets.flatMap((set) => {
    const [{ file, groups }, points] = [set, alignedPoints(set, sets[0])];
    return (
      groups?.map(({ label, rows }) => ({ name: { file, group: label }, points: rows.map((r) => points[r]) })) ?? {
        name: { file },
        points,
      }
    );
  });
  const count = fronts[0].points[0].length;
  if (reference && (reference.length !== count || !reference.every(Number.isFinite))) {
    const names = sets[0].objectives.join(', ') || 'the objectives';
    throw new InputError({
      place: '--reference',
      cause: `must be ${count} numbers with commas between, one for each of ${names}`,
    });
  }
  const targets =
    options.referenceFront === undefined ? undefined : await loadPoints(options.referenceFront, { ...options, by: [] });
  const metrics = compareFronts(
    fronts.map(({ points }) => points),
    {
      reference,
      referenceFront: targets && alignedPoints(targets, sets[0]),
      maximize: objectivesCalled(sets[0], options.maximize ?? []),
    },
  ).map((own, i): FileMetrics => ({ ...fronts[i].name, ...own }));
  const cause = `no point is ${options.maximize ? 'better than' : 'below'} the reference point in every objective, so the hypervolume is 0`;
  for (const own of metrics) if (own.hypervolume === 0) onWarning?.({ place: printable(titleOf(own)), cause });
  return metrics;
}

function titleOf({ file, group = {} }: FileMetrics): string {
  return [file, ...Object.entries(group).map(([column, value]) => `${column} ${value}`)].join(', ');
}

export function metricsText(all: readonly FileMetrics[]): string {
  const header = ['file', 'NPS', 'MID', 'hypervolume', 'spacing', ...(all[0].igdPlus === undefined ? [] : ['IGD+'])];
  return textTable(
    header,
    all.map((own) => [titleOf(own), own.nps, own.mid, own.hypervolume, own.spacing, own.igdPlus ?? '']),
  );
}
