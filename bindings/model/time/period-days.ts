// How many days a period has, as far as its label tells.

import { counted } from '../format.js';
import { dayNumber, MONTH_DAYS, monthsLength, YEAR_DAYS, type Day } from './calendar.js';
import { monthNumber, splitTime } from './words.js';

export const NOUN_DAYS = { day: 1, week: 7, month: MONTH_DAYS, quarter: YEAR_DAYS / 4, year: YEAR_DAYS };

/** What the header of a column of periods calls them. */
export type PeriodNoun = keyof typeof NOUN_DAYS;

const NAMED_LENGTHS: [RegExp, number][] = [
  [/^(?:w|wk|week|cw|kw|epiweek|semana|semaine|settimana|woche|هفته)$/, NOUN_DAYS.week],
  [/^(?:d|day|روز)$/, NOUN_DAYS.day],
  [/^(?:m|month|ماه)$/, NOUN_DAYS.month],
  [/^(?:q|quarter)$/, NOUN_DAYS.quarter],
];

function namedLength(label: string): number | undefined {
  const [, year, month] = /^(\d{4})-(\d\d)$/.exec(label) ?? [];
  if (year) return monthsLength(Number(year), Number(month));
  const word = label.toLowerCase().replace(/\d(?:st|nd|rd|th)|[^\p{L}]/gu, '');
  // A month's name alone has no year, so it takes a common one of its calendar.
  if (!/\d/.test(label) && monthNumber(word) > 0)
    return monthsLength(/^[a-z]/.test(word) ? 2001 : 1401, monthNumber(word));
  return NAMED_LENGTHS.find(([names]) => names.test(word))?.[1];
}

/** Whether the labels are a year and a number, which goes too high for a month. */
function areWeeks(labels: readonly string[]): boolean {
  const numbers = labels.map((label) => Number(/^\d{4}[-/ ]?(\d\d?)$/.exec(label)?.[1]));
  return numbers.every((number) => number <= 53) && numbers.some((number) => number > 12);
}

/** Whether ISO dates all lie on one day of their months, or all on the last. */
export function areMonthly(dates: readonly string[]): boolean {
  const days = dates.map((label) => label.split('-').map(Number) as Day);
  return (
    days.every(([, , day]) => day === days[0][2]) ||
    days.every(([year, month, day]) => day === monthsLength(year, month))
  );
}

/**
 * The days of each period, given the labels in the order of time; undefined if they do not tell. What has to be assumed
 * goes to `warn`.
 */
export function periodDays(
  labels: readonly string[],
  warn: (cause: string) => void,
  noun?: PeriodNoun,
): number[] | undefined {
  if (areWeeks(labels)) return labels.map(() => NOUN_DAYS.week);
  const named = labels.map(namedLength);
  if (named.every((days) => days !== undefined)) return named;
  const isoDates = labels.map((label) => splitTime(label)[0]);
  if (new Set(isoDates).size < labels.length) return undefined;
  if (labels.length < 2 || !isoDates.every((label) => /^\d{4}-\d\d-\d\d$/.test(label)))
    return noun && labels.map(() => NOUN_DAYS[noun]);

  const dates = isoDates.map((label) => label.split('-').map(Number) as Day);
  const monthly = noun !== 'week' && noun !== 'day' && areMonthly(isoDates);
  const times = dates.map((date) => (monthly ? 12 * date[0] + date[1] : dayNumber(...date)));
  const steps = times.slice(1).map((time, i) => time - times[i]);
  // A longer step is a period that nobody reported, not a longer period.
  const step = Math.min(...steps);
  if (step <= 0) return undefined;
  if (steps.some((other) => other !== step))
    warn(`the dates are unevenly spaced, so each period is taken as ${counted(step, monthly ? 'month' : 'day')}`);
  return dates.map(([year, month]) => (monthly ? monthsLength(year, month, step) : step));
}
