import { join } from 'node:path';
import { printable } from '../../bindings/model/format.js';
import { loadManifest } from '../../bindings/research/batch/manifest.node.js';
import { describeBatch, describeFailures, runToFolder } from '../../bindings/research/batch/report.node.js';
import { BATCH_FLAGS, inView, withoutPasswords } from '../batch-flags.js';
import { defineCommand, EXIT } from '../command.js';
import { print, tell } from '../print.js';
import { tableFlags, tableOptions } from '../table-flags.js';

export default defineCommand({
  positionals: '<manifest>',
  flags: (parser) =>
    tableFlags(withoutPasswords(parser))
      .positional('manifest', {
        type: 'string',
        demandOption: true,
        describe: 'JSON: networks, algorithms, seeds, variations',
      })
      .options({
        out: { type: 'string', demandOption: true, describe: 'The folder that stores the runs' },
        ...BATCH_FLAGS,
      }),
  async run(args) {
    const grid = await loadManifest(args.manifest, tableOptions(args));
    const report = await inView(args, (session) => runToFolder(grid, { ...session, folder: args.out }));
    const { failed, unfinished, overflowing, outsideLimits } = report;
    print(`${describeBatch(report)}\nA row for each is in ${printable(join(args.out, 'runs.csv'))}`);
    if (failed.length > 0) tell(describeFailures(failed));
    if (unfinished > 0) {
      tell('Stopped. The same command resumes.');
      return EXIT.interrupted;
    }
    if (failed.length > 0) return failed.every(({ failure }) => failure?.badInput) ? EXIT.badInput : EXIT.fault;
    if (outsideLimits > 0) return EXIT.outsideLimits;
    return overflowing > 0 ? EXIT.overflow : EXIT.done;
  },
});
