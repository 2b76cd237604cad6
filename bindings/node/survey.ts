import { forecast, forecastInSteps } from '../forecast/forecast.js';
import { withWaste } from '../forecast/network.js';
import type { Forecast, ForecastOptions, Person } from '../forecast/types.js';
import { parseFis } from '../fuzzy/parse.js';
import { MOST_FIS_BYTES } from '../fuzzy/read.js';
import type { FuzzySystem } from '../fuzzy/types.js';
import type { Network } from '../network/types.js';
import { csvBytes, csvText, type Row } from '../tables/csv-writer.js';
import type { TableOptions } from '../tables/options.js';
import { writeWhole } from './files.js';
import { fileSource, loadBytes, loadNetworkDraft } from './load.js';

/** `onWarning` hears of the model's and the network's files; the survey's warnings are in its forecast. */
export interface SurveyOptions extends ForecastOptions, TableOptions {
  /** The path of a .fis file, in place of `model`. */
  fis?: string;
}

export async function loadModel(path: string, options?: TableOptions): Promise<FuzzySystem> {
  return parseFis(await loadBytes(path, MOST_FIS_BYTES), options);
}

/** Forecasts from a file of any length. With `peoplePath`, each row's score and type are written there as CSV. */
export async function loadForecast(path: string, options: SurveyOptions = {}, peoplePath?: string): Promise<Forecast> {
  const model = options.fis === undefined ? options.model : await loadModel(options.fis, options);
  if (peoplePath === undefined) return forecast(fileSource(path), { ...options, model });

  const rows: Row[] = [['row', 'hospital', 'period', 'count', 'score', 'type']];
  const onPerson = ({ row, hospital, period, count, score, type }: Person): void =>
    void rows.push([
      row,
      hospital,
      period,
      count,
      score === null ? undefined : Number(score.toPrecision(10)),
      type ?? undefined,
    ]);
  let result!: Forecast;
  async function* chunks(): AsyncGenerator<string> {
    const steps = forecastInSteps(fileSource(path), { ...options, model, onPerson });
    for (let step = await steps.next(); ; step = await steps.next()) {
      yield csvText(rows.splice(0));
      if (step.done) return void (result = step.value);
    }
  }
  await writeWhole(peoplePath, chunks());
  return result;
}

/** The `waste` table, with its header. */
export function wasteRows({ waste }: Forecast): Row[] {
  return [
    ['hospital', 'period', 'kg'],
    ...waste.map(({ hospital, period, kg }) => [hospital, period, kg ?? undefined]),
  ];
}

export async function saveWaste(path: string, forecast: Forecast): Promise<void> {
  await writeWhole(path, csvBytes(wasteRows(forecast)));
}

/** A validated network whose waste is forecast from a survey or from patient counts. */
export async function loadNetworkWithSurvey(
  networkPath: string,
  surveyPath: string,
  options: SurveyOptions = {},
): Promise<{ network: Network; forecast: Forecast }> {
  const forecast = await loadForecast(surveyPath, options);
  const draft = await loadNetworkDraft(networkPath, { ...options, periods: forecast.periods });
  return { network: withWaste(draft, forecast), forecast };
}
