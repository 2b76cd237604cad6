import type { NetworkSource, Runner } from '../batch/types.js';
import { InputError, type Problem } from '../../model/errors.js';
import type { Network } from '../../model/network/types.js';
import type { TableOptions } from '../../files/tables/options.js';
import { fileNetwork, givenNetwork, shortNames } from '../batch/manifest.node.js';
import { describeFailures } from '../batch/report.node.js';
import { runGrids } from '../batch/run.node.js';
import { withSession, type SessionOptions } from '../batch/session.node.js';

/** A path is named by its file; an object by its `name`, or by its number where that would not tell two apart. */
function sourcesOf(given: readonly (Network | string)[], options: TableOptions): NetworkSource[] {
  const own = given.map((network) => (network as Network | null)?.name);
  const names = own.map((name, i) => (name && own.indexOf(name) === own.lastIndexOf(name) ? name : `network ${i + 1}`));
  const paths = given.filter((network) => typeof network === 'string');
  const ofPaths = shortNames(paths, names);
  return given.map((network, i) =>
    typeof network === 'string'
      ? fileNetwork(ofPaths.shift()!, network, options)
      : givenNetwork(String(names[i]), network),
  );
}

/** Reads every network before a study begins, and reports the problems of all at once. */
export async function loadNetworks(
  given: readonly (Network | string)[],
  options: TableOptions = {},
): Promise<NetworkSource[]> {
  if (!Array.isArray(given) || given.length === 0) {
    throw new InputError({ place: 'networks', cause: 'must be a list of one or more networks or paths' });
  }
  const networks = sourcesOf(given, options);
  const problems: Problem[] = [];
  for (const [i, { name, load }] of networks.entries()) {
    const place = typeof given[i] === 'string' ? given[i] : name;
    if (networks.findIndex((other) => other.name === name) < i)
      problems.push({ place, cause: 'is given more than once' });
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
      const runs = await runGrids(grids, session);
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
