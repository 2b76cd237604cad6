// Reads a unit as people write it: `t`, `$/tonne`, `kg per day`, `g CO2e/tkm`, `1000 USD`.

import { MONTH_DAYS, YEAR_DAYS } from '../../model/time/calendar.js';
import { folded } from './text.js';

export type Dimension =
  | 'mass'
  | 'length'
  | 'area'
  | 'time'
  | 'money'
  | 'multiple'
  | 'degrees'
  | 'percent'
  /** A unit that nothing converts, such as litres. */
  | 'foreign'
  /** What an amount may be counted for, as in `kg per bed`. */
  | 'item';

export interface Term {
  word: string;
  dimension: Dimension;
  /** In kg, km, km² or days; NaN where the word alone does not tell. */
  size: number;
  /** Whether it comes after "per". */
  per: boolean;
}

export const TONS = { metric: 1000, short: 907.18474, long: 1016.0469088 };
const MILE = 1.609344;

const CURRENCY =
  '(?:us|[acrs]|nz|hk)?\\p{Sc}|usd|eur|gbp|irr|inr|chf|cad|aud|brl|cny|jpy|rs|dollars?|euros?|rupees?|rials?|ریال';

const WORDS = (
  [
    ['kgs?|kilos?|kilogram(?:me)?s?|کیلوگرم|кг', 'mass', 1],
    ['g|gram(?:me)?s?', 'mass', 0.001],
    ['t|mt|tonnes?|tonnen|toneladas?|tonnellate|metricton|تن', 'mass', TONS.metric],
    ['shortton|uston', 'mass', TONS.short],
    ['longton|imperialton|ukton', 'mass', TONS.long],
    ['tons?', 'mass', NaN],
    ['kt', 'mass', 1e6],
    ['lbs?|pounds?', 'mass', 0.45359237],
    ['kms?|kilomet(?:er|re)s?|км', 'length', 1],
    ['m|met(?:er|re)s?', 'length', 0.001],
    ['mi|miles?', 'length', MILE],
    ['ft|feet', 'length', 0.0003048],
    ['(?:km|kilomet(?:er|re)s?)2', 'area', 1],
    ['(?:mi|miles?)2', 'area', MILE ** 2],
    ['ha|hectares?', 'area', 0.01],
    ['h|hrs?|hours?|hourly', 'time', NaN],
    ['d|days?|daily|tag|jour|día|dia|giorno|روز', 'time', 1],
    ['wks?|weeks?|weekly|woche|semaine|semana|settimana|هفته', 'time', 7],
    ['mo|months?|monthly|monat|mois|mes|mese|ماه', 'time', MONTH_DAYS],
    ['yrs?|years?|yearly|annual|annually|annum|jahr|año|anno|سال', 'time', YEAR_DAYS],
    ['period', 'time', 0],
    [`${CURRENCY}|money`, 'money', 1],
    ['cents?|pence', 'multiple', 0.01],
    ['k|thousands?|x?1000s?|000s?', 'multiple', 1000],
    ['mn|mio|millions?|x?1000000', 'multiple', 1e6],
    ['°|deg|degrees', 'degrees', 1],
    ['%|٪|percent', 'percent', 1],
    ['l|lit(?:er|re)s?|m3|gal|gallons?|rad|radians|mins?|minutes|secs?|seconds', 'foreign', NaN],
    ['bed|patient|capita|shift|batch|cycle|load|trip|truck|bag|bin|box|container', 'item', NaN],
  ] as const
).map(([words, dimension, size]) => ({ pattern: new RegExp(`^(?:${words})$`, 'u'), dimension, size }));

/** Words that may stand in a unit, and change nothing. */
const FILLER = /^(?:an?|and|of|x|people|persons|inhabitants|risk|waste)$/;

export function timeName(days: number): string {
  return { 1: 'day', 7: 'week', [MONTH_DAYS]: 'month', [YEAR_DAYS]: 'year' }[days] ?? `${days} days`;
}

