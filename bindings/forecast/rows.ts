// The columns of a survey or a table of patient counts, and which of its rows can be used.

import { InputError } from '../model/errors.js';
import { formatNumber, listed, quoted } from '../model/format.js';
import { didYouMean } from '../model/suggest.js';
import type { FuzzySystem, FuzzyVariable } from './fuzzy/types.js';
import type { ColumnSpec, TableSpec } from '../files/tables/header.js';
import { COLUMN_ADVICE } from '../files/import/mapping.js';
import { PERIOD } from '../files/network/schema.js';
import { Layout } from '../files/tables/layout.js';
import { PERIOD_KEY, PERIOD_PARTS } from '../files/tables/period-columns.js';
import type { ProblemList } from '../files/tables/problems.js';
import type { Table } from '../files/tables/table.js';
import { isPlaceholder, isSpreadsheetError, keyOf, yesOrNo } from '../files/tables/text.js';
import { answersOf } from './fuzzy/answers.js';
import type { ForecastOptions } from './types.js';

type Limits = readonly [low: number, high: number];

interface Question extends Pick<ColumnSpec, 'name' | 'unit' | 'synonyms'> {
  /** What an answer can be, whatever the range of the model. */
  possible: Limits;
}

/** A bare "fever" is no synonym: it may hold degrees, or 1 for yes. */
const days = (name: string, ...synonyms: string[]): Question => ({
  name,
  unit: 'days',
  synonyms: synonyms.flatMap((symptom) => [`${symptom} days`, `days of ${symptom}`]),
  possible: [0, 365],
});

const QUESTIONS: Question[] = [
  {
    name: 'oxygen',
    unit: 'percent',
    synonyms: ['blood oxygen', 'oxygen saturation', 'SpO2', 'O2'],
    possible: [30, 100],
  },
  days('coughDays', 'cough', 'dry cough'),
  days('feverDays', 'fever'),
  days('acheDays', 'ache', 'headache', 'body ache'),
  {
    name: 'smellLoss',
    synonyms: ['loss of smell', 'loss of smell or taste', 'taste loss'],
    possible: [0, 10],
  },
];

const PEOPLE: Limits = [0, 1e8];

const counts = (...nouns: string[]): string[] =>
  nouns.flatMap((noun) => [
    `${noun} count`,
    ...['number of', 'no of', 'nr of', 'num', 'n'].map((start) => `${start} ${noun}`),
  ]);

const FIELDS: ColumnSpec[] = [
  {
    name: 'hospital',
    type: 'text',
    optional: true,
    synonyms: ['hospital id', 'hospital code', 'facility', 'بیمارستان'],
    fallbacks: ['hospital name', 'facility id', 'facility name'],
  },
  { name: 'period', type: 'text', optional: true, synonyms: [...PERIOD.synonyms!, 'دوره'] },
  {
    name: 'count',
    type: 'number',
    optional: true,
    synonyms: ['people', 'persons', 'respondents', 'تعداد'],
    fallbacks: [...counts('people', 'persons', 'respondents'), 'frequency', 'freq'],
  },
  {
    name: 'patients',
    type: 'number',
    optional: true,
    synonyms: ['inpatients', 'patient count', 'number of patients'],
    fallbacks: counts('patients', 'inpatients'),
    // A list with a row for each person may say whether they are in hospital.
    answers: { yes: 1, no: 0 },
  },
];

/** Never read. Surveys often have them, and they would pass for misspellings of `patients` and `count`. */
const DECOYS: ColumnSpec[] = ['patient', 'county'].map((name) => ({ name, type: 'text', optional: true, exact: true }));

/** The question that an input stands for. A model's own "fever" may be in degrees, so only the very name counts. */
function questionOf({ name, range: [, high] }: FuzzyVariable): Question | undefined {
  const question = QUESTIONS.find((known) => keyOf(known.name) === keyOf(name));
  return question && high > question.possible[0] && high <= question.possible[1] ? question : undefined;
}

export function surveySpec(model: FuzzySystem, { columns: from = {}, where }: ForecastOptions = {}): TableSpec {
  const clash = model.inputs.find(({ name }) => FIELDS.some((column) => column.name === name));
  if (clash) {
    const cause = `its input ${quoted(clash.name)} has the name of a column that every survey can have; rename it`;
    throw new InputError({ place: 'model', cause });
  }
  const inputs = model.inputs.map((input): ColumnSpec => {
    const { unit, synonyms } = questionOf(input) ?? {};
    return { name: input.name, type: 'number', optional: true, unit, synonyms, answers: answersOf(input) };
  });
  const isFree = (column: ColumnSpec): boolean => !inputs.some(({ name }) => name === column.name);
  const fields = [...inputs, ...FIELDS, ...PERIOD_PARTS.filter(isFree)];
  const names = fields.map(({ name }) => name);
  const given = new Map(
    Object.entries(from).map(([field, column]) => {
      const name = names.find((known) => known === field) ?? names.find((known) => keyOf(known) === keyOf(field));
      if (name !== undefined) return [name, column];
      const hint = didYouMean(field, names) || `; there are ${listed(names, 20)}`;
      throw new InputError({ place: '--column', cause: `there is no field ${quoted(field)}${hint}` });
    }),
  );
  // Once the people are named, another column that could hold them is only an extra one.
  const isRival = (name: string): boolean =>
    ['count', 'patients'].includes(name) && !given.has(name) && (given.has('count') || given.has('patients'));
  const columns = fields
    .filter(({ name }) => !isRival(name))
    .map((column) => ({ ...column, from: given.get(column.name) }));
  return {
    columns: [...columns, ...DECOYS.filter(isFree)],
    keys: [['hospital'], PERIOD_KEY],
    where,
    sheets: ['survey', 'patients', 'counts'],
  };
}

