import { InputError } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { asDates, type PlaceOf } from './date-order.js';
import { isoDate, looksLikeDate, type DateOrder } from './dates.js';
import { monthNumber, splitTime } from '../../model/time/words.js';
import type { TableOptions } from './options.js';
import type { PeriodNoun } from '../../model/time/period-days.js';
import { folded, keyOf } from './text.js';

export interface Periods {
  /** In the order of time; dates in ISO form. */
  labels: string[];
  /** For each spelling that was given, its index in `labels`. */
  positions: number[];
}

const isComplete = <Item>(items: (Item | undefined)[]): items is Item[] => !items.includes(undefined);

/** Months or weeks with no year begin after their longest gap, so that December may come before January. */
function unwrapped(times: number[], cycle: number): number[] {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  let [start, longest] = [sorted[0], sorted[0] + cycle - sorted.at(-1)!];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] > longest) [start, longest] = [sorted[i], sorted[i] - sorted[i - 1]];
  }
  // A whole year has no gap, and begins where the file does.
  if (cycle === 12 && sorted.length === 12) start = times[0];
  return times.map((time) => (time < start ? time + cycle : time));
}

/** Times for `March`, `8 Jun` and `Jun-20`. */
function monthTimes(texts: string[]): number[] | undefined {
  const parts = texts.map((text) => /^(\d{1,2})?[-. ]*(\p{L}+)[-.' ]*(\d{1,2})?$/u.exec(text));
  const months = parts.map((part) => monthNumber(part?.[2] ?? ''));
  if (months.includes(0)) return undefined;
  const numbers = parts.map((part) => Number(part![1] ?? part![3] ?? 0));
  // The number is a year if that makes a run of months, and else a day.
  const withYears = months.map((month, i) => numbers[i] * 12 + month);
  const isRun = Math.max(...withYears) - Math.min(...withYears) === new Set(withYears).size - 1;
  if (isRun && numbers[0] > 0) return withYears;
  return unwrapped(
    months.map((month, i) => month + numbers[i] / 32),
    12,
  );
}

/** Times for labels that differ only in a number, or in a year and a number: `7`, `week 7`, `2020-W07`, `Q1 2021`. */
function numberedTimes(texts: string[], noun?: PeriodNoun): number[] | undefined {
  const shapes = new Set(texts.map((text) => keyOf(text.replace(/\d+(?:st|nd|rd|th)?/g, '0'))));
  if (shapes.size > 1) return undefined;
  const bare = texts.every((text) => /^-?\d+(?:\.0+)?$/.test(text));
  const numbers = texts.map((text) => (bare ? [Number(text)] : (text.match(/\d+/g)?.map(Number) ?? [])));
  if (numbers[0].length === 1) {
    const times = numbers.map(([number]) => number);
    const [last, hasFirst] = [Math.max(...times), times.includes(1)];
    const isWeek = bare ? noun === 'week' : /^(?:w|cw|kw|epi)/.test(texts[0]);
    if (isWeek && hasFirst && (last === 52 || last === 53) && new Set(times).size < last) return unwrapped(times, 53);
    return bare && noun === 'month' && hasFirst && last === 12 && new Set(times).size < 12
      ? unwrapped(times, 12)
      : times;
  }
  const year = [0, 1].find((at) =>
    numbers.every((pair) => pair.length === 2 && pair[at] >= 1300 && pair[1 - at] < 1000),
  );
  return year === undefined ? undefined : numbers.map((pair) => pair[year] * 1000 + pair[1 - year]);
}

/** Spellings with the same time are one period. */
function arrange(names: readonly string[], times: readonly (number | string)[]): Periods {
  const order = [...new Set(times)].sort((a, b) => (a < b ? -1 : 1));
  const indices = new Map(order.map((time, t) => [time, t]));
  const positions = times.map((time) => indices.get(time)!);
  const labels: string[] = [];
  positions.forEach((t, s) => (labels[t] ??= names[s]));
  return { labels, positions };
}

/** Orders periods by time. `spellings` are the distinct, non-blank cells in the order in which they first appear. */
export function orderPeriods(
  spellings: readonly string[],
  placeOf: PlaceOf,
  options: TableOptions = {},
  noun?: PeriodNoun,
): Periods {
  const dates = asDates(spellings, placeOf, options.dateOrder);
  if (isComplete(dates)) {
    const month = dates.findIndex((date) => date.length === 7);
    if (month < 0 || dates.every((date) => date.length === 7)) return arrange(dates, dates);
    // Excel turns a month that is typed in into its first day.
    const months = dates.map((date) => date.replace(/^(.{7})-01$/, '$1'));
    const day = months.findIndex((date) => date.length > 7);
    if (day < 0) return arrange(months, months);
    throw new InputError({
      place: placeOf(month),
      cause: `${quoted(spellings[month])} is a month, but ${quoted(spellings[day])} is a day`,
    });
  }
  const texts = spellings.map((text) => folded(text).toLowerCase());
  const times = monthTimes(texts) ?? numberedTimes(texts, noun);
  if (times) return arrange(spellings.map(folded), times);
  const dated = spellings.find((text, s) => dates[s] || looksLikeDate(text));
  if (dated !== undefined) {
    const hint = (text: string): string =>
      looksLikeDate(text)
        ? `is not a possible date${options.dateOrder ? ` with --date-order ${options.dateOrder}` : ' in the order of the other dates; see --date-order'}`
        : `is not a date, but other periods are, such as ${quoted(dated)}`;
    const odd = [...spellings.keys()].filter((s) => !dates[s]).slice(0, 20);
    throw new InputError(
      odd.map((s) => ({ place: placeOf(s), cause: `${quoted(spellings[s])} ${hint(spellings[s])}` })),
    );
  }
  if (spellings.length > 1) {
    const cause = `the periods are neither dates nor numbered, so they are taken in the order of the file: ${listed(spellings.map(quoted), 12)}`;
    options.onWarning?.({ place: placeOf(0), cause });
  }
  return { labels: [...spellings], positions: [...spellings.keys()] };
}

/** For each spelling, the index of the same period among the `known` labels, or −1. */
export function matchPeriods(
  spellings: readonly string[],
  known: readonly string[],
  placeOf: PlaceOf,
  options: TableOptions = {},
): number[] {
  const exact = new Map(known.map((label, t) => [label, t]));
  if (spellings.every((text) => exact.has(text))) return spellings.map((text) => exact.get(text)!);
  const loosely = (text: string): string =>
    folded(text)
      .toLowerCase()
      .replace(/\s+/g, '')
      .replace(/^(\d{4})[-/]?w?(\d\d?)$/, '$1-$2')
      .replace(/(?<!\d)0+(?=\d)/g, '');
  const alike = new Map<string, number>();
  known.forEach((label, t) => {
    const date = isoDate(label, options.dateOrder ?? 'dmy');
    const isSure = date && (options.dateOrder || (isoDate(label, 'mdy') ?? date) === date);
    const spellings = isSure ? [date, splitTime(date)[0]] : [label];
    for (const key of new Set(spellings.map(loosely))) alike.set(key, alike.has(key) ? -1 : t);
  });
  const match = (dateOrder?: DateOrder): number[] =>
    asDates(spellings, placeOf, dateOrder).map((date = '', s) => {
      const keys = [spellings[s], date, date.replace(/^(.{7})-01$/, '$1'), `${date}-01`].map(loosely);
      return exact.get(spellings[s]) ?? keys.map((key) => alike.get(key)).find((t) => t !== undefined) ?? -1;
    });
  if (options.dateOrder) return match(options.dateOrder);
  // The known periods show the order of day and month, if only one order finds them all.
  const whole = [match('dmy'), match('mdy')].filter((positions) => !positions.includes(-1));
  return whole.length === 1 || (whole.length === 2 && String(whole[0]) === String(whole[1])) ? whole[0] : match();
}
