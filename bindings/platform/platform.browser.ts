import type { Platform } from './types.js';
import { startWorker, wasmBytes } from './assets.browser.js';

const compiled = new Map<string, WebAssembly.Module>();

export const platform: Platform = {
  async wasm(name) {
    const module = compiled.get(name) ?? (await WebAssembly.compile(await wasmBytes(name)));
    compiled.set(name, module);
    return module;
  },
  cores: () => navigator.hardwareConcurrency || 1,
  cpuSeconds: () => undefined,
  // A message waits only for the tasks before it; a timer would wait 4 ms, or a second in a hidden tab.
  pause: () =>
    new Promise((resume) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resume();
      };
      port2.postMessage(0);
    }),
  spawn() {
    const worker = startWorker();
    return {
      post: (message) => worker.postMessage(message),
      listen: (receive) => worker.addEventListener('message', ({ data }) => receive(data)),
      onError: (fail) =>
        worker.addEventListener('error', (event) => {
          event.preventDefault();
          fail(new Error(event.message || 'A solver thread could not start; with `threads: 1` none is needed'));
        }),
      terminate: () => worker.terminate(),
    };
  },
};
