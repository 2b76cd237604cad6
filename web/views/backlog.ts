import * as Plot from '@observablehq/plot';
import { counted, formatNumber, listed } from '../../bindings/model/format.js';
import type { Network, Place } from '../../bindings/model/network/types.js';
import { statusOf } from '../../bindings/model/result/front.js';
import { overflowOf, slack } from '../../bindings/model/result/score.js';
import { canvas, COLOURS, extent, legend, LETTER_PX, plot, tooltip } from './chart.js';
import { el, note, panel, table, type Child } from './dom.js';
import type { PlanView, Selection } from './selection.js';
import { inline, kilograms, placeLabel, placeName, shortNumbers } from './words.js';

interface Backlog {
  t: number;
  kg: number;
  overflow: number;
}

interface Holder {
  hospital: Place;
  when: string[];
  peak: number;
}

export function backlogByPeriod({ network, score }: PlanView): Backlog[] {
  const H = network.hospitals.length;
  const sum = (kg: Float64Array, t: number): number =>
    kg.subarray(t * H, (t + 1) * H).reduce((total, amount) => total + (amount > slack(0) ? amount : 0), 0);
  return network.periods.map((_, t) => ({ t, kg: sum(score.backlog, t), overflow: sum(score.overflow, t) }));
}

function backlogChart(view: PlanView, most: number, width: number): Child {
  const labels = view.network.periods.map((period) => inline(period, 14));
  const bars = backlogByPeriod(view);
  const labelPx = extent(labels.map(({ length }) => length))[1] * LETTER_PX + 10;
  const barPx = (width - 72) / bars.length;
  // Labels that do not fit side by side are slanted, and only then thinned.
  const slant = labelPx > barPx + 3 ? labelPx * 0.5 : 0;
  const every = slant ? Math.ceil(20 / barPx) : 1;
  const bar = { x1: ({ t }: Backlog) => t - 0.38, x2: ({ t }: Backlog) => t + 0.38 };
  const stored = ({ kg, overflow }: Backlog): number => kg - overflow;
  const title = ({ t, kg, overflow }: Backlog): string =>
    `${labels[t]}\nBacklog: ${kilograms(kg)}\nOf that, overflow: ${kilograms(overflow)}`;
  return plot('Waste left at hospitals at the end of each period', {
    width,
    height: 210 + slant,
    marginLeft: 52,
    marginTop: 26,
    marginBottom: 42 + slant,
    x: {
      domain: [-0.5, bars.length - 0.5],
      label: 'Period',
      labelArrow: 'none',
      labelOffset: 36 + slant,
      tickRotate: slant ? -45 : 0,
      ticks: bars.map(({ t }) => t).filter((t) => t % every === 0),
      tickFormat: (t) => labels[t],
    },
    y: { domain: [0, most], nice: 4, ticks: 4, grid: true, label: 'Backlog (kg)', tickFormat: shortNumbers(most) },
    marks: [
      Plot.rect(bars, { ...bar, y1: 0, y2: stored, fill: COLOURS.stored }),
      Plot.rect(bars, { ...bar, y1: stored, y2: 'kg', fill: COLOURS.overflow }),
      Plot.ruleY([0]),
      tooltip(bars, { x: ({ t }) => t, y: ({ kg }) => kg, title }, Plot.pointerX),
    ],
  });
}

/** The hospitals with any of the amounts `[t·H + h]`, the worst first. */
function holders({ hospitals, periods }: Network, amounts: Float64Array): Holder[] {
  const H = hospitals.length;
  return hospitals
    .map((hospital, h) => {
      const times = periods.flatMap((_, t) => (amounts[t * H + h] > slack(0) ? [t] : []));
      const when = times.map((t) => inline(periods[t], 16));
      return { hospital, when, peak: extent(times.map((t) => amounts[t * H + h]))[1] };
    })
    .filter(({ when }) => when.length > 0)
    .sort((a, b) => b.peak - a.peak);
}

function overflowTable({ network, score }: PlanView): Child {
  const rows = holders(network, score.overflow).map(({ hospital, when, peak }) => [
    placeLabel(hospital),
    el('span', { class: 'wrap' }, listed(when, 6)),
    el('span', { class: 'alarm' }, formatNumber(peak, 3)),
  ]);
  return table('Hospitals with overflow', ['Hospital', 'Periods with overflow', 'Peak overflow (kg)'], rows);
}

export function backlogView(selection: Selection): HTMLElement {
  const column = (view: PlanView): Child => {
    const waiting = holders(view.network, view.score.backlog);
    if (waiting.length === 0) {
      return el('p', { class: 'all-clear' }, 'None: all waste is collected in the period in which it arises.');
    }
    const [, most] = extent(selection.shown().flatMap((shown) => backlogByPeriod(shown).map(({ kg }) => kg)));
    const chart = canvas(480, (width) => backlogChart(view, most, width)).element;
    if (statusOf(view.score.overflowKg) === 'ok') {
      const worst = waiting.slice(0, 3).map(({ hospital, peak }) => `${placeName(hospital, 40)} (${kilograms(peak)})`);
      const where = `Waste waits at ${counted(waiting.length, 'hospital')}, always within storage`;
      return [note(`${where}; the most at ${worst.join(', ')}.`), chart];
    }
    const key = legend([
      ['square', COLOURS.stored, 'Within storage'],
      ['square', COLOURS.overflow, 'Overflow: above storage'],
    ]);
    return el('div', { class: 'columns wide' }, el('div', {}, chart, key), overflowTable(view));
  };
  return panel('backlog', 'Backlog and overflow', undefined, selection.columns([], column));
}

/** The warning at the top of the page, where the network cannot cope. */
export function overflowBanner(selection: Selection): Child {
  const { status, overflowKg } = selection.result;
  if (status === 'ok') return undefined;
  const headline = el('h2', { role: 'alert' });
  const where = selection.follow([], ([{ network, score, title }]) => {
    const { periods } = overflowOf(network, score);
    const names = holders(network, score.overflow).map(({ hospital }) => placeName(hospital));
    const when = periods.map(({ period, kg }) => `${inline(period, 20)} (${kilograms(kg)})`);
    // The sum over the periods counts the same waste again for each period that it waits.
    const peak = periods.reduce((most, { kg }) => Math.max(most, kg), 0);
    const text = `The network cannot cope: ${kilograms(peak)} of overflow at the peak`;
    if (headline.textContent !== text) headline.textContent = text;
    return el('p', {}, `${title} overflows in ${listed(when, 4)}, at ${listed(names, 4)}.`);
  });
  return el(
    'div',
    { class: 'banner alarm' },
    headline,
    el(
      'p',
      {},
      `That is waste above the hospitals’ storage. Summed over the periods it is ${kilograms(overflowKg)}, and no plan can leave less.`,
    ),
    where,
    el('a', { href: '#backlog', class: 'screen' }, 'See every hospital affected'),
  );
}
