import { instantiate } from '@assemblyscript/loader';
import { HostError } from '../model/errors.js';
import type { Platform } from './types.js';
import { startWorker, wasmBytes } from './assets.browser.js';

const compiled = new Map<string, WebAssembly.Module>();

/** Browsers word their errors differently, but our own binaries can fail to compile for only two reasons. */
async function compile(bytes: BufferSource): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === 'undefined') {
    throw new HostError('WebAssembly is turned off in this browser; allow it for this site, or use another browser');
  }
  return WebAssembly.compile(bytes).catch((error) => {
    if (!WebAssembly.validate(bytes)) {
      throw new HostError(
        'This browser or processor cannot run WebAssembly SIMD; update the browser, or use another machine',
      );
    }
    if (!/eval|CSP|Content.Security/i.test(String(error))) throw error;
    throw new HostError("The page's Content Security Policy forbids WebAssembly; add 'wasm-unsafe-eval' to script-src");
  });
}

export const platform: Platform = {
  async wasm(name) {
    const module = compiled.get(name) ?? (await compile(await wasmBytes(name)));
    compiled.set(name, module);
    return module;
  },
  instantiate,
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
