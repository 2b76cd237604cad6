import * as Plot from '@observablehq/plot';
import { counted, formatNumber } from '../../bindings/model/format.js';
import type { Place } from '../../bindings/model/network/types.js';
import { statusOf } from '../../bindings/model/result/front.js';
import { slack } from '../../bindings/model/result/score.js';
import { canvas, COLOURS, extent, legend, LETTER_PX, plot, tooltip } from './chart.js';
import { el, note, panel, table, type Child } from './dom.js';
import { overflowNote, overflowTable } from './overflow.js';
import type { PlanView, Selection } from './selection.js';
import { inline, kilograms, periodSpans, placeLabel, placeName, shortNumbers } from './words.js';

interface Backlog {
  t: number;
  kg: number;
  overflow: number;
}

interface Holder {
  hospital: Place;
  peak: number;
  /** The periods at whose end waste waits there. */
  when: string[];
}

function backlogByPeriod({ network, score }: PlanView): Backlog[] {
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

/** The hospitals at which waste waits, the worst first. */
function holders({ network: { hospitals, periods }, score }: PlanView): Holder[] {
  const H = hospitals.length;
  return hospitals
    .map((hospital, h) => {
      const kg = periods.map((_, t) => score.backlog[t * H + h]);
      return { hospital, peak: extent(kg)[1], when: periods.filter((_, t) => kg[t] > slack(0)) };
    })
    .filter(({ when }) => when.length > 0)
    .sort((a, b) => b.peak - a.peak);
}

export function backlogView(selection: Selection): HTMLElement {
  // Backlog within storage is harmless, so its long list starts closed, and prints only if it is opened.
  let isListOpen = false;
  const toggle = ({ target }: Event): void => void (isListOpen = (target as HTMLDetailsElement).open);
  const column = (view: PlanView): Child => {
    const waiting = holders(view);
    if (waiting.length === 0) {
      return el('p', { class: 'all-clear' }, 'None: all waste is collected in the period in which it arises.');
    }
    const [, most] = extent(selection.shown().flatMap((shown) => backlogByPeriod(shown).map(({ kg }) => kg)));
    const chart = canvas(480, (width) => backlogChart(view, most, width)).element;
    if (statusOf(view.score.overflowKg) === 'ok') {
      const rows = waiting.map(({ hospital, peak, when }) => [
        placeLabel(hospital),
        el('span', { class: 'wrap' }, periodSpans(view.network.periods, when)),
        formatNumber(peak, 3),
      ]);
      const list = table('Hospitals with backlog', ['Hospital', 'Periods with backlog', 'Peak backlog (kg)'], rows);
      const top = `${placeName(waiting[0].hospital)} (${kilograms(waiting[0].peak)})`;
      return [
        note(`Waste waits at ${counted(waiting.length, 'hospital')}, always within storage; the most at ${top}.`),
        chart,
        el('details', { open: isListOpen, toggle }, el('summary', {}, 'Every hospital where waste waits'), list),
      ];
    }
    const key = legend([
      ['square', COLOURS.stored, 'Within storage'],
      ['square', COLOURS.overflow, 'Overflow: above storage'],
    ]);
    return [chart, key, overflowTable(selection, view)];
  };
  const total =
    selection.result.status === 'overflow' && selection.follow([], ([view]) => overflowNote(selection, view));
  return panel('backlog', 'Backlog and overflow', undefined, total, selection.details(['worths'], column));
}
