import { platform } from '#platform';
import type { Core } from '../wasm/core.js';
import type { CoreInput } from '../wasm/input.js';
import type { Thread } from '../platform/types.js';
import type { Answer, Order } from './serve.js';
import { runTask, type Outcome, type Report, type Task } from './task.js';

interface Job {
  task: Task;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

interface Member {
  thread: Thread<Order, Answer>;
  ready: boolean;
  job?: Job;
}

/**
 * Runs tasks on this thread and on workers, whichever is free first. A worker that fails or cannot start only costs
 * time: its task goes back in the queue, and a real fault then surfaces on this thread.
 */
export class Team {
  stopped = false;
  onReport?: (task: Task, report: Report) => void;

  private readonly queue: Job[] = [];
  private readonly members = new Set<Member>();
  private running?: Promise<void>;

  constructor(private readonly core: Core) {}

  async hire(count: number, input: CoreInput, archiveSize: number): Promise<void> {
    const module = await platform.wasm('core');
    for (let i = 0; i < count; i++) {
      let member: Member;
      try {
        member = { thread: platform.spawn(), ready: false };
      } catch {
        return;
      }
      this.members.add(member);
      member.thread.onError(() => this.hear(member, { kind: 'failed' }));
      member.thread.listen((answer) => this.hear(member, answer));
      member.thread.post({ kind: 'load', module, input, archiveSize });
    }
  }

  run(task: Task): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.queue.push({ task, resolve, reject });
      this.dispatch();
    });
  }

  /** Running tasks end with what they have; those that have not begun end with nothing. */
  stop(): void {
    this.stopped = true;
    for (const { thread } of this.members) thread.post({ kind: 'stop' });
    this.dispatch();
  }

  /** Afterwards nothing uses the core. */
  async dismiss(): Promise<void> {
    this.stopped = true;
    this.onReport = undefined;
    this.queue.length = 0;
    for (const { thread } of this.members) thread.terminate();
    this.members.clear();
    await this.running;
  }

  private dispatch(): void {
    while (this.queue.length > 0 && (this.stopped || Date.now() >= this.queue[0].task.deadline)) {
      this.queue.shift()?.resolve({ share: 0, evaluations: 0, plans: [], proofs: [], finished: false });
    }
    const job = this.running ? undefined : this.queue.shift();
    if (job) this.running = this.runHere(job);
    for (const member of this.members) {
      if (!member.ready || member.job) continue;
      member.job = this.queue.shift();
      if (member.job) member.thread.post({ kind: 'run', task: member.job.task, reports: Boolean(this.onReport) });
    }
  }

  private async runHere({ task, resolve, reject }: Job): Promise<void> {
    const report = this.onReport && ((report: Report): void => this.onReport?.(task, report));
    // Waiting once lets the tasks that are queued with this one reach the workers first.
    await undefined;
    await runTask(this.core, task, { stopped: () => this.stopped, report }).then(resolve, (error) => {
      this.stopped = true;
      reject(error);
    });
    this.running = undefined;
    this.dispatch();
  }

  private hear(member: Member, answer: Answer): void {
    if (!this.members.has(member)) return;
    const { job } = member;
    if (answer.kind === 'report') return job && this.onReport?.(job.task, answer.report);
    member.job = undefined;
    member.ready = true;
    if (answer.kind === 'done') job?.resolve(answer.outcome);
    if (answer.kind === 'failed') {
      this.members.delete(member);
      member.thread.terminate();
      if (job) this.queue.unshift(job);
    }
    this.dispatch();
  }
}
