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

interface Held extends NamedBytes {
  role: Role;
}

const TABLES = '.csv,.tsv,.txt,.xlsx';

const inNetwork = ({ role }: Held): boolean => role !== 'survey' && role !== 'model';

/** The files to hold once `fresh` ones are opened. A new network replaces the old; single tables join it. */
function merged(held: Held[], fresh: Held[]): Held[] {
  const names = (files: Held[]): string =>
    listed(
      files.map(({ name }) => quoted(name)),
      5,
    );
  if (fresh.every(({ role }) => role === 'unknown')) {
    const cause =
      'not a workbook or JSON, and not named as a table of a network, such as hospitals.csv or waste.csv. For a survey, use “Add a survey”';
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

/** The user's files, and how to read them. */
export class DataPanel {
  readonly element: HTMLElement;
  readonly options: ReadingOptions;
  private readonly list = el('div');
  private files: Held[] = [];
  /** Files are taken in the order in which they came, however long each takes. */
  private queue = Promise.resolve();

  constructor(
    private readonly changed: () => void,
    private readonly fail: (title: string, error: unknown) => void,
  ) {
    this.options = new ReadingOptions(changed);
    acceptDrops((files) => this.take(files));
    const template = (): Promise<void> =>
      inWorker((jobs) => jobs.template()).then(
        (workbook) => save('network.xlsx', workbook),
        (error) => fail('network.xlsx could not be made', error),
      );
    this.element = group(
      'Your data',
      true,
      el(
        'div',
        { class: 'drop stack' },
        note('Drop a workbook, CSV files or JSON here, and a survey if you have one.'),
        filePicker('network-files', 'Open a network…', `${TABLES},.json,.geojson`, (files) => this.take(files)),
        filePicker('survey-file', 'Add a survey…', `${TABLES},.fis`, (files) => this.take(files, true)),
      ),
      note('Files never leave this computer. ', button('Get a workbook to fill in', template, { class: 'link' })),
      this.list,
      this.options.tables,
      this.options.survey,
    );
    this.hold([]);
  }

  /** Undefined while there is no file. */
  request(): ReadRequest | undefined {
    if (this.files.length === 0) return undefined;
    const [survey, model] = ['survey', 'model'].map((wanted) => this.files.find(({ role }) => role === wanted));
    return { network: this.files.filter(inNetwork), survey, model, ...this.options.values() };
  }

  private take(files: File[] | Promise<File[]>, asSurvey = false): void {
    const add = async (): Promise<void> => {
      const fresh: Held[] = [];
      for (const file of await Promise.all((await files).map(bytesOf))) {
        fresh.push({ ...file, role: await inWorker((jobs) => jobs.roleOf(file, asSurvey)) });
      }
      if (fresh.length === 0) return;
      this.hold(merged(this.files, fresh));
      this.changed();
    };
    this.queue = this.queue.then(add).catch((error) => this.fail('These files could not be opened', error));
  }

  private hold(files: Held[]): void {
    this.files = files;
    const keep = (kept: Held[]) => () => {
      this.hold(kept);
      this.element.querySelector('button')!.focus();
      this.changed();
    };
    const row = (file: Held): HTMLElement =>
      el(
        'div',
        { class: 'row' },
        el('bdi', {}, file.name, file.role === 'survey' && el('small', {}, ' survey')),
        button('Remove', keep(files.filter((other) => other !== file)), {
          class: 'link',
          'aria-label': `Remove ${file.name}`,
        }),
      );
    const restart = el('div', { class: 'row' }, button('Back to the example', keep([]), { class: 'link' }));
    fill(this.list, files.map(row), restart).hidden = this.options.tables.hidden = files.length === 0;
    this.options.survey.hidden = !files.some(({ role }) => role === 'survey');
  }
}
