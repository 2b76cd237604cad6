import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Core } from '../../bindings/wasm/core.js';
import { toCoreInput } from '../../bindings/wasm/input.js';
import { prepare } from '../../bindings/solve/task.js';
import { PROJECT } from './needs.js';

const checked = new WebAssembly.Module(readFileSync(join(PROJECT, 'dist/wasm/core.checked.wasm')));

/**
 * The test build, loaded with a network. It checks every array access, and asserts after each move that the running
 * value equals the one summed from the flows and that no cut lies above it.
 */
export async function checkedCore(network, archiveSize = 0) {
  const core = await Core.of(checked);
  const input = toCoreInput(network);
  core.load(input, archiveSize);
  await prepare(core);
  return { core, input, overflowKg: core.exports.leastOverflowUnits() / input.unitsPerKg };
}

export const UNSTOPPED = { stopped: () => false };
