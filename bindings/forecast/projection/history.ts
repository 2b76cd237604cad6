import { interpolate, type Series } from '../timeline.js';

/** Each hospital's patients in evenly spaced periods, as they were known at any one of them. */
export class History {
  /** Whether any hospital reported, for each period. */
  readonly isReported: boolean[];
  /** The first period in which one did. */
  readonly first: number;
  /** `[h][t]` the last period up to t in which the hospital reported, or −1. */
  private readonly latest: Int32Array[];
  /** Gaps on the line between their ends, which may be used once the later end is known. */
  private readonly bridged: Series[];
  /** Gaps as the last count, changed as the hospitals that reported have changed. NaN before the first count. */
  private readonly carried: Float64Array[];

  /** `counts[h][t]` is NaN where there is no report. */
  constructor(readonly counts: readonly number[][]) {
    this.bridged = counts.map((own) => own.map((count) => (Number.isNaN(count) ? null : count)));
    this.bridged.forEach(interpolate);
    this.latest = counts.map((own) => {
      let last = -1;
      return Int32Array.from(own, (count, t) => (Number.isNaN(count) ? last : (last = t)));
    });
    this.carried = counts.map((own) => Float64Array.from(own));
    this.isReported = counts[0].map((_, t) => counts.some((own) => !Number.isNaN(own[t])));
    this.first = this.isReported.indexOf(true);
    for (let t = 1; t < this.isReported.length; t++) {
      const change = Math.exp(
        growthOfSum(
          this.carried.map((own) => own[t - 1]),
          this.carried.map((own) => own[t]),
        ),
      );
      for (const own of this.carried) if (Number.isNaN(own[t])) own[t] = own[t - 1] * change;
    }
  }

  /** The last period up to `now` in which a hospital reported, or −1. */
  lastReport(h: number, now: number): number {
    return this.latest[h][now];
  }

  /** Each hospital's mean over `length` periods up to `end`, from nothing later than `now`. NaN before its first count. */
  means(end: number, length: number, now: number): number[] {
    return this.latest.map((latest, h) => {
      let [sum, t] = [0, end];
      for (; t > end - length && t >= 0 && latest[t] >= 0; t--)
        sum += t <= latest[now] ? this.bridged[h][t]! : this.carried[h][t];
      return sum / (end - t);
    });
  }
}

/** The change in log counts. One patient is added, so that a zero has a logarithm. */
export function growth(before: number, after: number): number {
  return Math.log((after + 1) / (before + 1));
}

/** The growth of the hospitals that have both counts, so that one that begins to report is no growth. */
export function growthOfSum(before: readonly number[], after: readonly number[]): number {
  const sum = (counts: readonly number[]): number =>
    counts.reduce((total, count, h) => (Number.isNaN(before[h] + after[h]) ? total : total + count), 0);
  return growth(sum(before), sum(after));
}
