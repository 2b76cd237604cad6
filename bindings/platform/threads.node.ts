import { spawn, type ChildProcess } from 'node:child_process';
import type { Worker } from 'node:worker_threads';
import { HostError } from '../model/errors.js';
import { threadScript } from './assets.node.js';
import { threadsThatFit } from './limits.node.js';

/** Far more than our scripts compile to. The default is many times this, and counts against `ulimit -v`. */
const CODE_MB = 32;

/** Runs a `threadScript`. Flags of the parent, such as --input-type, do not apply to it. */
export function startThread(script: string, workerData?: unknown): Worker {
  if (threadsThatFit() < 1) {
    throw new HostError('The limit on address space (ulimit -v) leaves no room for a thread; raise it to 2 GB or more');
  }
  // Loaded late, since a solve on one thread is spared the time.
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  return new Worker(script, { eval: true, workerData, execArgv: [], resourceLimits: { codeRangeSizeMb: CODE_MB } });
}

let spare: Worker | undefined;

/** Starts a solver thread before it is asked for. If it fails meanwhile, the solve starts another. */
export function startSpareThread(): void {
  try {
    spare = solverThread().once('error', () => (spare = undefined));
  } catch {
    spare = undefined;
  }
}

export function solverThread(): Worker {
  const worker = spare ?? startThread(threadScript('solverThread'));
  spare = undefined;
  return worker;
}

/** Runs a `threadScript` in a process of its own, with a channel for messages. */
export function startProcess(script: string): ChildProcess {
  const flags = process.execArgv.filter((flag) => /^--disable.wasm.trap.handler$/.test(flag));
  const child = spawn(process.execPath, [...flags, '-', 'medwaste'], { stdio: ['pipe', 'ignore', 'ignore', 'ipc'] });
  // If the process ends before it has read the script, its exit says why.
  child.stdin?.on('error', () => undefined).end(script);
  return child;
}
