import { InputError } from '../../bindings/model/errors.js';
import { listed, quoted } from '../../bindings/model/format.js';
import { LISTS } from '../../bindings/model/network/fields.js';
import type { NamedBytes } from '../../bindings/files/tables/options.js';
import { button, el, fill, note } from '../views/dom.js';
import { save } from './downloads.js';
import { inWorker } from './engine.js';
import { acceptDrops, bytesOf, filePicker } from './files.js';
import { group } from './forms.js';
import { ReadingOptions } from './reading-options.js';
import type { ReadRequest } from './reading.js';
import type { Role } from './roles.js';
import type { Scope } from './source.js';

interface Held extends NamedBytes {
  role: Role;
}

const TABLES = '.csv,.tsv,.txt,.xlsx';

const inNetwork = ({ role }: Held): boolean => role !== 'survey' && role !== 'model';
const link = (label: string, click: () => void): HTMLElement => button(label, click, { class: 'link' });

const scopeOf = (files: Held[]): Scope => (files.some(inNetwork) ? 'network' : 'forecast');

/** The files to hold once `fresh` ones are opened. A new network replaces the old; single tables join it. */
function merged(held: Held[], fresh: Held[]): Held[] {
  const names = (files: Held[]): string =>
    listed(
      files.map(({ name }) => quoted(name)),
      5,
    );
  if (fresh.every(({ role }) => role === 'unknown')) {
    const cause =
      'not a workbook or JSON, and not named as a table of a network, such as hospitals.csv or waste.csv. For a survey, use “Add counts or a survey”';
    throw new InputError({ place: names(fresh), cause });
  }
  for (const single of ['survey', 'model']) {
    const rivals = fresh.filter(({ role }) => role === single);
    if (rivals.length > 1) throw new InputError({ place: names(rivals), cause: `open one ${single} at a time` });
  }
  const roles = new Set(fresh.map(({ role }) => role));
  const complete = roles.has('whole') || LISTS.every((list) => roles.has(list));
  const outdated = (old: Held): boolean =>
    inNetwork(old) && fresh.some(inNetwork) && (complete || old.role === 'whole' || old.role === 'unknown');
  return [...held.filter((old) => !roles.has(old.role) && !outdated(old)), ...fresh];
}

/** What the panel asks of the page. */
interface Host {
  mayChange(scope: Scope): boolean;
  changed(scope: Scope): void;
  start(): void;
  edit(): void;
  fail(title: string, error: unknown): void;
}

/** The user's files, and how to read them. */
export class DataPanel {
  readonly element: HTMLElement;
  readonly options: ReadingOptions;
  private readonly list = el('div');
  private readonly restart = link('Back to the example', () => this.replace([], 'network'));
  private files: Held[] = [];
  /** Files are taken in the order in which they came, however long each takes. */
  private queue = Promise.resolve();

  constructor(private readonly host: Host) {
    this.options = new ReadingOptions(host.mayChange, host.changed);
    acceptDrops((files) => this.take(files));
    const template = (): Promise<void> =>
      inWorker((jobs) => jobs.template()).then(
        (workbook) => save('network.xlsx', workbook),
        (error) => host.fail('network.xlsx could not be made', error),
      );
    const start = (): void => {
      if (!host.mayChange('network')) return;
      this.hold([]);
      host.start();
    };

    this.element = group(
      'Your data',
      true,
      button('Start my own network', start),
      el(
        'div',
        { class: 'drop stack' },
        filePicker('network-files', 'Open a network…', `${TABLES},.json,.geojson`, (files) => this.take(files)),
        filePicker('survey-file', 'Add counts or a survey…', `${TABLES},.fis`, (files) => this.take(files, true)),
        note('Or drop the files here. They never leave this computer.'),
      ),
      this.list,
      el(
        'div',
        { class: 'links' },
        link('Edit the data', host.edit),
        link('Get a workbook to fill in', template),
        this.restart,
      ),
      this.options.tables,
      this.options.survey,
    );
    this.hold([]);
  }

  offerExample(isShown: boolean): void {
    this.restart.hidden = isShown && this.files.length === 0;
  }

  request(): ReadRequest {
    const [survey, model] = ['survey', 'model'].map((wanted) => this.files.find(({ role }) => role === wanted));
    return { network: this.files.filter(inNetwork), survey, model, ...this.options.values() };
  }

  private take(files: File[] | Promise<File[]>, asSurvey = false): void {
    const add = async (): Promise<void> => {
      const fresh: Held[] = [];
      for (const file of await Promise.all((await files).map(bytesOf))) {
        fresh.push({ ...file, role: await inWorker((jobs) => jobs.roleOf(file, asSurvey)) });
      }
      if (fresh.length > 0) this.replace(merged(this.files, fresh), scopeOf(fresh));
    };
    this.queue = this.queue.then(add).catch((error) => this.host.fail('These files could not be opened', error));
  }

  private replace(files: Held[], scope: Scope): void {
    if (!this.host.mayChange(scope)) return;
    this.hold(files);
    this.host.changed(scope);
  }

  private hold(files: Held[]): void {
    this.files = files;
    if (files.length > 0) this.restart.hidden = false;
    const row = (file: Held): HTMLElement => {
      const remove = (): void => {
        this.element.querySelector('button')!.focus();
        this.replace(
          files.filter((other) => other !== file),
          scopeOf([file]),
        );
      };
      return el(
        'div',
        { class: 'row' },
        el('bdi', {}, file.name, file.role === 'survey' && el('small', {}, ' survey')),
        button('Remove', remove, { class: 'link', 'aria-label': `Remove ${file.name}` }),
      );
    };
    const { tables, survey, ahead } = this.options;
    fill(this.list, files.map(row)).hidden = tables.hidden = files.length === 0;
    survey.hidden = ahead.hidden = !files.some(({ role }) => role === 'survey');
  }
}
