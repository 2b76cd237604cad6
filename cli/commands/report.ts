import { loadNetwork, loadResult } from '../../bindings/files/load.node.js';
import { REPORT_EXTENSIONS, saveReport } from '../../bindings/files/report/save.node.js';
import { checkOutputs } from '../../bindings/files/outputs.node.js';
import { formOf } from '../../bindings/files/save.node.js';
import { findPlan } from '../../bindings/files/report/sheets.js';
import { defineCommand, EXIT } from '../command.js';
import { tell } from '../print.js';
import { planningOptions, tableFlags } from '../table-flags.js';

export default defineCommand({
  positionals: '<network> <result>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('network', { type: 'string', demandOption: true, describe: 'JSON, a folder of CSV files or .xlsx' })
      .positional('result', { type: 'string', demandOption: true, describe: 'What solve --out wrote' })
      .option('out', {
        type: 'string',
        demandOption: true,
        describe: '.html, .xlsx, .geojson or a folder for CSV files',
      })
      .option('plan', {
        type: 'string',
        default: 'recommended',
        describe: 'The plan to detail: its number from 1, or cheapest, safest or cleanest',
      }),
  async run(args) {
    if ((await formOf(args.out, ...REPORT_EXTENSIONS)) !== 'folder')
      await checkOutputs([args.out], [args.network, args.result]);
    const options = planningOptions(args);
    const network = await loadNetwork(args.network, options);
    const result = await loadResult(args.result);
    const plan = findPlan(result, args.plan);
    await saveReport(args.out, network, result, plan, options.warnings);
    tell(`Wrote plan ${plan + 1} of ${result.plans.length} to ${args.out}`);
    if (result.status === 'ok') return EXIT.done;
    tell('The plans leave overflow. A page or a workbook says where, and why.');
    return EXIT.overflow;
  },
});
