import * as Plot from '@observablehq/plot';
import { counted, formatNumber } from '../../bindings/model/format.js';
import { probabilitiesOf } from '../../bindings/model/network/scenarios.js';
import { OBJECTIVES, statusOf } from '../../bindings/model/result/front.js';
import { slack } from '../../bindings/model/result/score.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import { largest } from '../../bindings/solve/explain/outcome.js';
import type { Today } from '../../bindings/solve/explain/types.js';
import { chance } from '../../bindings/solve/wording/amounts.js';
import { extent } from './chart.js';
import { button, checkbox, el, field, fill, note, panel, select, table, type Child } from './dom.js';
import { namingObjectives, ROLES, type Selection } from './selection.js';
import { inline, withUnit, type Objective } from './words.js';

type Measure = Objective | 'overflowKg';
type Figures = Objectives & { overflowKg: number };

const shade = Plot.scale({ color: { type: 'linear', domain: [0, 1], range: ['#ffffff', '#f6cf95'] } }).apply;

/** The first cell of a plan's row, which chooses it. */
function planName(selection: Selection, index: number): Child {
  const roles = selection.result.plans.length > 1 ? selection.roles() : undefined;
  const attributes = { class: 'link', 'aria-current': index === selection.state.chosen && 'true' };
  return [
    button(`Plan ${index + 1}`, () => selection.set({ chosen: index }), attributes),
    ' ',
    el('small', {}, ROLES.flatMap((role) => (roles?.[role] === index ? [role.toLowerCase()] : [])).join(', ')),
  ];
}

/** A table of the named and the shown plans, with a switch for all that meet the limits. */
function planRows(
  selection: Selection,
  draw: (indices: number[]) => Child,
): [body: Child, all: Child, redraw: () => void] {
  const body = el('div', { class: 'plan-rows' });
  let showsAll = false;
  const redraw = (): void => {
    const { chosen, other } = selection.state;
    const others = showsAll ? selection.within() : Object.values(selection.roles() ?? {});
    const indices = new Set([chosen, ...(typeof other === 'number' ? [other] : []), ...others]);
    // The row that was pressed is drawn again, and must keep its place and the focus.
    const hadFocus = body.contains(document.activeElement ?? null);
    const top = body.querySelector('.scroller')?.scrollTop;
    fill(body, draw([...indices].sort((a, b) => a - b)));
    if (top) body.querySelector('.scroller')!.scrollTop = top;
    if (hadFocus) body.querySelector<HTMLElement>('[aria-current]')!.focus({ preventScroll: true });
  };
  selection.watch(['chosen', 'other', 'limits'], redraw);
  const toggle = (checked: boolean): void => {
    showsAll = checked;
    redraw();
  };
  return [body, selection.result.plans.length > 1 && checkbox('All plans', toggle), redraw];
}

/** The figures of several plans. */
export function notableView(selection: Selection): HTMLElement {
  const { network, result } = selection;
  const header = ['Plan', ...OBJECTIVES.map((key) => withUnit(key, network.currency)), 'Centers to build'];
  const row = (i: number): Child[] => [
    planName(selection, i),
    ...OBJECTIVES.map((key) => formatNumber(result.plans[i][key])),
    formatNumber(result.plans[i].established.length),
  ];
  const [body, all] = planRows(selection, (indices) => table('Plans', header, indices.map(row)));
  const count = `Of ${counted(result.plans.length, 'plan')}, none is better than another in all three figures.`;
  return panel('notable', 'The plans side by side', all, note(count), body);
}

function outcomeTable(selection: Selection, indices: number[], measure: Measure, today?: Today): Child {
  const { network, result } = selection;
  const probabilities = probabilitiesOf(network);
  const valuesOf = (outcomes: readonly Figures[]): number[] => {
    const values = outcomes.map(({ [measure]: value }) =>
      measure === 'overflowKg' && statusOf(value) === 'ok' ? 0 : value,
    );
    return [values.reduce((mean, value, s) => mean + probabilities[s] * value, 0), largest(values), ...values];
  };
  const rows = indices.map((i) => valuesOf(result.plans[i].scenarios!));
  const ranges = rows[0].map((_, k) => extent(rows.map((values) => values[k])));
  const cell = (value: number, k: number): Child => {
    const [low, high] = ranges[k];
    if (high - low <= slack(high)) return formatNumber(value);
    const style = `background:${shade((value - low) / (high - low))}`;
    return el(value - low <= slack(low) ? 'b' : 'span', { class: 'shaded', style }, formatNumber(value));
  };
  const heads = network.scenarios!.map(({ name }, s) => [
    inline(name),
    el('br'),
    el('small', {}, chance(probabilities[s])),
  ]);
  return table(
    'Plans by scenario',
    ['Plan', 'Mean', 'Highest', ...heads],
    [
      ...rows.map((values, r) => [planName(selection, indices[r]), ...values.map(cell)]),
      ...(today ? [['Today', ...valuesOf(today.outcomes).map((value) => formatNumber(value))]] : []),
    ],
  );
}

/** One figure of several plans in every scenario. It needs no plan's shipments, so it suits an abridged report too. */
export function outcomesView(selection: Selection, today?: Today): Child {
  const { network, result } = selection;
  if (!network.scenarios || (result.plans.length === 1 && !today)) return undefined;
  const measures: Measure[] = [...namingObjectives(network), 'overflowKg'];
  const title = (key: Measure): string =>
    key === 'overflowKg' ? 'Overflow (kg, summed over the periods)' : withUnit(key, network.currency);
  const leavesWaste = today?.outcomes.some(({ leftAtEndKg }) => statusOf(leftAtEndKg) !== 'ok');
  let [measure] = measures;
  const [body, all, redraw] = planRows(selection, (indices) => [
    note(
      el('b', {}, title(measure)),
      '. The lowest of the plans in each column is bold, and a darker cell is higher.',
      leavesWaste && ' Today may look low because it leaves waste untreated.',
    ),
    outcomeTable(selection, indices, measure, today),
  ]);
  const list = select(
    measures.map((key) => [key, title(key)]),
    (value) => {
      measure = value as Measure;
      redraw();
    },
  );
  return panel('outcomes', 'The plans by scenario', [field('Compare by', list), all], body);
}
