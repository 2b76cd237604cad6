// Periods' labels as whole numbers of days, weeks or months, so that they can be counted on.

import {
  dateLabel,
  dayNumber,
  firstDay,
  isPersian,
  monthsLength,
  weekLabel,
  type Day,
} from '../model/time/calendar.js';
import { areMonthly, NOUN_DAYS, periodDays, type PeriodNoun } from '../model/time/period-days.js';

export interface Counting {
  times: number[];
  labelOf(time: number): string;
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** ISO dates, months and weeks. */
function byCalendar(labels: readonly string[]): Counting | undefined {
  const starts = labels.map(firstDay) as number[];
  if (starts.some((start) => start === undefined)) return undefined;
  const persian = isPersian(labels[0]);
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

/** For a year's weeks, months or quarters: the time of a year and a number, and the way back. */
function cycleOf(days: number): [(year: number, n: number) => number, (time: number) => number[]] | undefined {
  // Day 4 was a Monday.
  if (days === NOUN_DAYS.week)
    return [
      (year, n) => (firstDay(`${year}-W01`)! - 4) / 7 + n - 1,
      (time) =>
        weekLabel(7 * time + 4)
          .split('-W')
          .map(Number),
    ];
  const parts = [12, 4].find((count) => Math.round(NOUN_DAYS.year / days) === count);
  if (parts === undefined) return undefined;
  return [(year, n) => parts * year + n - 1, (time) => [Math.floor(time / parts), (time % parts) + 1]];
}

/** Labels that differ only in a number, or in a year and a number: `7`, `week 07`, `Q1 2021`. */
function byNumber(labels: readonly string[], noun?: PeriodNoun): Counting | undefined {
  if (new Set(labels.map((label) => label.replace(/\d+/g, '0'))).size > 1) return undefined;
  const digits = labels.map((label): string[] => label.match(/\d+/g) ?? []);
  const [numbers, last] = [digits.map((own) => own.map(Number)), digits.at(-1)!];
  const written = (values: number[]): string => {
    let at = -1;
    return labels[0].replace(/\d+/g, () => {
      at++;
      return String(values[at]).padStart(Math.min(...digits.map((own) => own[at].length)), '0');
    });
  };
  if (last.length === 1 && last[0].length <= 4) return { times: numbers.flat(), labelOf: (time) => written([time]) };
  const y = last.findIndex((text) => text.length === 4);
  const cycle = last.length === 2 && y >= 0 && cycleOf(periodDays(labels, () => {}, noun)?.[0] ?? 0);
  if (!cycle) return undefined;
  const [timeOf, partsOf] = cycle;
  const times = numbers.map((pair) => timeOf(pair[y], pair[1 - y]));
  if (times.some(Number.isNaN)) return undefined;
  return { times, labelOf: (time) => written(y === 0 ? partsOf(time) : partsOf(time).reverse()) };
}

/** English months with no year, in full or in three letters. */
function byMonthName(labels: readonly string[]): Counting | undefined {
  const names = [MONTHS, MONTHS.map((name) => name.slice(0, 3))].find((all) =>
    labels.every((label) => all.includes(label)),
  );
  if (!names) return undefined;
  const months = labels.map((label) => names.indexOf(label));
  return {
    times: months.map((month) => (month < months[0] ? month + 12 : month)),
    labelOf: (time) => names[time % 12],
  };
}

/** The labels must be in the order of time. Undefined if they do not count. */
export function counting(labels: readonly string[], noun?: PeriodNoun): Counting | undefined {
  return byCalendar(labels) ?? byNumber(labels, noun) ?? byMonthName(labels);
}
