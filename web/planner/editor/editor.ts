import { counted } from '../../../bindings/model/format.js';
import { button, el, fill, note, select, type Child } from '../../views/dom.js';
import { cellField } from './cell.js';
import { hasAssumed } from './draft.js';
import type { Edits } from './edits.js';
import { faultsOf, type Fault } from './faults.js';
import { Grid } from './grid.js';
import { openQuestions } from './open-questions.js';
import { CURRENCY_CELL, NAME_CELL, sheetsOf, type Sheet } from './sheets.js';

const MOST_LISTED = 20;

/** The network's tables, with all that is still wrong or open in them. */
export class Editor {
  readonly element: HTMLElement;
  private readonly grid: Grid;
  private readonly tabs = el('div', { class: 'tabs', role: 'group', 'aria-label': 'Tables' });
  private readonly above = el('div', { class: 'controls above' });
  private readonly intro = note();
  private readonly remarks = el('p', { role: 'status', class: 'remarks' });
  private readonly questions = el('div', { class: 'stack' });
  private readonly problems = el('div', { class: 'stack' });
  /** The fields above a table follow the edits for good, so each is made once. */
  private readonly settings = new Map<string, HTMLElement>();
  private sheets: Sheet[] = [];
  private faults: Fault[] = [];
  private title = '';

  constructor(
    private readonly edits: Edits,
    download: HTMLElement,
  ) {
    this.grid = new Grid(edits);
    const heading = el(
      'div',
      { class: 'controls title' },
      cellField(edits, NAME_CELL),
      cellField(edits, CURRENCY_CELL),
      download,
    );

    this.element = el(
      'section',
      { class: 'panel editor stack', id: 'editor', 'aria-label': 'The data', hidden: true },
      heading,
      this.tabs,
      this.intro,
      this.above,
      this.grid.element,
      this.remarks,
      this.questions,
      this.problems,
    );
    // Leaving a cell draws these parts again, which would take a button away between its press and its click.
    for (const part of [this.questions, this.problems]) {
      part.addEventListener(
        'mousedown',
        (event) => (event.target as Element).closest('button') && event.preventDefault(),
      );
      part.addEventListener('click', () => this.grid.commit(), { capture: true });
    }
    edits.watch(['network'], () => this.draw());
    edits.watch(['remarks'], () => fill(this.remarks, edits.state.remarks?.join(' ')));
  }

  /** While it is hidden, it is not drawn. */
  setShown(isShown: boolean): void {
    this.element.hidden = !isShown;
    this.draw();
  }

  /** Puts the cursor in a cell of the first table. */
  begin(): void {
    this.open(this.sheets[0]);
    this.grid.focus(0, 1);
  }

  goToFirstFault(): void {
    const fault = this.faults.find(({ sheet }) => sheet);
    if (fault) this.goTo(fault);
  }

  private goTo({ sheet, row, column }: Fault): void {
    this.open(sheet!);
    if (row !== undefined) this.grid.focus(row, column!);
  }

  private open({ title }: Sheet): void {
    if (title !== this.title) this.edits.set({ remarks: undefined });
    this.title = title;
    this.drawSheet();
  }

  private draw(): void {
    if (this.element.hidden) return;
    const { network, problems } = this.edits.state;
    this.sheets = sheetsOf(network);
    const order = ({ sheet }: Fault): number => (sheet ? this.sheets.indexOf(sheet) : this.sheets.length);
    this.faults = faultsOf(network, this.sheets, problems).sort(
      (a, b) => order(a) - order(b) || (a.row ?? 0) - (b.row ?? 0) || (a.column ?? 0) - (b.column ?? 0),
    );
    this.drawSheet();
    const questions = openQuestions(network).map(({ text, answers }) => {
      const buttons = answers.map(([label, edit]) => button(label, () => this.edits.apply(edit(this.edits.network))));
      return el('div', { class: 'banner question' }, el('p', {}, text), el('div', { class: 'controls' }, buttons));
    });
    fill(this.questions, questions);
    fill(this.problems, this.mistakes(), this.blanks());
  }

