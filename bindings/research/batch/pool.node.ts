import type { EventEmitter } from 'node:events';
import { platform } from '#platform';
import { HostError } from '../../model/errors.js';
import { counted } from '../../model/format.js';
import { threadScript } from '../../platform/assets.node.js';
import { threadsThatFit } from '../../platform/limits.node.js';
import { startProcess, startThread } from '../../platform/threads.node.js';
import type { Job, Reply } from './types.js';
import type { Order } from './worker.node.js';

/** Where jobs are solved: on this machine or through a queue. */
export interface Executor {
  /** Whether it can take another job now. One with no job always can. */
  hasRoom(): boolean;
  /** A job that fails gives a Failure; the promise rejects only if no job can be run any more. */
  run(job: Job, network: string): Promise<Reply>;
  /** Jobs that are still out are dropped, and never answered. */
  close(): Promise<void>;
}

const TRIAL: Order = {
  job: { key: '', digest: '', options: { algorithm: 'ts', seed: 1, evaluations: 1 } },
  network: JSON.stringify({
    version: 1,
    periods: ['1'],
    hospitals: [{ id: 'H', waste: [1] }],
    centers: [{ id: 'E', kind: 'existing', capacity: 1 }],
    landfills: [{ id: 'D' }],
  }),
};

/** A thread or a process that takes one job at a time. */
class Hand {
  alive = true;
  /** Whether Ctrl-C or SIGTERM ended it, which they can only before its script has begun. */
  interrupted = false;
  private answer?: (reply: Reply) => void;

  constructor(
    events: EventEmitter,
    private readonly post: (order: Order) => void,
    private readonly end: () => unknown,
  ) {
    const crashed = (how: unknown): void => {
      this.alive = false;
      this.answer?.({ error: `its worker crashed: ${how}`, badInput: false });
    };
    events.on('message', (reply: Reply) => this.answer?.(reply));
    events.on('error', crashed);
    events.on('exit', (code, signal) => {
      this.interrupted = this.alive && (signal === 'SIGINT' || signal === 'SIGTERM');
      crashed(signal ? `killed by ${signal}` : `exit status ${code}`);
    });
  }

  run(order: Order): Promise<Reply> {
    return new Promise((answer) => {
      this.answer = answer;
      this.post(order);
    });
  }

  async stop(): Promise<void> {
    this.alive = false;
    this.answer = undefined;
    await this.end();
  }
}

/**
 * Runs jobs on worker threads, which start when first needed. A worker that dies fails its own job and is replaced.
 * `exact` gets a process instead: HiGHS runs on a further thread, whose CPU time only a process's clock includes.
 */
export class Pool implements Executor {
  private readonly idle: Hand[] = [];
  private readonly busy = new Set<Hand>();

  constructor(
    readonly size = platform.cores(),
    private readonly script = threadScript('batchThread'),
  ) {
    const fit = threadsThatFit();
    if (fit >= 1 && size > fit) {
      const room = `leaves room for only ${counted(fit, 'run')} at a time`;
      throw new HostError(`The limit on address space (ulimit -v) ${room}; raise it, or ask for fewer workers`);
    }
  }

  hasRoom(): boolean {
    return this.busy.size < this.size;
  }

  async run(job: Job, network: string): Promise<Reply> {
    const alone = job.options.algorithm === 'exact';
    const hand = alone ? this.startProcess() : this.takeThread();
    this.busy.add(hand);
    const reply = await hand.run({ job, network });
    this.busy.delete(hand);
    if (hand.interrupted) return this.run(job, network);
    // After a fault, the worker's Wasm memory cannot be trusted.
    if (alone || ('error' in reply && !reply.badInput)) void hand.stop();
    else this.idle.push(hand);
    return reply;
  }

  /** Solves a tiny network on every thread, and throws if this machine cannot. */
  async rehearse(): Promise<void> {
    for (const reply of await Promise.all(
      Array.from({ length: this.size }, () => this.run(TRIAL.job, TRIAL.network)),
    )) {
      if ('error' in reply) throw reply.badInput ? new HostError(reply.error) : new Error(reply.error);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.idle.splice(0), ...this.busy].map((hand) => hand.stop()));
    this.busy.clear();
  }

  private takeThread(): Hand {
    for (let hand = this.idle.pop(); hand; hand = this.idle.pop()) if (hand.alive) return hand;
    const thread = startThread(this.script);
    return new Hand(
      thread,
      (order) => thread.postMessage(order),
      () => thread.terminate(),
    );
  }

  private startProcess(): Hand {
    const child = startProcess(this.script);
    return new Hand(
      child,
      // If the process is gone, its exit says why.
      (order) => child.send(order, () => undefined),
      () => child.kill('SIGKILL'),
    );
  }
}
