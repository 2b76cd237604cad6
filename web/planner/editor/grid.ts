import { formatNumber } from '../../../bindings/model/format.js';
import { keyOf } from '../../../bindings/files/tables/text.js';
import { button, el, fill, note, type Child } from '../../views/dom.js';
import { CellBox } from './cell.js';
import type { Edits } from './edits.js';
import { blockOf, pasted } from './paste.js';
import { withNewRows, withoutRow } from './rows.js';
import { cellAt, unitLabel, type Sheet } from './sheets.js';

/** Only one page of cells is in the document, so that an edit is as quick in a large network as in a small one. */
const PAGE = { rows: 50, columns: 30 };
type Axis = keyof typeof PAGE;

interface Placed {
  box: CellBox;
  row: number;
  column: number;
}

/** One sheet as a table of boxes. */
export class Grid {
  readonly element: HTMLElement;
  private readonly search = el('input', {
    type: 'text',
    placeholder: 'Find by id or name',
    'aria-label': 'Find a row',
  });
  private readonly tools = el('div', { class: 'controls' });
  private readonly table = el('table');
  private readonly frame = el('div', { class: 'grid' }, this.table);
  private readonly help = el('p', { class: 'note cell-help', id: 'cell-help' });
  private sheet!: Sheet;
  /** The rows that the search has found. They stay while they are edited. */
  private found?: number[];
  private page = { rows: 0, columns: 0 };
  private boxes = new Map<Element, Placed>();
  private heads = new Map<number, HTMLElement>();
  /** All that the table was drawn for. While it stays the same, the boxes and their focus are kept. */
  private shape = '';

  constructor(private readonly edits: Edits) {
    this.element = el(
      'div',
      { class: 'stack' },
      el('div', { class: 'controls' }, this.search, this.tools),
      this.frame,
      this.help,
    );
    this.search.addEventListener('input', () => this.find());
    this.table.addEventListener('keydown', (event) => this.press(event));
    this.table.addEventListener('paste', (event) => this.paste(event));
    this.table.addEventListener('focusin', () => this.explain());
  }

  show(sheet: Sheet): void {
    const isOther = sheet.title !== this.sheet?.title;
    if (isOther) this.page = { rows: 0, columns: 0 };
    if (isOther || sheet.rows.length !== this.sheet.rows.length) this.clearSearch();
    this.sheet = sheet;
    this.draw();
    if (isOther) this.frame.scrollTo(0, 0);
  }

  /** Turns to the page of a cell, and puts the cursor in it. */
  focus(row: number, column: number): void {
    if (!this.all('rows').includes(row)) this.clearSearch();
    const position = this.all('rows').indexOf(row);
    this.page = { rows: Math.floor(position / PAGE.rows), columns: Math.floor(column / PAGE.columns) };
    this.draw();
    const { element } = [...this.boxes.values()].find((at) => at.row === row && at.column === column)?.box ?? {};
    element?.focus();
    if (element instanceof HTMLInputElement) element.select();
  }

  /** Takes what is being typed into the network. */
  commit(): void {
    this.focused?.box.commit();
  }

  private get focused(): Placed | undefined {
    return this.boxes.get(document.activeElement!);
  }

  private all(axis: Axis): number[] {
    return (axis === 'rows' && this.found) || [...this.sheet[axis].keys()];
  }

  private onPage(axis: Axis): number[] {
    const all = this.all(axis);
    this.page[axis] = Math.max(0, Math.min(this.page[axis], Math.ceil(all.length / PAGE[axis]) - 1));
    return all.slice(this.page[axis] * PAGE[axis], (this.page[axis] + 1) * PAGE[axis]);
  }

  private clearSearch(): void {
    [this.search.value, this.found] = ['', undefined];
  }

  private find(): void {
    const { rows, labels } = this.sheet;
    const key = keyOf(this.search.value);
    const matches = (row: number): boolean =>
      [rows[row], labels?.[row] ?? ''].some((text) => keyOf(text).includes(key));
    this.found = key === '' ? undefined : [...rows.keys()].filter(matches);
    this.page.rows = 0;
    this.draw();
  }

  private draw(): void {
    const { sheet } = this;
    const [rows, columns] = [this.onPage('rows'), this.onPage('columns')];
    const titles = columns.map((c) => [
      sheet.columns[c].title,
      unitLabel(sheet.columns[c], this.edits.network.currency),
    ]);
    const shape = JSON.stringify([sheet.title, this.all('rows').length, sheet.columns.length, rows, titles]);
    if (shape !== this.shape) {
      this.shape = shape;
      this.build(rows, columns, titles);
    }
    for (const [row, head] of this.heads) {
      const [id, name] = [sheet.rows[row], sheet.labels?.[row]];

      if (sheet.list) fill(head, el('small', {}, `${row + 1} `), sheet.labels && el('bdi', {}, name || id));
      else fill(head, el('bdi', {}, id), el('small', { class: 'below' }, name));
    }
    for (const { box } of this.boxes.values()) box.refresh();
    this.explain();
  }

