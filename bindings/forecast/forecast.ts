import { InputError, type Problem } from '../model/errors.js';
import { counted, formatNumber, quoted } from '../model/format.js';
import { RowTally } from './fuzzy/tally.js';
import type { FuzzySystem } from './fuzzy/types.js';
import { checkedSystem } from './fuzzy/write.js';
import { splitTime } from '../model/time/words.js';
import type { ByteSource } from '../files/tables/options.js';
import { ProblemList } from '../files/tables/problems.js';
import { streamTable } from '../files/tables/read.js';
import type { Table } from '../files/tables/table.js';
import { createClassifier, type Classifier } from './classify.js';
import { Ledger, type Account } from './ledger.js';
import { defaultModel, TYPES } from './model.js';
import { checkForecastOptions, dailyKg } from './options.js';
import { RowReader, surveySpec } from './rows.js';
import type { Explanation, Forecast, ForecastOptions, Person } from './types.js';

/** The usable rows of a batch, with a column of answers for each input. */
interface Batch {
  rows: number[];
  accounts: Account[];
  counts: number[];
  answers: Float64Array[];
}

/** Takes a table's rows batch by batch, and ends with their forecast. */
class Forecaster {
  private readonly reader: RowReader;
  private readonly ledger: Ledger;
  private readonly faults: ProblemList;
  private readonly clamped: RowTally[];
  private readonly unanswered = new RowTally();
  private classifier?: Classifier;
  private explanation?: Explanation;
  private unclassified = 0;
  private skipped = 0;

  constructor(
    private readonly table: Table,
    private readonly model: FuzzySystem,
    private readonly options: ForecastOptions,
  ) {
    this.faults = options.skipInvalid ? new ProblemList(table.name) : table.problems;
    this.reader = new RowReader(table, model, this.faults, options);
    this.clamped = model.inputs.map(() => new RowTally());
    const isSurvey = this.reader.kind === 'survey';
    if (!isSurvey && (options.explain !== undefined || options.onPerson))
      throw new InputError({ place: table.name, cause: 'has plain counts, so there is no person to score or explain' });
    const names = isSurvey ? model.outputs[0].terms.map(({ name }) => name) : ['patients'];
    const kg = dailyKg(options, isSurvey ? names.length : undefined);
    this.ledger = new Ledger(
      table.name,
      names.map((name, type) => ({ name, kgPerDay: kg[type] })),
      !isSurvey,
      this.reader.layout.noun,
    );
  }

  async take(): Promise<void> {
    const batch = this.read();
    if (this.reader.kind === 'counts') return;
    this.classifier ??= await createClassifier(this.model, this.options);
    if (this.table.problems.count === 0) this.classify(batch, this.classifier);
  }

  finish(warnings: Problem[]): Forecast {
    const { table, model, options, reader, skipped, unclassified, explanation } = this;
    const warn = (cause: string): void => void warnings.push({ place: table.name, cause });
    if (this.ledger.isEmpty) {
      const cause = `has no usable rows${table.filtered > 0 ? `; --where left out ${formatNumber(table.filtered)}` : ''}`;
      throw new InputError([...this.faults.all(), { place: table.name, cause }]);
    }
    table.warnOfUnmet();
    if (options.explain !== undefined && !explanation)
      throw new InputError({
        place: `${table.name}, row ${options.explain}`,
        cause: 'holds no usable answers to explain',
      });

    warnings.push(...this.faults.all());
    if (skipped > 0) warn(`left out ${counted(skipped, 'row')}, so the waste is understated`);
    model.inputs.forEach(({ name, range }, i) => {
      if (this.clamped[i].count === 0) return;
      warn(
        `${quoted(name)} is out of the model's range (${range.join(' to ')}) in ${this.clamped[i]}; taken at the nearer end`,
      );
    });
    if (this.unanswered.count > 0)
      warn(`no rule fires in ${this.unanswered}; those people have no type and add no waste`);
    this.modelNotes().forEach(warn);

    const { samplingFactor = 1, missingAsZero = false } = options;
    const totals = this.ledger.close(options, warn);
    const counts = { samplingFactor, missingAsZero, unclassified, skipped };
    return {
      source: table.name,
      kind: reader.kind,
      ...totals,
      ...counts,
      ...(explanation && { explanation }),
      warnings,
    };
  }

  /** What was assumed about a user's own model. */
  private modelNotes(): string[] {
    if (!this.options.model) return [];
    if (this.reader.kind === 'counts') return ['has plain counts, so the model was not used'];
    const [{ name, terms }, ...others] = this.model.outputs;
    const notes = others.length > 0 ? [`the types are those of the model's first output, ${quoted(name)}`] : [];
    if (this.options.kgPerDay === undefined && terms.some((term, i) => term.name !== TYPES[i]))
      notes.push("the model's types take the default kg a day, rising in the order of its file; see --kg-per-day");
    return notes;
  }

