import { monthNumber, PERSIAN_MONTHS, TIME } from '../../model/time/words.js';
import type { TableOptions } from './options.js';
import { folded } from './text.js';

export type DateOrder = NonNullable<TableOptions['dateOrder']>;

const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b[., ]*/;

/** Excel's numbers of 1 January 1970, and of 1 January 1904, from which some workbooks count. */
export const [UNIX_SERIAL, FIRST_1904_SERIAL] = [25569, 1462];

const padded = (part: number): string => String(part).padStart(2, '0');

/** `2020-06-08`, or `2020-06` without a day. Years before 1500 are of the Persian calendar, and stay in it. */
function iso(year: string, month: number, day?: number): string | undefined {
  if (year.length !== 2 && year.length !== 4) return undefined;
  const y = Number(year) + (year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900);
  if (!(y >= 1300 && y < 2200 && month >= 1 && month <= 12)) return undefined;
  if (day === undefined) return `${y}-${padded(month)}`;
  const days = y < 1500 ? (month <= 6 ? 31 : 30) : new Date(Date.UTC(y, month, 0)).getUTCDate();
  return day >= 1 && day <= days ? `${y}-${padded(month)}-${padded(day)}` : undefined;
}

function calendarDate(text: string, order: DateOrder): string | undefined {
  const compact = /^(\d{4})(\d\d)(\d\d)?$/.exec(text);
  const parts =
    compact?.slice(1).filter(Boolean) ?? text.split(/[-/., 年月日]+/).filter((part) => !/^(?:de|of|)$/.test(part));
  const digits = parts.map((part) => /^(\d+)(?:st|nd|rd|th)?$/.exec(part)?.[1]).filter((part) => part !== undefined);
  const [a, b, c] = digits;
  if (parts.length === digits.length + 1) {
    const name = parts.find((part) => !/^\d/.test(part)) ?? '';
    const month = monthNumber(name);
    if (digits.length === 1) return a.length === 4 ? iso(a, month) : undefined;
    if (digits.length !== 2) return undefined;
    const [year, day] = a.length === 4 || (order === 'ymd' && b.length < 4) ? [a, b] : [b, a];
    return PERSIAN_MONTHS.includes(name) && year.length < 4 ? undefined : iso(year, month, Number(day));
  }
  if (parts.length !== digits.length) return undefined;
  if (parts.length === 2) return a.length === 4 ? iso(a, Number(b)) : b.length === 4 ? iso(b, Number(a)) : undefined;
  if (parts.length !== 3) return undefined;
  if (a.length === 4 || order === 'ymd') return iso(a, Number(b), Number(c));
  return order === 'dmy' ? iso(c, Number(b), Number(a)) : iso(c, Number(a), Number(b));
}

/** A date or month in ISO form, which sorts by time; with the time of day unless that is midnight. */
export function isoDate(label: string, order: DateOrder): string | undefined {
  if (label.length > 60) return undefined;
  const text = folded(label).toLowerCase().replace(WEEKDAY, '');
  const [time = '', hours = '0', minutes = '00', seconds = '00', half] = TIME.exec(text) ?? [];
  const date = calendarDate(text.slice(0, text.length - time.length), order);
  const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
  const clock = `${padded(hour)}:${minutes}${seconds === '00' ? '' : `:${seconds}`}`;
  return date && (clock === '00:00' ? date : `${date} ${clock}`);
}

/** The date that Excel counts as this number, if it is one from 1982 to 2064. */
export function serialDate(label: string): string | undefined {
  const serial = Number(/^([3-5]\d{4})(?:[.,]\d+)?$/.exec(folded(label))?.[1]);
  return serial ? new Date((serial - UNIX_SERIAL) * 864e5).toISOString().slice(0, 10) : undefined;
}

/** Whether a label is written like a date, be it a possible one or not. */
export function looksLikeDate(label: string): boolean {
  return /^\d{1,4}([-/.])\d{1,2}\1\d{2,4}$/.test(folded(label));
}
