// Dates as numbers of days since 1 January 1970. Years before 1500 are of the Persian calendar.

export const [MONTH_DAYS, YEAR_DAYS] = [365 / 12, 365];

const DAY = 864e5;
/** The day number of 1 Farvardin 1399, which was 20 March 2020. */
const PERSIAN_1399 = 18_341;

export type Day = [year: number, month: number, day: number];

/** The Persian year has six months of 31 days, and there are 8 leap years in 33. */
const persianYearStart = (year: number): number => 365 * year + Math.floor((8 * year + 21) / 33);

/** A month past 12 runs into the next year. */
export function dayNumber(year: number, month: number, day: number): number {
  if (year >= 1500) return Date.UTC(year, month - 1, day) / DAY;
  if (month > 12) return dayNumber(year + 1, month - 12, day);
  const inYear = 30 * (month - 1) + Math.min(6, month - 1) + day - 1;
  return PERSIAN_1399 + persianYearStart(year) - persianYearStart(1399) + inYear;
}

export function monthsLength(year: number, month: number, months = 1): number {
  return dayNumber(year, month + months, 1) - dayNumber(year, month, 1);
}

export function isPersian(label: string): boolean {
  return /^1[34]\d\d/.test(label);
}

/** `2020-06-08` */
export function dateLabel(number: number, persian: boolean): string {
  const gregorian = new Date(number * DAY);
  if (!persian) return gregorian.toISOString().slice(0, 10);
  let [year, month] = [gregorian.getUTCFullYear() - 621, 12];
  if (dayNumber(year, 1, 1) > number) year--;
  while (dayNumber(year, month, 1) > number) month--;
  return [year, month, number - dayNumber(year, month, 1) + 1].map((part) => String(part).padStart(2, '0')).join('-');
}

/** The Monday on or before a day; in the Persian calendar the Saturday. Day 0 was a Thursday. */
export function weekStart(number: number, persian = false): number {
  return number - ((((number + (persian ? 5 : 3)) % 7) + 7) % 7);
}

/** `2020-W24`. An ISO week belongs to the year of its Thursday. */
export function weekLabel(number: number): string {
  const thursday = weekStart(number) + 3;
  const year = new Date(thursday * DAY).getUTCFullYear();
  return `${year}-W${String(Math.floor((thursday - dayNumber(year, 1, 1)) / 7) + 1).padStart(2, '0')}`;
}

/** The first day of a period that is labelled as an ISO date, month or week. */
export function firstDay(label: string): number | undefined {
  const [, year, month, day = 1] = /^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(label) ?? [];
  if (year) return Number(month) <= 12 ? dayNumber(Number(year), Number(month), Number(day)) : undefined;
  const [, weekYear, week] = /^([12]\d{3})-W(\d\d)$/.exec(label) ?? [];
  return week && !isPersian(label) ? weekStart(dayNumber(Number(weekYear), 1, 4)) + 7 * (Number(week) - 1) : undefined;
}
