// The time line of a projection: the table's periods without gaps, and those that follow.

import { InputError } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { periodDays, type PeriodNoun } from '../../model/time/period-days.js';
import { following, withoutGaps, type Grouping, type Series } from '../timeline.js';
import type { ForecastOptions, Horizon } from '../types.js';

/** The waste as it was reported. Filled gaps are left out, since they were drawn towards later counts. */
export interface Reported {
  source: string;
  /** Evenly spaced. */
  periods: string[];
  /** For each, how far the middle of the days that the table has lies from its own middle, in periods. */
  offsets: number[];
  /** By hospital and period; NaN where nothing was reported. */
  kgPerDay: Map<string, number[]>;
}

/** A week or month takes the mean of the days that were reported. */
export function onEvenPeriods(
  source: string,
  daily: Map<string, Series>,
  { periods: given, parts, shares }: Grouping,
  noun?: PeriodNoun,
): Reported {
  const periods = withoutGaps(source, given, noun);
  const indices = new Map(given.map((label, p) => [label, p]));
  if (given.length > 1 && !periods.some((label, t) => indices.has(label) && indices.has(periods[t + 1])))
    throw new InputError({
      place: source,
      cause:
        'has unevenly spaced periods, which --ahead cannot continue; for dates, give --group week or --group month',
    });
  const mean = (series: Series, label: string): number => {
    const known = (parts[indices.get(label) ?? -1] ?? []).filter(([t]) => typeof series[t] === 'number');
    const days = known.reduce((sum, [, length]) => sum + length, 0);
    return known.reduce((sum, [t, length]) => sum + series[t]! * length, 0) / days;
  };
  // The first week or month can lack its beginning, and the last its end.
  const offsets = periods.map((_, t) => ((t === 0 ? 1 : -1) * (1 - (shares?.[t] ?? 1))) / 2);
  const kgPerDay = new Map([...daily].map(([id, series]) => [id, periods.map((label) => mean(series, label))]));
  return { source, periods, offsets, kgPerDay };
}

/** The `ahead` periods after evenly spaced ones. Where their labels tell no length, they have `usualDays`. */
export function horizonAfter(
  periods: readonly string[],
  usualDays: number,
  { ahead = 0, days, group }: ForecastOptions,
  noun: PeriodNoun | undefined,
  warn: (cause: string) => void,
): Horizon {
  const next = following(periods, ahead, noun);
  const labels = next ?? Array.from({ length: ahead }, (_, k) => `ahead ${k + 1}`);
  if (!next)
    warn(`the periods after ${quoted(periods.at(-1)!)} have no known names, so the first is ${quoted(labels[0])}`);
  const told = next && (group || days === undefined) ? periodDays([...periods, ...next], () => {}, noun) : undefined;
  return { periods: labels, days: told?.slice(periods.length) ?? labels.map(() => usualDays) };
}
