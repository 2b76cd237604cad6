// Histories on which the projection is tested, and a backtest that sees it only from outside.

import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { forecast } from '../bindings/forecast/index.js';
import { Random } from '../bindings/research/generate/random.js';

export type Count = [hospital: string, period: string, patients: number];

/** The three named columns of a CSV file. A time of day is taken off. */
export function countsIn(path: string, hospital: string, period: string, patients: string): Count[] {
  const { data } = Papa.parse<Record<string, string>>(readFileSync(path, 'utf8'), {
    header: true,
    skipEmptyLines: true,
  });
  return data.map((row) => [row[hospital], row[period].slice(0, 10), Number(row[patients])]);
}

export interface Epidemic {
  hospitals: number;
  periods: number;
  /** In each period. */
  days: number;
  /** The patients of a usual hospital at a usual peak. */
  size: number;
  /** The standard deviation of a wave's bell curve, in weeks. Infinity gives no waves. */
  width: number;
  /** The share of the counts that are not reported. */
  gaps?: number;
}

/** Bell-shaped waves that reach each hospital a little earlier or later, with counting noise. */
export function syntheticCounts({ hospitals, periods, days, size, width, gaps = 0 }: Epidemic, seed = 1): Count[] {
  const random = new Random(seed);
  const uniform = (): number => random.between(0, 1);
  const normal = (): number => random.bell();
  const poisson = (mean: number): number => {
    let count = 0;
    for (let time = -Math.log(uniform()); time < mean; time -= Math.log(uniform())) count++;
    return count;
  };
  const peaks = Array.from({ length: Math.ceil((periods * days) / 7 / (6 * width)) }, (_, i) => ({
    week: (2.5 + 6 * i) * width,
    height: Math.exp(0.5 * normal()),
  }));
  return Array.from({ length: hospitals }, (_, h) => {
    const scale = size * Math.exp(0.7 * normal());
    const own = peaks.map(({ week, height }) => [week + (width / 3) * normal(), height * Math.exp(0.3 * normal())]);
    return Array.from({ length: periods }, (_, t): Count => {
      const bells = own.map(([week, height]) => height * Math.exp(-0.5 * (((t * days) / 7 - week) / width) ** 2));
      const level = bells.reduce((sum, bell) => sum + bell, peaks.length > 0 ? 0.03 : 1);
      return [`H${h}`, new Date(Date.UTC(2021, 0, 4 + t * days)).toISOString().slice(0, 10), poisson(scale * level)];
    }).filter(() => uniform() >= gaps);
  }).flat();
}

export interface Accuracy {
  cases: number;
  /** The median's absolute error, over that of repeating the last count. */
  errorRatio: number;
  /** The same for the farthest period alone. */
  lastErrorRatio: number;
  /** The shares of the cases below, inside and above the range. */
  below: number;
  inside: number;
  above: number;
  /** The share of the totals of all hospitals that lay between the sums of their ranges' ends. */
  totalsInside: number;
}

/** Projects from every period from the `first` on (counted from 1), each time from a table that ends there. */
export async function rollingBacktest(counts: Count[], ahead: number, first: number): Promise<Accuracy> {
  const periods = [...new Set(counts.map(([, period]) => period))].sort();
  const actual = new Map(counts.map(([hospital, period, patients]) => [`${hospital} ${period}`, patients]));
  const [errors, noChangeErrors] = [0, 1].map(() => new Array<number>(ahead).fill(0));
  const sums = { below: 0, inside: 0, above: 0 };
  const totals: boolean[] = [];
  for (const now of periods.slice(first - 1, -1)) {
    const known = counts.filter(([, period]) => period <= now).sort((a, b) => (a[1] < b[1] ? -1 : 1));
    const last = new Map(known.map(([hospital, , patients]) => [hospital, patients]));
    const bytes = new TextEncoder().encode(Papa.unparse([['hospital', 'period', 'patients'], ...known]));
    const { projection, horizon } = await forecast({ name: 'counts.csv', bytes }, { ahead, kgPerDay: 1 });
    horizon!.periods.forEach((period, k) => {
      const rows = projection!.filter((row) => row.period === period && actual.has(`${row.hospital} ${period}`));
      let [overLow, underHigh] = [0, 0];
      for (const { hospital, low, median, high } of rows) {
        const kg = actual.get(`${hospital} ${period}`)! * horizon!.days[k];
        errors[k] += Math.abs(median - kg);
        noChangeErrors[k] += Math.abs(last.get(hospital)! * horizon!.days[k] - kg);
        sums[kg < low ? 'below' : kg > high ? 'above' : 'inside']++;
        overLow += kg - low;
        underHigh += high - kg;
      }
      if (rows.length > 0) totals.push(overLow >= 0 && underHigh >= 0);
    });
  }
  const total = (values: number[]): number => values.reduce((sum, value) => sum + value);
  const cases = total(Object.values(sums));
  return {
    cases,
    errorRatio: total(errors) / total(noChangeErrors),
    lastErrorRatio: errors[ahead - 1] / noChangeErrors[ahead - 1],
    below: sums.below / cases,
    inside: sums.inside / cases,
    above: sums.above / cases,
    totalsInside: totals.filter(Boolean).length / totals.length,
  };
}
