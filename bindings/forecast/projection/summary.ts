import { counted, formatNumber, textTable, type Cell } from '../../model/format.js';
import type { Backtest, Forecast } from '../types.js';

const MOST_LINES = 12;

const percent = (share: number): number => Math.round(100 * share);

/** At most MOST_LINES, evenly spread, with the first and the last. */
function spread<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length <= MOST_LINES) return items;
  return Array.from({ length: MOST_LINES }, (_, i) => items[Math.round((i * (items.length - 1)) / (MOST_LINES - 1))]);
}

/** Two sentences on a backtest that is not empty. */
export function backtestVerdict(backtest: readonly Backtest[]): string {
  const sum = (field: keyof Backtest): number => backtest.reduce((total, test) => total + test.cases * test[field], 0);
  const cases = backtest.reduce((total, test) => total + test.cases, 0);
  const [error, noChange] = [sum('error'), sum('noChangeError')];
  const verdict =
    error < noChange
      ? `The error was ${formatNumber(error / noChange, 2)} times that of "nothing changes"`
      : 'The projection was no better than "nothing changes"';
  return `${verdict}. ${percent(sum('inside') / cases)}% of the cases were in the range; the aim is 80%.`;
}

function describeBacktest(backtest: readonly Backtest[]): string {
  if (backtest.length === 0) return 'Backtest: the table is too short to test the projection on it.';
  const rows = spread(backtest).map((test): Cell[] => [
    test.ahead,
    test.cases,
    test.error,
    test.noChangeError,
    percent(test.inside),
  ]);
  return [
    'Backtest on this table: each period is projected from earlier ones. Errors are in kg a day for one hospital.',
    textTable(['Ahead', 'Cases', 'Mean error', 'If nothing changes', 'In the range, %'], rows),
    backtestVerdict(backtest),
  ].join('\n');
}

/** Paragraphs for people: the projected totals, the backtest and the scenarios. None without a projection. */
export function summarizeProjection({ horizon, projection = [], backtest = [], scenarios }: Forecast): string[] {
  if (!horizon) return [];
  const totals = spread(horizon.periods).map((period): Cell[] => {
    const rows = projection.filter((row) => row.period === period);
    return [period, ...(['low', 'median', 'high'] as const).map((end) => rows.reduce((kg, row) => kg + row[end], 0))];
  });
  const parts = [
    [
      `Projection for ${counted(horizon.periods.length, 'period')}, in kg, summed over the hospitals.`,
      'It continues the trend, and cannot foresee a turn.',
      textTable(['Period', 'Low (10%)', 'Median', 'High (90%)'], totals),
    ].join('\n'),
    describeBacktest(backtest),
  ];
  if (!scenarios) return parts;
  const waves = scenarios.map(({ name, probability, waste }): Cell[] => [
    name,
    probability,
    waste.reduce((sum, { kg }) => sum + kg!, 0),
  ]);
  return [...parts, textTable(['Scenario', 'Probability', 'kg'], waves)];
}
