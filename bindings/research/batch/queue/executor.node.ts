import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { InputError, type Problem } from '../../../model/errors.js';
import { listed } from '../../../model/format.js';
import type { Executor } from '../pool.node.js';
import type { Job, Reply } from '../types.js';
import { answerKey, jobId, KEEP_SECONDS, QUEUE, queueKey, SOLVER, tidyQueue } from './keys.node.js';
import { memoryOf, Networks } from './networks.node.js';
import { workersPresent } from './presence.node.js';
import { causeOf, connect, FULL, within, type Connection } from './redis.node.js';

export interface QueueOptions {
  /** How long Redis may be silent or full before the batch gives up. Default 120. */
  outageSeconds?: number;
  onNotice?: (notice: Problem) => void;
}

interface Pending {
  job: Job;
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

/** Enough to keep hundreds of workers busy between two polls. */
const MOST_JOBS = 2000;
/** So many jobs are sent even if there is no worker yet. */
const LEAST_JOBS = 16;
const MOST_NETWORK_BYTES = 256e6;
const POLL_MS = 50;
const AUDIT_MS = 1000;
const FAREWELL_MS = 5000;

/**
 * Hands jobs to workers through BullMQ. Redis is not trusted to remember: what is pending is known here, and whatever
 * Redis has lost is sent again. A job's id is its key, so sending twice does no harm, and a batch that is started
 * again finds the answers that arrived meanwhile.
 */
export class QueueExecutor implements Executor {
  private readonly queue: Queue<Job, void>;
  private readonly networks: Networks;
  private readonly pending = new Map<string, Pending>();
  /** The pending jobs that Redis has, or has the answer to. */
  private readonly sent = new Set<string>();
  /** Answers stay in Redis until the next poll, by when they are stored. */
  private collected: string[] = [];
  /** How many runs the workers can take at a time. */
  private slots = 0;
  private auditsWithoutWorker = 0;
  /** Whether the last audit found Redis so full that no worker could begin a run. */
  private stuck = false;
  private closed = false;
  private fault?: InputError;
  private readonly polling: Promise<void>;

  private constructor(
    private readonly connection: Connection,
    private readonly options: QueueOptions,
  ) {
    const { bullmq, redis } = connection;
    this.queue = new bullmq.Queue<Job, void>(QUEUE.name, {
      prefix: QUEUE.prefix,
      connection: redis,
      skipMetasUpdate: true,
    });
    this.queue.on('error', () => undefined);
    this.networks = new Networks(redis);
    this.polling = this.poll();
  }

  static async open(address: string, options: QueueOptions = {}): Promise<QueueExecutor> {
    return new QueueExecutor(await connect(address, options.onNotice), options);
  }

  hasRoom(): boolean {
    return this.pending.size < MOST_JOBS && this.networks.bytes < MOST_NETWORK_BYTES;
  }

  run(job: Job, network: string): Promise<Reply> {
    if (this.fault) return Promise.reject(this.fault);
    this.networks.hold(job.digest, network);
    return new Promise((resolve, reject) => this.pending.set(jobId(job), { job, resolve, reject }));
  }

  /** Takes back the jobs that no worker has begun, and all networks. */
  async close(): Promise<void> {
    this.closed = true;
    const { redis } = this.connection;
    const takeBack = async (): Promise<void> => {
      await this.polling;
      const waiting = (await this.queue.getRanges(['waiting'], 0, -1)).filter((id) => this.pending.has(id));
      await Promise.all(waiting.map((id) => this.queue.remove(id)));
      for (const { job } of this.pending.values()) this.networks.drop(job.digest);
      this.pending.clear();
      await this.release();
      await tidyQueue(redis);
    };
    if (redis.status === 'ready') await within(FAREWELL_MS, takeBack()).catch(() => undefined);
    redis.disconnect();
  }

  private async poll(): Promise<void> {
    const outage = 1000 * (this.options.outageSeconds ?? 120);
    const { place } = this.connection;
    let [workedAt, auditedAt, lastCause] = [performance.now(), -Infinity, ''];
    for (await sleep(POLL_MS); !this.closed; await sleep(POLL_MS)) {
      const audit = performance.now() - auditedAt > AUDIT_MS;
      if (audit) auditedAt = performance.now();
      try {
        await within(outage, this.exchange(audit));
        workedAt = performance.now();
      } catch (error) {
        const cause = causeOf(error);
        if (performance.now() - workedAt < outage - POLL_MS) {
          if (cause !== lastCause) this.options.onNotice?.({ place, cause: `${cause}; trying again` });
          lastCause = cause;
          continue;
        }
        this.fault = new InputError({ place, cause: `gave up on Redis (${cause}); finished runs are kept` });
        for (const { reject } of this.pending.values()) reject(this.fault);
        return;
      }
    }
  }

