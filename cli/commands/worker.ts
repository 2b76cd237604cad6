import { counted } from '../../bindings/model/format.js';
import { serveQueue } from '../../bindings/research/batch/queue/serve.node.js';
import { WORKERS } from '../../bindings/research/batch/session.node.js';
import { BATCH_FLAGS, checkRanges, printNotice, withoutPasswords } from '../batch-flags.js';
import { defineCommand, EXIT } from '../command.js';
import { interruptSignal } from '../interrupt.js';
import { tell } from '../print.js';

export default defineCommand({
  positionals: '<address>',
  flags: (parser) =>
    withoutPasswords(parser)
      .positional('address', { type: 'string', demandOption: true, describe: 'The Redis server: redis://host:port' })
      .options({
        workers: BATCH_FLAGS.workers,
        lease: { type: 'number', describe: "Seconds of silence before this worker's runs go to another (default 30)" },
      }),
  async run({ address, workers, lease }) {
    checkRanges({ workers: [workers, WORKERS], lease: [lease, { least: 1, most: 3600 }] });
    const served = await serveQueue(address, {
      workers,
      leaseSeconds: lease,
      signal: interruptSignal(),
      onNotice: printNotice,
    });
    tell(`Stopped after ${counted(served, 'run')}.`);
    return EXIT.done;
  },
});
