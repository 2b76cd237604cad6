import { platform } from '#platform';
import type { CoreInput } from '../wasm/input.js';
import { InputError } from '../model/errors.js';
import { formatNumber } from '../model/format.js';
import type { Settings } from './options.js';
import { defaultWork, FIXED_LANES } from './schedule.js';
import { SWEEP_WIDTH, sweepWork } from './sweep.js';

/** What it takes to expand one shipment and write it out. */
const SHIPMENT_MILLISECONDS = 7e-4;
/** The most of a time limit that goes on writing plans; past it, a front gets fewer. */
const WRITING_SHARE = 0.4;
/** A worker takes about 40 ms to start, so a shorter job than this gains nothing by it. */
const WORTH_A_WORKER_MILLISECONDS = 150;
/** Unless more threads are asked for, all together stay near this size. */
const TEAM_BYTES = 1.6e9;
/** With scenarios, a front has no more plans than fit in about this many bytes of JSON. */
const RESULT_BYTES = 100e6;
const SHIPMENT_BYTES = 35;
/** The most that a swarm, and an archive, may take on each thread. */
const MOST_BYTES = 1e9;

/** The plans to give and the time to search for, such that the limit also covers choosing and writing them. */
export function timeFor(
  { H, T, horizon }: CoreInput,
  { weights, plans: wanted, timeLimit = Infinity }: Settings,
): { plans: number; milliseconds: number; grace: number } {
  const limit = 1000 * timeLimit;
  const hasScenarios = T > horizon;
  const shipments = (1.3 * H + 20) * T;
  // Each scenario is expanded once more, for its figures.
  const perPlan = shipments * SHIPMENT_MILLISECONDS * (hasScenarios ? 2 : 1);
  const fitting = Math.min(
    (WRITING_SHARE * limit) / perPlan,
    hasScenarios ? RESULT_BYTES / (SHIPMENT_BYTES * shipments) : Infinity,
  );
  const plans = weights ? 1 : Math.min(wanted, Math.max(3, Math.floor(fitting)));
  const choosing = Math.min(0.1 * limit, weights ? 3 : 40);
  return { plans, milliseconds: limit - plans * perPlan - choosing, grace: Math.max(0, plans - 3) * perPlan };
}

export function threadsFor(input: CoreInput, settings: Settings): number {
  const { H, C, T, W } = input;
  const { algorithm, weights, timeLimit, evaluations = Infinity } = settings;
  const sweeps = algorithm === 'auto' && !weights;
  const useful = timeLimit !== undefined ? Infinity : sweeps ? SWEEP_WIDTH : FIXED_LANES;
  if (settings.threads !== undefined) return Math.min(settings.threads, useful);
  const work = sweeps
    ? sweepWork(input)
    : algorithm === 'auto'
      ? FIXED_LANES * defaultWork(input)
      : 50 * H * T * evaluations;
  if ((timeLimit === undefined ? work / 1e6 : 1000 * timeLimit) < WORTH_A_WORKER_MILLISECONDS) return 1;
  const bytesPerThread = 70 * H * C + 8 * T * W * W + 400 * H * T;
  return Math.max(1, Math.min(platform.cores(), useful, Math.floor(TEAM_BYTES / bytesPerThread)));
}

/** The paper's algorithms keep the whole front in their archive; each weighting of `auto` keeps its own patch. */
export function archiveSizeFor({ H, T }: CoreInput, { algorithm, weights }: Settings, plans: number): number {
  if (weights) return 0;
  if (algorithm === 'auto') return H * T > 50_000 ? 4 : 24;
  return Math.max(3, Math.min(plans, 1000));
}

/** Refuses a swarm or an archive that would not fit in the core's memory, and says what would. */
export function checkMemory({ H, T, W }: CoreInput, { algorithm, params }: Settings, archiveSize: number): void {
  if (algorithm === 'auto') return;
  const positionBytes = 8 * (T + 1) * W;
  const population = algorithm === 'goa' || algorithm === 'mgotsa' ? params[algorithm].population : 0;
  const stores = [
    { place: `params.${algorithm}.population`, count: population, each: 2 * positionBytes },
    { place: 'plans', count: archiveSize, each: 15 * T * (H + W) + positionBytes },
  ];
  const problems = stores
    .filter(({ count, each }) => count * each > MOST_BYTES)
    .map(({ place, count, each }) => ({
      place,
      cause:
        `${formatNumber(count)} would take ${formatNumber((count * each) / 1e9, 2)} GB on this network, and the limit ` +
        `is ${MOST_BYTES / 1e9} GB; use at most ${formatNumber(Math.floor(MOST_BYTES / each))}`,
    }));
  if (problems.length > 0) throw new InputError(problems);
}
