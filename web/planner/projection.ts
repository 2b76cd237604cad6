import * as Plot from '@observablehq/plot';
import { backtestVerdict } from '../../bindings/forecast/projection/summary.js';
import type { Forecast } from '../../bindings/forecast/types.js';
import { counted, formatNumber } from '../../bindings/model/format.js';
import { canvas, COLOURS, extent, legend, LETTER_PX, plot, tooltip } from '../views/chart.js';
import { el, note, panel, table, type Child } from '../views/dom.js';
import { inline, kilograms, percent, shortNumbers } from '../views/words.js';

interface Total {
  t: number;
  label: string;
  low: number;
  median: number;
  high: number;
}

/** The kg a day of all hospitals, so that a short week or month makes no dip. NaN where a hospital's waste is unknown. */
function totalsOf({
  periods,
  days,
  waste,
  horizon,
  projection,
  missingAsZero,
}: Forecast): [past: Total[], ahead: Total[]] {
  const hospitals = new Set(waste.map(({ hospital }) => hospital)).size;
  const sums = (
    labels: string[],
    lengths: number[],
    first: number,
    rows: { period: string; kg: number[] }[],
  ): Total[] => {
    const byPeriod = new Map(labels.map((label) => [label, [] as number[][]]));
    for (const { period, kg } of rows) byPeriod.get(period)!.push(kg);
    return labels.map((label, t) => {
      const known = byPeriod.get(label)!;
      const start = first === 0 && known.length < hospitals && !missingAsZero ? NaN : 0;
      const [low, median, high] = [0, 1, 2].map((k) => known.reduce((sum, kg) => sum + kg[k], start) / lengths[t]);
      return { t: first + t, label: inline(label, 14), low, median, high };
    });
  };
  const past = waste.map(({ period, kg }) => ({ period, kg: new Array<number>(3).fill(kg ?? NaN) }));
  const ahead = projection!.map(({ period, low, median, high }) => ({ period, kg: [low, median, high] }));
  return [sums(periods, days, 0, past), sums(horizon!.periods, horizon!.days, periods.length, ahead)];
}

function projectionChart(past: Total[], ahead: Total[], width: number): Child {
  const all = [...past, ...ahead];
  const known = all.filter(({ median }) => !Number.isNaN(median));
  const fan = [past.at(-1)!, ...ahead];
  const labelPx = extent(all.map(({ label }) => label.length))[1] * LETTER_PX + 16;
  const every = Math.ceil((all.length * labelPx) / (width - 60 - labelPx / 2));
  const most = extent(known.map(({ high }) => high))[1];
  const title = ({ t, label, low, median, high }: Total): string =>
    `${label}\n${kilograms(median)} a day${t < past.length ? '' : `\nRange: ${formatNumber(low)} to ${kilograms(high)}`}`;
  const colour = COLOURS.plans[1];
  return plot('The waste so far, and its projection with a range', {
    width,
    height: 230,
    marginLeft: 52,
    marginRight: labelPx / 2,
    marginTop: 26,
    x: {
      label: null,
      ticks: all.map(({ t }) => t).filter((t) => (all.length - 1 - t) % every === 0),
      tickFormat: (t) => all[t].label,
    },
    y: {
      domain: [0, most || 1],
      nice: 4,
      ticks: 4,
      grid: true,
      label: 'All hospitals (kg a day)',
      tickFormat: shortNumbers(most),
    },
    marks: [
      Plot.areaY(fan, { x: 't', y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.2 }),
      Plot.line(past, { x: 't', y: 'median', stroke: COLOURS.hospital, strokeWidth: 2 }),
      Plot.line(fan, { x: 't', y: 'median', stroke: colour, strokeWidth: 2, strokeDasharray: '5 3' }),
      Plot.dot(known, { x: 't', y: 'median', r: 2, fill: ({ t }) => (t < past.length ? COLOURS.hospital : colour) }),
      tooltip(known, { x: ({ t }) => t, y: ({ median }) => median, title }, Plot.pointerX),
    ],
  });
}

function backtestView({ backtest = [] }: Forecast): Child {
  if (backtest.length === 0) return note('The table is too short to test the projection on it.');
  const rows = backtest.map(({ ahead, error, noChangeError, inside }) => [
    counted(ahead, 'period'),
    formatNumber(error),
    formatNumber(noChangeError),
    percent(inside),
  ]);
  return [
    el('p', {}, backtestVerdict(backtest)),
    table('Backtest', ['Ahead', 'Mean error', 'If nothing changes', 'In the range'], rows),
    note('Each past period is projected from earlier ones only. Errors are in kg a day for one hospital.'),
  ];
}

/** The projection that the plans are made for, with its range and its backtest. */
export function projectionView(forecast: Forecast): Child {
  if (!forecast.horizon) return undefined;
  const [past, ahead] = totalsOf(forecast);
  const waves = forecast.scenarios?.map(({ name, probability }) => `${name} (${percent(probability)})`);
  const chart = el(
    'div',
    {},
    canvas(0, (width) => projectionChart(past, ahead, width)).element,
    legend([
      ['line', COLOURS.hospital, 'So far'],
      ['dashes', COLOURS.plans[1], 'Projected'],
      ['square', `${COLOURS.plans[1]}44`, 'Range, from 10% to 90%'],
    ]),
    past.some(({ median }) => Number.isNaN(median)) && note('The line has gaps where some hospitals did not report.'),
    note(
      waves
        ? `The plans are made for these scenarios: ${waves.join(', ')}.`
        : 'The plans are made for the dashed line only.',
    ),
  );
  return panel(
    'projection',
    `The waste of the next ${counted(ahead.length, 'period')}`,
    undefined,
    el(
      'p',
      { class: 'banner' },
      'This projection continues the trend, and cannot foresee a turn, such as a new variant or a lockdown.',
    ),
    el(
      'div',
      { class: 'columns' },
      chart,
      el('div', {}, el('h3', {}, 'How well it did on your own table'), backtestView(forecast)),
    ),
  );
}
