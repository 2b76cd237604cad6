import type { Network } from '../../model/network/types.js';
import type { Params } from '../../model/params.js';
import { toSession, type RunnerOptions } from '../batch/session.node.js';
import { compare as runComparison } from './compare.js';
import { toComparison, toSweep, toTuning } from './request.js';
import type { CompareOptions, SensitivityOptions, TuneOptions } from './request.js';
import { loadNetworks, withRunner } from './runner.node.js';
import { sensitivity as runSweep } from './sensitivity.js';
import { studyResult } from './text.js';
import { tune as runTuning } from './tune.js';
import type { StudyResult } from './types.js';

export type { StudyResult };

/** What every study takes. A study needs all its runs, so it rejects if one fails or `signal` stops it. */
export interface StudyOptions extends RunnerOptions {
  /** A folder that keeps the runs. A later call solves only those that it lacks. */
  store?: string;
}

/** Compares algorithms over networks and seeds at an equal budget. A network is an object or a path. */
export async function compare(
  networks: readonly (Network | string)[],
  options: CompareOptions & StudyOptions = {},
): Promise<StudyResult> {
  const [session, own] = toSession(options, 'store');
  const design = { ...toComparison(own), networks: await loadNetworks(networks, { onWarning: session.onNotice }) };
  return studyResult(await withRunner(session, (run) => runComparison(design, run)));
}

/** Tunes the paper's algorithms by the Taguchi method. `params` are the winners, as `solve` takes them. */
export async function tune(
  networks: readonly (Network | string)[],
  options: TuneOptions & StudyOptions = {},
): Promise<StudyResult & { params: Params }> {
  const [session, own] = toSession(options, 'store');
  const design = { ...toTuning(own), networks: await loadNetworks(networks, { onWarning: session.onNotice }) };
  const { study, params } = await withRunner(session, (run) => runTuning(design, run));
  return { ...studyResult(study), params };
}

/** Solves a network again at each change of one field. */
export async function sensitivity(
  network: Network | string,
  options: SensitivityOptions & StudyOptions = {},
): Promise<StudyResult> {
  const [session, own] = toSession(options, 'store');
  const sweep = toSweep(own);
  const [source] = await loadNetworks([network], { onWarning: session.onNotice });
  return studyResult(await withRunner(session, (run) => runSweep({ ...sweep, network: source }, run)));
}
