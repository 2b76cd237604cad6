import { generateNetwork, PRESETS, type Preset } from '../../bindings/research/generate/index.js';
import { InputError } from '../../bindings/model/errors.js';
import { saveNetwork, saveTemplate } from '../../bindings/files/save.node.js';
import { printable } from '../../bindings/model/format.js';
import { describeNetwork } from '../../bindings/solve/summary.js';
import { defineCommand, EXIT } from '../command.js';
import { namingFlags } from '../flags.js';
import { print, printChunks, tell } from '../print.js';

const SIZE = { type: 'number', group: "In place of the preset's sizes:" } as const;

export default defineCommand({
  positionals: '[preset]',
  flags: (parser) =>
    parser
      .positional('preset', {
        type: 'string',
        choices: [...Object.keys(PRESETS), 'template'],
        describe: 'The sizes (default small), or template for empty tables to fill in',
      })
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
    if (args.preset === 'template') {
      const stray = Object.keys(args).filter((key) => /^[a-z-]+$/.test(key) && key !== 'preset' && key !== 'out');
      if (stray.length > 0)
        throw new InputError(
          stray.map((key) => ({ place: `--${key}`, cause: 'does not apply to a template, which is empty' })),
        );
      if (args.out === undefined)
        throw new InputError({ place: '--out', cause: 'is needed for a template: an .xlsx file or a new folder' });
      await saveTemplate(args.out);
      print(`Wrote empty tables to ${printable(args.out)}. The table "help" says how to fill them in.`);
      return EXIT.done;
    }
    const network = namingFlags(() => generateNetwork({ ...args, preset: args.preset as Preset | undefined }));
    if (args.out === undefined) {
      await printChunks([JSON.stringify(network), '\n']);
    } else {
      await saveNetwork(args.out, network);
      print(describeNetwork(network));
      if (args.preset === undefined && /\.xlsx$/i.test(args.out))
        tell(
          'All its figures are synthetic. For empty tables to fill in, run: medwaste generate template --out FILE.xlsx',
        );
    }
    return EXIT.done;
  },
});
