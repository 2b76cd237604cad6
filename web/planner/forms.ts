import { el, type Child } from '../views/dom.js';

/** A part of the sidebar. */
export function group(title: string, open: boolean, ...content: Child[]): HTMLDetailsElement {
  return el('details', { open }, el('summary', {}, title), el('div', { class: 'stack' }, content));
}

export function numberBox(attributes: Record<string, string | number | boolean>): HTMLInputElement {
  return el('input', { type: 'number', step: 'any', ...attributes });
}

/** Undefined for an empty box; NaN for text that is no number, which the library then refuses by name. */
export function numberIn(box: HTMLInputElement): number | undefined {
  return box.value === '' && !box.validity.badInput ? undefined : box.valueAsNumber;
}

/** Whether every box holds what it may; if not, opens the first that does not and says why. */
export function validate(root: HTMLElement): boolean {
  const box = root.querySelector<HTMLInputElement>('input:invalid');
  for (let part = box?.closest('details'); part; part = part.parentElement?.closest('details')) part.open = true;
  return box?.reportValidity() ?? true;
}

/** Calls `changed` for each change of a control under `root` that `accepts` lets through, and takes the others back. */
export function onAcceptedChange(root: HTMLElement, accepts: () => boolean, changed: () => void): void {
  for (const control of root.querySelectorAll<HTMLInputElement>('input, select, textarea')) {
    const state = (): object => (control.type === 'checkbox' ? { checked: control.checked } : { value: control.value });
    let accepted = state();
    control.addEventListener('change', () => {
      if (!accepts()) return void Object.assign(control, accepted);
      accepted = state();
      changed();
    });
  }
}
