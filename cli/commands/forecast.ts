import { InputError } from '../../bindings/model/errors.js';
import { scenariosSheet, wasteSheet } from '../../bindings/forecast/sheets.js';
import { summarizeForecast } from '../../bindings/forecast/summary.js';
import { checkOutputs } from '../../bindings/files/outputs.node.js';
import { saveTable } from '../../bindings/files/save.node.js';
import { checkCsvName, loadForecast } from '../../bindings/forecast/survey.node.js';
import { csvText } from '../../bindings/files/tables/csv-writer.js';
import { defineCommand, EXIT } from '../command.js';
import { forecastFlags, forecastOptions } from '../forecast-flags.js';
import { print, printChunks, tell } from '../print.js';
import { tableFlags, tableOptions } from '../table-flags.js';

export default defineCommand({
  positionals: '<table>',
  flags: (parser) =>
    tableFlags(forecastFlags(parser))
      .positional('table', { type: 'string', demandOption: true, describe: 'A survey or patient counts: CSV or .xlsx' })
      .options({
        out: { type: 'string', describe: 'Write the waste table here (CSV or .xlsx), and print the summary instead' },
        json: { type: 'boolean', describe: 'Print the whole forecast as JSON' },
        probabilities: { type: 'string', describe: 'With --scenarios: write the scenarios table to this CSV file' },
        people: { type: 'string', describe: "Write each row's score and type to this CSV file" },
        explain: { type: 'number', describe: 'Show the strongest rules behind this row (the header is row 1)' },
      }),
  async run(args) {
    const options = { ...tableOptions(args), ...forecastOptions(args) };
    [args.people, args.probabilities].forEach(checkCsvName);
    if (args.probabilities !== undefined && args.scenarios === undefined)
      throw new InputError({ place: '--probabilities', cause: 'needs --scenarios' });
    await checkOutputs([args.out, args.probabilities, args.people], [args.table, args.fis]);
    const forecast = await loadForecast(args.table, options, args.people);
    for (const warning of forecast.warnings) options.onWarning?.(warning);
    const waste = wasteSheet(forecast);
    if (args.out !== undefined) await saveTable(args.out, waste);
    if (args.probabilities !== undefined) await saveTable(args.probabilities, scenariosSheet(forecast));

    if (args.json) await printChunks([`${JSON.stringify(forecast)}\n`]);
    else if (args.out !== undefined) print(summarizeForecast(forecast));
    else {
      await printChunks([csvText([waste.columns.map(({ name }) => name), ...waste.rows])]);
      tell(summarizeForecast(forecast));
    }
    return EXIT.done;
  },
});
