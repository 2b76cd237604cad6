import { meanOf } from '../metrics/indicators.js';

/** A row for each trial and a column for each factor, holding levels 0, 1 and 2. */
export type OrthogonalArray = readonly (readonly number[])[];

/**
 * Trials are the vectors of `digits` numbers modulo 3, and each column is a linear form on them. No form is a multiple
 * of another, so any two columns hold each pair of levels equally often. The order is that of Taguchi's tables.
 */
function threeLevelArray(digits: number): OrthogonalArray {
  const count = 3 ** digits;
  const vectors = Array.from({ length: count }, (_, n) =>
    Array.from({ length: digits }, (_, k) => Math.floor(n / 3 ** k) % 3),
  );
  const forms = vectors.filter((form) => form.findLast((factor) => factor > 0) === 1);
  return vectors.map((trial) =>
    forms.map((form) => form.reduce((sum, factor, k) => sum + factor * trial[digits - 1 - k], 0) % 3),
  );
}

export const L9 = threeLevelArray(2);
export const L27 = threeLevelArray(3);

/** Larger is better: −10·log10(mean of 1/y²), in decibels. */
export function signalToNoise(responses: readonly number[]): number {
  return -10 * Math.log10(meanOf(responses.map((y) => 1 / y ** 2)));
}

/** `[factor][level]` the mean response of the trials with that level. */
export function mainEffects(array: OrthogonalArray, factors: number, responses: readonly number[]): number[][] {
  return Array.from({ length: factors }, (_, factor) =>
    [0, 1, 2].map((level) => meanOf(responses.filter((_, trial) => array[trial][factor] === level))),
  );
}

/** The additive model's response with every factor at its best level. */
export function predictedBest(effects: readonly (readonly number[])[]): number {
  const overall = meanOf(effects[0]);
  return effects.reduce((sum, levels) => sum + Math.max(...levels) - overall, overall);
}
