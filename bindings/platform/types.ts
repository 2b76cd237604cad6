import type { ASUtil, Imports } from '@assemblyscript/loader';

/** A worker takes about 40 ms to start, so a shorter job than this gains nothing by it. */
export const WORTH_A_WORKER_MILLISECONDS = 150;

/** One end of a channel between threads. */
export interface Port<Sent, Received> {
  post(message: Sent): void;
  listen(receive: (message: Received) => void): void;
}

export interface Thread<Sent, Received> extends Port<Sent, Received> {
  onError(fail: (error: Error) => void): void;
  terminate(): void;
}

/** All that differs between Node and a browser. `#platform` resolves to one or the other. */
export interface Platform {
  /** Compiles each binary once. */
  wasm(name: 'core' | 'fuzzy'): Promise<WebAssembly.Module>;
  /** A new instance, with the helpers of AssemblyScript's loader among its exports. */
  instantiate<Exports extends Record<string, unknown>>(
    module: WebAssembly.Module,
    imports?: Imports,
  ): Promise<{ exports: ASUtil & Exports }>;
  /** How many threads can work at once. */
  cores(): number;
  /** The CPU time of the whole process, where it can be read. */
  cpuSeconds(): number | undefined;
  /** Lets pending messages, signals and timers run. */
  pause(): Promise<void>;
  /** An array that threads get without a copy, where they can share memory. */
  sharedDoubles?(length: number): Float64Array;
  /** Starts a thread that runs `serve` of solve/serve.ts. */
  spawn<Sent, Received>(): Thread<Sent, Received>;
}
