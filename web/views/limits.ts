import { counted, formatNumber } from '../../bindings/model/format.js';
import { OBJECTIVES } from '../../bindings/model/result/front.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import { judgedBy, meritIn } from './best-fit.js';
import { button, checkbox, el, fill } from './dom.js';
import { namingObjectives, NO_LIMITS, type Selection } from './selection.js';
import { OBJECTIVE_TITLES, unitNote, unitOf, type Objective } from './words.js';

/** A short number that is no less than `value`. */
function roundedUp(value: number): number {
  if (value >= 1000 || value === 0) return Math.ceil(value);
  const step = 10 ** (Math.floor(Math.log10(value)) - 4);
  return Number(((Math.floor(value / step) + 1) * step).toPrecision(6));
}

/** A box for any limit, and a slider each of whose steps lets one more plan in. */
function limitControl(selection: Selection, key: Objective, setLimits: (limits: Objectives) => void): HTMLElement {
  const values = selection.result.plans.map((plan) => plan[key]).sort((a, b) => a - b);
  const last = values.length - 1;
  const [name, unit] = [OBJECTIVE_TITLES[key], unitOf(key, selection.network.currency)];
  const apply = (limit: number): void => setLimits({ ...selection.state.limits, [key]: limit });
  const box: HTMLInputElement = el('input', {
    type: 'number',
    min: 0,
    step: 'any',
    placeholder: 'no limit',
    input: () => apply(box.value === '' ? Infinity : box.valueAsNumber),
  });
  const slider: HTMLInputElement = el('input', {
    type: 'range',
    min: 0,
    max: last,
    'aria-label': `${name} limit`,
    input: () => apply(slider.valueAsNumber === last ? Infinity : roundedUp(values[slider.valueAsNumber])),
  });
  selection.watch(['limits'], () => {
    const limit = selection.state.limits[key];
    const set = Number.isFinite(limit);
    if (document.activeElement !== box) box.value = set ? String(limit) : '';
    if (document.activeElement !== slider) slider.value = String(values.findLastIndex((value) => value <= limit));
    slider.setAttribute('aria-valuetext', set ? `${formatNumber(limit)} ${unit}`.trim() : 'no limit');
  });
  const label = el('span', {}, `${name} at most`, unitNote(unit));
  return el('div', { class: 'limit' }, el('label', { class: 'field' }, label, box), slider);
}

/** `own` is the plan that the user chose, for which a limit may have found a substitute. */
function outcome(selection: Selection, own: number): string {
  const { limits, chosen } = selection.state;
  const set = OBJECTIVES.filter((key) => Number.isFinite(limits[key]));
  if (set.length === 0) return 'Set a limit to see the best plan that fits.';
  const terms = set.map((key) => `${OBJECTIVE_TITLES[key]} ≤ ${formatNumber(limits[key], 6)}`).join(', ');
  const { length } = selection.within();
  if (length === 0) return `No plan meets ${terms}, of those found so far.`;
  const { plans } = selection.result;
  const count = `${terms}: ${formatNumber(length)} of ${counted(plans.length, 'plan')}.`;
  if (chosen === own || length === 1) return count;
  const judged = judgedBy(plans[own], limits, namingObjectives(selection.network));
  return `${count} Plan ${chosen + 1} has ${meritIn(judged)}.`;
}

export function limitsView(selection: Selection): HTMLElement {
  const { planning, network } = selection;
  // While a limit is dragged or typed, each step starts from the user's own plan, and not from the last step's.
  let own = selection.state.chosen;
  let isLimiting = false;
  selection.watch(['chosen'], () => void (isLimiting || (own = selection.state.chosen)));
  const setLimits = (limits: Objectives): void => {
    if (!Object.values(limits).some(Number.isFinite)) own = selection.state.chosen;
    isLimiting = true;
    selection.limit(limits, selection.within(limits).length > 0 ? own : undefined);
    isLimiting = false;
  };
  const status = el('p', { role: 'status' });
  const actions = [
    planning.solveWithin &&
      button('Find the best plan within these limits', () => planning.solveWithin!(selection.state.limits)),
    checkbox('Zoom to these plans', (zoomFront) => selection.set({ zoomFront })),
    button('Clear limits', () => setLimits(NO_LIMITS), { class: 'link' }),
  ];
  const element = el(
    'div',
    { class: 'limits' },
    el(
      'div',
      { class: 'controls' },
      namingObjectives(network).map((key) => limitControl(selection, key, setLimits)),
    ),
    el('div', { class: 'outcome' }, status, el('div', { class: 'controls' }, actions)),
  );
  selection.watch(['limits', 'chosen'], () => {
    fill(status, outcome(selection, own));
    element.classList.toggle('set', Object.values(selection.state.limits).some(Number.isFinite));
    element.classList.toggle('unmet', !selection.roles());
  });
  return element;
}
