import { platform } from '#platform';
import type { CoreInput } from '../wasm/input.js';
import { InputError } from '../model/errors.js';
import { formatNumber } from '../model/format.js';
import { WORTH_A_WORKER_MILLISECONDS } from '../platform/types.js';
import type { Settings } from './options.js';
import { defaultWork, FIXED_LANES } from './schedule.js';
import { SWEEP_WIDTH, sweepWork } from './sweep.js';

/** Unless more threads are asked for, all together stay near this size. */
const TEAM_BYTES = 1.6e9;
/** The most that a swarm, and an archive, may take on each thread. */
const MOST_BYTES = 1e9;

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
