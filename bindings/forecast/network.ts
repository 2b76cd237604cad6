import { listed, quoted } from '../format.js';
import { sizeProblems } from '../network/limits.js';
import { InputError } from '../errors.js';
import { parseNetwork } from '../network/parse.js';
import type { Network } from '../network/types.js';
import { didYouMean } from '../suggest.js';
import type { NetworkDraft } from '../tables/draft.js';
import { matchPeriods } from '../tables/periods.js';
import { ProblemList } from '../tables/problems.js';
import { tidy } from '../tables/text.js';
import type { Forecast } from './types.js';

/** Whether a draft is whole enough to take waste. If not, `parseNetwork` can say why. */
function canTakeWaste(draft: NetworkDraft, periods: unknown): periods is string[] {
  return (
    Array.isArray(draft?.hospitals) &&
    draft.hospitals.every((hospital) => typeof hospital?.id === 'string') &&
    new Set(draft.hospitals.map(({ id }) => id)).size === draft.hospitals.length &&
    Array.isArray(periods) &&
    periods.every((label) => typeof label === 'string')
  );
}

/** A validated network: the draft with the forecast's waste in place of any of its own. The draft is not changed. */
export function withWaste(draft: NetworkDraft, forecast: Forecast): Network {
  const { source, missingAsZero } = forecast;
  const periods = draft?.periods ?? forecast.periods;
  if (!canTakeWaste(draft, periods)) return parseNetwork(blankWaste(draft, periods));
  const tooLarge = sizeProblems({
    hospitals: draft.hospitals.length,
    centers: 1,
    landfills: 1,
    periods: periods.length,
  });
  if (tooLarge.length > 0) throw new InputError(tooLarge);

  const problems = new ProblemList(source);
  const report = (cause: () => string): void => problems.add(() => ({ place: source, cause: cause() }));
  const named = (labels: string[]): string => listed(labels.map(quoted), 8);
  const positions = matchPeriods(forecast.periods, periods, () => source);
  const periodIndex = new Map(forecast.periods.map((label, s) => [label, positions[s]]));
  const strange = forecast.periods.filter((_, s) => positions[s] < 0);
  if (strange.length > 0) report(() => `the network has no period ${named(strange)}; it has ${named(periods)}`);
  else if (new Set(positions).size < positions.length)
    report(() => `two of its periods are the same one of the network`);
  problems.check();

  // The table's cells are tidied, so an id that differs from one only in that way is meant.
  const ids = draft.hospitals.map(({ id }) => id);
  const hospitalIndex = new Map([
    ...ids.map((id, h) => [tidy(id), h] as const),
    ...ids.map((id, h) => [id, h] as const),
  ]);
  const waste = ids.map(() => periods.map((): number | null | undefined => undefined));
  const unknown = new Set<string>();
  for (const { hospital, period, kg } of forecast.waste) {
    const h = hospitalIndex.get(hospital);
    if (h === undefined) unknown.add(hospital);
    else waste[h][periodIndex.get(period)!] = kg;
  }
  for (const id of unknown) report(() => `the network has no hospital ${quoted(id)}${didYouMean(id, ids)}`);
  waste.forEach((row, h) => {
    const [unusable, absent] = [null, undefined].map((mark) => periods.filter((_, t) => row[t] === mark));
    if (unusable.length > 0) report(() => `no row could be used for hospital ${quoted(ids[h])} in ${named(unusable)}`);
    if (absent.length === 0 || missingAsZero) return;
    report(
      () =>
        `there is no row for hospital ${quoted(ids[h])} in ${named(absent)}; if that means no patients, give --missing-as-zero`,
    );
  });
  problems.check();

  const hospitals = draft.hospitals.map((hospital, h) => ({ ...hospital, waste: waste[h].map((kg) => kg ?? 0) }));
  return parseNetwork({ ...draft, periods, hospitals });
}

/** A broken draft with zeros for its waste, so that only its own faults are listed. */
function blankWaste(draft: NetworkDraft, periods: unknown): unknown {
  if (!Array.isArray(draft?.hospitals)) return draft;
  const waste = Array.isArray(periods) ? periods.map(() => 0) : [];
  return { ...draft, periods, hospitals: draft.hospitals.map((hospital) => ({ ...hospital, waste })) };
}
