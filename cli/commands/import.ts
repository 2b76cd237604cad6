import { describeProblem, InputError } from '../../bindings/model/errors.js';
import { counted, formatNumber, quoted } from '../../bindings/model/format.js';
import { loadBytes } from '../../bindings/files/load.node.js';
import { checkOutputs } from '../../bindings/files/outputs.node.js';
import { saveTable } from '../../bindings/files/save.node.js';
import { csvText } from '../../bindings/files/tables/csv-writer.js';
import { importList } from '../../bindings/files/import/index.js';
import { IMPORTABLE } from '../../bindings/files/import/mapping.js';
import { conditionsOf, pairsOf } from '../../bindings/files/tables/pairs.js';
import { defineCommand, EXIT } from '../command.js';
import { typedNumber } from '../flags.js';
import { printChunks, tell } from '../print.js';
import { REPEATED, tableFlags, tableOptions } from '../table-flags.js';

const SHORTHANDS = ['id', 'name', 'lat', 'lon', 'point'] as const;

function factor(text: string): number {
  if (typedNumber(text) > 0) return typedNumber(text);
  throw new InputError({ place: '--scale', cause: `must be a number above 0, not ${quoted(text)}` });
}

export default defineCommand({
  positionals: '<table> <list>',
  flags: (parser) =>
    tableFlags(parser)
      .positional('table', { choices: IMPORTABLE, demandOption: true, describe: 'The table to make' })
      .positional('list', { type: 'string', demandOption: true, describe: 'A CSV file, a workbook or GeoJSON points' })
      .options({
        id: { type: 'string', describe: 'The column of ids' },
        name: { type: 'string', describe: 'The column of names' },
        lat: { type: 'string', describe: 'The column of latitudes' },
        lon: { type: 'string', describe: 'The column of longitudes' },
        point: { type: 'string', describe: 'The column with both, as "POINT (lon lat)" or "lat, lon"' },
        column: { ...REPEATED, describe: 'FIELD=COLUMN: the column of any other field; A+B adds or joins two' },
        scale: { ...REPEATED, describe: 'FIELD=FACTOR: multiplies that column, as from beds to kg' },
        set: { ...REPEATED, describe: 'FIELD=VALUE: for every row, or where its column is blank or unknown' },
        where: {
          ...REPEATED,
          describe: 'COLUMN=VALUE or COLUMN!=VALUE: takes only such rows; repeat it for more values or columns',
        },
        missing: { ...REPEATED, describe: 'A text that stands for "unknown", besides -999, N/A and the like' },
        out: { type: 'string', describe: 'The .csv or .xlsx file to write; standard output by default' },
      }),
  async run(args) {
    await checkOutputs([args.out], [args.list]);
    const named = SHORTHANDS.flatMap((field) => (args[field] === undefined ? [] : `${field}=${args[field]}`));
    const mapping = {
      columns: pairsOf('--column', [...named, ...(args.column ?? [])]),
      set: pairsOf('--set', args.set),
      scale: pairsOf('--scale', args.scale).map(([field, text]) => [field, factor(text)] as const),
      where: conditionsOf(args.where),
      missing: args.missing ?? [],
    };
    const { sheet, skipped, filtered } = await importList(
      await loadBytes(args.list),
      args.table,
      mapping,
      tableOptions(args),
    );
    for (const problem of skipped) tell(`Skipped ${describeProblem(problem)}`);
    const rest = `${counted(skipped.length, 'row')} skipped${filtered > 0 ? `, ${formatNumber(filtered)} left out by --where` : ''}`;
    if (sheet.rows.length === 0) throw new InputError({ place: args.list, cause: `has no row to use: ${rest}` });
    if (args.out) await saveTable(args.out, sheet);
    else await printChunks([csvText([sheet.columns.map(({ name }) => name), ...sheet.rows])]);
    tell(`${counted(sheet.rows.length, args.table === 'waste' ? 'row' : args.table.slice(0, -1))} written, ${rest}`);
    return EXIT.done;
  },
});
