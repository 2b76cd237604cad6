import { extname } from 'node:path';
import { InputError } from '../../bindings/model/errors.js';
import type { NetworkOptions } from '../../bindings/files/network/draft.js';
import type { Network } from '../../bindings/model/network/types.js';
import { writeWhole } from '../../bindings/files/disk.node.js';
import { loadNetwork } from '../../bindings/files/load.node.js';
import { checkOutputs } from '../../bindings/files/outputs.node.js';
import { resultJson } from '../../bindings/model/result/json.js';
import { describeProgress, notices } from '../../bindings/solve/summary.js';
import type { Result } from '../../bindings/model/result/types.js';
import type { Progress, SolveOptions } from '../../bindings/solve/options.js';
import { solveLazily } from '../../bindings/solve/solve.js';
import { defineCommand, EXIT_OF_STATUS } from '../command.js';
import { FORECAST_FLAGS, forecastFlags, forecastOptions, type ForecastFlags } from '../forecast-flags.js';
import { interruptSignal } from '../interrupt.js';
import { print, printChunks, tell, terminalOf } from '../print.js';
import { progressBar } from '../progress.js';
import { blamingFlags } from '../rule-flags.js';
import { solveFlags, solveOptions } from '../solve-flags.js';
import { planningOptions, tableFlags, type TableFlags } from '../table-flags.js';

interface Inputs extends TableFlags, ForecastFlags {
  network: string;
  survey?: string;
  saveNetwork?: string;
}

function checkFormats({ out, report }: { out?: string; report?: string }): void {
  if (out !== undefined && /^\.(xlsx?|html?|csv|geojson)$/i.test(extname(out))) {
    throw new InputError({ place: '--out', cause: 'writes JSON; for a page, a workbook or GeoJSON, use --report' });
  }
  if (report !== undefined && !/^\.(xlsx|html|geojson)$/i.test(extname(report))) {
    throw new InputError({ place: '--report', cause: 'must end in .html or .xlsx or .geojson' });
  }
}

/** The network, with its waste forecast from the survey if there is one, and that forecast's summary. */
async function readInputs(args: Inputs, reading: NetworkOptions): Promise<{ network: Network; preface?: string }> {
  if (args.survey === undefined) {
    const stray = [...Object.keys(FORECAST_FLAGS), 'save-network'].filter((flag) => flag in args);
    if (stray.length > 0) throw new InputError(stray.map((flag) => ({ place: `--${flag}`, cause: 'needs --survey' })));
    return { network: await loadNetwork(args.network, reading) };
  }
  const { loadNetworkWithSurvey } = await import('../../bindings/forecast/survey.node.js');
  const { summarizeForecast } = await import('../../bindings/forecast/summary.js');
  const { saveNetwork } = await import('../../bindings/files/save.node.js');
  const options = { ...reading, ...forecastOptions(args) };
  const { network, forecast } = await loadNetworkWithSurvey(args.network, args.survey, options);
  if (args.saveNetwork !== undefined) await saveNetwork(args.saveNetwork, network);
  return { network, preface: summarizeForecast(forecast) };
}

async function solveInView(network: Network, options: SolveOptions): Promise<Result> {
  const bar = progressBar('Solving');
  const show = (progress: Progress): void => bar.update(progress.fraction, describeProgress(progress, options.weights));
  const onProgress = terminalOf('stderr') ? show : undefined;
  return solveLazily(network, { ...options, signal: interruptSignal(), onProgress }).finally(bar.close);
}

export default defineCommand({
  positionals: '<network>',
  flags: (parser) =>
    tableFlags(forecastFlags(solveFlags(parser)))
      .positional('network', { type: 'string', demandOption: true, describe: 'JSON, a folder of CSV files or .xlsx' })
      .options({
        out: { type: 'string', describe: 'Write the result to this JSON file' },
        json: { type: 'boolean', describe: 'Print the result in place of the summary' },
        report: { type: 'string', describe: 'Write the plans as a page (.html), a workbook (.xlsx) or .geojson' },
        survey: { type: 'string', group: 'Forecast:', describe: 'Forecast the waste from symptoms or patient counts' },
        'save-network': { type: 'string', group: 'Forecast:', describe: 'Write the network with that waste' },
      }),
  async run(args) {
    const options = await solveOptions(args);
    checkFormats(args);
    const inputs = [args.network, args.survey, args.fis, args.params, args.keep];
    await checkOutputs([args.out, args.report, args.saveNetwork], inputs);
    const reading = planningOptions(args);
    const { network, preface } = await readInputs(args, reading);
    if (/\.geojson$/i.test(args.report ?? '')) {
      (await import('../../bindings/files/report/geojson.js')).needCoordinates(network);
    }
    const result = await blamingFlags(options, () => solveInView(network, options));

    const signal = interruptSignal();
    if (args.out !== undefined) await writeWhole(args.out, resultJson(result));
    if (args.json) {
      await printChunks(resultJson(result));
      for (const notice of notices(network, result, options.timeLimit)) tell(notice);
    } else {
      const { briefing } = await import('../../bindings/solve/briefing.js');
      const summary = await briefing(network, result, { ...options, signal });
      print([preface?.trimEnd(), summary].filter(Boolean).join('\n\n'));
    }
    if (args.report !== undefined && result.unmet) tell('With no plan, no report is written.');
    else if (args.report !== undefined) {
      const { saveReport } = await import('../../bindings/files/report/save.node.js');
      await saveReport(args.report, network, result, undefined, reading.warnings);
    }
    return EXIT_OF_STATUS[result.status];
  },
});
