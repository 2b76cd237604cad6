import { el } from '../../views/dom.js';
import { isAssumed, valueAt } from './draft.js';
import type { Edits } from './edits.js';
import { entered } from './enter.js';
import { causeInCell, isBlankAt, isIn } from './faults.js';
import { unitLabel, type Cell } from './sheets.js';
import { textOf } from './values.js';

/** The box of one value, in a table or a form. */
export class CellBox {
  readonly element: HTMLInputElement | HTMLSelectElement;
  /** What is wrong with its value. */
  fault?: string;
  private shown?: string;

  constructor(
    private readonly edits: Edits,
    readonly cell: Cell,
  ) {
    const isText = cell.type === 'text' || cell.type === 'ids';
    const attributes = { class: isText ? 'text' : 'number', change: () => this.commit(), dir: isText && 'auto' };
    const typing = { type: 'text', placeholder: cell.blank, autocomplete: 'off', spellcheck: 'false' };
    this.element = cell.choices ? el('select', attributes) : el('input', { ...attributes, ...typing });
  }

  /** Whether it holds typing that is not yet in the network. */
  get isDirty(): boolean {
    return this.element.value !== this.shown;
  }

  commit(): void {
    if (!this.isDirty) return;
    const text = this.element.value;
    this.shown = text;
    this.edits.apply(entered(this.edits.network, [{ cell: this.cell, text }]));
    this.refresh();
  }

  /** Shows the network's value again, in place of any typing. */
  revert(): void {
    this.element.value = this.shown ?? '';
  }

  refresh(): void {
    const { element, cell } = this;
    const { network, problems } = this.edits.state;
    const text = textOf(valueAt(network, cell.path), cell);
    if (text !== this.shown) {
      // A pasted word that is no choice stays in sight, beside its problem.
      const options = cell.choices && new Set([cell.required ? text : '', ...cell.choices, text]);
      if (options) element.replaceChildren(...[...options].map((value) => el('option', { value }, value || '–')));
      element.value = text;
      // A box drops line breaks, which must not pass for an edit.
      this.shown = element.value;
    }
    // One of a rate's two cells holds it; the other is blank, and has no fault.
    const problem = problems.find(
      ({ path }) => isIn(path, cell.path) && (text !== '' || path.length === cell.path.length),
    );
    this.fault = problem && causeInCell(problem);
    element.setAttribute('aria-invalid', String(problem !== undefined));
    element.classList.toggle('blank', problem !== undefined && isBlankAt(network, problem.path));
    element.classList.toggle('assumed', text !== '' && isAssumed(network, cell.path));
  }
}

/** A box with its title and unit, and its problem under it. It follows the edits for as long as they last. */
export function cellField(edits: Edits, cell: Cell, attributes: Record<string, string> = {}): HTMLElement {
  const box = new CellBox(edits, cell);
  const [unit, fault] = [el('small'), el('small', { class: 'fault' })];
  const title = el('span', {}, cell.title, unit);
  edits.watch(['network'], () => {
    box.refresh();
    const label = unitLabel(cell, edits.network.currency);
    [unit.textContent, fault.textContent] = [label ? ` (${label})` : '', box.fault ?? ''];
  });
  return el(
    'div',
    { class: 'cell-field', ...attributes },
    el('label', { title: cell.help }, title, box.element),
    fault,
  );
}
