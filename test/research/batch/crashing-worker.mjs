// The real worker, but it dies on seed 2 and throws on seed 4.
import { parentPort } from 'node:worker_threads';
import '../../../dist/bindings/research/batch/worker.node.js';

(parentPort ?? process).on('message', ({ job }) => {
  if (job.options.seed === 2) process.exit(9);
  if (job.options.seed === 4) throw new Error('out of luck');
});
