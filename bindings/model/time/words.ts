// The words in a period's label: names of months, and times of day.

const MONTHS = [
  'january januar janvier enero janeiro gennaio',
  'february februar février febrero fevereiro febbraio',
  'march märz mrz mars marzo março',
  'april avril abril aprile',
  'may mai mayo maio maggio',
  'june juni juin junio junho giugno',
  'july juli juillet julio julho luglio',
  'august août agosto',
  'september septembre septiembre setembro settembre',
  'october oktober octobre octubre outubro ottobre',
  'november novembre noviembre novembro',
  'december dezember décembre diciembre dezembro dicembre',
].map((names) => names.split(' '));
export const PERSIAN_MONTHS = 'فروردین اردیبهشت خرداد تیر مرداد شهریور مهر آبان آذر دی بهمن اسفند'.split(' ');

export const TIME =
  /(?:t|,? )(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(am|pm)? ?(?:z|utc|gmt|[a-z]{1,2}[sd]?t)? ?(?:[+-]\d\d(?::?\d\d)?)?$/;

/** After a date in digits, a time needs no colon: `T16`, `T160000Z`, `4 pm`, `16.00`, `16h00`. */
const DATE_BEFORE_TIME = /^(?:\d{8}|\d{1,4}([-/.])\d{1,2}\1\d{1,4})(?=t\d{2,6}z?$|,? \d\d?(?:[.h]\d\d| ?[ap]m| ?h)$)/;

/** 1 to 12 for a month's name or its first letters, else 0. */
export function monthNumber(word: string): number {
  const fits = (names: string[]): boolean => word.length >= 3 && names.some((name) => name.startsWith(word));
  return MONTHS.findIndex(fits) + 1 || PERSIAN_MONTHS.indexOf(word) + 1;
}

/** A label without its time of day, and that time; it is empty where there is none. */
export function splitTime(label: string): [date: string, time: string] {
  if (label.length <= 10 || label.length > 60) return [label, ''];
  const text = label.toLowerCase();
  const at = DATE_BEFORE_TIME.exec(text)?.[0].length ?? text.search(TIME);
  return at > 0 ? [label.slice(0, at), label.slice(at)] : [label, ''];
}
