import { InputError, type Problem } from '../../model/errors.js';
import { rangeProblems, type Range } from '../../model/params.js';
import { isFields } from '../../model/validator.js';
import { Pool } from './pool.node.js';
import type { Session } from './run.node.js';
import { FolderStore, memoryStore } from './store.node.js';
import type { BatchProgress } from './types.js';

/** Where runs are solved, and who is told. */
export interface RunnerOptions {
  /** Runs at a time on this machine. Default: all cores. */
  workers?: number;
  /** The address of a Redis server; without it runs are solved here. */
  queue?: string;
  /** Stops the runs; those under way are dropped. */
  signal?: AbortSignal;
  onProgress?: (progress: BatchProgress) => void;
  /** Gets warnings about files, and news of the queue. */
  onNotice?: (notice: Problem) => void;
}

export interface SessionOptions extends RunnerOptions {
  /** Where runs are stored and found again; without it they are only kept in memory. */
  folder?: string;
}

export const WORKERS: Range = { least: 1, most: 1024, whole: true };

export function checkWorkers({ workers, queue }: RunnerOptions): void {
  if (workers === undefined) return;
  const problems = rangeProblems('workers', workers, WORKERS);
  if (queue !== undefined)
    problems.push({ place: 'workers', cause: 'has no effect with a queue; give it to "medwaste worker"' });
  if (problems.length > 0) throw new InputError(problems);
}

/** Checks a caller's options for a session, and gives them apart from the rest. `folderOption` names the folder's. */
export function toSession<Options extends RunnerOptions, Folder extends keyof Options & string>(
  options: Options,
  folderOption: Folder,
): [SessionOptions, Omit<Options, keyof RunnerOptions | Folder>] {
  if (!isFields(options as unknown)) throw new InputError({ place: 'options', cause: 'must be an object' });
  const { [folderOption]: folder, workers, queue, signal, onProgress, onNotice, ...rest } = options;
  const forms: [place: string, value: unknown, what: string, holds: boolean][] = [
    [folderOption, folder, 'the path of a folder', typeof folder === 'string' && folder !== ''],
    ['signal', signal, 'an AbortSignal', typeof signal?.aborted === 'boolean'],
    ['onProgress', onProgress, 'a function', typeof onProgress === 'function'],
    ['onNotice', onNotice, 'a function', typeof onNotice === 'function'],
  ];
  const bad = forms.filter(([, value, , holds]) => value !== undefined && !holds);
  if (bad.length > 0) throw new InputError(bad.map(([place, , what]) => ({ place, cause: `must be ${what}` })));
  checkWorkers(options);
  return [{ folder: folder as string | undefined, workers, queue, signal, onProgress, onNotice }, rest as never];
}

/** Opens an executor and a store for as long as `work` lasts. */
export async function withSession<Value>(
  { folder, queue, workers, onNotice, ...control }: SessionOptions,
  work: (options: Session) => Promise<Value>,
): Promise<Value> {
  const executor =
    queue === undefined
      ? new Pool(workers)
      : await (await import('./queue/executor.node.js')).QueueExecutor.open(queue, { onNotice });
  let store;
  try {
    store = folder === undefined ? memoryStore() : await FolderStore.open(folder, onNotice);
    return await work({ executor, store, ...control });
  } finally {
    await executor.close();
    store?.close();
  }
}