/** Reads the rows of one table. A cell that cannot be used goes to `faults`, and gives NaN. */
export class RowReader {
  readonly kind: 'survey' | 'counts';
  readonly layout: Layout;
  private readonly people: readonly number[];
  private readonly answers: { columns: readonly number[]; possible: Limits }[];

  constructor(
    private readonly table: Table,
    model: FuzzySystem,
    private readonly faults: ProblemList,
    { columns = {} }: ForecastOptions,
  ) {
    const [count, patients] = [table.column('count'), table.column('patients')];
    const value = patients < 0 && count >= 0 ? 'count' : 'patients';
    this.people = table.columnsOf(value);
    this.answers = model.inputs.map((input) => ({
      columns: table.columnsOf(input.name),
      possible: questionOf(input)?.possible ?? input.range,
    }));
    const absent = model.inputs.filter((_, i) => this.answers[i].columns.length === 0).map(({ name }) => quoted(name));
    const isNamed = Object.keys(columns).some((field) => keyOf(field) === value);
    this.kind =
      absent.length === model.inputs.length || (isNamed && value === 'patients' && absent.length > 0)
        ? 'counts'
        : 'survey';

    const refuse = (cause: string): never => {
      throw new InputError({ place: table.headerPlace(), cause });
    };
    const hasKeys =
      table.column('hospital') >= 0 && PERIOD_KEY.some((name) => name !== 'year' && table.column(name) >= 0);
    // Beside columns that are not known, `count` is more likely that of a survey for another model.
    if (this.kind === 'counts' && hasKeys && patients < 0 && !isNamed && (count < 0 || table.others.length > 0))
      refuse(
        `there is neither a column "patients" nor any of the model's inputs: ${listed(absent, 12)}; name the column of patients with --column patients=COLUMN`,
      );
    if (this.kind === 'survey' && absent.length > 0)
      refuse(
        `there is no column for the model's ${absent.length > 1 ? 'inputs' : 'input'} ${listed(absent, 12)}${COLUMN_ADVICE}`,
      );
    if (patients >= 0 && count >= 0)
      refuse(
        `both ${quoted(table.header[patients])} and ${quoted(table.header[count])} could be the number of people; choose one with --column patients=COLUMN`,
      );
    if (this.kind === 'survey' && patients >= 0 && !isNamed)
      table.warn(
        'count',
        table.headerPlace(patients),
        'is taken as the number of people who gave the answers of its row; if it is something else, rename it',
      );

    const long = this.kind === 'survey' || this.people.length > 0;
    this.layout = new Layout(table, { place: 'hospital', value, long, advice: COLUMN_ADVICE });
    if (long && !(isNamed && this.kind === 'counts')) table.warnOfIgnored(table.others);
  }

  /** The hospital or the period of a value; empty if it is blank or an error. */
  label(key: 'places' | 'periods', r: number, c: number): string {
    const text = key === 'places' ? this.layout.place(r, c) : this.layout.period(r, c);
    if (text !== '' && !(text[0] === '#' && isSpreadsheetError(text))) return text;
    this.fault(r, this.layout.columnOf(key), () =>
      text === '' ? 'is blank' : `${quoted(text)} is an error of the spreadsheet`,
    );
    return '';
  }

  /** Whether a count is blank, or says that it is not known. */
  isGap(r: number, c: number): boolean {
    return this.countColumns(c).some(
      (column) => this.table.isBlank(r, column) || isPlaceholder(this.table.text(r, column)),
    );
  }

  /** When in the day the patients were counted, by the period's own `time` or a column of times; else empty. */
  timeOfCount(r: number, c: number, time: string): string {
    const { table } = this;
    const clock = table.text(r, table.column('timestamp'));
    const own = time ? time.slice(1).trim() : /^\d\d?:\d\d/.test(clock) ? clock : '';
    // A row that says yes or no is about one person, and is no count.
    return own && yesOrNo(table.text(r, c)) ? '' : own;
  }

  count(r: number, c: number): number {
    return c < 0 ? 1 : this.sum(r, this.countColumns(c), PEOPLE);
  }

  answer(r: number, input: number): number {
    const { columns, possible } = this.answers[input];
    return this.sum(r, columns, possible);
  }

  private countColumns(c: number): readonly number[] {
    return this.layout.across ? [c] : this.people;
  }

  private sum(r: number, columns: readonly number[], possible: Limits): number {
    let sum = 0;
    for (let k = 0; k < columns.length; k++) sum += this.number(r, columns[k], possible);
    return sum;
  }

  private number(r: number, c: number, possible: Limits): number {
    const { table } = this;
    const value = table.quantity(r, c);
    if (typeof value === 'number' && value >= possible[0] && value <= possible[1]) return value;
    const advice = (): string =>
      this.kind === 'counts' && this.isGap(r, c) ? '; --fill-gaps estimates unknown counts' : '';
    if (value === undefined) return this.fault(r, c, () => `is blank${advice()}`);
    // What a flag can settle is the table's own problem, for which no row can be skipped.
    if (typeof value !== 'number')
      return value.kind === 'cell' ? this.fault(r, c, () => value.cause() + advice()) : table.number(r, c)!;
    return this.fault(r, c, () => {
      const [low, high] = possible.map((end) => formatNumber(end, 9));
      const isShare = table.marks.columns[c]?.unit === 'percent' && value > 0 && value <= 1;
      return `${value} is impossible: it must be from ${low} to ${high}${isShare ? ', in percent' : advice()}`;
    });
  }

  private fault(r: number, c: number, cause: () => string): number {
    this.faults.add(() => this.table.problemOf(r, c, { cause }));
    return NaN;
  }
}
