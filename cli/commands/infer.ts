import { inferTable } from '../../bindings/forecast/fuzzy/infer.js';
import { writeWhole } from '../../bindings/files/disk.node.js';
import { fileSource } from '../../bindings/files/load.node.js';
import { checkOutputs } from '../../bindings/files/outputs.node.js';
import { checkCsvName, loadModel } from '../../bindings/forecast/survey.node.js';
import { defineCommand, EXIT } from '../command.js';
import { FORECAST_FLAGS } from '../forecast-flags.js';
import { printChunks } from '../print.js';
import { tableFlags, tableOptions } from '../table-flags.js';

export default defineCommand({
  positionals: '<model> <rows>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('model', { type: 'string', demandOption: true, describe: 'A Mamdani system as a MATLAB .fis file' })
      .positional('rows', {
        type: 'string',
        demandOption: true,
        describe: 'CSV or .xlsx, with a column for each input',
      })
      .options({
        out: { type: 'string', describe: 'Write the CSV here instead of printing it' },
        'with-inputs': { type: 'boolean', describe: 'Start each row with its inputs' },
        centroid: FORECAST_FLAGS.centroid,
      }),
  async run(args) {
    const options = { ...tableOptions(args), centroid: args.centroid, withInputs: args.withInputs };
    checkCsvName(args.out);
    await checkOutputs([args.out], [args.model, args.rows]);
    const chunks = await inferTable(await loadModel(args.model, options), fileSource(args.rows), options);
    await (args.out === undefined ? printChunks(chunks) : writeWhole(args.out, chunks));
    return EXIT.done;
  },
});
