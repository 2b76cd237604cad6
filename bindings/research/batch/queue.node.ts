import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import type { Job, Reply } from './types.js';
import { InputError, type Problem } from '../../model/errors.js';
import type { Executor } from './pool.node.js';
import { connect, KEEP_SECONDS, NETWORK_LOST, networkKey, QUEUE_NAME, within, type Connection } from './redis.node.js';
import { RELEASE } from './release.node.js';

export interface QueueOptions {
  /** How long Redis may be silent before the batch gives up. Default 120. */
  outageSeconds?: number;
  onNotice?: (notice: Problem) => void;
}

interface Pending {
  job: Job;
  submitted: boolean;
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

/** Enough to keep hundreds of workers busy between two polls. */
const MOST_JOBS = 2000;
const MOST_NETWORK_BYTES = 256e6;
const POLL_MS = 50;
const AUDIT_MS = 2000;

/** BullMQ refuses ids that are all digits. A run that keeps its result has another answer than one that does not. */
function jobId({ key, keepResults }: Job): string {
  return `${keepResults ? 'whole' : 'run'}-${key}`;
}

/**
 * Hands jobs to workers through BullMQ. Redis is not trusted to remember: what is pending is known here, and whatever
 * Redis has lost is sent again. A job's id is its key, so sending twice does no harm, and a batch that is started
 * again finds the answers that arrived meanwhile.
 */
export class QueueExecutor implements Executor {
  private readonly queue: Queue<Job, Reply>;
  private readonly pending = new Map<string, Pending>();
  private readonly networks = new Map<string, { text: string; jobs: number }>();
  private networkBytes = 0;
  /** Answers stay in Redis until the next poll, by when they are stored. */
  private collected: string[] = [];
  private closed = false;
  private fault?: InputError;
  private hadWorkers = true;
  private readonly polling: Promise<void>;

  private constructor(
    private readonly connection: Connection,
    private readonly options: QueueOptions,
  ) {
    const kept = { age: KEEP_SECONDS };
    this.queue = new connection.bullmq.Queue<Job, Reply>(QUEUE_NAME, {
      connection: connection.redis,
      defaultJobOptions: { removeOnComplete: kept, removeOnFail: kept },
    });
    this.queue.on('error', () => undefined);
    this.polling = this.poll();
  }

  static async open(address: string, options: QueueOptions = {}): Promise<QueueExecutor> {
    return new QueueExecutor(await connect(address, options.onNotice), options);
  }

  hasRoom(): boolean {
    return this.pending.size < MOST_JOBS && this.networkBytes < MOST_NETWORK_BYTES;
  }

  run(job: Job, network: string): Promise<Reply> {
    if (this.fault) return Promise.reject(this.fault);
    const held = this.networks.get(job.digest) ?? { text: network, jobs: 0 };
    if (held.jobs++ === 0) this.networkBytes += network.length;
    this.networks.set(job.digest, held);
    return new Promise((resolve, reject) => this.pending.set(jobId(job), { job, submitted: false, resolve, reject }));
  }

  /** Takes back the jobs that no worker has begun. */
  async close(): Promise<void> {
    this.closed = true;
    const tidy = async (): Promise<void> => {
      await this.polling;
      const waiting = (await this.queue.getRanges(['waiting'], 0, -1)).filter((id) => this.pending.has(id));
      await Promise.all([...this.collected, ...waiting].map((id) => this.queue.remove(id)));
    };
    if (this.connection.redis.status === 'ready') await within(AUDIT_MS, tidy()).catch(() => undefined);
    this.connection.redis.disconnect();
  }

  private async poll(): Promise<void> {
    const outage = 1000 * (this.options.outageSeconds ?? 120);
    const { place } = this.connection;
    let [answeredAt, auditedAt, lastError] = [performance.now(), performance.now(), ''];
    while (!this.closed) {
      await sleep(POLL_MS);
      const audit = performance.now() - auditedAt > AUDIT_MS;
      if (audit) auditedAt = performance.now();
      try {
        await within(outage, this.exchange(audit));
        answeredAt = performance.now();
      } catch (error) {
        const { message } = error as Error;
        if (performance.now() - answeredAt < outage - POLL_MS) {
          if (message !== lastError) this.options.onNotice?.({ place, cause: `${message}; trying again` });
          lastError = message;
          continue;
        }
        this.fault = new InputError({ place, cause: `gave up on Redis (${message}); finished runs are kept` });
        for (const { reject } of this.pending.values()) reject(this.fault);
        return;
      }
    }
  }

  private async exchange(audit: boolean): Promise<void> {
    await Promise.all(this.collected.map((id) => this.queue.remove(id)));
    this.collected = [];
    if (this.closed) return;
    if (audit) await this.audit();
    await this.submit();
    const ended = await this.queue.getRanges(['completed', 'failed'], 0, -1);
    for (const id of ended) if (this.pending.has(id) && !this.closed) await this.collect(id);
  }

  /** Finds the jobs that Redis has lost, and says so if there is nobody to run the others. */
  private async audit(): Promise<void> {
    const { redis, place } = this.connection;
    const check = async ([id, entry]: [string, Pending]): Promise<void> => {
      if (!(await redis.exists(this.queue.toKey(id)))) entry.submitted = false;
    };
    await Promise.all([...this.pending].map(check));
    // A hosted Redis may refuse to list its clients.
    const hasWorkers = (await this.queue.getWorkersCount().catch(() => 1)) > 0;
    const cause = `waiting for a worker; start "medwaste worker" with this address and release ${RELEASE}`;
    if (this.hadWorkers && !hasWorkers) this.options.onNotice?.({ place, cause });
    this.hadWorkers = hasWorkers;
  }

  private async submit(): Promise<void> {
    const { redis } = this.connection;
    const fresh = [...this.pending.values()].filter(({ submitted }) => !submitted);
    if (fresh.length === 0) return;
    for (const digest of new Set(fresh.map(({ job }) => job.digest))) {
      const key = networkKey(digest);
      if (!(await redis.expire(key, KEEP_SECONDS)))
        await redis.set(key, this.networks.get(digest)!.text, 'EX', KEEP_SECONDS);
    }
    await this.queue.addBulk(fresh.map(({ job }) => ({ name: 'run', data: job, opts: { jobId: jobId(job) } })));
    for (const entry of fresh) entry.submitted = true;
  }

  private async collect(id: string): Promise<void> {
    const [entry, ended] = [this.pending.get(id)!, await this.queue.getJob(id)];
    if (!ended?.finishedOn || this.closed) return;
    this.collected.push(id);
    const reply = ended.returnvalue ?? { error: `its workers kept dying: ${ended.failedReason}`, badInput: false };
    if ('error' in reply && reply.error === NETWORK_LOST) {
      entry.submitted = false;
      return;
    }
    this.pending.delete(id);
    const held = this.networks.get(entry.job.digest)!;
    if (--held.jobs === 0) {
      this.networks.delete(entry.job.digest);
      this.networkBytes -= held.text.length;
    }
    entry.resolve(reply);
  }
}
