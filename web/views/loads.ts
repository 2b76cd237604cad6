import * as Plot from '@observablehq/plot';
import { counted, formatNumber } from '../../bindings/model/format.js';
import { COLOURS } from './chart.js';
import { checkbox, el, field, note, panel, scroller, select, showChoice, type Child } from './dom.js';
import type { PlanView, Selection } from './selection.js';
import { inline, kilograms, percent, periodSpans, placeLabel } from './words.js';

/** Longer horizons are shown in runs of this many periods, following the map's period. */
const MOST_COLUMNS = 26;

const shade = Plot.scale({ color: { type: 'linear', domain: [0, 1], range: ['#f4f9fd', '#8cc1e6'] } }).apply;

function loadTable({ network, score }: PlanView, first: number, inKg: boolean): Child {
  const { centers, periods } = network;
  const C = centers.length;
  const columns = periods.slice(first, first + MOST_COLUMNS).map((_, i) => first + i);
  const used = centers
    .map((center, c) => ({ center, c, kg: periods.reduce((sum, _, t) => sum + score.load[t * C + c], 0) }))
    .filter(({ c }) => periods.some((_, t) => score.operating[t * C + c]))
    .sort((a, b) => b.kg - a.kg);
  if (used.length === 0) return note('No center runs in this plan.');

  const cell = (i: number): HTMLElement => {
    if (!score.operating[i]) return el('td', { class: 'off' }, 'off');
    const [kg, capacity] = [score.load[i], score.capacity[i]];
    const share = capacity > 0 ? kg / capacity : 0;
    const attributes = { style: `background:${shade(share)}`, title: `${kilograms(kg)} of ${kilograms(capacity)}` };
    return el('td', attributes, inKg ? formatNumber(kg, 3) : percent(share));
  };
  const rows = used.map(({ center, c, kg }) => {
    const symbol = { class: center.kind === 'existing' ? 'square' : 'diamond', style: `color:${COLOURS[center.kind]}` };
    return el(
      'tr',
      {},
      el('th', { scope: 'row' }, el('i', { ...symbol, title: center.kind }), placeLabel(center)),
      columns.map((t) => cell(t * C + c)),
      el('td', { class: 'total' }, formatNumber(kg, 3)),
    );
  });
  // A date may break only after its year.
  const heading = (t: number): string => inline(periods[t], 16).replace(/^(\d{4}-\d\d)-(?=\d\d$)/, '$1-\u2060');
  const header = ['Center', ...columns.map(heading), 'Total (kg)'];
  const head = el('tr', {}, ...header.map((text) => el('th', { scope: 'col' }, text)));
  const grid = el('table', { class: 'heat' }, el('thead', {}, head), el('tbody', {}, rows));
  return [
    note(
      `${inKg ? 'The kg treated' : 'The share of capacity used'} at ${formatNumber(used.length)} of ${counted(C, 'center')}`,
      used.length < C ? '; the others never run.' : '.',
      periods.length > MOST_COLUMNS && ` Periods ${first + 1} to ${first + columns.length} of ${periods.length}.`,
    ),
    scroller('Load by center and period', grid, rows.length),
  ];
}

function pager(selection: Selection): HTMLElement {
  const { periods } = selection.network;
  const firsts = [...periods.keys()].filter((t) => t % MOST_COLUMNS === 0);
  const list = select(
    firsts.map((t) => [String(t), periodSpans(periods, periods.slice(t, t + MOST_COLUMNS))]),
    (value) => selection.set({ period: Number(value) }),
  );
  selection.watch(['period'], () => showChoice(list, String(firsts.findLast((t) => t <= selection.state.period))));
  return field('Columns', list);
}

export function loadsView(selection: Selection): HTMLElement {
  const paged = selection.network.periods.length > MOST_COLUMNS;
  const tables = selection.details(paged ? ['loadsInKg', 'period'] : ['loadsInKg'], (view) => {
    const { period, loadsInKg } = selection.state;
    return loadTable(view, period - (period % MOST_COLUMNS), loadsInKg);
  });
  const inKg = checkbox('In kg', (loadsInKg) => selection.set({ loadsInKg }));
  return panel('loads', 'Each center’s load by period', [paged && pager(selection), inKg], tables);
}
