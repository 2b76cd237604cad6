// The files beside the code, addressed in the literal form that bundlers follow.
// The bundles of web/build.mjs hold them inline instead, and replace this module.

export async function wasmBytes(name: 'core' | 'fuzzy'): Promise<BufferSource> {
  const url =
    name === 'core'
      ? new URL('../../wasm/core.wasm', import.meta.url)
      : new URL('../../wasm/fuzzy.wasm', import.meta.url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded: status ${response.status}`);
  return response.arrayBuffer();
}

export function startWorker(): Worker {
  return new Worker(new URL('../solve/worker.browser.js', import.meta.url), { type: 'module' });
}
