// Periods that nobody reported, and periods that are summed to weeks or months.

import { InputError } from '../model/errors.js';
import { listed, quoted } from '../model/format.js';
import {
  dateLabel,
  dayNumber,
  firstDay,
  isPersian,
  monthsLength,
  weekLabel,
  weekStart,
  type Day,
} from '../model/time/calendar.js';
import { overLimit } from '../files/tables/limits.js';
import { areMonthly } from '../model/time/period-days.js';

export const MOST_PERIODS = 20_000;

/** An amount in each period: null where its rows could not be used, undefined where there is no row. */
export type Series = (number | null | undefined)[];

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Each label as a whole number of days, weeks or months, and the way back; undefined if they do not count so. */
function counting(labels: readonly string[]): { times: number[]; labelOf(time: number): string } | undefined {
  const starts = labels.map(firstDay) as number[];
  const persian = isPersian(labels[0]);
  if (starts.some((start) => start === undefined)) {
    const parts = labels.map((label) => /^(\D*)(\d{1,4})$/.exec(label));
    if (parts.some((part) => !part || part[1] !== parts[0]![1])) return undefined;
    return { times: parts.map((part) => Number(part![2])), labelOf: (time) => `${parts[0]![1]}${time}` };
  }
  if (labels[0].includes('W'))
    return {
      times: starts.map((start) => (start - starts[0]) / 7),
      labelOf: (time) => weekLabel(starts[0] + 7 * time),
    };
  const isMonth = labels[0].length === 7;
  if (!isMonth && !areMonthly(labels)) return { times: starts, labelOf: (time) => dateLabel(time, persian) };
  const dates = labels.map((label) => label.split('-').map(Number) as Day);
  const day = isMonth ? 1 : dates.every((date) => date[2] === dates[0][2]) ? dates[0][2] : 31;
  const labelOf = (time: number): string => {
    const [year, month] = [Math.floor(time / 12), (time % 12) + 1];
    return dateLabel(dayNumber(year, month, Math.min(day, monthsLength(year, month))), persian).slice(
      0,
      labels[0].length,
    );
  };
  return { times: dates.map(([year, month]) => 12 * year + month - 1), labelOf };
}

/** The labels, in the order of time, with those added that make their steps equal. */
export function withoutGaps(source: string, labels: string[]): string[] {
  const { times = [], labelOf } = counting(labels) ?? {};
  const steps = times.slice(1).map((time, i) => time - times[i]);
  if (!labelOf || steps.length === 0 || steps.some((step) => step <= 0)) return labels;
  const step = steps.reduce(gcd);
  const length = (times.at(-1)! - times[0]) / step + 1;
  if (length > MOST_PERIODS) throw overLimit(source, MOST_PERIODS, 'periods from its first to its last');
  const known = new Map(times.map((time, i) => [time, labels[i]]));
  return Array.from({ length }, (_, k) => known.get(times[0] + k * step) ?? labelOf(times[0] + k * step));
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
  const short = [...groups].flatMap(([key, parts]) => {
    const covered = [...parts.values()].reduce((sum, part) => sum + part);
    const whole = by === 'week' ? 7 : monthsLength(Number(key.slice(0, 4)), Number(key.slice(5)));
    return covered < whole ? [`${quoted(key)} (${covered} of ${whole} days)`] : [];
  });
  if (short.length > 0)
    warn(`the table covers only a part of the ${by} ${listed(short, 4)}; only those days are counted`);
  return { periods: [...groups.keys()], parts: [...groups.values()].map((parts) => [...parts]) };
}
