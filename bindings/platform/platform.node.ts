import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Platform } from './types.js';

const compiled = new Map<string, WebAssembly.Module>();

export const platform: Platform = {
  async wasm(name) {
    const module =
      compiled.get(name) ?? new WebAssembly.Module(readFileSync(new URL(`../../wasm/${name}.wasm`, import.meta.url)));
    compiled.set(name, module);
    return module;
  },
  cores: availableParallelism,
  cpuSeconds() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
  pause: () => setImmediate(),
  spawn() {
    // Flags of the parent, such as --input-type, do not apply to a file.
    const worker = new Worker(new URL('../solve/worker.node.js', import.meta.url), { execArgv: [] });
    return {
      post: (message) => worker.postMessage(message),
      listen: (receive) => worker.on('message', receive),
      onError: (fail) => worker.on('error', fail),
      terminate: () => void worker.terminate(),
    };
  },
};
