import type { NetworkSource, Runner } from '../batch/types.js';
import { InputError, type Problem } from '../../model/errors.js';
import type { TableOptions } from '../../files/tables/options.js';
import { fileNetwork, shortNames } from '../batch/manifest.node.js';
import { describeFailures } from '../batch/report.node.js';
import { runBatch } from '../batch/run.node.js';
import { withSession, type SessionOptions } from '../batch/session.node.js';

/** Reads every network before a study begins, and reports the problems of all at once. */
export async function loadNetworks(paths: readonly string[], options: TableOptions = {}): Promise<NetworkSource[]> {
  const names = shortNames(paths);
  const networks = paths.map((path, i) => fileNetwork(names[i], path, options));
  const problems: Problem[] = [];
  for (const [i, { name, load }] of networks.entries()) {
    if (names.indexOf(name) < i) problems.push({ place: paths[i], cause: 'is given more than once' });
    try {
      await load();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return networks;
}

/** Gives a study a Runner on a batch session. A study needs all its runs: if any fails, the Runner throws. */
export function withRunner<Value>(options: SessionOptions, study: (run: Runner) => Promise<Value>): Promise<Value> {
  return withSession(options, (session) =>
    study(async (grids) => {
      const runs = await runBatch(grids, session);
      options.signal?.throwIfAborted();
      const failed = runs.flat().filter(({ failure }) => failure);
      if (failed.some(({ failure }) => !failure!.badInput)) throw new Error(describeFailures(failed));
      if (failed.length > 0) throw new InputError({ place: '', cause: describeFailures(failed) });
      // Equal runs share a record, which bears the labels of the first.
      return runs.map((own) =>
        own.map(({ key, network, scenario, algorithm }) => ({
          ...session.store.get(key!),
          network,
          scenario,
          algorithm,
        })),
      );
    }),
  );
}
