import { loadNetwork, loadResult } from '../../bindings/files/load.node.js';
import { findPlan } from '../../bindings/files/report/sheets.js';
import { explain } from '../../bindings/solve/explain/index.js';
import { toSettings } from '../../bindings/solve/options.js';
import { summarise } from '../../bindings/solve/summary.js';
import { defineCommand, EXIT_OF_STATUS } from '../command.js';
import { namingFlags } from '../flags.js';
import { printChunks } from '../print.js';
import { SOLVE_FLAGS } from '../solve-flags.js';
import { planningOptions, tableFlags } from '../table-flags.js';

export default defineCommand({
  positionals: '<network> <result>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('network', { type: 'string', demandOption: true, describe: 'JSON, a folder of CSV files or .xlsx' })
      .positional('result', { type: 'string', demandOption: true, describe: 'What solve --out wrote' })
      .options({
        plan: { type: 'string', describe: 'Its number from 1, or cheapest, safest or cleanest (default recommended)' },
        json: { type: 'boolean', describe: 'Print the explanation as JSON' },
        threads: SOLVE_FLAGS.threads,
        'time-limit': { type: 'number', describe: 'With scenarios: seconds for the solves that measure the hedge' },
      }),
  async run(args) {
    const effort = { threads: args.threads, timeLimit: args.timeLimit };
    namingFlags(() => toSettings(effort));
    const network = await loadNetwork(args.network, planningOptions(args));
    const result = await loadResult(args.result);
    const plan = args.plan === undefined ? undefined : findPlan(result, args.plan);
    const explanation = await explain(network, result, { ...effort, plan });
    await printChunks([args.json ? JSON.stringify(explanation) : summarise(network, result, explanation, true), '\n']);
    return EXIT_OF_STATUS[result.status];
  },
});
