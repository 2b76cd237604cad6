import { InputError } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { isoDate, looksLikeDate, serialDate, type DateOrder } from './dates.js';

export type PlaceOf = (spelling: number) => string;

/** For each spelling its ISO form, or undefined if it is no date. */
type Dates = (string | undefined)[];

const misses = (dates: Dates): number => dates.filter((date) => !date).length;

/** The time from the first date to the last; Infinity unless all are dates. */
function span(dates: Dates): number {
  if (misses(dates) > 0) return Infinity;
  const sorted = (dates as string[]).toSorted();
  const time = (date = ''): number => Date.parse(date.slice(0, 10));
  return time(sorted.at(-1)) - time(sorted[0]);
}

/**
 * Given dates in the order that it does not expect, Excel swaps day and month where it can, and leaves the rest as text.
 * The sign of it is a mix of both kinds that lies closer together once they are swapped back.
 */
function checkNotHalfSwapped(spellings: readonly string[], dates: Dates, placeOf: PlaceOf): void {
  const converted = spellings.map((text, s) => dates[s] === text || serialDate(text) !== undefined);
  if (!spellings.some((text, s) => !converted[s] && looksLikeDate(text))) return;
  const swapped = dates.map((date, s) =>
    date && converted[s] ? isoDate(date.replace(/-(..)-(..)/, '-$2-$1'), 'ymd') : date,
  );
  if (!(span(swapped) < span(dates))) return;
  const s = dates.findIndex((date, i) => date !== swapped[i]);
  const cause = `${dates[s]} stands among dates that are text, so a spreadsheet may have made it out of ${swapped[s]}; retype the dates, or give --date-order if they are right`;
  throw new InputError({ place: placeOf(s), cause });
}

/** Reads dates in the one order of day, month and year that suits them all, unless an order is given. */
export function asDates(spellings: readonly string[], placeOf: PlaceOf, given?: DateOrder): Dates {
  const read = (order: DateOrder): Dates => spellings.map((text) => isoDate(text, order) ?? serialDate(text));
  if (given) return read(given);
  const readings = { dmy: read('dmy'), mdy: read('mdy'), ymd: read('ymd') };
  const order = misses(readings.mdy) < misses(readings.dmy) ? 'mdy' : 'dmy';
  const dates = readings[order];
  const refuseIfOther = (rival: DateOrder): void => {
    const s = dates.findIndex((date, i) => date && date !== readings[rival][i]);
    if (s < 0) return;
    const cause = `${quoted(spellings[s])} is ambiguous: it is ${dates[s]} with --date-order ${order}, and ${readings[rival][s]} with --date-order ${rival}`;
    throw new InputError({ place: placeOf(s), cause });
  };
  if (order === 'dmy' && dates.every((date, s) => !date === !readings.mdy[s])) refuseIfOther('mdy');
  // 20/06/08 and 20/06/15 are more likely a week apart than seven years.
  if (misses(dates) === 0 && span(readings.ymd) < span(dates)) refuseIfOther('ymd');
  checkNotHalfSwapped(spellings, dates, placeOf);
  return dates;
}
