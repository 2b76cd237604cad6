import { PAPER_ALGORITHMS } from '../../bindings/research/batch/options.js';
import { loadNetworks } from '../../bindings/research/study/runner.node.js';
import { checkStudyOutputs } from '../../bindings/research/study/save.node.js';
import { ALGORITHMS } from '../../bindings/solve/options.js';
import { compare, EXACT_LIMITS } from '../../bindings/research/study/compare.js';
import { checkRanges } from '../batch-flags.js';
import { defineCommand } from '../command.js';
import { SOLVE_FLAGS } from '../solve-flags.js';
import { algorithmsOf, DESIGN_FLAGS, NETWORKS, runOptions, runStudy, seedsOf, STUDY_FLAGS } from '../study-flags.js';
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
    const exact = { size: args.exactSize, plans: args.exactPlans, timeLimit: args.exactTimeLimit };
    checkRanges({
      'exact-size': [exact.size, { least: 0, most: 500_000 }],
      'exact-plans': [exact.plans, { least: 1, most: 10_000, whole: true }],
      'exact-time-limit': [exact.timeLimit, { least: 0.001, most: 1e6 }],
    });
    const algorithms = algorithmsOf(args.algorithms, ALGORITHMS, [...PAPER_ALGORITHMS, 'exact']);
    const design = { algorithms, exact, seeds: seedsOf(args), options: await runOptions(args) };
    const networks = await loadNetworks(args.networks, tableOptions(args));
    await checkStudyOutputs(args.out, [...args.networks, args.params]);
    return runStudy(args, async (run) => ({ study: await compare({ ...design, networks }, run) }));
  },
});
