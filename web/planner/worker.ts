import { expose, releaseProxy, type Remote } from 'comlink';
import { InputError, type Problem } from '../../bindings/model/errors.js';
import type { Network } from '../../bindings/model/network/types.js';
import { packResult, unpackResult, type PackedResult } from '../../bindings/files/report/pack.js';
import { resultJson } from '../../bindings/model/result/json.js';
import type { Progress, SolveOptions } from '../../bindings/solve/options.js';
import { solveLazily } from '../../bindings/solve/solve.js';
import { reportWorkbook } from '../../bindings/files/index.js';
import { templateSheets } from '../../bindings/files/network/write.js';
import { asWorkbook } from '../../bindings/files/tables/sheets.js';
import { read } from './reading.js';
import { roleOf } from './roles.js';

/** An error loses its fields between threads, so bad input travels as a value. */
export type Answer<Value> = { value: Value } | { problems: readonly Problem[] };

function answering<Args extends unknown[], Value>(job: (...args: Args) => Promise<Value>) {
  return async (...args: Args): Promise<Answer<Value>> => {
    try {
      return { value: await job(...args) };
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems };
      throw error;
    }
  };
}

function workbookFile(bytes: Uint8Array): Blob {
  return new Blob([bytes as BlobPart], { type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' });
}

let running = new AbortController();

/** All that could hold up the page. */
const jobs = {
  roleOf: answering(roleOf),
  read: answering(read),
  solve: answering(async (network: Network, options: SolveOptions, onProgress: (progress: Progress) => void) => {
    const { signal } = (running = new AbortController());
    try {
      return packResult(network, await solveLazily(network, { ...options, signal, onProgress }));
    } finally {
      (onProgress as Remote<typeof onProgress>)[releaseProxy]();
    }
  }),
  stop: (): void => running.abort(),
  resultFile: answering(async (network: Network, packed: PackedResult) => {
    // As blobs, the chunks of a large result leave this thread's memory one by one.
    const chunks = Array.from(resultJson(unpackResult(network, packed)), (chunk) => new Blob([chunk]));
    return new Blob(chunks, { type: 'application/json' });
  }),
  workbook: answering(async (network: Network, packed: PackedResult, plan: number, warnings: readonly Problem[]) =>
    workbookFile(await reportWorkbook(network, unpackResult(network, packed), plan, warnings)),
  ),
  template: answering(async () => workbookFile(await asWorkbook(templateSheets()))),
};

export type Jobs = typeof jobs;

expose(jobs);
