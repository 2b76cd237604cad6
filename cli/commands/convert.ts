import { loadNetwork } from '../../bindings/files/load.node.js';
import { checkNotInput, saveNetwork } from '../../bindings/files/save.node.js';
import { describeNetwork } from '../../bindings/solve/summary.js';
import { defineCommand, EXIT } from '../command.js';
import { tableFlags, tableOptions } from '../table-flags.js';

export default defineCommand({
  positionals: '<from> <to>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('from', { type: 'string', demandOption: true, describe: 'JSON, a folder of CSV files or .xlsx' })
      .positional('to', { type: 'string', demandOption: true, describe: '.json, .xlsx or a folder for CSV files' }),
  async run(args) {
    await checkNotInput(args.to, args.from);
    const network = await loadNetwork(args.from, tableOptions(args));
    await saveNetwork(args.to, network);
    console.error(`Wrote ${args.to} (${describeNetwork(network)})`);
    return EXIT.done;
  },
});