  private drawSheet(): void {
    const { sheets } = this;
    const sheet = sheets.find(({ title }) => title === this.title) ?? sheets[0];
    this.drawTabs(sheet);
    fill(
      this.intro,
      sheet.intro,
      hasAssumed(this.edits.network) && [
        ' ',
        el('i', { class: 'assumed' }, 'Blue italics'),
        ' are typical values, not your own figures. A new network has them in US dollars.',
      ],
    );
    const siblings = sheets.filter(({ tab }) => tab === sheet.tab);
    const key = JSON.stringify(siblings.map(({ title }) => title));
    if (this.above.dataset.key !== key) {
      this.above.dataset.key = key;
      const choose = (title: string): void => this.open({ ...sheet, title });
      const chooser = select(
        siblings.map(({ title }) => [title, title]),
        choose,
      );
      chooser.setAttribute('aria-label', 'Table');
      const fields = sheet.settings?.map((cell) => {
        if (!this.settings.has(cell.title)) this.settings.set(cell.title, cellField(this.edits, cell));
        return this.settings.get(cell.title);
      });
      fill(this.above, (siblings.length > 1 || sheet.title !== sheet.tab) && chooser, fields);
    }
    for (const chooser of this.above.querySelectorAll('select')) chooser.value = sheet.title;
    this.grid.show(sheet);
  }

  /** The buttons are kept, since leaving a cell for one of them is an edit, which comes before the click. */
  private drawTabs(current: Sheet): void {
    const firsts = this.sheets.filter(({ tab }, i) => tab !== this.sheets[i - 1]?.tab);
    if (this.tabs.children.length !== firsts.length) {
      const open = (name: string) => () => this.open(this.sheets.find(({ tab }) => tab === name)!);
      fill(
        this.tabs,
        firsts.map(({ tab }) => button([tab, el('small')], open(tab))),
      );
    }
    firsts.forEach(({ tab, list, rows }, i) => {
      const control = this.tabs.children[i];
      const isFaulty = this.faults.some(({ sheet }) => sheet?.tab === tab);
      control.setAttribute('aria-pressed', String(tab === current.tab));
      control.classList.toggle('faulty', isFaulty);
      control.setAttribute('title', isFaulty ? 'Some cells need your attention' : '');
      control.lastElementChild!.textContent = list && rows.length > 0 ? ` ${rows.length}` : '';
    });
  }

  private mistakes(): Child {
    const faults = this.faults.filter(({ isBlank }) => !isBlank);
    const item = (fault: Fault): Child => {
      const place = fault.sheet ? button(fault.place, () => this.goTo(fault), { class: 'link' }) : fault.place;
      return el('li', {}, el('b', {}, place), `: ${fault.cause}`);
    };
    const rest = faults.length > MOST_LISTED && note(`And ${faults.length - MOST_LISTED} more.`);
    const list = el('ul', { class: 'problems' }, faults.slice(0, MOST_LISTED).map(item));
    return (
      faults.length > 0 &&
      el('div', { class: 'banner alarm' }, el('b', {}, counted(faults.length, 'problem')), list, rest)
    );
  }

  private blanks(): Child {
    const blanks = this.faults.filter(({ isBlank, sheet }) => isBlank && sheet);
    if (blanks.length === 0)
      return this.faults.length === 0 && el('p', { class: 'ready' }, 'The data is complete. Press Solve.');
    const tabs = [...new Set(blanks.map(({ sheet }) => sheet!.tab))].join(', ');

    const next = (): void => this.goTo(this.faults.find(({ isBlank, sheet }) => isBlank && sheet) ?? blanks[0]);
    return el(
      'p',
      {},
      `Yellow cells are still to be filled in, under ${tabs}. `,
      button('Go to the next', next, { class: 'link' }),
    );
  }
}
