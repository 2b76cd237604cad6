// Periods that nobody reported, periods to come, and periods that are summed to weeks or months.

import { InputError } from '../model/errors.js';
import { listed, quoted } from '../model/format.js';
import { dateLabel, firstDay, isPersian, monthsLength, weekStart } from '../model/time/calendar.js';
import { overLimit } from '../files/tables/limits.js';
import type { PeriodNoun } from '../model/time/period-days.js';
import { counting } from './labels.js';

export const MOST_PERIODS = 20_000;

/** An amount in each period: null where its rows could not be used, undefined where there is no row. */
export type Series = (number | null | undefined)[];

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The labels, in the order of time, with those added that make their steps equal. */
export function withoutGaps(source: string, labels: string[], noun?: PeriodNoun): string[] {
  const { times = [], labelOf } = counting(labels, noun) ?? {};
  const steps = times.slice(1).map((time, i) => time - times[i]);
  if (!labelOf || steps.length === 0 || steps.some((step) => step <= 0)) return labels;
  const step = steps.reduce(gcd);
  const length = (times.at(-1)! - times[0]) / step + 1;
  if (length > MOST_PERIODS) throw overLimit(source, MOST_PERIODS, 'periods from its first to its last');
  const known = new Map(times.map((time, i) => [time, labels[i]]));
  return Array.from({ length }, (_, k) => known.get(times[0] + k * step) ?? labelOf(times[0] + k * step));
}

/** The `count` labels that follow evenly spaced ones; undefined if they cannot be told, or would repeat one. */
export function following(labels: readonly string[], count: number, noun?: PeriodNoun): string[] | undefined {
  const { times = [], labelOf } = counting(labels, noun) ?? {};
  if (!labelOf) return undefined;
  // Weeks with no year step back at New Year.
  const step = Math.min(...times.slice(1).map((time, i) => (time > times[i] ? time - times[i] : 1)));
  if (!Number.isFinite(step)) return undefined;
  const next = Array.from({ length: count }, (_, k) => labelOf(times.at(-1)! + (k + 1) * step));
  return new Set([...labels, ...next]).size === labels.length + count ? next : undefined;
}

/** Fills each gap on the straight line between its neighbours, or at either end with the nearest value. Returns where. */
export function interpolate(series: Series): number[] {
  const known = [...series.keys()].filter((t) => typeof series[t] === 'number');
  const gaps = known.length === 0 ? [] : [...series.keys()].filter((t) => typeof series[t] !== 'number');
  let next = 0;
  for (const t of gaps) {
    while (known[next] < t) next++;
    const [before, after] = [known[next - 1] ?? known[next], known[next] ?? known[next - 1]];
    const share = before === after ? 0 : (t - before) / (after - before);
    series[t] = series[before]! + share * (series[after]! - series[before]!);
  }
  return gaps;
}

/** Periods of which each is made of parts of others. */
export interface Grouping {
  periods: string[];
  /** For each period, its days in each of the original ones. */
  parts: [t: number, days: number][][];
  /** For each period, the share of its days that are there. */
  shares?: number[];
}

/** Weeks are labelled by their first day. A period that crosses the end of a week or month is shared out by its days. */
export function grouped(
  labels: readonly string[],
  days: readonly number[],
  by: 'week' | 'month',
  warn: (cause: string) => void,
): Grouping {
  const odd = labels.find((label) => firstDay(label) === undefined);
  if (odd !== undefined) {
    const cause = `needs periods that are dates, months or weeks with a year, and ${quoted(odd)} is none`;
    throw new InputError({ place: '--group', cause });
  }
  const persian = isPersian(labels[0]);
  const groups = new Map<string, Map<number, number>>();
  labels.forEach((label, t) => {
    for (let k = 0; k < days[t]; k++) {
      const day = firstDay(label)! + k;
      const key = by === 'week' ? dateLabel(weekStart(day, persian), persian) : dateLabel(day, persian).slice(0, 7);
      const parts = groups.get(key) ?? groups.set(key, new Map()).get(key)!;
      parts.set(t, (parts.get(t) ?? 0) + Math.min(1, days[t] - k));
    }
  });
  const short: string[] = [];
  const shares = [...groups].map(([key, parts]) => {
    const covered = [...parts.values()].reduce((sum, part) => sum + part);
    const whole = by === 'week' ? 7 : monthsLength(Number(key.slice(0, 4)), Number(key.slice(5)));
    if (covered < whole) short.push(`${quoted(key)} (${covered} of ${whole} days)`);
    return covered / whole;
  });
  if (short.length > 0)
    warn(`the table covers only a part of the ${by} ${listed(short, 4)}; only those days are counted`);
  return { periods: [...groups.keys()], parts: [...groups.values()].map((parts) => [...parts]), shares };
}
