// Goes through a history period by period. Each projection is made from what was known then, and is scored as its
// counts come in. So one pass gives the blend, the range and a backtest that has not seen its future.

import type { Backtest } from '../types.js';
import type { History } from './history.js';
import { PastErrors, shifted, widened, widths } from './range.js';
import { blend, Scoreboard, Trends, type Clock } from './trend.js';

/** The fewest periods with counts that give a growth, and one error of it. */
export const FEWEST_PERIODS = 3;
/** The steps after which a past error counts half. */
const HALF_LIFE = 20;
/** The methods are judged on this many steps ahead, however far the user looks. */
const JUDGED_STEPS = 4;

/** The counts that are expected in one period, by hospital. */
export interface Expected {
  medians: number[];
  widths: number[];
}

/** A projection as it was made at the period `now`. */
class Outlook {
  readonly trends: Trends;

  constructor(
    private readonly history: History,
    clock: Clock,
    readonly now: number,
    private readonly weights: number[],
    private readonly widths: number[],
  ) {
    this.trends = new Trends(history, clock, now);
  }

  at(t: number, byMethod = this.trends.at(t)): Expected {
    const { history, now } = this;
    const medians = blend(byMethod, this.weights);
    // For a hospital that has stopped reporting, the horizon began earlier.
    const width = (h: number): number =>
      widened(this.widths[t - now - 1], (t - history.lastReport(h, now)) / (t - now));
    return { medians, widths: medians.map((_, h) => width(h)) };
  }
}

/** The sums of a backtest at one horizon, in patients. */
class Tally {
  private cases = 0;
  private error = 0;
  private noChangeError = 0;
  private inside = 0;

  add({ medians, widths }: Expected, actual: readonly number[], lastCount: (h: number) => number): void {
    actual.forEach((count, h) => {
      if (Number.isNaN(count + medians[h])) return;
      this.cases++;
      this.error += Math.abs(medians[h] - count);
      this.noChangeError += Math.abs(lastCount(h) - count);
      if (shifted(medians[h], -widths[h]) <= count && count <= shifted(medians[h], widths[h])) this.inside++;
    });
  }

  /** Empty if nothing was tested. */
  means(ahead: number): Backtest[] {
    const { cases, error, noChangeError, inside } = this;
    if (cases === 0) return [];
    return [{ ahead, cases, error: error / cases, noChangeError: noChangeError / cases, inside: inside / cases }];
  }
}

/** The `ahead` periods after the history, and the backtest in patients. The history must have FEWEST_PERIODS reported. */
export function replay(history: History, clock: Clock, ahead: number): { future: Expected[]; backtest: Backtest[] } {
  const { counts, isReported, first } = history;
  const { step } = clock;
  const [last, end] = [isReported.lastIndexOf(true), isReported.length];
  const horizon = end - 1 - last + ahead;
  const kept = 0.5 ** (1 / (HALF_LIFE * step));
  const scoreboard = new Scoreboard();
  const errors = Array.from({ length: horizon }, () => new PastErrors());
  const tallies = Array.from({ length: ahead }, () => new Tally());
  let outlooks: Outlook[] = [];
  /** The first period from which a user would have been given a projection. */
  const testedFrom = [...isReported.keys()].filter((t) => isReported[t])[FEWEST_PERIODS - 1];

  for (let t = first + 1; t <= last; t++) {
    if (!isReported[t]) continue;
    const actual = counts.map((own) => own[t]);
    outlooks = outlooks.filter(({ now }) => t - now <= Math.max(horizon, JUDGED_STEPS * step));
    if (outlooks.length > 0) scoreboard.age(1 / step, kept);
    for (const past of errors) past.fade(kept);
    for (const outlook of outlooks) {
      const k = t - outlook.now;
      const byMethod = outlook.trends.at(t);
      if (k <= JUDGED_STEPS * step) scoreboard.add(byMethod, actual);
      if (k > horizon) continue;
      const expected = outlook.at(t, byMethod);
      errors[k - 1].add(expected.medians, actual, 1 / step);
      if (outlook.now >= testedFrom)
        tallies[k - 1]?.add(expected, actual, (h) => counts[h][history.lastReport(h, outlook.now)]);
    }
    outlooks.push(new Outlook(history, clock, t, scoreboard.weights(), widths(errors, clock.weeks / step)));
  }
  return {
    future: tallies.map((_, k) => outlooks.at(-1)!.at(end + k)),
    backtest: tallies.flatMap((tally, k) => tally.means(k + 1)),
  };
}
