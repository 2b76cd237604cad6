// Between the text of a cell and its value. Numbers are read as those of a spreadsheet are.

import { idsCell } from '../../../bindings/files/network/lists.js';
import { CLOSED } from '../../../bindings/files/network/schema.js';
import { DecimalMarks } from '../../../bindings/files/tables/marks.js';
import { readingsOf, type Mark } from '../../../bindings/files/tables/numbers.js';
import { Quantities } from '../../../bindings/files/tables/quantities.js';
import { keyOf, tidy } from '../../../bindings/files/tables/text.js';
import { quoted } from '../../../bindings/model/format.js';
import { isFields } from '../../../bindings/model/validator.js';
import type { Cell } from './sheets.js';

export function textOf(value: unknown, { type }: Pick<Cell, 'type'>): string {
  if (value === null) return CLOSED;
  if (value === undefined || isFields(value)) return '';
  if (!Array.isArray(value)) return String(value);
  return type === 'ids' ? (idsCell(value, new Set()) ?? '') : value.join('; ');
}

/** Text for a cell. `note` is the unit that the header of a pasted column gives. */
export interface Entry {
  cell: Cell;
  text: string;
  note?: string;
}

const COMPASSES = { lat: 'NS', lon: 'EW' } as const;
const NUMERIC: Cell['type'][] = ['lat', 'lon', 'number', 'series', 'link'];

function idsIn(text: string): string[] {
  const items = [...text.matchAll(/\s*"((?:[^"]|"")*)"|[^;]+/g)];
  return items.map(([bare, inQuotes]) => inQuotes?.replaceAll('""', '"') ?? tidy(bare)).filter(Boolean);
}

/** Reads entries that were made together, and so share a decimal mark. `mark` holds where they do not prove one. */
export class EntryReader {
  /** What was converted or assumed, once for each kind. */
  readonly remarks = new Map<string, string>();
  private readonly marks = new DecimalMarks(undefined, {});
  private readonly quantities = new Quantities(this.marks, {});
  private readonly columns = new Map<string, number>();

  constructor(entries: readonly Entry[], mark: Mark) {
    this.marks.inherited = mark;
    for (const entry of entries) {
      if (NUMERIC.includes(entry.cell.type)) this.marks.weigh(this.columnOf(entry), entry.text);
    }
  }

  /** Text that cannot be read stays as it is. */
  value(entry: Entry): unknown {
    const { type, choices, required } = entry.cell;
    const text = tidy(entry.text);
    if (text === '') return type === 'text' && required && !choices ? '' : undefined;
    if (type === 'text') return choices?.find((choice) => choice === keyOf(text)) ?? text;
    if (type === 'ids') return idsIn(text);
    if (type === 'link' && keyOf(text) === CLOSED) return null;
    if (type !== 'series' || !text.includes(';')) return this.number(entry, text);
    return text.split(';').map((item) => (tidy(item) === '' ? undefined : this.number(entry, tidy(item))));
  }

  private columnOf({ cell: { title, type, unit }, note = '' }: Entry): ReturnType<DecimalMarks['add']> {
    if (!this.columns.has(title)) this.columns.set(title, this.columns.size);
    const compass = COMPASSES[type as keyof typeof COMPASSES];
    return Object.assign(this.marks.add(this.columns.get(title)!, { unit, compass }), { note });
  }

  private number(entry: Entry, text: string): number | string {
    const { title, unit } = entry.cell;
    const remark = (kind: string, cause: string): void => void this.remarks.set(kind, `${title}: ${cause}.`);
    const column = this.columnOf(entry);
    const written = { cell: text, column, unit, rowNote: '', warn: remark };
    const value = this.quantities.read(written);
    const kept = `${text} ${column.note}`.trim();
    if (typeof value !== 'number') return kept;
    if (this.quantities.perDays(written)) {
      remark('time', `${quoted(kept)} is not converted; give the amount for one whole period`);
      return kept;
    }
    const readings = readingsOf(text);
    if (readings['.'] !== readings[','] && value === Math.max(readings['.'], readings[',']))
      remark('thousands', `${quoted(text)} is read as ${value}`);
    return value;
  }
}
