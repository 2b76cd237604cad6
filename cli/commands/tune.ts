import type { FullParams } from '../../bindings/model/params.js';
import { PAPER_ALGORITHMS } from '../../bindings/research/batch/options.js';
import { readJsonFile } from '../../bindings/files/load.node.js';
import { loadNetworks } from '../../bindings/research/study/runner.node.js';
import { checkStudyOutputs } from '../../bindings/research/study/save.node.js';
import { parseLevels } from '../../bindings/research/study/levels.js';
import { toTuning } from '../../bindings/research/study/request.js';
import { tune } from '../../bindings/research/study/tune.js';
import { defineCommand } from '../command.js';
import { namingFlags } from '../flags.js';
import { DESIGN_FLAGS, namesIn, NETWORKS, runOptions, runStudy, STUDY_FLAGS } from '../study-flags.js';
import { tableFlags, tableOptions } from '../table-flags.js';

export default defineCommand({
  positionals: '<networks..>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('networks', NETWORKS)
      .options({
        algorithms: { type: 'string', describe: `Any of ${PAPER_ALGORITHMS.join(', ')} (default: all)` },
        levels: { type: 'string', describe: 'A JSON file with the parameters to tune, and three levels for each' },
        ...DESIGN_FLAGS,
        params: { type: 'string', describe: 'A parameter file with the starting values (default: the built-in ones)' },
        ...STUDY_FLAGS,
        out: {
          ...STUDY_FLAGS.out,
          describe: 'Write the parameter file (.json), .csv, .html, or a folder with all; may be repeated',
        },
      }),
  async run(args) {
    const algorithms = namesIn<keyof FullParams>(args.algorithms);
    const levels = args.levels === undefined ? undefined : parseLevels(await readJsonFile(args.levels), args.levels);
    const options = await runOptions(args);
    const design = namingFlags(() => toTuning({ ...options, algorithms, levels, seeds: args.seeds, seed: args.seed }));
    const networks = await loadNetworks(args.networks, tableOptions(args));
    await checkStudyOutputs(args.out, [...args.networks, args.params, args.levels]);
    return runStudy(args, (run) => tune({ ...design, networks }, run));
  },
});
