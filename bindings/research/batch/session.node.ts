import type { Problem } from '../../model/errors.js';
import { Pool } from './pool.node.js';
import type { BatchOptions } from './run.node.js';
import { FolderStore, memoryStore } from './store.node.js';

export interface SessionOptions extends Pick<BatchOptions, 'signal' | 'onProgress'> {
  /** Where runs are stored and found again; without it they are only kept in memory. */
  folder?: string;
  /** The address of a Redis server; without it runs are solved here. */
  queue?: string;
  /** Runs at a time on this machine. Default: all cores. */
  workers?: number;
  onNotice?: (notice: Problem) => void;
}

/** Opens an executor and a store for as long as `work` lasts. */
export async function withSession<Value>(
  { folder, queue, workers, onNotice, ...control }: SessionOptions,
  work: (options: BatchOptions) => Promise<Value>,
): Promise<Value> {
  const executor =
    queue === undefined
      ? new Pool(workers)
      : await (await import('./queue.node.js')).QueueExecutor.open(queue, { onNotice });
  let store;
  try {
    store = folder === undefined ? memoryStore() : await FolderStore.open(folder, onNotice);
    return await work({ executor, store, ...control });
  } finally {
    await executor.close();
    store?.close();
  }
}
