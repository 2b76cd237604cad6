import { formatNumber, quoted } from '../../model/format.js';
import { angleOf } from './degrees.js';
import { MARK_NAMES, type DecimalMarks, type NumberColumn } from './marks.js';
import { plainNumber, readingsOf } from './numbers.js';
import type { Cell, TableOptions } from './options.js';
import { cellText, yesOrNo } from './text.js';
import { splitUnit, termsOf } from './unit-words.js';
import { conversionOf, isShare, scaled, suitsCell, type Conversion, type Unit } from './units.js';

/** Why a cell gives no number. */
export interface Fault {
  /** `cell`: it holds none. `mark`: it differs from its column. `open`: a flag or a clearer unit settles it. */
  kind: 'cell' | 'mark' | 'open';
  /** Whether the fault lies in what the header says, and so is the same in every row. */
  inHeader?: boolean;
  cause(): string;
}

/** A cell with all that bears on its meaning. */
export interface Written {
  cell: Cell;
  column: NumberColumn;
  unit: Unit | undefined;
  /** What a column of units says in this row. */
  rowNote: string;
  /** Gives a warning once for each kind; about the header, or else about this cell. */
  warn(kind: string, cause: string, ofHeader: boolean): void;
}

const SIGNS: Record<string, string> = { $: 'usd', us$: 'usd', '€': 'eur', '£': 'gbp', '₹': 'inr' };

/** Reads a table's cells as numbers in the units of their fields. */
export class Quantities {
  private readonly conversions = new Map<string, Conversion | Fault>();
  private currency?: string;
  /** For each column whose field has no unit, the one that its cells give. */
  private readonly ownUnits = new Map<number, string>();

  constructor(
    private readonly marks: DecimalMarks,
    private readonly options: TableOptions,
  ) {}

  /** The cell must not be blank. */
  read(written: Written): number | Fault {
    const { cell } = written;
    const [text, note] = typeof cell === 'string' ? splitUnit(cellText(cell)) : ['', ''];
    const value = typeof cell === 'string' ? this.number(text, written) : cell;
    if (typeof value !== 'number') return value;
    const conversion = this.conversion(written, note);
    return 'kind' in conversion ? conversion : scaled(value, conversion.factor);
  }

  perDays(written: Written): number | undefined {
    const conversion = this.conversion(written, splitUnit(cellText(written.cell))[1]);
    return 'kind' in conversion ? undefined : conversion.perDays;
  }

  private conversion(written: Written, cellNote: string): Conversion | Fault {
    const { column, unit, rowNote } = written;
    const key = `${column.index} ${unit}\n${rowNote}\n${cellNote}`;
    let conversion = this.conversions.get(key);
    if (!conversion) this.conversions.set(key, (conversion = this.convert(written, cellNote)));
    return conversion;
  }

  /** With no unit to convert to, a column may still have one of its own, as long as that is all that it has. */
  private suits(note: string, { column, unit }: Written): boolean {
    if (suitsCell(note, unit)) return true;
    const terms = termsOf(note).terms.filter(({ dimension }) => dimension !== 'money');
    if (unit !== undefined || terms.some(({ dimension }) => dimension === 'percent' || dimension === 'multiple'))
      return false;
    const own = terms.map(({ dimension, size }) => `${dimension} ${size}`).join();
    return own === (this.ownUnits.get(column.index) ?? this.ownUnits.set(column.index, own).get(column.index));
  }

  private convert(written: Written, cellNote: string): Conversion | Fault {
    const { column, unit, warn } = written;
    if (cellNote !== '' && !this.suits(cellNote, written)) {
      const cause = `is in ${quoted(cellNote)}, so it is not a number ${unit ? `of ${unit}` : 'like the others here'}`;
      return { kind: 'cell', cause: () => cause };
    }
    const isUnit = termsOf(written.rowNote).pure && suitsCell(written.rowNote, unit);
    const rowNote = isUnit ? written.rowNote : '';
    if (!isUnit && written.rowNote !== '' && unit)
      warn(
        'no unit',
        `has ${quoted(written.rowNote)} as its unit, which is not known, so it is taken in ${unit}`,
        false,
      );
    const notes = [column.note, rowNote, cellNote].filter(Boolean);
    const inHeader = rowNote === '' && cellNote === '';
    for (const { word, dimension } of notes.flatMap((note) => termsOf(note).terms)) {
      const currency = dimension === 'money' && (SIGNS[word] ?? word.slice(0, 3).replace('dol', 'usd'));
      if (currency && currency !== (this.currency ??= currency))
        warn(
          'currency',
          `has amounts in both ${this.currency.toUpperCase()} and ${currency.toUpperCase()}, which are not converted; use one currency`,
          inHeader,
        );
    }
    if (unit === undefined) return { factor: 1 };
    const conversion = conversionOf(notes, unit, this.options);
    if (typeof conversion === 'string') return { kind: 'open', inHeader, cause: () => conversion };
    const [kind, from] = [`unit ${column.index} ${notes.at(-1)} ${unit}`, quoted(notes.at(-1) ?? '')];
    if (conversion.factor !== 1 && !(isShare(unit) && conversion.factor === 0.01)) {
      const to = unit.replace(' a period', '');
      warn(kind, `converted from ${from} to ${to} (× ${formatNumber(conversion.factor, 6)})`, inHeader);
    }
    if (conversion.strayTime)
      warn(`${kind} time`, `is in ${from}, but is no amount per time; the time is ignored`, inHeader);
    return conversion;
  }

  /** A cell that is no number, but stands for one. */
  private word({ cell, column }: Written): number | Fault | undefined {
    const text = cellText(cell);
    const answer = column.answers && yesOrNo(text);
    const value = column.compass
      ? angleOf(text, column.compass)
      : answer && (column.answers![answer] ?? 'says too little; this column needs a number');
    return typeof value === 'string' ? { kind: 'cell', cause: () => `${quoted(text)} ${value}` } : value;
  }

  private number(text: string, written: Written): number | Fault {
    const { column, unit, warn } = written;
    const { given, proved } = this.marks;
    const plain = plainNumber(text);
    if (plain >= 0) return plain;
    const readings = readingsOf(text);
    const { '.': byPoint, ',': byComma } = readings;
    if (byPoint === byComma) return byPoint;
    const fault = (kind: Fault['kind'], cause: string): Fault => ({
      kind,
      cause: () => `${quoted(cellText(written.cell))} ${cause}`,
    });
    if (Number.isNaN(byPoint) && Number.isNaN(byComma))
      return (
        this.word(written) ??
        fault('cell', `is not a number${/^k[gm]( a |$)/.test(unit ?? '') ? ` of ${unit!.slice(0, 2)}` : ''}`)
      );
    const doubtful = !Number.isNaN(byPoint + byComma);
    const mark = this.marks.markOf(column);
    if (mark && !Number.isNaN(readings[mark])) {
      // Once a number is read by a mark, the rest of its column must agree.
      column.mark = mark;
      if (doubtful && given && proved.has(given === '.' ? ',' : '.')) {
        const cause = `read ${quoted(text)} as ${readings[mark]}; check it, since other numbers here contradict --decimal ${MARK_NAMES[given]}`;
        warn(`mark ${column.index}`, cause, false);
      }
      return readings[mark];
    }
    if (doubtful)
      return fault('open', `is ambiguous: it is ${byPoint} with --decimal point, and ${byComma} with --decimal comma`);
    if (!mark) return fault('cell', 'is not a number');
    return fault(
      'mark',
      `does not fit the decimal ${MARK_NAMES[mark]} of other numbers in this column; write them all one way`,
    );
  }
}
