import { HostError } from '../model/errors.js';
import { formatNumber } from '../model/format.js';
import { readAsset, type Asset } from './assets.node.js';
import { addressSpace } from './limits.node.js';

const compiled = new Map<Asset, WebAssembly.Module>();

/** Compiles each binary once. */
export function compile(name: Asset): WebAssembly.Module {
  if (typeof WebAssembly === 'undefined') {
    throw new HostError('WebAssembly is turned off in this Node; start it without --jitless and --no-expose-wasm');
  }
  try {
    if (!compiled.has(name)) compiled.set(name, new WebAssembly.Module(readAsset(name)));
    return compiled.get(name)!;
  } catch (error) {
    if (!(error instanceof WebAssembly.CompileError && /SIMD|s128/i.test(error.message))) throw error;
    throw new HostError(
      'This processor cannot run WebAssembly SIMD, which needs SSE4.1 or NEON. ' +
        'In a virtual machine, choose the CPU type "host" or "x86-64-v2"; otherwise use another machine',
    );
  }
}

/** Makes a Wasm instance with `instantiate`, and names the cause if its memory cannot be reserved. */
export function reserving<Instance>(instantiate: () => Instance): Instance {
  try {
    return instantiate();
  } catch (error) {
    if (!(error instanceof RangeError && /memory/i.test(error.message))) throw error;
    const limit = addressSpace();
    const here =
      limit < Infinity ? `ulimit -v allows ${formatNumber(limit / 1e9, 2)} GB in all` : 'the system refused it';
    throw new HostError(
      `Node reserves about 10 GB of address space for each WebAssembly instance, and ${here}. ` +
        'Set NODE_OPTIONS=--disable-wasm-trap-handler, or raise the limit',
    );
  }
}
