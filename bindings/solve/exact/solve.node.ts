import { HostError, InputError } from '../../model/errors.js';
import type { Network } from '../../model/network/types.js';
import { threadScript } from '../../platform/assets.node.js';
import { startThread } from '../../platform/threads.node.js';
import type { Found, Progress, Settings } from '../options.js';
import { Findings } from './findings.js';
import { excessSize } from './instance.js';
import type { WorkerInput, WorkerMessage } from './worker.node.js';

/** HiGHS's Wasm build has 2 GB of memory, which a MILP with more flows than this outgrows. */
const MOST_FLOWS = 400_000;
const TICK_MS = 100;

function tooLarge(cause: string): InputError {
  return new InputError({ place: 'network', cause: `is too large for the exact algorithm: ${cause}; use auto` });
}

function progressOf(findings: Findings, started: number, deadline: number): Progress {
  const { plans } = findings.outcome();
  const elapsed = performance.now() - started;
  return {
    fraction: Math.min(1, Math.max(findings.fraction, elapsed / Math.max(1, deadline - started))),
    seconds: elapsed / 1000,
    evaluations: 0,
    front: plans.map(({ cost, risk, co2 }) => ({ cost, risk, co2 })),
  };
}

/**
 * The MILP on HiGHS. It runs in a thread of its own and reports each plan and bound as it finds them, since HiGHS can
 * go for many seconds without looking at the clock: to stop on time, the thread is simply ended.
 */
export async function solveExact(network: Network, settings: Settings, deadline: number): Promise<Found> {
  const { weights, limits, plans, gap, signal, onProgress } = settings;
  const size = excessSize(network, MOST_FLOWS);
  if (size) throw tooLarge(size);
  const started = performance.now();
  const findings = new Findings();
  const workerData: WorkerInput = { network, weights, limits, plans, gap, endsAt: performance.timeOrigin + deadline };
  const worker = startThread(threadScript('exactThread'), workerData);
  let timer: NodeJS.Timeout | undefined;

  const ending = new Promise<Found['stopped']>((end, fail) => {
    // Nothing ends the run before it has a plan.
    const endIfDue = (): void => {
      if (findings.overflowKg === undefined) return;
      if (signal?.aborted) end('aborted');
      else if (performance.now() >= deadline) end('time-limit');
    };
    const tick = (): void => {
      const left = deadline - performance.now();
      timer = setTimeout(tick, left > 0 ? Math.min(TICK_MS, left) : TICK_MS);
      try {
        const bound = weights && findings.outcome().plans[0]?.bound;
        onProgress?.({ ...progressOf(findings, started, deadline), ...(bound !== undefined && { bound }) });
      } catch (error) {
        fail(error);
      }
      endIfDue();
    };
    worker.on('message', (message: WorkerMessage) => {
      if ('hostLimit' in message) return fail(new HostError(message.hostLimit));
      if ('cutShort' in message) return end(message.cutShort ? 'time-limit' : undefined);
      findings.take(message);
      endIfDue();
    });
    worker.on('error', (error) =>
      fail(/memory|alloc|Aborted/i.test(String(error)) ? tooLarge('HiGHS ran out of memory') : error),
    );
    worker.on('exit', () => fail(new Error('The thread of HiGHS ended without an answer')));
    tick();
  });

  try {
    const stopped = await ending;
    return { ...findings.outcome(), ...(stopped && { stopped }) };
  } finally {
    clearTimeout(timer);
    void worker.terminate();
  }
}
