import { counted, formatNumber } from '../../bindings/model/format.js';
import { OBJECTIVES } from '../../bindings/model/result/front.js';
import { button, checkbox, el, fill } from './dom.js';
import { NO_LIMITS, type Selection } from './selection.js';
import { OBJECTIVE_TITLES, unitOf, type Objective } from './words.js';

/** A short number that is no less than `value`. */
function roundedUp(value: number): number {
  if (value >= 1000 || value === 0) return Math.ceil(value);
  const step = 10 ** (Math.floor(Math.log10(value)) - 4);
  return Number(((Math.floor(value / step) + 1) * step).toPrecision(6));
}

/** A box for any limit, and a slider each of whose steps lets one more plan in. */
function limitControl(selection: Selection, key: Objective): HTMLElement {
  const values = selection.result.plans.map((plan) => plan[key]).sort((a, b) => a - b);
  const last = values.length - 1;
  const [name, unit] = [OBJECTIVE_TITLES[key], unitOf(key, selection.network.currency)];
  const apply = (limit: number): void => selection.limit({ ...selection.state.limits, [key]: limit });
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
    slider.setAttribute('aria-valuetext', set ? `${formatNumber(limit)} ${unit}` : 'no limit');
  });
  const label = el('span', {}, `${name} at most `, el('small', {}, `(${unit})`));
  return el('div', { class: 'limit' }, el('label', { class: 'field' }, label, box), slider);
}

function outcome(selection: Selection): string {
  const { limits } = selection.state;
  const set = OBJECTIVES.filter((key) => Number.isFinite(limits[key]));
  if (set.length === 0) return 'Set a limit to find, say, the cheapest plan under a given risk.';
  const terms = set.map((key) => `${OBJECTIVE_TITLES[key]} ≤ ${formatNumber(limits[key], 6)}`).join(', ');
  const roles = selection.roles();
  if (!roles) return `No plan meets ${terms}. Raise a limit.`;
  const count = `${formatNumber(selection.within().length)} of ${counted(selection.result.plans.length, 'plan')}`;
  return `${terms}: ${count}. The cheapest of these is plan ${roles.Cheapest! + 1}.`;
}

export function limitsView(selection: Selection): HTMLElement {
  const status = el('p', { role: 'status' });
  const zoom = checkbox('Zoom to these plans', (zoomFront) => selection.set({ zoomFront }));
  const clear = button('Clear limits', () => selection.limit(NO_LIMITS));
  const element = el(
    'div',
    { class: 'limits' },
    el('div', { class: 'controls' }, ...OBJECTIVES.map((key) => limitControl(selection, key))),
    el('div', { class: 'outcome' }, status, el('div', { class: 'controls' }, zoom, clear)),
  );
  selection.watch(['limits'], () => {
    fill(status, outcome(selection));
    element.classList.toggle('set', Object.values(selection.state.limits).some(Number.isFinite));
    element.classList.toggle('unmet', !selection.roles());
  });
  return element;
}
