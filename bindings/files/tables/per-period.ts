import { formatNumber } from '../../model/format.js';
import type { Table } from './table.js';
import { timeName } from './unit-words.js';
import { MONTH_DAYS } from '../../model/time/calendar.js';
import { scaled } from './units.js';

/** How many times `per` days go into a period. A calendar month counts as one month, however long it is. */
function timesIn(days: number, per: number): number {
  const months = Math.round(days / MONTH_DAYS);
  const inMonths = per >= MONTH_DAYS && months > 0 && Math.abs(days - months * MONTH_DAYS) < 2.5;
  return (inMonths ? months * MONTH_DAYS : days) / per;
}

/** Turns amounts per day, week, month or year into amounts per period, and says so. */
export class PerPeriod {
  private days?: readonly number[];

  /** `findDays` gives the days of each period if they are known, and is asked only when they are needed. */
  constructor(
    private readonly periods: number,
    private readonly findDays: (warn: (cause: string) => void) => readonly number[] | undefined,
  ) {}

  /** A cell's `value` for the period `t`. The waste may show how long periods are that have no telling labels. */
  convert(table: Table, r: number, c: number, value: number, t: number, isWaste = false): number {
    const per = table.perDays(r, c);
    if (per === undefined) return value;
    const say = (kind: string, cause: string): void => table.warn(kind, table.place(r, c), cause);
    this.days ??= this.findDays((cause) => say('days', cause));
    const time = timeName(per);
    if (!this.days && (isWaste || per === 7 || per === MONTH_DAYS)) {
      this.days = new Array<number>(this.periods).fill(per);
      say('days', `is per ${time}, and the periods do not tell their length, so each is taken as one ${time}`);
    }
    if (!this.days) {
      const cause = `is per ${time}, but the periods do not tell their length; label them with dates or as "week 1", or give the amount for a whole period`;
      if (table.isFirst(`per ${c}`)) table.report(r, c, cause);
      return value;
    }
    const factor = timesIn(this.days[t], per);
    if (factor !== 1 && table.isFirst(`converted ${per} ${c}`)) {
      // The columns of a wide table share one warning.
      const kind = `per ${per} ${table.others.includes(c) ? '' : c}`;
      const [least, most] = [Math.min, Math.max].map((end) => formatNumber(timesIn(end(...this.days!), per)));
      say(kind, `converted from "per ${time}" to per period (× ${least}${most === least ? '' : ` to ${most}`})`);
    }
    return scaled(value, factor);
  }

  /** A cell's `value` for every period. */
  convertAll(table: Table, r: number, c: number, value: number): number[] {
    return Array.from({ length: this.periods }, (_, t) => this.convert(table, r, c, value, t));
  }
}
