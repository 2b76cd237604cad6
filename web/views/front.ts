import { fitCanvases } from './chart.js';
import { button, el, note, panel, select, showChoice } from './dom.js';
import { FRONT_CHARTS, frontChart, type FrontPicture } from './front-chart.js';
import { limitsView } from './limits.js';
import { namingObjectives, ROLES, type Selection } from './selection.js';
import { OBJECTIVE_TITLES } from './words.js';

/** A button for each of the recommended, cheapest, safest and cleanest plans. */
function roleButtons(selection: Selection): HTMLElement {
  const buttons = ROLES.filter((role) => role in selection.roles()!).map((role) => {
    const control = button(role, () => selection.set({ chosen: selection.roles()![role]! }));
    selection.watch(['limits', 'chosen'], () => {
      const index = selection.roles()?.[role];
      control.disabled = index === undefined;
      control.setAttribute('aria-pressed', String(index === selection.state.chosen));
    });
    return control;
  });
  return el('div', { class: 'roles screen', role: 'group', 'aria-label': 'Notable plans' }, buttons);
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

/** A narrow panel has room for one chart, and this chooses which. */
function chartChooser(selection: Selection, charts: readonly HTMLElement[]): HTMLElement {
  const show = (value: string): void => {
    charts.forEach((chart, i) => chart.classList.toggle('spare', FRONT_CHARTS[i][0] !== value));
    if (list.isConnected) fitCanvases(list.closest('.panel')!);
  };
  const list = select(
    FRONT_CHARTS.map(([up]) => [up, `${OBJECTIVE_TITLES[up]} and cost`]),
    show,
  );
  list.setAttribute('aria-label', 'Chart');
  const first = namingObjectives(selection.network).find((key) => key !== 'cost') ?? 'risk';
  showChoice(list, first);
  show(first);
  return list;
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
    'The trade-off',
    chartChooser(selection, charts),
    roleButtons(selection),
    el('div', { class: 'columns pickable', tabindex: 0, role: 'group', 'aria-label': label, keydown }, charts),
    note('Each dot is a plan. ', el('span', { class: 'screen' }, 'Click one, or use ← and →.')),
    limitsView(selection),
  );
}
