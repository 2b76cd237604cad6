import { InputError, type Problem } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { MOST_AMOUNT } from '../../model/network/fields.js';
import type { ColumnSpec, TableSpec } from '../tables/header.js';
import type { ByteSource, TableOptions } from '../tables/options.js';
import { readTable } from '../tables/read.js';
import type { Table } from '../tables/table.js';
import { isPlaceholder } from '../tables/text.js';
import { scaled } from '../tables/units.js';
import { fixedValue, type Mapping } from './mapping.js';

/** Why a row cannot be used. */
class Unusable {
  constructor(readonly problem: Problem) {}
}

/** A user's list, read by a mapping. A row that cannot be used is skipped, and noted with its first fault. */
export class List {
  readonly skipped: Problem[];
  private readonly fixed: Map<string, string | number>;
  private readonly factors: Map<string, number>;

  private constructor(
    readonly table: Table,
    private readonly mapping: Mapping,
    fields: readonly ColumnSpec[],
  ) {
    this.skipped = table.problems.take();
    this.factors = new Map(mapping.scale);
    this.fixed = new Map(
      mapping.set.map(([name, text]) => [
        name,
        fixedValue(
          fields.find((field) => field.name === name)!,
          text,
        ),
      ]),
    );
  }

  /** A field without a `--column` is looked for under its usual names if `isUsual` says so. */
  static async open(
    file: ByteSource,
    spec: TableSpec,
    mapping: Mapping,
    options: TableOptions,
    isUsual: (field: ColumnSpec) => boolean,
  ): Promise<List> {
    const from = new Map(mapping.columns);
    const columns = spec.columns
      .filter((field) => from.has(field.name) || isUsual(field))
      .map((field) => ({ ...field, from: from.get(field.name) }));
    const table = await readTable(
      file,
      { ...spec, columns, where: mapping.where, others: 'ignore', mostProblems: Infinity },
      options,
    );
    table.warnOfUnmet();
    return new List(table, mapping, spec.columns);
  }

  /** Whether a column or `--set` fills a field. */
  gives(name: string): boolean {
    return this.table.column(name) >= 0 || this.fixed.has(name);
  }

  /** Does the work for a row or a cell, unless that calls `skip`. */
  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      this.skipped.push(error.problem);
    }
  }

  skip(r: number, c: number, cause: string): never {
    throw new Unusable(this.table.problemOf(r, c, { cause: () => cause }));
  }

  /** Skips the row if something was reported to the table. */
  skipIfReported(): void {
    const [problem] = this.table.problems.take();
    if (problem) throw new Unusable(problem);
  }

  /** A field's text; where that is unknown, its fixed value. Without one, a field that is `needed` skips the row. */
  text(r: number, { name }: ColumnSpec, needed = true, columns = this.table.columnsOf(name)): string | undefined {
    const text = this.table.joined(r, columns);
    return this.isUnknown(text, false)
      ? (this.fallback(r, columns[0] ?? -1, name, needed) as string | undefined)
      : text;
  }

  /** As `text`, for the sum of a field's columns, converted or scaled. */
  number(
    r: number,
    field: ColumnSpec,
    needed = true,
    columns = this.table.columnsOf(field.name),
    most = MOST_AMOUNT,
  ): number | undefined {
    const { table } = this;
    const { name, unit } = field;
    const unknown = columns.length === 0 ? -1 : columns.find((c) => this.isUnknown(table.text(r, c), true));
    if (unknown !== undefined) return this.fallback(r, unknown, name, needed) as number | undefined;
    const sum = columns.reduce((total, c) => {
      // With a factor, the column may be in any unit.
      const value = table.quantity(r, c, this.factors.has(name) ? null : unit)!;
      if (typeof value === 'number')
        return value < 0 && !field.compass ? this.skip(r, c, `${value} is negative`) : total + value;
      // A flag settles this, so the row is not to be given up.
      const problem = table.problemOf(r, c, value);
      throw value.kind === 'open' ? new InputError(problem) : new Unusable(problem);
    }, 0);
    const value = scaled(sum, this.factors.get(name) ?? 1);
    return Math.abs(value) > most ? this.skip(r, columns[0], `${value} is out of range for ${name}`) : value;
  }

  isScaled(name: string): boolean {
    return this.factors.has(name);
  }

  isUnknown(text: string, ofNumber: boolean): boolean {
    return text === '' || isPlaceholder(text, ofNumber) || this.mapping.missing.includes(text);
  }

  private fallback(r: number, c: number, name: string, needed: boolean): string | number | undefined {
    if (this.fixed.has(name) || !needed) return this.fixed.get(name);
    const text = this.table.text(r, c);
    this.skip(r, c, text === '' ? 'is blank' : `${quoted(text)} stands for an unknown value`);
  }
}
