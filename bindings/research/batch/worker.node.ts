import { parentPort } from 'node:worker_threads';
import type { Job } from './types.js';
import { execute } from './execute.node.js';

export interface Order {
  job: Job;
  network: string;
}

if (parentPort) {
  parentPort.on('message', async ({ job, network }: Order) => parentPort!.postMessage(await execute(job, network)));
} else {
  process.on('message', async ({ job, network }: Order) => process.send!(await execute(job, network)));
  // A terminal and systemd signal every process of the command; the parent decides what it means.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  // With the parent killed, nobody waits for the answer.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  if (!process.connected) process.exit();
  process.title = 'medwaste exact';
}
