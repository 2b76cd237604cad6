import { InputError } from '../model/errors.js';
import { listed, quoted } from '../model/format.js';
import { sizeProblems } from '../model/network/limits.js';
import { parseNetwork } from '../model/network/parse.js';
import type { Network } from '../model/network/types.js';
import { withNoWaste, type NetworkDraft, type NetworkOptions } from '../files/network/draft.js';
import { PlaceIndex } from '../files/network/cells.js';
import { matchPeriods } from '../files/tables/periods.js';
import { ProblemList } from '../files/tables/problems.js';
import { inHorizon, withWaves } from './projection/network.js';
import type { Forecast, WasteRow } from './types.js';

const named = (labels: readonly string[]): string => listed(labels.map(quoted), 8);

/** The draft with no waste at all, validated: its own faults come before any mismatch with the forecast. */
function withoutWaste(draft: NetworkDraft, forecast: Pick<Forecast, 'periods'>): Network {
  if (!Array.isArray(draft?.hospitals)) return parseNetwork(draft);
  const periods = draft.periods ?? forecast.periods;
  const length = Array.isArray(periods) ? periods.length : 0;
  const tooLarge = sizeProblems({ hospitals: draft.hospitals.length, centers: 1, landfills: 1, periods: length });
  if (tooLarge.length > 0) throw new InputError(tooLarge);
  return parseNetwork(withNoWaste(draft, periods));
}

/** The index in the network of each of the forecast's periods. */
function periodIndices({ source, periods }: Forecast, network: Network): Map<string, number> {
  const positions = matchPeriods(periods, network.periods, () => source);
  const strange = periods.filter((_, s) => positions[s] < 0);
  if (strange.length > 0) {
    const cause = `the network has no period ${named(strange)}; it has ${named(network.periods)}`;
    throw new InputError({ place: source, cause });
  }
  const twins = periods.filter((_, s) => positions.indexOf(positions[s]) !== positions.lastIndexOf(positions[s]));
  if (twins.length > 0) throw new InputError({ place: source, cause: `${named(twins)} are one period of the network` });
  return new Map(periods.map((label, s) => [label, positions[s]]));
}

/** The forecast's kg for each of the network's hospitals and periods. */
function wasteMatrix(network: Network, forecast: Forecast): number[][] {
  const { periods, hospitals } = network;
  const periodIndex = periodIndices(forecast, network);
  const index = new PlaceIndex('hospital', hospitals);

  const waste = hospitals.map(() => periods.map((): number | null | undefined => undefined));
  const [unknown, twice] = [new Set<string>(), new Set<string>()];
  for (const { hospital, period, kg } of forecast.waste) {
    const [row, t] = [waste[index.find(hospital)], periodIndex.get(period)!];
    if (!row) unknown.add(hospital);
    // Each name was projected by itself, so one that replaced the other would double the waste.
    else if (forecast.horizon && typeof row[t] === 'number') twice.add(hospital);
    // One hospital may stand under its id and under its name. Unknown waste and none make unknown waste.
    else row[t] = (row[t] ?? 0) + (kg ?? 0) || (row[t] === null ? null : kg);
  }

  const problems = new ProblemList(forecast.source);
  const report = (cause: () => string): void => problems.add(() => ({ place: forecast.source, cause: cause() }));
  for (const id of unknown) report(() => `the network has no hospital ${quoted(id)}${index.hint(id)}`);
  for (const id of twice) report(() => `${quoted(id)} also stands under another name; to project it, use only one`);
  waste.forEach((row, h) => {
    const [unusable, absent] = [null, undefined].map((mark) => periods.filter((_, t) => row[t] === mark));
    const where = (labels: string[]): string =>
      `for hospital ${quoted(hospitals[h].id)} ${forecast.horizon ? 'to project from' : `in ${named(labels)}`}`;
    if (unusable.length > 0) report(() => `no row could be used ${where(unusable)}`);
    if (absent.length > 0 && !forecast.missingAsZero)
      report(() => `there is no row ${where(absent)}; if that means no patients, give --missing-as-zero`);
  });
  problems.check();
  return waste.map((row) => row.map((kg) => kg ?? 0));
}

function filled(network: Network, forecast: Forecast): Network {
  const waste = wasteMatrix(network, forecast);
  return { ...network, hospitals: network.hospitals.map((hospital, h) => ({ ...hospital, waste: waste[h] })) };
}

/**
 * A validated network: the draft with the forecast's waste in place of any of its own. With a projection, it has the
 * projected periods, the medians as waste, and the waves as scenarios. The draft is not changed.
 */
export function withWaste(
  draft: NetworkDraft,
  forecast: Forecast,
  { onWarning = () => {} }: Pick<NetworkOptions, 'onWarning'> = {},
): Network {
  const { source, horizon, projection = [], scenarios } = forecast;
  const own = withoutWaste(draft, horizon ?? forecast);
  if (!horizon) return parseNetwork(filled(own, forecast));

  const future = (waste: WasteRow[]): Forecast => ({ ...forecast, ...horizon, waste });
  const medians: WasteRow[] = projection.map(({ hospital, period, median }) => ({ hospital, period, kg: median }));
  const projected = new Set(projection.map(({ hospital }) => hospital));
  // A hospital whose rows were all unusable stays unknown, also under missingAsZero.
  for (const { hospital } of forecast.waste)
    if (!projected.has(hospital)) medians.push({ hospital, period: horizon.periods[0], kg: null });
  const network = filled(inHorizon(own, horizon, source, onWarning), future(medians));
  const waves = scenarios?.map((wave) => ({ ...wave, waste: wasteMatrix(network, future(wave.waste)) }));
  return parseNetwork(waves ? withWaves(network, waves, onWarning) : network);
}
