import { InputError } from '../model/errors.js';
import { forecast, forecastInSteps } from './forecast.js';
import { withWaste } from './network.js';
import { PEOPLE_HEADER, peopleCsv } from './people.js';
import { lengthMismatch } from './projection/network.js';
import type { Forecast, ForecastOptions, Horizon, Person } from './types.js';
import { parseFis } from './fuzzy/parse.js';
import { MOST_FIS_BYTES } from './fuzzy/read.js';
import type { FuzzySystem } from './fuzzy/types.js';
import type { Network } from '../model/network/types.js';
import type { NetworkOptions } from '../files/network/draft.js';
import type { TableOptions } from '../files/tables/options.js';
import { writeWhole } from '../files/disk.node.js';
import { fileSource, loadBytes, loadNetwork, loadNetworkDraft } from '../files/load.node.js';

/** `onWarning` hears of the model's and the network's files; the survey's warnings are in its forecast. */
export interface SurveyOptions extends ForecastOptions, NetworkOptions {
  /** The path of a .fis file, in place of `model`. */
  fis?: string;
}

/** Rows that are streamed are always CSV, which no other extension should hide. */
export function checkCsvName(path: string | undefined): void {
  if (path && /\.(?:xls[xm]?|ods|json)$/i.test(path))
    throw new InputError({ place: path, cause: 'is written as CSV, so end its name in .csv' });
}

export async function loadModel(path: string, options?: TableOptions): Promise<FuzzySystem> {
  return parseFis(await loadBytes(path, MOST_FIS_BYTES), options);
}

/** Forecasts from a file of any length. With `peoplePath`, each row's score and type are written there as CSV. */
export async function loadForecast(path: string, options: SurveyOptions = {}, peoplePath?: string): Promise<Forecast> {
  const model = options.fis === undefined ? options.model : await loadModel(options.fis, options);
  if (peoplePath === undefined) return forecast(fileSource(path), { ...options, model });

  const people: Person[] = [];
  const steps = forecastInSteps(fileSource(path), { ...options, model, onPerson: (person) => people.push(person) });
  let result: Forecast | undefined;
  async function* chunks(): AsyncGenerator<string> {
    for (let first = true; !result; first = false) {
      const step = await steps.next();
      if (step.done) result = step.value;
      const text = peopleCsv(people.splice(0));
      // Excel needs a byte-order mark to read more than ASCII.
      yield first ? `${/[^\0-~]/.test(text) ? '\ufeff' : ''}${PEOPLE_HEADER}${text}` : text;
    }
  }
  await writeWhole(peoplePath, chunks());
  return result!;
}

/** Tables tell their own periods in a waste table, which a forecast replaces unread. It need not be valid. */
async function mismatchOfTables(path: string, horizon: Horizon, options: TableOptions): Promise<string | undefined> {
  if (/\.json$/i.test(path)) return undefined;
  try {
    return lengthMismatch(await loadNetwork(path, { ...options, onWarning: undefined }), horizon);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A validated network whose waste is forecast from a survey or from patient counts. `onWarning` hears of both. */
export async function loadNetworkWithSurvey(
  networkPath: string,
  surveyPath: string,
  options: SurveyOptions = {},
): Promise<{ network: Network; forecast: Forecast }> {
  const forecast = await loadForecast(surveyPath, options);
  // They may explain why the network does not fit the forecast.
  for (const warning of forecast.warnings) options.onWarning?.(warning);
  const { periods, days } = forecast.horizon ?? forecast;
  const draft = await loadNetworkDraft(networkPath, { ...options, periods, periodDays: days });
  const network = withWaste(draft, forecast, options);
  const mismatch = forecast.horizon && (await mismatchOfTables(networkPath, forecast.horizon, options));
  if (mismatch) {
    const cause = `${mismatch}; check that its capacities and operating costs are right for the projected periods`;
    options.onWarning?.({ place: forecast.source, cause });
  }
  return { network, forecast };
}