/** One word for each unit, and a slash for each "per". */
function wordsOf(text: string): string[] {
  const spelled = folded(
    text
      .slice(0, 200)
      .replace(/10(?:\^3|³)/g, '1000')
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .normalize('NFKC'),
  )
    .toLowerCase()
    .replace(/co2(?:[ -]?eq?\b)?|_|\d+ ?(?:[-–]|to|\.\.) ?\d+/g, ' ')
    .replace(/(\p{L}+)\^?[-−]1\b/gu, '/$1')
    .replace(/\b(metric|short|long|imperial|us|uk)[ -]?ton(?:ne)?s?\b/g, '$1ton')
    .replace(/\bsq(?:uare|\.)? ?(\p{L}+)|(\p{L}+)\^2/gu, '$1$22')
    .replace(/\b(t|kg|tonne|ton)(km|mile)\b|\b(k)(usd|eur|gbp)\b/g, '$1$3 $2$4')
    .replace(/\b(m?)tp([dy])\b/g, (_, metric, time) => `${metric ? 't' : 'ton'}/${time === 'd' ? 'day' : 'year'}`)
    .replace(/\/ ?[ay]\b|\bp\.a\./g, '/year')
    .replace(/\b(?:per|pro|par|por|each|every)\b/g, '/')
    .replace(/(?<=\d)[,. ](?=000)/g, '');
  return spelled.match(/(?:\b(?:us|[acrs]|nz|hk))?\p{Sc}|[%٪°/()[\]]|x?\d+(?:s\b)?|\p{L}+\d?/gu) ?? [];
}

interface Reading {
  terms: readonly Term[];
  /** Whether the text has nothing but units. */
  pure: boolean;
}

/** A column repeats one unit in every cell, so the last few readings are kept. */
const readings = new Map<string, Reading>();

/** The units that a text names. */
export function termsOf(text: string): Reading {
  if (readings.size > 1000) readings.clear();
  return readings.get(text) ?? readings.set(text, read(text)).get(text)!;
}

function read(text: string): Reading {
  const terms: Term[] = [];
  let [per, pure, count] = [false, true, 1];
  for (const word of wordsOf(text)) {
    const known = WORDS.find(({ pattern }) => pattern.test(word));
    if (word === '/') per = true;
    else if (/^(?:[()[\]]|in)$/.test(word)) per = false;
    // As in "per 100 kg" or "per 7 days".
    else if (per && /^[1-9]\d*$/.test(word)) count = Number(word);
    else if (!known && /^100+$/.test(word)) count = Number(word);
    else if (!known) [pure, count] = [pure && FILLER.test(word), 1];
    else {
      terms.push({ word, dimension: known.dimension, size: known.size * count, per: per || /ly$|^annual/.test(word) });
      count = 1;
    }
  }
  return { terms, pure: pure && terms.length > 0 };
}

/** Whether a text is a unit that says more than which currency it is. */
export function scalesAmount(text: string): boolean {
  const { terms, pure } = termsOf(text);
  return pure && terms.some(({ dimension }) => dimension !== 'money' && dimension !== 'degrees');
}

/** Whether a cell under a header, or the end of a header, could be the column's unit. */
export function looksLikeUnit(cell: string): boolean {
  if (/^[([].*[)\]]$|^[-–—]$|^(?:units?|text|number|date|count)$/i.test(cell)) return true;
  const isUnit = ({ dimension, size }: Term): boolean => dimension !== 'item' && size !== 0;
  return !/^\d|\d\d$|[ _]\d$/.test(folded(cell)) && termsOf(cell).terms.some(isUnit);
}

const BEFORE = new RegExp(`^([-−+(]?)\\s*(${CURRENCY})\\.?\\s*(?=[-−]?[.,]?\\p{Nd})`, 'iu');
const AFTER = /(?<=[\p{Nd}.)])\s*(?!e[-+]?\d)(?:\/\s*)?[\p{L}\p{Sc}%٪°].*$/isu;

/** A cell as its number and the unit around it: `$48.50/t` gives `48.50` and `$ /t`. Other words stay with the number. */
export function splitUnit(cell: string): [number: string, unit: string] {
  if (cell.length > 100 || !/[^\d.,\s-]/.test(cell)) return [cell, ''];
  const [before = '', sign = '', currency = ''] = BEFORE.exec(cell) ?? [];
  const rest = sign + cell.slice(before.length);
  const [after = ''] = AFTER.exec(rest) ?? [];
  const unit = `${currency} ${after.trim()}`.trim();
  return unit !== '' && termsOf(unit).pure ? [rest.slice(0, rest.length - after.length), unit] : [cell, ''];
}
