// Damped trends in log counts. A step is a week, or a period if that is longer. After e steps,
//
//     count = level · exp(growth · (φ + φ² + … + φ^e))
//
// Smooth counts are best served by their last growth, and noisy ones by a mean with no growth at all. So several
// methods run side by side, and are blended by their past errors (exponential weights).

import { growth, growthOfSum, type History } from './history.js';

interface Method {
  /** The level is the mean over this many steps; 0 takes the last period alone. */
  window: number;
  /** The share of the growth that is the hospital's own. The rest is that of all hospitals together. */
  own: number;
  /** The share of the last change in their common growth that is expected once more. */
  bend: number;
  /** The share of a rise, and of a fall, that is left a week later. φ is this to the power of the weeks in a step. */
  damping: [rise: number, fall: number];
  /** For daily counts: each day starts from the last count on the same day of the week. */
  byWeekday?: true;
}

/** A wave's rise is short, and its fall is long. */
const WAVE: Method['damping'] = [0.75, 0.9];

const METHODS: Method[] = [
  { window: 0, own: 0.5, bend: 1, damping: WAVE },
  { window: 0, own: 0.5, bend: 0.5, damping: WAVE },
  { window: 0, own: 0, bend: 0, damping: WAVE, byWeekday: true },
  { window: 0, own: 0.5, bend: 0, damping: [0.5, 0.5] },
  { window: 0, own: 0, bend: 0, damping: [0, 0] },
  { window: 1, own: 0.5, bend: 0, damping: WAVE },
  { window: 2, own: 0, bend: 0, damping: WAVE },
  { window: 4, own: 0, bend: 0, damping: [0, 0] },
];

/** Faster growth than doubling in a step is taken for noise, or for a change in reporting. */
const MOST_GROWTH = Math.LN2;

/** The even time line of a history. */
export interface Clock {
  /** The periods in a step. */
  step: number;
  /** The weeks in a step. */
  weeks: number;
  /** The middle of period t, in periods. It is t, but for a week or month of which the table has only a part. */
  middle(t: number): number;
}

/** What each method expects at one period. */
export class Trends {
  private readonly fits: { levels: number[]; growths: number[] }[];

  constructor(
    private readonly history: History,
    private readonly clock: Clock,
    private readonly now: number,
  ) {
    // A whole week back, the day of the week cancels out.
    const ends = [now - 2 * clock.step, now - clock.step, now].map((t) => Math.max(history.first, t));
    const [olderSteps, steps] = [0, 1].map((i) => (clock.middle(ends[i + 1]) - clock.middle(ends[i])) / clock.step);
    this.fits = METHODS.map(({ window, own, bend }) => {
      const [oldest, earlier, levels] = ends.map((end) => history.means(end, window * clock.step || 1, now));
      const common = growthOfSum(earlier, levels) / steps;
      const turn = olderSteps > 0 ? bend * (common - growthOfSum(oldest, earlier) / olderSteps) : 0;
      const growths = levels.map((level, h) => {
        const its = Number.isNaN(earlier[h]) ? common : growth(earlier[h], level) / steps;
        return Math.max(-MOST_GROWTH, Math.min(MOST_GROWTH, own * its + (1 - own) * common + turn));
      });
      return { levels, growths };
    });
  }

  /** `[method][h]` the count in period t. */
  at(t: number): number[][] {
    const { history, clock, now } = this;
    const steps = (clock.middle(t) - clock.middle(now)) / clock.step;
    const sameDay = t - clock.step * Math.ceil((t - now) / clock.step);
    return METHODS.map(({ damping, byWeekday }, m) => {
      const start = byWeekday && sameDay >= history.first ? sameDay : now;
      const [rise, fall] = damping.map((weekly) => {
        const phi = weekly ** clock.weeks;
        return (now - start) / clock.step + (phi * (1 - phi ** steps)) / (1 - phi);
      });
      const { levels, growths } = this.fits[m];
      const earlier = start < now ? history.means(start, 1, now) : levels;
      return growths.map(
        (rate, h) => (Number.isNaN(earlier[h]) ? levels[h] : earlier[h]) * Math.exp(rate * (rate > 0 ? rise : fall)),
      );
    });
  }
}

/** The past errors of the methods. */
export class Scoreboard {
  private errors = METHODS.map(() => 0);
  private steps = 0;

  /** Roots are compared, so that the largest hospital does not decide alone. */
  add(expected: readonly number[][], actual: readonly number[]): void {
    expected.forEach((counts, m) =>
      counts.forEach((count, h) => (this.errors[m] += Math.abs(Math.sqrt(count) - Math.sqrt(actual[h])) || 0)),
    );
  }

  /** Lets `steps` pass, in which the errors so far fade to the share `kept`. */
  age(steps: number, kept: number): void {
    this.errors = this.errors.map((error) => error * kept);
    this.steps = this.steps * kept + steps;
  }

  /** They add up to 1. The longer the record, the more goes to the best method. */
  weights(): number[] {
    const least = Math.min(...this.errors);
    const weights = this.errors.map((error) => (error === least ? 1 : Math.exp(-this.steps * (error / least - 1))));
    const sum = weights.reduce((total, weight) => total + weight);
    return weights.map((weight) => weight / sum);
  }
}

/** The weighted mean of the methods, for each hospital. */
export function blend(expected: readonly number[][], weights: readonly number[]): number[] {
  return expected[0].map((_, h) => weights.reduce((sum, weight, m) => sum + weight * expected[m][h], 0));
}
