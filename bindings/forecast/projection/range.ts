// The 80% range, from past errors. A count x errs by about √(x² + c·x): in proportion where it is large, and by chance
// (Poisson) where it is small. On the scale 2·asinh √(x / c) that error is the same for all x, so the hospitals' errors
// can be pooled. The range reaches equally far both ways on it, since the last wave's bias says nothing of the next.

/** c, in patients. */
const SMALL_COUNT = 10;
const COVERAGE = 0.8;
/** The width one week ahead before any error is known. */
const ASSUMED_WIDTH = 0.2;
/** Errors grow with the horizon to this power: between a random walk's ½ and a wrong trend's 1. */
const WIDENING = 0.75;
/** For a large count, a factor of 20. */
const MOST_WIDTH = 3;
const BINS = 300;

const scaled = (count: number): number => 2 * Math.asinh(Math.sqrt(count / SMALL_COUNT));

/** The count that lies `distance` from another on the scale of errors. */
export function shifted(count: number, distance: number): number {
  return distance === 0 ? count : SMALL_COUNT * Math.sinh(Math.max(0, scaled(count) + distance) / 2) ** 2;
}

/** A width for a horizon that is `ratio` times as long. */
export function widened(width: number, ratio: number): number {
  return Math.min(MOST_WIDTH, width * ratio ** WIDENING);
}

/** The past errors at one horizon, as a histogram over their roots. */
export class PastErrors {
  private readonly bins = new Float64Array(BINS);
  /** The steps in which they were made. Hospitals err together, so more of them are little more evidence. */
  steps = 0;

  add(expected: readonly number[], actual: readonly number[], steps: number): void {
    let isTested = false;
    expected.forEach((count, h) => {
      // Hospitals that stay empty would narrow the range of the others.
      if (!(count + actual[h] > 0)) return;
      const error = Math.abs(scaled(actual[h]) - scaled(count));
      this.bins[Math.min(BINS - 1, Math.floor(BINS * Math.sqrt(error / MOST_WIDTH)))]++;
      isTested = true;
    });
    if (isTested) this.steps += steps;
  }

  fade(kept: number): void {
    for (let bin = 0; bin < BINS; bin++) this.bins[bin] *= kept;
    this.steps *= kept;
  }

  /** The size that 80% of them stay within. */
  quantile(): number {
    let rest = COVERAGE * this.bins.reduce((sum, weight) => sum + weight);
    let bin = 0;
    while (rest > this.bins[bin]) rest -= this.bins[bin++];
    return rest === 0 ? 0 : MOST_WIDTH * ((bin + rest / this.bins[bin]) / BINS) ** 2;
  }
}

/**
 * The range's reach either way at each horizon, never falling. What the horizon before suggests counts as one more
 * step of evidence, and is all there is beyond the length of the history.
 */
export function widths(errors: readonly PastErrors[], weeksInPeriod: number): number[] {
  let last = 0;
  return errors.map((past, k) => {
    const suggested = k === 0 ? widened(ASSUMED_WIDTH, weeksInPeriod) : widened(last, (k + 1) / k);
    return (last = Math.max(last, (past.steps * past.quantile() + suggested) / (past.steps + 1)));
  });
}
