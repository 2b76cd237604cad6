import { InputError } from '../../bindings/model/errors.js';
import type { TableOptions } from '../../bindings/files/tables/options.js';
import { checkbox, el, field, note, select } from '../views/dom.js';
import { group, numberBox, numberIn, onAcceptedChange } from './forms.js';
import type { ReadRequest } from './reading.js';
import type { Scope } from './source.js';

const DETECT = ['', 'Find from the file'] as const;

const CODE_PAGES = Object.entries({
  1250: 'Central European',
  1251: 'Cyrillic',
  1252: 'Western European',
  1253: 'Greek',
  1254: 'Turkish',
  1255: 'Hebrew',
  1256: 'Arabic and Persian',
  1257: 'Baltic',
  1258: 'Vietnamese',
}).map(([number, script]) => [`windows-${number}`, `${script} (windows-${number})`] as const);

const EAST_ASIAN = Object.entries({
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
}).map(([name, script]) => [name, `${script} (${name})`] as const);

/** The controls that settle what files leave open. Each shows its flag, because the readers' messages name flags. */
export class ReadingOptions {
  readonly tables: HTMLDetailsElement;
  readonly survey: HTMLDetailsElement;
  readonly ahead: HTMLDetailsElement;
  private readonly periods = numberBox({ min: 1, step: 1, placeholder: 'none' });
  private readonly scenarios = numberBox({ min: 1, step: 1, value: 3, placeholder: 'none' });
  private readonly decimal = select([DETECT, ['point', 'Point: 1,234.5'], ['comma', 'Comma: 1.234,5']]);
  private readonly dateOrder = select([
    DETECT,
    ['dmy', 'Day, month, year (dmy)'],
    ['mdy', 'Month, day, year (mdy)'],
    ['ymd', 'Year, month, day (ymd)'],
  ]);
  private readonly encoding = select([DETECT, ...CODE_PAGES, ...EAST_ASIAN]);
  private readonly delimiter = select([DETECT, [',', 'Comma'], [';', 'Semicolon'], ['\t', 'Tab'], ['|', 'Bar']]);
  private readonly ton = select([
    ['', 'Not said'],
    ['metric', '1,000 kg (metric)'],
    ['short', '907 kg (short)'],
    ['long', '1,016 kg (long)'],
  ]);
  private readonly distanceUnit = select([
    ['', 'Kilometres'],
    ['m', 'Metres (m)'],
    ['mi', 'Miles (mi)'],
  ]);
  private readonly columns = el('textarea', { rows: 3, placeholder: 'One a line, such as\npatients=beds_used' });
  private readonly where = el('textarea', { rows: 2, placeholder: 'One a line, such as\nstate=TX' });
  private readonly group = select([
    ['', 'As in the file'],
    ['week', 'Weeks'],
    ['month', 'Months'],
  ]);
  private readonly sheet = el('input', { type: 'text', placeholder: DETECT[1] });
  private readonly days = numberBox({ placeholder: 'From the periods’ dates' });
  private readonly samplingFactor = numberBox({ placeholder: '1' });
  private readonly kgPerDay = el('input', { type: 'text', placeholder: 'One number a type, with commas' });
  private readonly switches = Object.entries({
    skipInvalid: 'Leave out unusable rows (--skip-invalid)',
    fillGaps: 'Estimate missing counts (--fill-gaps)',
    missingAsZero: 'No row means no patients (--missing-as-zero)',
  }).map(([name, label]) => ({ name, element: checkbox(label, () => {}) }));

  constructor(mayChange: (scope: Scope) => boolean, changed: (scope: Scope) => void) {
    this.tables = group(
      'How to read the files',
      false,
      field('Decimal mark (--decimal)', this.decimal),
      field('Dates (--date-order)', this.dateOrder),
      field('Encoding (--encoding)', this.encoding),
      field('Columns end at (--delimiter)', this.delimiter),
      field('A ton is (--ton)', this.ton),
      field('Distances with no unit are (--distance-unit)', this.distanceUnit),
    );
    this.survey = group(
      'How to forecast',
      false,
      field('Names of the columns (--column)', this.columns),
      field('Take only these rows (--where)', this.where),
      field('Periods (--group)', this.group),
      field('Days in a period (--days)', this.days),
      field('People that each stands for (--sampling-factor)', this.samplingFactor),
      field('kg a person and day (--kg-per-day)', this.kgPerDay),
      field('Sheet (--sheet)', this.sheet),
      this.switches.map(({ element }) => element),
    );
    this.ahead = group(
      'Look ahead',
      true,
      el('label', { class: 'row' }, 'Periods ahead', this.periods),
      el('label', { class: 'row' }, 'Scenarios', this.scenarios),
      note('Plans for the periods after your table. The projection is drawn below the plan’s figures.'),
    );
    for (const part of [this.tables, this.survey, this.ahead]) {
      const scope = part === this.tables ? 'network' : 'forecast';
      onAcceptedChange(
        part,
        () => mayChange(scope),
        () => changed(scope),
      );
    }
  }

  values(): Pick<ReadRequest, 'tableOptions' | 'forecastOptions'> {
    const text = ({ value }: { value: string }): string | undefined => value || undefined;
    const lines = ({ value }: { value: string }): string[] => value.split('\n').filter((line) => line.trim() !== '');
    const amounts = text(this.kgPerDay)?.split(',');
    const ahead = numberIn(this.periods);
    return {
      tableOptions: {
        decimal: text(this.decimal) as TableOptions['decimal'],
        dateOrder: text(this.dateOrder) as TableOptions['dateOrder'],
        encoding: text(this.encoding),
        delimiter: text(this.delimiter),
        ton: text(this.ton) as TableOptions['ton'],
        distanceUnit: text(this.distanceUnit) as TableOptions['distanceUnit'],
      },
      forecastOptions: {
        columns: lines(this.columns),
        where: lines(this.where),
        group: text(this.group) as 'week' | 'month' | undefined,
        sheet: text(this.sheet),
        days: numberIn(this.days),
        samplingFactor: numberIn(this.samplingFactor),
        kgPerDay: amounts?.map((amount) => (amount.trim() === '' ? NaN : Number(amount))),
        ahead,
        scenarios: ahead === undefined ? undefined : numberIn(this.scenarios),
        ...Object.fromEntries(
          this.switches.map(({ name, element }) => [name, element.querySelector('input')!.checked]),
        ),
      },
    };
  }

  /** Opens the controls whose flags an error names. */
  offer(error: unknown): void {
    const flags = error instanceof InputError ? (error.message.match(/--[a-z-]+/g) ?? []) : [];
    for (const part of [this.tables, this.survey]) {
      if (!flags.some((flag) => part.textContent.includes(`(${flag})`))) continue;
      part.open = part.parentElement!.closest('details')!.open = true;
    }
  }
}
