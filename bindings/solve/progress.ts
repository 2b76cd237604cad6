import { bestFor, paretoFront } from '../model/result/front.js';
import type { Objectives } from '../model/result/types.js';
import type { Progress, Settings } from './options.js';
import type { Pool } from './pool.js';
import { select } from './select.js';
import type { Report, Task } from './task.js';

/** Adds up the reports of running tasks and the pool's plans for `onProgress`. */
export class Tracker {
  /** Of the tasks whose plans are in the pool. */
  endedEvaluations = 0;

  private readonly reports = new Map<Task, Report>();
  private ended = 0;
  private lastTold = 0;
  private fraction = 0;

  constructor(
    private readonly settings: Settings,
    private readonly pool: Pool,
    private readonly expectedTasks: number,
    private readonly start: number,
  ) {}

  get evaluations(): number {
    return [...this.reports.values()].reduce((sum, report) => sum + report.evaluations, this.endedEvaluations);
  }

  /** A front's many small tasks would otherwise spend their time on telling. */
  isDue(): boolean {
    return Date.now() - this.lastTold >= 80;
  }

  note(task: Task, report: Report): void {
    this.reports.set(task, report);
  }

  /** Call once the task's plans are in the pool. */
  end(task: Task, { evaluations }: Report): void {
    this.reports.delete(task);
    this.ended++;
    this.endedEvaluations += evaluations;
  }

  progress(done = false): Progress {
    const { timeLimit, weights, plans } = this.settings;
    const reports = [...this.reports.values()];
    const seconds = (Date.now() - this.start) / 1000;
    this.lastTold = Date.now();
    const tasks = reports.reduce((sum, { share }) => sum + share, this.ended);
    const used = timeLimit === undefined ? tasks / this.expectedTasks : seconds / timeLimit;
    this.fraction = done ? 1 : Math.max(this.fraction, Math.min(used, 1));
    const points = paretoFront<Objectives>([...this.pool.plans, ...reports.flatMap((report) => report.plans)]);
    const shown = weights && points.length > 0 ? [bestFor(points, weights)] : select(points, plans, []);
    const front = shown.map(({ cost, risk, co2 }) => ({ cost, risk, co2 }));
    const progress = { fraction: this.fraction, seconds, evaluations: this.evaluations, front };
    if (!weights) return progress;
    return { ...progress, bound: Math.max(this.pool.bound(weights), ...reports.map(({ bound }) => bound ?? 0)) };
  }
}
