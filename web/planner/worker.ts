import { expose, releaseProxy, type Remote } from 'comlink';
import { InputError, type Problem } from '../../bindings/model/errors.js';
import type { Network } from '../../bindings/model/network/types.js';
import { reportGeoJson } from '../../bindings/files/report/geojson.js';
import { inertJson, reportData, type ReportData } from '../../bindings/files/report/page.js';
import { needPlans } from '../../bindings/solve/explain/verify.js';
import { rankedWorth } from '../../bindings/solve/explain/worth.js';
import { resultJson } from '../../bindings/model/result/json.js';
import type { Result } from '../../bindings/model/result/types.js';
import type { CenterWorth } from '../../bindings/solve/explain/types.js';
import type { Progress, SolveOptions } from '../../bindings/solve/options.js';
import { solveLazily } from '../../bindings/solve/solve.js';
import { networkWorkbook, reportWorkbook } from '../../bindings/files/index.js';
import { templateSheets } from '../../bindings/files/network/write.js';
import { asWorkbook } from '../../bindings/files/tables/sheets.js';
import { carry, resultOf, type CarriedResult } from './carried.js';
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

/** The plans of the page, and the network under their rules. */
export interface Solved {
  network: Network;
  carried: CarriedResult;
  chosen: number;
}

function resultWithPlans({ network, carried }: Solved): Result {
  const result = resultOf(network, carried);
  needPlans(result, network.currency);
  return result;
}

async function worthOf(solved: Solved): Promise<CenterWorth[]> {
  return rankedWorth(solved.network, resultWithPlans(solved).plans[solved.chosen]);
}

/** All that could hold up the page. */
const jobs = {
  roleOf: answering(roleOf),
  read: answering(read),
  solve: answering(async (network: Network, options: SolveOptions, onProgress: (progress: Progress) => void) => {
    const { signal } = (running = new AbortController());
    try {
      return carry(await solveLazily(network, { ...options, signal, onProgress }));
    } finally {
      (onProgress as Remote<typeof onProgress>)[releaseProxy]();
    }
  }),
  stop: (): void => running.abort(),
  resultFile: answering(async ({ network, carried }: Solved) => {
    // As blobs, the chunks of a large result leave this thread's memory one by one.
    const chunks = Array.from(resultJson(resultOf(network, carried)), (chunk) => new Blob([chunk]));
    return new Blob(chunks, { type: 'application/json' });
  }),
  worth: answering(worthOf),
  report: answering(async (solved: Solved, warnings: readonly Problem[], worths: ReportData['worths']) =>
    inertJson(reportData(solved.network, resultWithPlans(solved), { chosen: solved.chosen, warnings, worths })),
  ),
  workbook: answering(async (solved: Solved, warnings: readonly Problem[], worth?: readonly CenterWorth[]) =>
    workbookFile(await reportWorkbook(solved.network, resultWithPlans(solved), solved.chosen, warnings, worth)),
  ),
  geoJson: answering(async (solved: Solved) => {
    const chunks = reportGeoJson(solved.network, resultWithPlans(solved), solved.chosen);
    return new Blob(chunks, { type: 'application/geo+json' });
  }),
  networkWorkbook: answering(async (network: Network) => workbookFile(await networkWorkbook(network))),
  template: answering(async () => workbookFile(await asWorkbook(templateSheets()))),
};

export type Jobs = typeof jobs;

expose(jobs);
