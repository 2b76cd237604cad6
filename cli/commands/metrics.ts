import { measureFiles, metricsText } from '../../bindings/research/metrics/load.node.js';
import { defineCommand, EXIT } from '../command.js';
import { typedNumber } from '../flags.js';
import { print } from '../print.js';
import { tableFlags, tableOptions } from '../table-flags.js';

const names = (list?: string): string[] | undefined => list?.split(',').map((name) => name.trim());

export default defineCommand({
  positionals: '<files..>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('files', {
        type: 'string',
        array: true,
        demandOption: true,
        describe: 'Results, or tables of points',
      })
      .options({
        reference: { type: 'string', describe: "The hypervolume's reference point, in the objectives' units: 1,2,3" },
        'reference-front': { type: 'string', describe: 'A result or a table of points to measure IGD+ from' },
        columns: { type: 'string', describe: 'The objectives, by name or number: cost,risk' },
        maximize: {
          type: 'string',
          alias: 'maximise',
          describe: 'The objectives of which more is better, by name or column number',
        },
        by: {
          type: 'string',
          describe: 'The columns that tell fronts apart (default: algorithm, run, seed and the like)',
        },
        pool: { type: 'boolean', conflicts: 'by', describe: 'Take all rows of a table as one front' },
        json: { type: 'boolean', describe: 'Print JSON: an object for one front, a list for several' },
      }),
  async run(args) {
    const metrics = await measureFiles(args.files, {
      ...tableOptions(args),
      reference: args.reference?.split(',').map(typedNumber),
      referenceFront: args.referenceFront,
      columns: names(args.columns),
      maximize: names(args.maximize),
      by: args.pool ? [] : names(args.by),
    });
    if (args.json) print(JSON.stringify(metrics.length > 1 ? metrics : { ...metrics[0], file: undefined }));
    else print(metricsText(metrics));
    return EXIT.done;
  },
});
