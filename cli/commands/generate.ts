import { generateNetwork, PRESETS, type Preset } from '../../bindings/research/generate/index.js';
import { saveNetwork } from '../../bindings/files/save.node.js';
import { describeNetwork } from '../../bindings/solve/summary.js';
import { defineCommand, EXIT } from '../command.js';
import { namingFlags } from '../flags.js';
import { printChunks } from '../print.js';

const SIZE = { type: 'number', group: "In place of the preset's sizes:" } as const;

export default defineCommand({
  positionals: '[preset]',
  flags: (parser) =>
    parser
      .positional('preset', { type: 'string', choices: Object.keys(PRESETS), describe: 'The sizes (default small)' })
      .options({
        out: { type: 'string', describe: 'A .json or .xlsx file, or a folder for CSV files (default: print JSON)' },
        seed: { type: 'number', describe: 'The same seed and sizes give the same network (default 1)' },
        hospitals: { ...SIZE, describe: 'Hospitals' },
        centers: { ...SIZE, describe: 'Treatment centers, existing and temporary together' },
        existing: { ...SIZE, describe: 'How many of the centers exist already' },
        landfills: { ...SIZE, describe: 'Landfills' },
        periods: { ...SIZE, describe: 'Periods' },
        'capacity-ratio': { type: 'number', describe: "All capacity over the worst period's waste (default 2)" },
        'storage-ratio': { type: 'number', describe: "Storage over a calm period's waste (default 0.25)" },
        'closed-share': { type: 'number', describe: 'The share of links that are closed (default 0)' },
      }),
  async run(args) {
    const network = namingFlags(() => generateNetwork({ ...args, preset: args.preset as Preset | undefined }));
    if (args.out === undefined) {
      await printChunks([JSON.stringify(network), '\n']);
    } else {
      await saveNetwork(args.out, network);
      console.log(describeNetwork(network));
    }
    return EXIT.done;
  },
});
