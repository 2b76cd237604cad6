import { parentPort, workerData } from 'node:worker_threads';
import { HostError } from '../../model/errors.js';
import type { ExactEvent } from './findings.js';
import { runExact, type ExactJob } from './run.js';

export interface WorkerInput extends ExactJob {
  /** The deadline in milliseconds since 1970, as threads do not share the clock of `performance.now()`. */
  endsAt: number;
}

export type WorkerMessage = ExactEvent | { cutShort: boolean } | { hostLimit: string };

const post = (message: WorkerMessage): void => parentPort?.postMessage(message);
const { endsAt, ...job }: WorkerInput = workerData;
void runExact(job, endsAt - performance.timeOrigin, post).then(
  (cutShort) => post({ cutShort }),
  (error) => {
    // An error loses its class on the way to another thread.
    if (!(error instanceof HostError)) throw error;
    post({ hostLimit: error.message });
  },
);
