// How many days a period has, as far as its label tells.

import { counted, quoted } from '../model/format.js';
import { monthNumber } from '../files/tables/dates.js';

const DAY = 864e5;
const USUAL_DAYS = 7;

const NAMED_LENGTHS: [RegExp, number][] = [
  [/^(?:w|wk|week|cw|kw|epiweek|هفته)$/, 7],
  [/^(?:d|day|روز)$/, 1],
  [/^(?:m|month|ماه)$/, 365 / 12],
  [/^(?:q|quarter)$/, 365 / 4],
];

/** Days since some epoch. Years before 1500 are Persian: six months of 31 days, and 8 leap years in 33. */
function dayNumber(year: number, month: number, day: number): number {
  if (year >= 1500) return Date.UTC(year, month - 1, day) / DAY;
  if (month > 12) return dayNumber(year + 1, month - 12, day);
  return 365 * year + Math.floor((8 * year + 21) / 33) + 30 * (month - 1) + Math.min(6, month - 1) + day;
}

function monthsLength(year: number, month: number, months = 1): number {
  return dayNumber(year, month + months, 1) - dayNumber(year, month, 1);
}

function namedLength(label: string): number | undefined {
  const [, year, month] = /^(\d{4})-(\d\d)$/.exec(label) ?? [];
  if (year) return monthsLength(Number(year), Number(month));
  const word = label.toLowerCase().replace(/\d(?:st|nd|rd|th)|[^\p{L}]/gu, '');
  // A month's name alone has no year, so it takes a common one of its calendar.
  if (!/\d/.test(label) && monthNumber(word) > 0)
    return monthsLength(/^[a-z]/.test(word) ? 2001 : 1401, monthNumber(word));
  return NAMED_LENGTHS.find(([names]) => names.test(word))?.[1];
}

const gaps = (values: number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

/** The days of each period, given the labels in the order of time. What has to be assumed goes to `warn`. */
export function periodDays(labels: readonly string[], warn: (cause: string) => void): number[] {
  const named = labels.map(namedLength);
  if (named.every((days) => days !== undefined)) return named;
  const advice = 'if that is wrong, give --days';
  if (labels.length < 2 || !labels.every((label) => /^\d{4}-\d\d-\d\d$/.test(label))) {
    const label = quoted(labels[named.indexOf(undefined)]);
    warn(`a period such as ${label} does not tell its length, so each is taken as ${USUAL_DAYS} days; ${advice}`);
    return labels.map(() => USUAL_DAYS);
  }

  const dates = labels.map((label) => label.split('-').map(Number) as [number, number, number]);
  const monthly =
    dates.every(([, , day]) => day === dates[0][2]) ||
    dates.every(([year, month, day]) => day === monthsLength(year, month));
  const steps = gaps(dates.map((date) => (monthly ? 12 * date[0] + date[1] : dayNumber(...date))));
  // A longer step is a period that nobody reported, not a longer period.
  const step = Math.min(...steps);
  if (steps.some((other) => other !== step))
    warn(
      `the dates are unevenly spaced, so each period is taken as ${counted(step, monthly ? 'month' : 'day')}; ${advice}`,
    );
  return dates.map(([year, month]) => (monthly ? monthsLength(year, month, step) : step));
}
