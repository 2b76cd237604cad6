import jStat from 'jstat';
import { meanOf } from '../metrics/indicators.js';

export type Better = 'larger' | 'smaller';

export interface Anova {
  means: number[];
  /** The rest is absent where there is no variance to estimate: one group, or one value in each. */
  p?: number;
  /** Fisher's least significant difference at 95%. Intervals of half of it overlap unless two means differ. */
  lsd?: number;
}

/** The relative deviation index of each value: 0 for the best, 1 for the worst, and 0 where all are equal. */
export function relativeDeviations(values: readonly number[], better: Better): number[] {
  const least = values.reduce((low, value) => Math.min(low, value));
  const most = values.reduce((high, value) => Math.max(high, value));
  if (most - least <= 1e-12 * Math.abs(most)) return values.map(() => 0);
  return values.map((value) => (better === 'larger' ? most - value : value - least) / (most - least));
}

/** One-way analysis of variance of groups of equal size. */
export function anova(groups: readonly (readonly number[])[]): Anova {
  const means = groups.map(meanOf);
  const [k, n] = [groups.length, groups[0].length];
  if (k < 2 || n < 2) return { means };
  const squares = (values: readonly number[], mean: number): number =>
    values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const freedom = k * (n - 1);
  const within = groups.reduce((sum, group, i) => sum + squares(group, means[i]), 0) / freedom;
  const between = (n * squares(means, meanOf(means))) / (k - 1);
  // 1 − F(x; a, b) = F(1/x; b, a), which keeps its digits where p is tiny.
  const p = between === 0 ? 1 : jStat.centralF.cdf(within / between, freedom, k - 1);
  return { means, p, lsd: jStat.studentt.inv(0.975, freedom) * Math.sqrt((2 * within) / n) };
}
