import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job as QueueJob } from 'bullmq';
import type { Problem } from '../../../model/errors.js';
import { counted } from '../../../model/format.js';
import { Pool } from '../pool.node.js';
import type { Job, Reply } from '../types.js';
import { answerKey, KEEP_SECONDS, networkKey, QUEUE, queueKey, SOLVER, tidyQueue } from './keys.node.js';
import { announce, withdraw, type Presence } from './presence.node.js';
import { causeOf, connect, within, type Connection } from './redis.node.js';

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
/** The search for lost leases is shared by the whole queue, so its pace must not depend on any worker's lease. */
const STALLED_CHECK_MS = 500;
const HEARTBEAT_MS = 1000;
const FAREWELL = { waits: 20, milliseconds: 3000 };

/**
 * Stores an answer if its worker still has the lease. It has a key of its own, since BullMQ would copy a job's value
 * into a stream that never expires. As in BullMQ's scripts, the first write is a deletion, after which a full Redis
 * takes the rest: only an answer lets the batch release a network.
 */
const DELIVER = `
  if redis.call('GET', KEYS[1]) ~= ARGV[1] then return end
  redis.call('DEL', KEYS[2])
  redis.call('SET', KEYS[2], ARGV[2], 'EX', ARGV[3])`;

/** The runs of one worker. */
class Service {
  served = 0;
  /** Runs that are not solved yet. */
  readonly solving = new Set<Promise<unknown>>();
  private cached?: { digest: string; text: string | null };

  constructor(
    private readonly redis: Connection['redis'],
    private readonly pool: Pool,
  ) {}

  /** A job whose network is gone ends with no answer, and its batch sends both again. */
  async answer({ id, data, stalledCounter }: QueueJob<Job>, token = ''): Promise<void> {
    const reply =
      stalledCounter < MOST_DEATHS
        ? await this.solve(data)
        : { error: `its workers kept dying: ${MOST_DEATHS} were lost during this run`, badInput: false };
    const keys = [queueKey(`${id}:lock`), answerKey(id!)];
    if (reply) await this.redis.eval(DELIVER, 2, ...keys, token, JSON.stringify(reply), KEEP_SECONDS);
  }

  private async solve(job: Job): Promise<Reply | undefined> {
    const { digest } = job;
    const text = (this.cached?.digest === digest && this.cached?.text) || (await this.redis.get(networkKey(digest)));
    this.cached = { digest, text };
    if (text === null) return undefined;
    const reply = this.pool.run(job, text);
    this.solving.add(reply);
    await reply.finally(() => this.solving.delete(reply));
    this.served++;
    return reply;
  }
}

async function serve({ bullmq, redis, place }: Connection, pool: Pool, options: ServeOptions): Promise<number> {
  const { leaseSeconds = 30, signal, onNotice } = options;
  const service = new Service(redis, pool);
  let lastCause = '';
  const complain = (error: NodeJS.ErrnoException): void => {
    // The connection tells of its own troubles, and a run whose lease was lost is handed out again.
    if (redis.status !== 'ready' || error.syscall || /lock|Missing key|closed/i.test(error.message)) return;
    if (causeOf(error) !== lastCause) onNotice?.({ place, cause: (lastCause = causeOf(error)) });
  };

  // The runs are on other threads, so this one is always free to renew their leases.
  const worker = new bullmq.Worker<Job, void>(QUEUE.name, (job, token) => service.answer(job, token), {
    prefix: QUEUE.prefix,
    connection: redis,
    concurrency: pool.size,
    lockDuration: Math.round(1000 * leaseSeconds),
    stalledInterval: STALLED_CHECK_MS,
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
    runRetryDelay: 1000,
  });
  worker.on('error', complain).on('failed', (_, error) => complain(error));

  const presence: Presence = { id: randomUUID(), solver: SOLVER, slots: pool.size };
  const beat = (): Promise<unknown> => Promise.all([announce(redis, presence), tidyQueue(redis)]).catch(complain);
  void (async () => {
    while (!signal.aborted) await beat().then(() => sleep(HEARTBEAT_MS, undefined, { ref: false }));
  })();
  onNotice?.({ place, cause: `ready for ${counted(pool.size, 'run')} at a time, from batches of build ${SOLVER}` });

  if (!signal.aborted) await once(signal, 'abort');
  const { solving } = service;
  if (solving.size > 0) onNotice?.({ place, cause: `finishing ${counted(solving.size, 'run')}; Ctrl-C again quits` });
  const closing = worker.close().then(() => Promise.all([withdraw(redis, presence), tidyQueue(redis)]));
  // Runs take as long as they take. Their answers get a minute, or seconds if Redis is away.
  for (let waits = 0; waits < FAREWELL.waits; waits = solving.size > 0 ? 0 : waits + 1) {
    await Promise.allSettled(solving);
    const closed = await within(FAREWELL.milliseconds, closing).then(
      () => true,
      () => false,
    );
    if (closed || (solving.size === 0 && redis.status !== 'ready')) break;
  }
  void worker.disconnect().catch(() => undefined);
  return service.served;
}

/** Takes runs from the queue until the signal, and gives their number. */
export async function serveQueue(address: string, options: ServeOptions): Promise<number> {
  const pool = new Pool(options.workers);
  const connection = await connect(address, options.onNotice);
  try {
    // A machine that cannot solve would take the whole queue, and fail it.
    await pool.rehearse();
    return await serve(connection, pool, options);
  } finally {
    connection.redis.disconnect();
    await pool.close();
  }
}
