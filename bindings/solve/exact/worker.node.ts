import { parentPort, workerData } from 'node:worker_threads';
import { runExact, type ExactJob } from './run.js';
import type { ExactEvent } from './session.js';

export interface WorkerInput extends ExactJob {
  /** The deadline in milliseconds since 1970, as threads do not share the clock of `performance.now()`. */
  endsAt: number;
}

export type WorkerMessage = ExactEvent | { cutShort: boolean };

const post = (message: WorkerMessage): void => parentPort?.postMessage(message);
const { endsAt, ...job }: WorkerInput = workerData;
post({ cutShort: await runExact(job, endsAt - performance.timeOrigin, post) });
