import { setImmediate } from 'node:timers/promises';
import { instantiateSync } from '@assemblyscript/loader';
import { compile, reserving } from './compile.node.js';
import { usableCores } from './limits.node.js';
import { solverThread } from './threads.node.js';
import type { Platform } from './types.js';

let cores: number | undefined;

export const platform: Platform = {
  wasm: async (name) => compile(name),
  // The loader's other form looks at `Response`, for which Node loads its whole HTTP client and that client's Wasm.
  instantiate: async (module, imports) => reserving(() => instantiateSync(module, imports)),
  cores: () => (cores ??= usableCores()),
  cpuSeconds() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
  pause: () => setImmediate(),
  sharedDoubles: (length) => new Float64Array(new SharedArrayBuffer(8 * length)),
  spawn() {
    const worker = solverThread();
    return {
      post: (message) => worker.postMessage(message),
      listen: (receive) => worker.on('message', receive),
      onError: (fail) => worker.on('error', fail),
      terminate: () => void worker.terminate(),
    };
  },
};
