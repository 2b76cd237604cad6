import { counted } from '../../bindings/model/format.js';

export type Child = Node | string | false | undefined | readonly Child[];
type Attribute = string | number | boolean | undefined | ((event: never) => void);

function nodes(children: readonly Child[]): (Node | string)[] {
  return children.flatMap((child) => (Array.isArray(child) ? nodes(child) : child ? [child as Node | string] : []));
}

/** An element. A string child is always text, never markup; a function is the listener of the event it is named for. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, Attribute> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(element, children);
}

export function fill<Host extends Element>(host: Host, ...children: Child[]): Host {
  host.replaceChildren();
  for (const node of nodes(children)) host.append(node);
  return host;
}

export function button(label: Child, click: () => void, attributes: Record<string, Attribute> = {}): HTMLButtonElement {
  return el('button', { type: 'button', click, ...attributes }, label);
}

export function field(label: string, control: HTMLElement): HTMLElement {
  return el('label', { class: 'field' }, el('span', {}, label), control);
}

export function select(
  options: readonly (readonly [value: string, label: string])[],
  choose?: (value: string) => void,
): HTMLSelectElement {
  const list: HTMLSelectElement = el(
    'select',
    { change: () => choose?.(list.value) },
    options.map(([value, label]) => el('option', { value }, label)),
  );
  return list;
}

/** Shows a choice; unlike setting `value`, this also works in the DOM that draws a report in Node. */
export function showChoice(list: HTMLSelectElement, value: string): void {
  for (const option of list.options) if (option.getAttribute('value') === value) option.selected = true;
}

export function checkbox(label: Child, toggle: (checked: boolean) => void, checked = false): HTMLElement {
  const box: HTMLInputElement = el('input', { type: 'checkbox', checked, change: () => toggle(box.checked) });
  return el('label', { class: 'check' }, box, el('span', {}, label));
}

export function panel(name: string, title: string, controls: Child, ...body: Child[]): HTMLElement {
  return el(
    'section',
    { class: `panel ${name}`, id: name, 'aria-labelledby': `${name}-title` },
    el('header', {}, el('h2', { id: `${name}-title` }, title), el('div', { class: 'controls' }, controls)),
    body,
  );
}

export function note(...text: Child[]): HTMLElement {
  return el('p', { class: 'note' }, text);
}

/** A table with more rows than this starts in a box that scrolls. */
const MOST_ROWS = 30;

/** Adds a button that opens `box`, which the styles keep short while it has the class `folded`. */
export function foldable(box: HTMLElement, label: string): HTMLElement {
  const toggle = (): void => {
    const isFolded = box.classList.toggle('folded');
    fill(control, isFolded ? label : 'Show less').setAttribute('aria-expanded', String(!isFolded));
    if (isFolded) control.scrollIntoView({ block: 'nearest' });
  };
  const control = button(label, toggle, { class: 'link screen', 'aria-expanded': 'false' });
  box.classList.add('folded');
  return el('div', {}, box, control);
}

/** A text that names many things: a dozen of each list at first, and all on request and on paper. */
export function withAllNames(text: (most: number) => string | undefined): Child {
  const [short, whole] = [text(12), text(Infinity)];
  if (short === whole) return whole;
  const both = el(
    'div',
    { class: 'names' },
    el('span', { class: 'short' }, short),
    el('span', { class: 'whole' }, whole),
  );
  return foldable(both, 'Show all names');
}

/** A box for a table that may not fit, which the keyboard can scroll. */
export function scroller(label: string, content: Child, rows = 0): HTMLElement {
  const box = el('div', { class: 'scroller', tabindex: 0, role: 'group', 'aria-label': label }, content);
  return rows > MOST_ROWS ? foldable(box, `Show all ${counted(rows, 'row')}`) : box;
}

/** A table whose first column names the rows. */
export function table(label: string, header: readonly Child[], rows: readonly (readonly Child[])[]): HTMLElement {
  const row = ([name, ...cells]: readonly Child[]): HTMLElement =>
    el('tr', {}, el('th', { scope: 'row' }, name), ...cells.map((cell) => el('td', {}, cell)));
  const head = el('tr', {}, ...header.map((cell) => el('th', { scope: 'col' }, cell)));
  return scroller(label, el('table', {}, el('thead', {}, head), el('tbody', {}, rows.map(row))), rows.length);
}

/** Whether this is a browser, and not the DOM that draws a report in Node. */
export const LIVE = typeof ResizeObserver === 'function';
