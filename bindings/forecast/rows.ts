// The columns of a survey or a table of patient counts, and which of its rows can be used.

import { InputError } from '../model/errors.js';
import { formatNumber, listed, quoted } from '../model/format.js';
import type { FuzzySystem, FuzzyVariable } from './fuzzy/types.js';
import type { ColumnSpec, TableSpec } from '../files/tables/header.js';
import { SCHEMAS } from '../files/network/schema.js';
import { plainNumber, readingsOf } from '../files/tables/numbers.js';
import type { ProblemList } from '../files/tables/problems.js';
import type { Table } from '../files/tables/table.js';
import { keyOf } from '../files/tables/text.js';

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

const PERIOD = SCHEMAS.waste.columns.find(({ name }) => name === 'period')!;

const OWN_COLUMNS: ColumnSpec[] = [
  { name: 'hospital', type: 'text', synonyms: ['hospital id', 'hospital code', 'facility', 'بیمارستان'] },
  { name: 'period', type: 'text', synonyms: [...PERIOD.synonyms!, 'دوره'] },
  { name: 'count', type: 'number', optional: true, synonyms: ['people', 'persons', 'respondents', 'تعداد'] },
  { name: 'patients', type: 'number', optional: true, synonyms: ['inpatients', 'patient count', 'number of patients'] },
  // Never read. Surveys often have them, and they would pass for misspellings of the two above.
  { name: 'patient', type: 'text', optional: true },
  { name: 'county', type: 'text', optional: true },
];

/** The question that an input stands for. A model's own "fever" may be in degrees, so only the very name counts. */
function questionOf({ name, range: [, high] }: FuzzyVariable): Question | undefined {
  const question = QUESTIONS.find((known) => keyOf(known.name) === keyOf(name));
  return question && high > question.possible[0] && high <= question.possible[1] ? question : undefined;
}

export function surveySpec(model: FuzzySystem): TableSpec {
  const clash = model.inputs.find(({ name }) => OWN_COLUMNS.slice(0, 4).some((column) => column.name === name));
  if (clash) {
    const cause = `its input ${quoted(clash.name)} has the name of a column that every survey can have; rename it`;
    throw new InputError({ place: 'model', cause });
  }
  const inputs = model.inputs.map((input): ColumnSpec => {
    const { unit, synonyms } = questionOf(input) ?? {};
    return { name: input.name, type: 'number', optional: true, unit, synonyms };
  });
  const own = OWN_COLUMNS.filter((column) => !inputs.some(({ name }) => name === column.name));
  return { columns: [...inputs, ...own], sheets: ['survey', 'patients', 'counts'] };
}

/** Reads the rows of one table. A cell that cannot be used goes to `faults`, and gives NaN. */
export class RowReader {
  readonly kind: 'survey' | 'counts';
  readonly hospital: number;
  readonly period: number;
  private readonly people: number;
  private readonly answers: { column: number; possible: Limits }[];

  constructor(
    private readonly table: Table,
    model: FuzzySystem,
    private readonly faults: ProblemList,
  ) {
    const [count, patients] = [table.column('count'), table.column('patients')];
    [this.hospital, this.period] = [table.column('hospital'), table.column('period')];
    this.answers = model.inputs.map((input) => ({
      column: table.column(input.name),
      possible: questionOf(input)?.possible ?? input.range,
    }));
    const absent = model.inputs.filter((_, i) => this.answers[i].column < 0).map(({ name }) => quoted(name));
    this.kind = absent.length === model.inputs.length ? 'counts' : 'survey';
    this.people = patients >= 0 ? patients : count;

    const refuse = (cause: string): never => {
      throw new InputError({ place: table.headerPlace(), cause });
    };
    // Beside columns that are not known, `count` is more likely that of a survey for another model.
    if (this.kind === 'counts' && patients < 0 && (count < 0 || table.others.length > 0))
      refuse(`there is neither a column "patients" nor any of the model's inputs: ${listed(absent, 12)}`);
    if (this.kind === 'survey' && absent.length > 0)
      refuse(`there is no column for the model's ${absent.length > 1 ? 'inputs' : 'input'} ${listed(absent, 12)}`);
    if (patients >= 0 && (count >= 0 || this.kind === 'survey'))
      refuse(
        `${quoted(table.header[patients])} is for plain counts, and cannot stand beside ${count >= 0 ? '"count"' : 'answers'}; if it says how many people a row stands for, make it the one column "count", or else remove it`,
      );
  }

  /** An id or a period; empty if it is blank. */
  label(r: number, c: number): string {
    const text = this.table.text(r, c);
    if (text === '') this.fault(r, c, () => 'is blank');
    return text;
  }

  count(r: number): number {
    return this.people < 0 ? 1 : this.number(r, this.people, PEOPLE);
  }

  answer(r: number, input: number): number {
    const { column, possible } = this.answers[input];
    return this.number(r, column, possible);
  }

  private number(r: number, c: number, possible: Limits): number {
    const { table } = this;
    // The table would count a word as a problem of its own, for which no row can be skipped.
    if (this.faults !== table.problems && this.isWord(r, c))
      return this.fault(r, c, () => `${quoted(table.text(r, c))} is not a number`);
    const value = table.number(r, c);
    if (value === undefined) return this.fault(r, c, () => 'is blank');
    if (!(value < possible[0] || value > possible[1])) return value;
    return this.fault(r, c, () => {
      const [low, high] = possible.map((end) => formatNumber(end, 9));
      const isShare = table.marks.columns[c]?.unit === 'percent' && value > 0 && value <= 1;
      return `${value} is impossible: it must be from ${low} to ${high}${isShare ? ', in percent' : ''}`;
    });
  }

  private isWord(r: number, c: number): boolean {
    const text = this.table.text(r, c);
    if (text === '' || plainNumber(text, true) >= 0) return false;
    return Object.values(readingsOf(text, this.table.marks.columns[c]?.unitPattern)).every(Number.isNaN);
  }

  private fault(r: number, c: number, cause: () => string): number {
    this.faults.add(() => ({ place: this.table.place(r, c), cause: cause() }));
    return NaN;
  }
}
