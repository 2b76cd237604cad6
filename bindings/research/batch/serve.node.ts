import { once } from 'node:events';
import type { Job, Reply } from './types.js';
import type { Problem } from '../../model/errors.js';
import { counted } from '../../model/format.js';
import { Pool } from './pool.node.js';
import { connect, NETWORK_LOST, networkKey, QUEUE_NAME, within } from './redis.node.js';

export interface ServeOptions {
  /** Runs at a time. Default: all cores. */
  workers?: number;
  /** How long this process may be silent before its runs go to another. Default 30. */
  leaseSeconds?: number;
  /** Ends the service, once the runs under way are answered. */
  signal: AbortSignal;
  onNotice?: (notice: Problem) => void;
}

/** A run that takes down this many workers is taken for the cause, and fails. */
const MOST_DEATHS = 3;
const FAREWELL_MS = 3000;

/** Takes runs from the queue until the signal, and gives their number. */
export async function serveQueue(address: string, options: ServeOptions): Promise<number> {
  const { workers, leaseSeconds = 30, signal, onNotice } = options;
  const { bullmq, redis, place } = await connect(address, onNotice);
  const pool = new Pool(workers);
  const solving = new Set<Promise<Reply>>();
  let [served, lastError] = [0, ''];
  let cached: { digest: string; text: string | null } | undefined;

  async function answer({ data: job }: { data: Job }): Promise<Reply> {
    const { digest } = job;
    const text = (cached?.digest === digest && cached.text) || (await redis.get(networkKey(digest)));
    cached = { digest, text };
    if (text === null) return { error: NETWORK_LOST, badInput: false };
    const reply = pool.run(job, text);
    solving.add(reply);
    await reply;
    solving.delete(reply);
    served++;
    return reply;
  }

  // The runs are on other threads, so this one is always free to renew their leases.
  const worker = new bullmq.Worker<Job, Reply>(QUEUE_NAME, answer, {
    connection: redis,
    concurrency: pool.size,
    lockDuration: Math.round(1000 * leaseSeconds),
    stalledInterval: Math.round(500 * leaseSeconds),
    maxStalledCount: MOST_DEATHS - 1,
    runRetryDelay: 1000,
  });
  worker.on('error', (error: NodeJS.ErrnoException) => {
    // The connection tells of its own troubles, and a run whose lease was lost is handed out again.
    const expected = redis.status !== 'ready' || error.syscall || /lock|Missing key|closed/i.test(error.message);
    if (!expected && error.message !== lastError) onNotice?.({ place, cause: (lastError = error.message) });
  });
  onNotice?.({ place, cause: `ready for ${counted(pool.size, 'run')} at a time` });

  if (!signal.aborted) await once(signal, 'abort');
  if (solving.size > 0) onNotice?.({ place, cause: `finishing ${counted(solving.size, 'run')}; Ctrl-C again quits` });
  const closing = worker.close(redis.status !== 'ready');
  await Promise.all(solving);
  await within(FAREWELL_MS, closing).catch(() => void worker.disconnect().catch(() => undefined));
  redis.disconnect();
  await pool.close();
  return served;
}
