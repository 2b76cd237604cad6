import { counted, formatNumber } from '../../bindings/model/format.js';
import { OBJECTIVES } from '../../bindings/model/result/front.js';
import { button, el, fill, note, panel, table } from './dom.js';
import { FRONT_CHARTS, frontChart, type FrontPicture } from './front-chart.js';
import { limitsView } from './limits.js';
import { ROLES, type Selection } from './selection.js';
import { OBJECTIVE_TITLES, withUnit } from './words.js';

/** A card for each of the recommended, cheapest, safest and cleanest plans. */
export function roleCards(selection: Selection): HTMLElement {
  const cards = ROLES.filter((role) => role in selection.roles()!).map((role) => {
    const card = button('', () => selection.set({ chosen: selection.roles()![role]! }), { class: 'card' });
    selection.watch(['limits', 'chosen'], () => {
      const index = selection.roles()?.[role];
      const plan = index === undefined ? undefined : selection.result.plans[index];
      const line = (name: string, value?: number): HTMLElement =>
        el('span', {}, el('span', {}, name), ' ', el('b', {}, value === undefined ? '–' : formatNumber(value)));
      card.disabled = !plan;
      card.setAttribute('aria-pressed', String(index === selection.state.chosen));
      fill(
        card,
        el('span', { class: 'role' }, el('b', {}, role), ' ', el('small', {}, plan ? `Plan ${index! + 1}` : 'none')),
        OBJECTIVES.map((key) => line(key === 'co2' ? withUnit(key) : OBJECTIVE_TITLES[key], plan?.[key])),
        line('To build', plan?.established.length),
      );
    });
    return card;
  });
  return el('div', { class: 'cards', role: 'group', 'aria-label': 'Notable plans' }, cards);
}

/** Chooses the plan `steps` dearer among those that meet the limits. */
export function stepPlan(selection: Selection, steps: number): void {
  const { chosen } = selection.state;
  const ahead = selection.within().filter((i) => (i - chosen) * steps > 0);
  if (steps < 0) ahead.reverse();
  if (ahead.length > 0) selection.set({ chosen: ahead[Math.min(Math.abs(steps), ahead.length) - 1] });
}

const KEY_STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
  ['Home', -Infinity],
  ['End', Infinity],
]);

function planTable(selection: Selection): HTMLElement {
  const body = el('div');
  const update = (): void => {
    if (!details.open) return;
    const rows = selection.within().map((chosen) => {
      const plan = selection.result.plans[chosen];
      const name = button(`Plan ${chosen + 1}`, () => selection.set({ chosen }), { class: 'link' });
      return [name, ...OBJECTIVES.map((key) => formatNumber(plan[key])), formatNumber(plan.established.length)];
    });
    const heads = OBJECTIVES.map((key) => withUnit(key, selection.network.currency));
    fill(body, table('Plans', ['Plan', ...heads, 'Centers to build'], rows));
  };
  const summary = el('summary', {}, 'The plans as a table');
  const details = el('details', { class: 'screen', toggle: update }, summary, body);
  selection.watch(['limits'], update);
  return details;
}

export function frontView(selection: Selection): HTMLElement {
  const picture = (): FrontPicture => ({
    front: selection.result.plans,
    within: selection.within(),
    roles: selection.roles(),
    limits: selection.state.limits,
    zoom: selection.state.zoomFront,
    ringed: [selection.state.chosen, selection.state.other].filter((i) => typeof i === 'number'),
    currency: selection.network.currency,
    pick: (chosen) => selection.set({ chosen }),
  });
  const keydown = (event: KeyboardEvent): void => {
    const steps = KEY_STEPS.get(event.key);
    if (!steps || event.altKey || event.metaKey) return;
    event.preventDefault();
    stepPlan(selection, steps);
  };
  const label = 'The front of plans. The left and right arrow keys choose a cheaper or a dearer plan.';
  const charts = FRONT_CHARTS.map(([up, shade]) =>
    selection.drawing(['limits', 'zoomFront'], 480, (width) => frontChart(picture(), up, shade, width)),
  );
  return panel(
    'front',
    'The trade-off between cost, risk and CO₂',
    undefined,
    note(
      `${counted(selection.result.plans.length, 'plan')}, none better than another in all three. The chosen one is ringed. `,
      el('span', { class: 'screen' }, 'Click a plan, or use the arrow keys.'),
    ),
    el('div', { class: 'columns pickable', tabindex: 0, role: 'group', 'aria-label': label, keydown }, charts),
    limitsView(selection),
    planTable(selection),
  );
}