  /** Enters the rows that need no model, and returns the rest. */
  private read(): Batch {
    const { table, reader, ledger } = this;
    const inputs = reader.kind === 'survey' ? this.model.inputs : [];
    const batch: Batch = {
      rows: [],
      accounts: [],
      counts: [],
      answers: inputs.map(() => new Float64Array(table.length)),
    };
    const { layout } = reader;
    const { fillGaps, days = 1 } = this.options;
    let [r, c] = [0, 0];
    const place = (): string => layout.cellOf('periods', r, c);
    for (; r < table.length; r++) {
      for (c of layout.columns) {
        const hospital = reader.label('places', r, c);
        const label = reader.label('periods', r, c);
        // A time of day is that of the count, unless the periods are shorter than a day.
        const [period, time] = days < 1 ? [label, ''] : splitTime(label);
        const account = hospital && period ? ledger.account(hospital, period, place) : undefined;
        // A pivot table leaves a cell blank where there was no row.
        if (layout.across && table.isBlank(r, c)) continue;
        if (account?.state === 'none') account.state = 'given';
        if (account && fillGaps && inputs.length === 0 && reader.isGap(r, c)) {
          account.state = 'gap';
          continue;
        }
        const count = reader.count(r, c);
        // A row for nobody says that there were no patients, and needs no answers.
        const asked = count === 0 ? 0 : inputs.length;
        let sum = count;
        for (let i = 0; i < asked; i++) sum += batch.answers[i][batch.rows.length] = reader.answer(r, i);
        if (!account || Number.isNaN(sum)) this.skipped++;
        else if (asked === 0) ledger.enter(account, 0, count, reader.timeOfCount(r, c, time));
        else {
          batch.rows.push(r);
          batch.accounts.push(account);
          batch.counts.push(count);
        }
      }
    }
    batch.answers = batch.answers.map((column) => column.subarray(0, batch.rows.length));
    return batch;
  }

  private classify({ rows, accounts, counts, answers }: Batch, classifier: Classifier): void {
    const { table, reader, options } = this;
    // Beyond its range a model's terms fall to 0, and a month of fever would fire no rule.
    this.model.inputs.forEach(({ range: [low, high] }, i) => {
      const column = answers[i];
      for (let k = 0; k < column.length; k++) {
        if (column[k] >= low && column[k] <= high) continue;
        column[k] = column[k] < low ? low : high;
        this.clamped[i].add(table.rowNumber(rows[k]));
      }
    });
    const [scores] = classifier.evaluate(answers).outputs;
    for (let k = 0; k < rows.length; k++) {
      const row = table.rowNumber(rows[k]);
      const type = Number.isNaN(scores[k]) ? -1 : classifier.typeOf(scores[k]);
      if (type >= 0) this.ledger.enter(accounts[k], type, counts[k]);
      else {
        this.unclassified += counts[k];
        this.unanswered.add(row);
      }
      if (!options.onPerson && row !== options.explain) continue;

      const person: Person = {
        row,
        hospital: reader.layout.place(rows[k], -1),
        period: reader.layout.period(rows[k], -1),
        count: counts[k],
        score: type < 0 ? null : scores[k],
        type: type < 0 ? null : type + 1,
      };
      options.onPerson?.(person);
      if (row !== options.explain) continue;
      const values = answers.map((column) => column[k]);
      const given = this.model.inputs.map(({ name }, i) => ({ input: name, value: values[i] }));
      this.explanation = { ...person, answers: given, rules: classifier.explain(values) };
    }
  }
}

/** Pauses after each batch of rows, so that a caller can write out what `onPerson` was given. */
export async function* forecastInSteps(file: ByteSource, options: ForecastOptions): AsyncGenerator<void, Forecast> {
  checkForecastOptions(options);
  const model = options.model === undefined ? defaultModel() : checkedSystem(options.model);
  const warnings: Problem[] = [];
  const settings = { ...options, onWarning: (warning: Problem) => warnings.push(warning) };
  let forecaster: Forecaster | undefined;
  for await (const table of streamTable(file, surveySpec(model, options), settings)) {
    forecaster ??= new Forecaster(table, model, settings);
    await forecaster.take();
    yield;
  }
  return forecaster!.finish(warnings);
}

/** The waste of each hospital and period, from a symptom survey or from patient counts, as CSV or .xlsx. */
export async function forecast(file: ByteSource, options: ForecastOptions = {}): Promise<Forecast> {
  const steps = forecastInSteps(file, options);
  for (;;) {
    const step = await steps.next();
    if (step.done) return step.value;
  }
}
