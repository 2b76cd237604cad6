import { writeWhole } from '../../bindings/files/disk.node.js';
import { loadNetwork } from '../../bindings/files/load.node.js';
import { checkNotInput, saveNetwork } from '../../bindings/files/save.node.js';
import { InputError } from '../../bindings/model/errors.js';
import type { Triple } from '../../bindings/model/network/arrays.js';
import { networkOf } from '../../bindings/model/result/check.js';
import { describeNetwork } from '../../bindings/solve/summary.js';
import { defineCommand, EXIT } from '../command.js';
import { tell } from '../print.js';
import { blamingFlags, LIMIT_FLAGS, RULE_FLAGS, ruleFlags } from '../rule-flags.js';
import { solveOptions } from '../solve-flags.js';
import { tableFlags, tableOptions } from '../table-flags.js';

export default defineCommand({
  positionals: '<from> <to>',
  flags: (parser) =>
    ruleFlags(tableFlags(parser), RULE_FLAGS, LIMIT_FLAGS)
      .positional('from', { type: 'string', demandOption: true, describe: 'JSON, a folder of CSV files or .xlsx' })
      .positional('to', {
        type: 'string',
        demandOption: true,
        describe: '.json, .xlsx, a folder for CSV files, or .mps',
      })
      .option('weights', { type: 'string', describe: 'For .mps: the weights of cost, risk and CO2 in its objective' }),
  async run(args) {
    const { weights, rules, limits } = await solveOptions(args);
    if (!/\.mps$/i.test(args.to)) {
      const stray = ['weights', ...Object.keys(LIMIT_FLAGS)].filter((flag) => flag in args);
      const cause = 'is only for a model file, whose name ends in .mps';
      if (stray.length > 0) throw new InputError(stray.map((flag) => ({ place: `--${flag}`, cause })));
    } else if (!weights) {
      throw new InputError({ place: '--weights', cause: 'is needed for a model file; 1,0,0 minimises cost' });
    }
    await checkNotInput(args.to, args.from);
    const given = await loadNetwork(args.from, tableOptions(args));
    const network = await blamingFlags({ rules }, () => networkOf(given, { rules }));
    if (weights) {
      const { networkMps } = await import('../../bindings/solve/exact/mps.js');
      await writeWhole(args.to, await networkMps(network, weights as Triple, limits));
    } else await saveNetwork(args.to, network);
    tell(`Wrote ${args.to} (${describeNetwork(network)})`);
    return EXIT.done;
  },
});