  private build(rows: number[], columns: number[], titles: (string | undefined)[][]): void {
    const { sheet, focused } = this;
    const tool = [...this.tools.querySelectorAll('button')].indexOf(document.activeElement as HTMLButtonElement);
    [this.boxes, this.heads] = [new Map(), new Map()];
    const header = titles.map(([title, unit]) =>
      el('th', { scope: 'col' }, title, el('small', { class: 'below' }, unit)),
    );
    const head = el('tr', {}, el('th', { scope: 'col', 'aria-label': 'Row' }), header);
    const body = rows.map((row) => this.row(row, columns));
    fill(this.table, el('thead', {}, head), el('tbody', {}, body)).setAttribute('aria-label', sheet.title);
    this.table.className = sheet.list ? 'list' : '';
    this.frame.hidden = rows.length === 0;
    this.search.hidden = sheet.rows.length <= 12;
    const adder = sheet.list && button(`Add a ${sheet.list.slice(0, -1)}`, () => this.add());
    fill(
      this.tools,
      adder,
      this.pager('rows'),
      this.pager('columns'),
      this.found?.length === 0 && note('No row matches.'),
    );
    this.tools.querySelectorAll('button')[tool]?.focus();
    [...this.boxes.values()]
      .find(({ row, column }) => row === focused?.row && column === focused.column)
      ?.box.element.focus();
  }

  private row(row: number, columns: number[]): HTMLElement {
    const { sheet, edits } = this;
    const cells = columns.map((column) => {
      const cell = cellAt(sheet, row, column);
      if (!cell) return el('td', { class: 'none' });
      const box = new CellBox(edits, cell);
      box.element.setAttribute('aria-label', `${cell.title}, row ${row + 1}`);
      box.element.setAttribute('aria-describedby', this.help.id);
      this.boxes.set(box.element, { box, row, column });
      return el('td', { 'data-field': cell.path.findLast((key) => typeof key === 'string') }, box.element);
    });
    const remove = (): void => {
      edits.apply(withoutRow(edits.network, sheet.list!, row, this.sheet.rows[row]));
      this.tools.querySelector('button')!.focus({ preventScroll: true });
    };
    const label = `Remove row ${row + 1}`;
    const remover = sheet.list && button('✕', remove, { class: 'remove', 'aria-label': label, title: label });
    this.heads.set(row, el('span'));
    return el('tr', {}, el('th', { scope: 'row' }, remover, this.heads.get(row)), cells);
  }

  private pager(axis: Axis): Child {
    const [count, first] = [this.all(axis).length, this.page[axis] * PAGE[axis]];
    const end = Math.min(count, first + PAGE[axis]);
    const turn = (sign: string, label: string, by: number, disabled: boolean): Child => {
      const click = (): void => {
        this.page[axis] += by;
        this.draw();
        this.frame.scrollTo(axis === 'rows' ? { top: 0 } : { left: 0 });
      };
      return button(sign, click, { 'aria-label': `${label} ${axis}`, disabled });
    };
    const range = note(`${axis} ${formatNumber(first + 1)}–${formatNumber(end)} of ${formatNumber(count)}`);
    return (
      count > PAGE[axis] &&
      el('div', { class: 'pager' }, turn('‹', 'Previous', -1, first === 0), turn('›', 'Next', 1, end === count), range)
    );
  }

  private add(): void {
    const { edits, sheet } = this;
    edits.apply({ network: withNewRows(edits.network, sheet.list!, 1) });
    this.focus(sheet.rows.length, sheet.labels ? 1 : 0);
  }

  private explain(): void {
    const { box } = this.focused ?? {};
    if (!box) return void fill(this.help);
    const assumed = box.element.matches('.assumed') && 'The page filled this in; replace it with your own figure. ';
    const fault = !box.element.matches('.blank') && box.fault && el('span', { class: 'fault' }, `${box.fault}. `);
    fill(this.help, el('b', {}, `${box.cell.title}: `), fault, assumed, box.cell.help);
  }

  private press(event: KeyboardEvent): void {
    const { focused } = this;
    if (!focused || event.isComposing || !(focused.box.element instanceof HTMLInputElement)) return;
    const { box, row, column } = focused;
    if (event.key === 'Escape') return box.revert();
    const by = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    box.commit();
    const rows = this.all('rows');
    const ahead = by > 0 ? rows.filter((other) => other > row) : rows.filter((other) => other < row).reverse();
    this.focus(ahead.find((other) => cellAt(this.sheet, other, column)) ?? row, column);
  }

  private paste(event: ClipboardEvent): void {
    const { focused, edits } = this;
    const text = event.clipboardData?.getData('text/plain') ?? '';
    // Text that does not come from a spreadsheet goes where the cursor is.
    if (!focused || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    focused.box.revert();
    const rows = this.all('rows').filter((row) => row >= focused.row);
    // During a search, new rows would be out of sight.
    edits.apply(pasted(edits.network, this.sheet, blockOf(text), rows, focused.column, !this.found));
  }
}
