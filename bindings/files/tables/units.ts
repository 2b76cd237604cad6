import { folded } from './text.js';

export type Unit = 'kg' | 'km' | 'money' | 'degrees' | 'percent' | 'days';

const CURRENCY = '\\p{Sc}|usd|eur|gbp|irr|inr|chf|rials?|ریال';

const NAMES: Record<Unit, string> = {
  kg: 'kgs?|kilos?|kilograms?|کیلوگرم',
  km: 'kms?|kilomet(?:er|re)s?',
  money: CURRENCY,
  degrees: '°|deg|degrees',
  percent: '%|٪|percent',
  days: 'd|days?|روز',
};

const word = (names: string): RegExp => new RegExp(`(?<![\\p{L}\\d])(?:${names})(?![\\p{L}\\d])`, 'u');

const OTHER_UNITS = word(
  't|mt|tons?|tonnes?|تن|lbs?|pounds|g|grams?|tco2e?|l|lit(?:er|re)s?|m3|mi|miles?|m|met(?:er|re)s?|k|k(?:usd|eur)|thousands?|millions?|mn|000s?|x? ?1[,. ]?000|cents?|rad|radians',
);
const PER_TIME = /(?:\/ ?|per |an? )(?:h|hr|hour|d|day|wk|week|month|yr|year)\b|daily|weekly|monthly|annual|yearly/;
const ANY_UNIT = word(`${Object.values(NAMES).join('|')}|units?|text|number|date|count`);

/** Matches the unit, or a currency before the number, in a lower-case cell. */
export function unitInCell(unit: Unit): RegExp {
  return new RegExp(`(?:${NAMES[unit]})$${unit === 'money' ? `|^(?:${CURRENCY})` : ''}`, 'u');
}

/** Whether a header's note, such as `tons` or `1000 USD`, says that the numbers are not in `unit`. */
export function isOtherUnit(note: string, unit: Unit): boolean {
  const text = folded(note).toLowerCase();
  if (unit === 'days') return word('h|hours?|weeks?|months?').test(text);
  return unit !== 'percent' && OTHER_UNITS.test(text);
}

export function isPerTime(note: string): boolean {
  return PER_TIME.test(note.toLowerCase());
}

export function looksLikeUnit(cell: string): boolean {
  const text = folded(cell).toLowerCase();
  return /^[([].*[)\]]$|^[-–—]$/.test(text) || (!/^\d/.test(text) && (ANY_UNIT.test(text) || OTHER_UNITS.test(text)));
}
