import { formatNumber } from '../../model/format.js';
import { MEASURES, type Contest, type Measure } from './contest.js';
import { anova, relativeDeviations, type Anova } from './statistics.js';
import { inWords } from './text.js';
import type { Figure, Table } from './types.js';

const SIGNIFICANCE = 0.05;

/** The analysis of variance of one measure's RDI, with a mean for each algorithm. */
export interface Ranking extends Anova {
  measure: Measure;
  algorithms: string[];
}

/** RDI is taken within each network, which makes networks of any size comparable. */
export function rank(contests: readonly Contest[], algorithms: string[], measure: Measure): Ranking {
  const groups = algorithms.map((): number[] => []);
  for (const contest of contests) {
    const runs = contest.runs.filter(({ record }) => algorithms.includes(record.algorithm));
    const values = runs.map(({ scores }) => scores[measure] ?? 0);
    for (const [i, rdi] of relativeDeviations(values, MEASURES[measure].better).entries()) {
      groups[algorithms.indexOf(runs[i].record.algorithm)].push(rdi);
    }
  }
  return { measure, algorithms, ...anova(groups) };
}

/** By Fisher's protected test: the analysis must find a difference, and the pair must differ by more than the LSD. */
function beatenBy({ algorithms, means, p = 1, lsd = Infinity }: Ranking, winner: number): string[] {
  return p < SIGNIFICANCE ? algorithms.filter((_, i) => means[i] - means[winner] > lsd) : [];
}

export function verdict(ranking: Ranking): string {
  const { measure, algorithms, means, p } = ranking;
  const label = MEASURES[measure].label.replace(/^./, (letter) => letter.toUpperCase());
  if (p === undefined) return `${label}: too few runs to test.`;
  const wins = [...algorithms.keys()]
    .sort((a, b) => means[a] - means[b])
    .filter((i) => beatenBy(ranking, i).length > 0)
    .map((i) => `${algorithms[i]} beats ${inWords(beatenBy(ranking, i))}`);
  return `${label}: ${wins.join('; ') || 'no significant difference'} (p ${p < 0.001 ? '< 0.001' : `= ${formatNumber(p, 2)}`}).`;
}

function intervals({
  algorithms,
  means,
  lsd,
}: Ranking): { algorithm: string; mean: number; low?: number; high?: number }[] {
  return algorithms.map((algorithm, i) => ({
    algorithm,
    mean: means[i],
    ...(lsd !== undefined && { low: means[i] - lsd / 2, high: means[i] + lsd / 2 }),
  }));
}

const NOTE =
  'RDI is 0 for the best run on a network and 1 for the worst. Means whose intervals overlap do not differ significantly.';

export function rankingTable(rankings: readonly Ranking[]): Table {
  return {
    name: 'rdi',
    title: 'Mean RDI (lower is better) with 95% LSD intervals',
    note: NOTE,
    columns: {
      measure: 'measure',
      algorithm: 'algorithm',
      mean: 'mean RDI',
      low: 'from',
      high: 'to',
      p: 'ANOVA p',
      beats: 'beats',
    },
    rows: rankings.flatMap((ranking) =>
      intervals(ranking).map((interval, i) => ({
        measure: ranking.measure,
        ...interval,
        p: ranking.p,
        beats: beatenBy(ranking, i).join(', ') || undefined,
      })),
    ),
  };
}

export function rankingFigure(rankings: readonly Ranking[], series: string[]): Figure {
  const ends = rankings.flatMap(intervals).flatMap(({ low = 0, high = 1 }) => [low, high]);
  const domain: [number, number] = [Math.min(0, ...ends), Math.max(1, ...ends)];
  return {
    title: 'Means and 95% LSD intervals',
    note: NOTE,
    series,
    panels: rankings.map((ranking) => ({
      title: MEASURES[ranking.measure].label,
      kind: 'intervals',
      x: { label: '' },
      y: { label: 'mean RDI (lower is better)', domain },
      data: intervals(ranking).map(({ algorithm, mean, ...ends }) => ({
        x: algorithm,
        y: mean,
        series: algorithm,
        ...ends,
      })),
    })),
  };
}
