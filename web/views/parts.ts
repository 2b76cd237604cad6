import * as Plot from '@observablehq/plot';
import { formatNumber } from '../../bindings/model/format.js';
import { OBJECTIVES } from '../../bindings/model/result/front.js';
import { PARTS, type Part } from '../../bindings/model/result/score.js';
import { canvas, COLOURS, legend, LETTER_PX, plot } from './chart.js';
import { el, note, panel, type Child } from './dom.js';
import { scenarioNote, type PlanView, type Selection } from './selection.js';
import { OBJECTIVE_TITLES, percent, unitNote, unitOf, withUnit, type Objective } from './words.js';

const PART_NAMES: Record<Part, string> = {
  establishment: 'Building',
  operation: 'Operation',
  collection: 'Collection',
  treatment: 'Treatment',
  disposal: 'Disposal',
  burial: 'Burial',
  backlog: 'Backlog',
};

function partsChart(views: PlanView[], key: Objective, width: number): Child {
  const parts = PARTS.filter((part) => views.some(({ score }) => score.parts[part][key] > 1e-12 * score[key]));
  if (parts.length === 0) return note('Zero in every part.');
  const bars = views.flatMap(({ score }, side) =>
    parts.map((part, row) => {
      const value = score.parts[part][key];
      const text = `${formatNumber(value, 3)} (${percent(value && value / score[key])})`;
      return { value, text, colour: COLOURS.plans[side], y: row + (side - (views.length - 1) / 2) * 0.4 };
    }),
  );
  const half = views.length > 1 ? 0.18 : 0.32;
  return plot(`${withUnit(key, views[0].network.currency)} by where it arises`, {
    width,
    height: parts.length * (views.length > 1 ? 40 : 26) + 4,
    margin: 2,
    marginLeft: 72,
    marginRight: 8 + LETTER_PX * Math.max(...bars.map(({ text }) => text.length)),
    x: { axis: null },
    y: {
      domain: [parts.length - 0.5, -0.5],
      label: null,
      ticks: parts.map((_, row) => row),
      tickSize: 0,
      tickFormat: (row) => PART_NAMES[parts[row]],
    },
    marks: [
      Plot.rect(bars, { x1: 0, x2: 'value', y1: ({ y }) => y - half, y2: ({ y }) => y + half, fill: 'colour' }),
      Plot.text(bars, { x: 'value', y: 'y', text: 'text', textAnchor: 'start', dx: 5 }),
      Plot.ruleX([0], { stroke: COLOURS.muted }),
    ],
  });
}

/** The three objectives by where they arise. */
export function partsView(selection: Selection): HTMLElement {
  const chart = (views: PlanView[], key: Objective): HTMLElement =>
    el(
      'div',
      {},
      el('h3', {}, OBJECTIVE_TITLES[key], unitNote(unitOf(key, selection.network.currency))),
      canvas(320, (width) => partsChart(views, key, width)).element,
    );
  const charts = selection.follow([], (views) => [
    views.map(scenarioNote),
    el('div', { class: 'columns narrow' }, ...OBJECTIVES.map((key) => chart(views, key))),
    views.length > 1 && legend(views.map(({ title }, side) => ['square', COLOURS.plans[side], title])),
  ]);
  return panel('parts', 'Where cost, risk and CO₂ arise', undefined, charts);
}
