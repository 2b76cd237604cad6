// Converts from the unit in which a number is written to that of its field.

import { quoted } from '../../model/format.js';
import type { TableOptions } from './options.js';
import { termsOf, TONS, type Dimension, type Term } from './unit-words.js';

/** As the table of fields words it: `kg`, `kg a period`, `money per kg`; also `degrees`, `percent`, `share` and `days`. */
export type Unit = string;

export interface Conversion {
  factor: number;
  /** The days of the time that the amount is given for; the length of the periods finishes the conversion. */
  perDays?: number;
  /** Whether a time is named though the field has none, as for a storage in kg a day. */
  strayTime?: boolean;
}

/** A place in a unit, above or below the line: `mass`, `/mass`, `/time`. */
type Slot = Dimension | `/${Dimension}`;
type Slots = Map<Slot, number>;

/** These only label a number. A header may have one that the field has not, as `severity (%)` does. */
const LABELS: Dimension[] = ['money', 'percent', 'degrees'];

/** Whether 10% is 0.1 in this unit. */
export function isShare(unit: Unit): boolean {
  return unit === 'share' || unit === 'kg per kg';
}

/** The terms of a written unit. Two of them have a size only in some fields. */
function termsFor(written: string, unit: Unit): Term[] {
  return termsOf(written).terms.map((term): Term => {
    if (term.dimension === 'percent' && isShare(unit)) return { ...term, dimension: 'multiple', size: 0.01 };
    if (term.dimension !== 'time' || unit !== 'days' || term.per || term.size > 0) return term;
    return { ...term, size: term.word.startsWith('h') ? 1 / 24 : NaN };
  });
}

function wantedSlots(unit: Unit): Set<Slot> {
  const isRate = ({ per, size }: Term): boolean => per || size === 0;
  return new Set(termsOf(unit).terms.map((term): Slot => (isRate(term) ? `/${term.dimension}` : term.dimension)));
}

/** Whether a unit, as a cell gives it, could be meant for a field at all. */
export function suitsCell(written: string, unit: Unit | undefined): boolean {
  if (unit === undefined) return termsOf(written).terms.every(({ dimension }) => dimension === 'money');
  const wanted = wantedSlots(unit);
  return termsFor(written, unit).every(
    ({ dimension, per }) => wanted.has(dimension) || !(LABELS.includes(dimension) || (dimension === 'item' && !per)),
  );
}

/** The size of each part of a written unit, or why it cannot be the field's. */
function slotsOf(written: string, unit: Unit, { ton }: TableOptions): Slots | string {
  const wanted = wantedSlots(unit);
  const slots: Slots = new Map();
  const isIn = `is in ${quoted(written)}`;
  const { pure } = termsOf(written);
  for (const term of termsFor(written, unit)) {
    const { word, per } = term;
    let { dimension, size } = term;
    const isPrice = wanted.has('money') && !per;
    if (LABELS.includes(dimension) || (dimension === 'item' && !per) || (isPrice && word.startsWith('pound'))) continue;
    if (!pure && !per && word.length === 1)
      return `${isIn}, where it is unclear whether ${quoted(word)} is a unit; write only the unit there`;
    if (isPrice && word === 'm') return `${isIn}, where "m" is ambiguous; write "million" if it means that`;
    if (dimension === 'mass' && Number.isNaN(size)) {
      if (!ton)
        return `${isIn}, and a ton is ambiguous: write "tonne" (1,000 kg), "short ton" (907 kg) or "long ton" (1,016 kg), or give --ton metric, short or long`;
      size = TONS[ton];
    }
    if (dimension === 'length' && wanted.has('/area')) [dimension, size] = ['area', size ** 2];
    // Names such as capacity_kg_day leave the "per" out.
    const isAbove = !per && (wanted.has(dimension) || dimension === 'multiple') && !slots.has(dimension);
    const slot: Slot = isAbove ? dimension : `/${dimension}`;
    if (slot === '/time' && Number.isNaN(size))
      return `${isIn}, but the working hours are not known; multiply by the hours of a day, and write "per day"`;
    const isAllowed = wanted.has(slot) || slot === 'multiple' || (slot === '/time' && (per || slots.size > 0));
    if (!isAllowed || slots.has(slot) || Number.isNaN(size))
      return `${isIn}, but must be in ${unit}; convert the numbers and change the unit`;
    slots.set(slot, size);
  }
  return slots;
}

/** `notes` are what the header, the row and the cell say; each part of a later one holds. Text says why there is none. */
export function conversionOf(notes: readonly string[], unit: Unit, options: TableOptions): Conversion | string {
  const slots: Slots = new Map();
  for (const note of notes) {
    const own = slotsOf(note, unit, options);
    if (typeof own === 'string') return own;
    if (own.has('mass') || own.has('length')) slots.delete('multiple');
    for (const [slot, size] of own) slots.set(slot, size);
  }
  const wanted = wantedSlots(unit);
  if (wanted.has('/mass') && !slots.has('/mass') && (slots.get('mass') ?? 1) !== 1)
    return `is in ${quoted(notes.at(-1)!)}, which does not say for how much waste; write a unit such as "kg/t" or "g/kg"`;
  const perDays = slots.get('/time') || undefined;
  slots.delete('/time');
  const factor = [...slots].reduce((product, [slot, size]) => (slot[0] === '/' ? product / size : product * size), 1);
  return wanted.has('/time') ? { factor, perDays } : { factor, strayTime: perDays !== undefined };
}

/** What a header and the row of units below it say together. If they name two masses, say, that is refused later. */
export function joinedNotes(header: string, below = ''): string {
  const [upper, lower] = [header, below].map((note) => termsOf(note).terms);
  const repeats = (some: readonly Term[], all: readonly Term[]): boolean =>
    some.every((term) => all.some(({ dimension, size }) => dimension === term.dimension && Object.is(size, term.size)));
  return repeats(lower, upper) ? header : repeats(upper, lower) ? below : `${header} (${below})`;
}

/** Whether a header's note leaves nothing to convert or to check. */
export function isOwnUnit(note: string, unit: Unit): boolean {
  const conversion = conversionOf([note], unit, {});
  if (typeof conversion === 'string' || conversion.perDays || conversion.strayTime) return false;
  return termsFor(note, unit).every(({ dimension, size }) => size === 1 && dimension !== 'money');
}

/** A product without the noise of binary fractions: 8.4 t is 8,400 kg. */
export function scaled(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}

/** The name that a header which is only a unit stands for: `tonnes` for `kg`, `Total_Miles` for `km`. */
export function nameOfUnit(header: string): string | undefined {
  const { terms, pure } = termsOf(header);
  if (terms.some(({ dimension, per }) => dimension === 'length' && per)) return 'perkm';
  if (pure && terms.some(({ dimension, per }) => dimension === 'mass' && !per) && !/^[gGT]$/.test(header)) return 'kg';
  const road = termsOf(header.replace(/^(?:total|road|route|driving|travel|network)/i, ''));
  return road.pure && road.terms.length === 1 && road.terms[0].dimension === 'length' ? 'km' : undefined;
}
