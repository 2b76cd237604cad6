import type { Algorithm } from '../../bindings/model/result/types.js';
import { toComparison } from '../../bindings/research/study/request.js';
import { loadNetworks } from '../../bindings/research/study/runner.node.js';
import { checkStudyOutputs } from '../../bindings/research/study/save.node.js';
import { ALGORITHMS } from '../../bindings/solve/options.js';
import { compare, EXACT_LIMITS } from '../../bindings/research/study/compare.js';
import { defineCommand } from '../command.js';
import { namingFlags } from '../flags.js';
import { SOLVE_FLAGS } from '../solve-flags.js';
import { DESIGN_FLAGS, namesIn, NETWORKS, runOptions, runStudy, STUDY_FLAGS } from '../study-flags.js';
import { tableFlags, tableOptions } from '../table-flags.js';

export default defineCommand({
  positionals: '<networks..>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('networks', NETWORKS)
      .options({
        algorithms: { type: 'string', describe: `Any of ${ALGORITHMS.join(', ')} (default goa,ts,mgotsa,exact)` },
        ...DESIGN_FLAGS,
        weights: SOLVE_FLAGS.weights,
        'exact-size': {
          type: 'number',
          default: EXACT_LIMITS.size,
          describe: 'exact runs up to this many hospitals × centers × periods',
        },
        'exact-plans': { type: 'number', default: EXACT_LIMITS.plans, describe: "The most plans in exact's front" },
        'exact-time-limit': {
          type: 'number',
          default: EXACT_LIMITS.timeLimit,
          describe: 'Seconds for exact on each network',
        },
        ...STUDY_FLAGS,
      }),
  async run(args) {
    const { seeds, seed, exactSize, exactPlans, exactTimeLimit } = args;
    const own = { algorithms: namesIn<Algorithm>(args.algorithms), seeds, seed, exactSize, exactPlans, exactTimeLimit };
    const options = await runOptions(args);
    const design = namingFlags(() => toComparison({ ...options, ...own }));
    const networks = await loadNetworks(args.networks, tableOptions(args));
    await checkStudyOutputs(args.out, [...args.networks, args.params]);
    return runStudy(args, async (run) => ({ study: await compare({ ...design, networks }, run) }));
  },
});
