import { join } from 'node:path';
import { InputError } from '../../model/errors.js';
import { isFields } from '../../model/validator.js';
import { parseManifest, type BatchManifest } from './manifest.js';
import { loadManifest, toGrid } from './manifest.node.js';
import { recordOf, statusOf, writeRunsTable } from './report.node.js';
import { runGrids } from './run.node.js';
import { toSession, withSession, type RunnerOptions } from './session.node.js';
import { resultFile } from './store.node.js';
import type { Labels, RunRecord, RunStatus } from './types.js';

export interface BatchOptions extends RunnerOptions {
  /** A folder for the runs, as `medwaste batch` writes it. A later call solves only the runs that it lacks. */
  out?: string;
}

export interface BatchRun extends Labels {
  status: RunStatus;
  /** Its figures and plans, unless it failed or is unfinished. */
  record?: RunRecord;
  /** With `keepResults`, the path of the whole result. */
  resultFile?: string;
  /** Why it failed. */
  error?: string;
}

/**
 * Solves every run of a manifest, which is given as an object or as the path of a file. It resolves with all the runs
 * in the manifest's order, also when some fail or `signal` stops it.
 */
export async function runBatch(manifest: BatchManifest | string, options: BatchOptions = {}): Promise<BatchRun[]> {
  const [session, rest] = toSession(options, 'out');
  const { folder, onNotice: onWarning } = session;
  const unknown = Object.keys(rest).map((place) => ({ place, cause: 'is not an option of runBatch' }));
  if (unknown.length > 0) throw new InputError(unknown);
  const json: unknown = isFields(manifest) ? { version: 1, ...(manifest as object) } : manifest;
  const grid = await (typeof json === 'string'
    ? loadManifest(json, { onWarning })
    : toGrid(parseManifest(json, 'manifest'), 'manifest', { onWarning }));
  if (grid.keepResults && folder === undefined) {
    throw new InputError({ place: 'manifest, keepResults', cause: 'needs a folder for the results; give `out`' });
  }
  return withSession(session, async (open) => {
    const [runs] = await runGrids([grid], open);
    if (folder !== undefined) await writeRunsTable(folder, grid, runs, open.store);
    return runs.map((run) => {
      const { network, scenario, algorithm, seed, failure } = run;
      const labels = { network, scenario, algorithm, seed };
      const record = recordOf(run, grid, open.store);
      return {
        ...labels,
        status: statusOf(run, record),
        // Equal runs share a record, which bears the labels of the first.
        ...(record && { record: { ...record, ...labels } }),
        ...(record && grid.keepResults && { resultFile: join(folder!, resultFile(record.key)) }),
        ...(failure && { error: failure.error }),
      };
    });
  });
}
