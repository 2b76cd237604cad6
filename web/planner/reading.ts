import type { Problem } from '../../bindings/model/errors.js';
import { forecast, parseFis, withWaste } from '../../bindings/forecast/index.js';
import { lengthMismatch } from '../../bindings/forecast/projection/network.js';
import type { Forecast, ForecastOptions, Horizon } from '../../bindings/forecast/types.js';
import type { Network } from '../../bindings/model/network/types.js';
import { readNetwork, readNetworkDraft } from '../../bindings/files/index.js';
import type { NetworkDraft } from '../../bindings/files/network/draft.js';
import type { NamedBytes, TableOptions } from '../../bindings/files/tables/options.js';
import { columnsOf, conditionsOf } from '../../bindings/files/tables/pairs.js';
import { unlessBroken } from './roles.js';

export interface ReadRequest {
  /** Empty for a network that the page holds already. */
  network: NamedBytes[];
  /** Whether that network was made or edited in the page. */
  isEdited?: boolean;
  survey?: NamedBytes;
  /** A .fis file to use in place of the default model. */
  model?: NamedBytes;
  tableOptions: TableOptions;
  /** With the columns and conditions as they are typed. */
  forecastOptions: Omit<ForecastOptions, 'columns' | 'where'> & Record<'columns' | 'where', string[]>;
}

export interface Reading {
  network: Network;
  warnings: Problem[];
  forecast?: Forecast;
}

/** Tables tell the length of their periods only in the waste table, which a forecast replaces and which may be absent. */
function mismatchOfTables({ network, tableOptions }: ReadRequest, horizon: Horizon): Promise<string | undefined> {
  return unlessBroken(async () => lengthMismatch(await readNetwork(network, tableOptions), horizon));
}

/**
 * As a network in tables does, one that was edited in the page takes the periods of a forecast, if those are as long as
 * its own and nothing else in it is given by period.
 */
function inPeriodsOf(network: Network, { periods, days, horizon }: Forecast): NetworkDraft {
  const { periodDays, centers, scenarios = [] } = network;
  const series = [
    periodDays,
    ...centers.map(({ capacity }) => capacity),
    ...scenarios.flatMap(({ waste, wasteFactor }) => [waste, wasteFactor]),
  ];
  const isBound = horizon || series.some(Array.isArray) || lengthMismatch(network, { periods, days });
  return isBound ? network : { ...network, periods };
}

/** The network of the user's files, or else `base`, with its waste from the survey if there is one. */
export async function read(request: ReadRequest, base: Network): Promise<Reading> {
  const warnings: Problem[] = [];
  const options = {
    ...request.tableOptions,
    plausibility: true,
    onWarning: (warning: Problem) => warnings.push(warning),
  };
  const own = request.network.length > 0;
  if (request.model && !request.survey)
    warnings.push({ place: request.model.name, cause: 'is not used until there is a survey' });
  if (!request.survey) return { network: own ? await readNetwork(request.network, options) : base, warnings };

  const model = request.model && parseFis(request.model, options);
  const { columns, where, ...rest } = request.forecastOptions;
  const mapping = { columns: columnsOf(columns), where: conditionsOf(where) };
  const waste = await forecast(request.survey, { ...request.tableOptions, ...rest, ...mapping, model });
  const { periods, days } = waste.horizon ?? waste;
  const draft = own
    ? await readNetworkDraft(request.network, { ...options, periods, periodDays: days })
    : request.isEdited
      ? inPeriodsOf(base, waste)
      : base;
  const network = withWaste(draft, waste, options);
  const mismatch = own && waste.horizon && (await mismatchOfTables(request, waste.horizon));
  if (mismatch)
    warnings.push({ place: waste.source, cause: `${mismatch}, to which its capacities and costs may refer` });
  // As a warning it stands on the first screen, and in the downloads, which do not show the projection.
  if (waste.horizon)
    warnings.unshift({ place: waste.source, cause: 'the waste is projected from its trend, which may turn' });
  return { network, warnings: [...warnings, ...waste.warnings], forecast: waste };
}
