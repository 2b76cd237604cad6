import { parentPort } from 'node:worker_threads';
import { serve } from './serve.js';

serve({
  post: (message) => parentPort?.postMessage(message),
  listen: (receive) => parentPort?.on('message', receive),
});
