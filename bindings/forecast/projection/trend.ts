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
  /** The share of the growth that is left a week later. φ is this to the power of the weeks in a step. */
  damping: number;
}

const METHODS: Method[] = [
  { window: 0, own: 0.5, damping: 0.75 },
  { window: 0, own: 0, damping: 0.75 },
  { window: 0, own: 0.5, damping: 0.5 },
  { window: 0, own: 0, damping: 0 },
  { window: 1, own: 0.5, damping: 0.75 },
  { window: 2, own: 0, damping: 0.75 },
  { window: 4, own: 0, damping: 0 },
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
    history: History,
    private readonly clock: Clock,
    private readonly now: number,
  ) {
    // A whole week back, the day of the week cancels out.
    const before = Math.max(0, now - clock.step);
    const steps = (clock.middle(now) - clock.middle(before)) / clock.step;
    this.fits = METHODS.map(({ window, own }) => {
      const [earlier, levels] = [before, now].map((end) => history.means(end, window * clock.step || 1, now));
      const common = growthOfSum(earlier, levels);
      const growths = levels.map((level, h) => {
        const change = Number.isNaN(earlier[h]) ? common : own * growth(earlier[h], level) + (1 - own) * common;
        return Math.max(-MOST_GROWTH, Math.min(MOST_GROWTH, change / steps));
      });
      return { levels, growths };
    });
  }

  /** `[method][h]` the count in period t. */
  at(t: number): number[][] {
    const steps = (this.clock.middle(t) - this.clock.middle(this.now)) / this.clock.step;
    return METHODS.map(({ damping }, m) => {
      const phi = damping ** this.clock.weeks;
      const reach = (phi * (1 - phi ** steps)) / (1 - phi);
      const { levels, growths } = this.fits[m];
      return levels.map((level, h) => level * Math.exp(growths[h] * reach));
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
