import { writeWhole } from '../../bindings/files/disk.node.js';
import { loadNetwork } from '../../bindings/files/load.node.js';
import { checkNotInput, saveNetwork } from '../../bindings/files/save.node.js';
import { InputError } from '../../bindings/model/errors.js';
import type { Triple } from '../../bindings/model/network/arrays.js';
import { describeNetwork } from '../../bindings/solve/summary.js';
import { defineCommand, EXIT } from '../command.js';
import { solveOptions } from '../solve-flags.js';
import { tableFlags, tableOptions } from '../table-flags.js';

export default defineCommand({
  positionals: '<from> <to>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('from', { type: 'string', demandOption: true, describe: 'JSON, a folder of CSV files or .xlsx' })
      .positional('to', {
        type: 'string',
        demandOption: true,
        describe: '.json, .xlsx, a folder for CSV files, or .mps',
      })
      .option('weights', { type: 'string', describe: 'For .mps: the weights of cost, risk and CO2 in its objective' }),
  async run(args) {
    const { weights } = await solveOptions({ weights: args.weights });
    if (/\.mps$/i.test(args.to) !== (weights !== undefined)) {
      const cause = weights
        ? 'is only for a model file, whose name ends in .mps'
        : 'is needed for a model file; 1,0,0 minimises cost';
      throw new InputError({ place: '--weights', cause });
    }
    await checkNotInput(args.to, args.from);
    const network = await loadNetwork(args.from, tableOptions(args));
    if (weights) {
      const { networkMps } = await import('../../bindings/solve/exact/mps.js');
      await writeWhole(args.to, await networkMps(network, weights as Triple));
    } else await saveNetwork(args.to, network);
    console.error(`Wrote ${args.to} (${describeNetwork(network)})`);
    return EXIT.done;
  },
});