  /** Collects before it sends, since collecting is what frees a full Redis. */
  private async exchange(audit: boolean): Promise<void> {
    await this.release();
    const answers = await this.collect();
    if (audit) await this.audit();
    // A job for each slot, one in reserve, and more where runs are shorter than a poll.
    await this.send(Math.max(LEAST_JOBS, 2 * this.slots + 3 * answers)).catch((error) => {
      // While runs are out, their answers will make room.
      if (causeOf(error) !== FULL || this.sent.size + answers === 0) throw error;
    });
    if (this.stuck && answers === 0) throw new Error(FULL);
  }

  private async release(): Promise<void> {
    if (this.collected.length > 0) await this.connection.redis.del(this.collected.map(answerKey));
    this.collected = [];
    await this.networks.release();
  }

  /** Gives the number of answers. */
  private async collect(): Promise<number> {
    const ids = [...this.sent];
    const answers = ids.length > 0 ? await this.connection.redis.mget(ids.map(answerKey)) : [];
    for (const [i, answer] of answers.entries()) {
      if (answer === null || this.closed) continue;
      this.settle(ids[i], JSON.parse(answer));
      this.collected.push(ids[i]);
    }
    return this.collected.length;
  }

  private settle(id: string, reply: Reply): void {
    const { job, resolve } = this.pending.get(id)!;
    this.pending.delete(id);
    this.sent.delete(id);
    this.networks.drop(job.digest);
    resolve(reply);
  }

  /** Finds the jobs that ended with no answer or that Redis has lost, and says so if nobody can run the others. */
  private async audit(): Promise<void> {
    const { redis, place } = this.connection;
    const check = async (id: string): Promise<void> => {
      if (!(await redis.exists(queueKey(id), answerKey(id)))) this.sent.delete(id);
    };
    await Promise.all([...this.sent].map(check));
    this.stuck = this.sent.size > 0 && (await memoryOf(redis)).free < 0 && (await this.queue.getActiveCount()) === 0;

    const workers = await workersPresent(redis);
    this.slots = workers.reduce((sum, { solver, slots }) => sum + (solver === SOLVER ? slots : 0), 0);
    this.auditsWithoutWorker = this.slots > 0 ? 0 : this.auditsWithoutWorker + 1;
    // Workers that start together with the batch get a moment.
    if (this.auditsWithoutWorker !== 3) return;
    const others = [...new Set(workers.map(({ solver }) => solver))];
    const hint = others.length > 0 ? `; the workers here have another build: ${listed(others, 3)}` : '';
    const cause = `waiting for a worker; start "medwaste worker" with this address and build ${SOLVER}${hint}`;
    this.options.onNotice?.({ place, cause });
  }

  /** Sends the oldest jobs with their networks, until Redis has `most` or should take no further network. */
  private async send(most: number): Promise<void> {
    const { redis } = this.connection;
    const next = [...this.pending].filter(([id]) => !this.sent.has(id)).slice(0, Math.max(0, most - this.sent.size));
    const answered = await Promise.all(next.map(([id]) => redis.exists(answerKey(id))));
    const byNetwork = new Map<string, Job[]>();
    for (const [i, [id, { job }]] of next.entries()) {
      if (answered[i]) this.sent.add(id);
      else byNetwork.set(job.digest, [...(byNetwork.get(job.digest) ?? []), job]);
    }
    for (const [digest, jobs] of byNetwork) {
      const taken = !this.closed && (await this.networks.send(digest, this.sent.size <= this.slots));
      if (taken === false) return;
      if (taken === true) await this.enqueue(jobs);
      else for (const job of jobs) this.settle(jobId(job), taken);
    }
  }

  private async enqueue(jobs: Job[]): Promise<void> {
    const { redis } = this.connection;
    const ids = jobs.map(jobId);
    try {
      await this.queue.addBulk(jobs.map((data, i) => ({ name: 'run', data, opts: { jobId: ids[i] } })));
    } finally {
      // Redis may have taken some before it was full.
      const expire = async (id: string): Promise<unknown> =>
        (await redis.expire(queueKey(id), KEEP_SECONDS)) && this.sent.add(id);
      await Promise.all([...ids.map(expire), tidyQueue(redis)]);
    }
  }
}
